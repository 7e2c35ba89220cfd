//! Plays one history on a world.

use std::sync::Arc;

use amm_exact::IBig;
use amm_input::Error;

use super::limit::Limit;
use super::pick::{Pick, Surroundings};
use super::spec::HistorySpec;
use super::verdict::{Verdict, Watched};
use super::world::{Effect, World};
use crate::finding::{Fault, FindingKind};
use crate::toolkit::Sampler;

/// An action, and how it chooses its inputs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Move {
    pub(super) action: usize,
    pub(super) picks: Vec<Pick>,
}

/// A move that was played and not refused.
#[derive(Debug)]
pub(crate) struct Step {
    pub(crate) action: usize,
    pub(super) picks: Vec<Pick>,
    /// Its inputs, then the watched values at the start, and then those before it.
    pub(crate) values: Vec<IBig>,
    pub(crate) after: Watched,
    pub(crate) verdict: Verdict,
    /// What the call did, if that was a fault in itself. It has then changed nothing.
    pub(crate) failure: Option<String>,
    /// What the code was seen to do.
    pub(super) marks: Vec<u64>,
}

impl Step {
    pub(crate) fn inputs(&self) -> &[IBig] {
        &self.values[..self.picks.len()]
    }

    pub(super) fn as_move(&self) -> Move {
        Move {
            action: self.action,
            picks: self.picks.clone(),
        }
    }
}

/// A history as it was played.
#[derive(Default)]
pub(super) struct Run {
    pub(super) steps: Vec<Arc<Step>>,
    /// How many of them were taken over from another history.
    pub(super) known: usize,
    /// The actions that were refused, with the kind of reason, or passed over.
    pub(super) misses: Vec<(usize, Option<String>)>,
}

impl Run {
    pub(super) fn has_failed(&self) -> bool {
        self.steps.last().is_some_and(|step| step.failure.is_some())
    }
}

/// A history with one thread's world.
pub(super) struct Player<'a> {
    pub(super) spec: &'a HistorySpec,
    pub(super) world: Box<dyn World + 'a>,
    pub(super) start: &'a Watched,
    pub(super) constants: &'a [IBig],
    /// Whether steps get their marks.
    pub(super) explores: bool,
}

/// Reads every watched value.
pub(crate) fn watched(spec: &HistorySpec, world: &mut dyn World) -> Result<Watched, Error> {
    let read = |(at, watch): (usize, &super::spec::Watch)| {
        let answer = world.watch(at)?;
        let (kind, does) = match (&answer.failure, &answer.refusal, answer.first()) {
            (Some((kind, reason)), ..) => (*kind, reason.kind.clone()),
            (_, Some(reason), _) => (FindingKind::Revert, format!("reverts with {}", reason.kind)),
            (.., Some(value)) => return Ok(Ok(value.clone())),
            _ => (
                FindingKind::MalformedReturn,
                "returns no such item".to_owned(),
            ),
        };
        Ok(Err(Fault::because(
            kind,
            &format!("the call that reads `{}` {does}", watch.name),
        )))
    };
    spec.watches.iter().enumerate().map(read).collect()
}

impl Player<'_> {
    /// Plays the `known` steps again, without judging them, and then the `moves` that there is room for.
    pub(super) fn play(
        &mut self,
        known: &[Arc<Step>],
        moves: &[Move],
        sampler: &mut Sampler,
    ) -> Result<Run, Error> {
        self.world.reset();
        for step in known {
            self.world.act(step.action, &step.values, Effect::Keep)?;
        }
        let mut run = Run {
            steps: known.to_vec(),
            known: known.len(),
            misses: Vec::new(),
        };
        for next in moves {
            if run.steps.len() >= self.spec.steps || run.has_failed() {
                break;
            }
            let mut picks = next.picks.clone();
            let is_fresh = picks.contains(&Pick::Fresh);
            let length = run.steps.len();
            self.attempt(&mut run, next.action, &mut picks, sampler)?;
            // What was refused was most likely too much.
            if is_fresh
                && run.steps.len() == length
                && sampler.one_in(4)
                && let Some(at) = self.spec.actions[next.action].amount(sampler)
            {
                picks[at] = Pick::limit(sampler);
                self.attempt(&mut run, next.action, &mut picks, sampler)?;
            }
        }
        Ok(run)
    }

    /// The state that `action` sees after `run`.
    pub(super) fn state(&self, run: &Run, action: usize) -> Option<Vec<IBig>> {
        let now = run.steps.last().map_or(self.start, |step| &step.after);
        self.spec.actions[action].state(self.start, now)
    }

    /// Plays one move. Its picks become what they have come to.
    pub(super) fn attempt(
        &mut self,
        run: &mut Run,
        action: usize,
        picks: &mut [Pick],
        sampler: &mut Sampler,
    ) -> Result<(), Error> {
        let domain = &self.spec.actions[action].domain;
        let (is_fresh, mut has_choice) = (picks.contains(&Pick::Fresh), false);
        let earlier = match is_fresh {
            true => run
                .steps
                .iter()
                .flat_map(|step| step.inputs())
                .cloned()
                .collect(),
            false => Vec::new(),
        };
        let values = self.state(run, action).and_then(|state| {
            let around = Surroundings {
                watched: &state[state.len() / 2..],
                earlier: &earlier,
                constants: self.constants,
            };
            domain.build_in(&state, |turn| {
                has_choice |= turn.choices.ends() != [&IBig::ZERO; 2];
                if picks[turn.at] == Pick::Fresh {
                    picks[turn.at] = Pick::draw(turn, &around, sampler);
                }
                picks[turn.at].value(turn.choices, around.watched)
            })
        });
        let Some(mut values) = values else {
            run.misses.push((action, None));
            return domain.decided();
        };
        // A call that can only move nothing is seldom worth one of the history's steps.
        if is_fresh && !has_choice && !sampler.one_in(8) {
            return Ok(());
        }
        for (at, pick) in picks.iter_mut().enumerate() {
            if let Pick::Limit(bits, last) = pick {
                let limit = Limit {
                    world: &mut *self.world,
                    domain,
                    action,
                    input: at,
                };
                values = limit.find(values, *bits, last.as_ref())?;
                *last = Some(values[at].clone());
            }
        }
        self.step(run, action, picks.to_vec(), values)
    }

    /// Makes the call, and judges the state that it leaves.
    pub(super) fn step(
        &mut self,
        run: &mut Run,
        action: usize,
        picks: Vec<Pick>,
        values: Vec<IBig>,
    ) -> Result<(), Error> {
        let mut marks = Vec::new();
        let effect = if self.explores {
            Effect::Explore(&mut marks)
        } else {
            Effect::Keep
        };
        let answer = self.world.act(action, &values, effect)?;
        let before = run.steps.last().map_or(self.start, |step| &step.after);
        let (after, verdict) = match (&answer.failure, answer.refusal) {
            (Some((kind, reason)), _) => {
                let name = &self.spec.actions[action].name;
                let mut verdict = Verdict::default();
                verdict
                    .faults
                    .push(Fault::because(*kind, &format!("`{name}` {}", reason.kind)));
                (Arc::clone(before), verdict)
            }
            (None, Some(reason)) => {
                run.misses.push((action, Some(reason.kind)));
                return Ok(());
            }
            (None, None) => {
                let after = watched(self.spec, &mut *self.world)?;
                let verdict = Verdict::new(self.spec, [self.start, before, &after])?;
                (after, verdict)
            }
        };
        marks.sort_unstable();
        marks.dedup();
        marks.shrink_to_fit();
        let failure = answer.failure.map(|(_, reason)| reason.detail);
        run.steps.push(Arc::new(Step {
            action,
            picks,
            values,
            after,
            verdict,
            failure,
            marks,
        }));
        Ok(())
    }
}
