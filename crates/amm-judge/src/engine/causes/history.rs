//! The causes of a history's finding.

use std::sync::Arc;

use super::probe::Flip;
use super::rank::{Ranking, Reading};
use crate::engine::history::{Effect, HistorySpec, Step, Verdict, Watched, World, Worlds, watched};
use crate::explanation::Explanation;
use crate::finding::{Fault, FindingKind};
use crate::toolkit::magnitude;

/// There is none unless the world has a probe.
pub(crate) fn explain_history(
    spec: &HistorySpec,
    world: &Worlds<'_>,
    start: &Watched,
    (fault, steps): (&Fault, &[Arc<Step>]),
) -> Option<Explanation> {
    let case = Case {
        spec,
        start,
        fault,
        steps,
    };
    let (mut own, mut explanation) = (world(), Explanation::default());
    let first = case.run(&mut *own, None)?;
    let probe = &*own.probe()?;
    if fault.ends_a_call() {
        explanation.reverted_at = probe.reverted_at();
    }
    if !fault.has_causes() {
        return Some(explanation);
    }
    let rank = |in_watches| {
        let sightings = probe.sightings().into_iter();
        let sightings = sightings.filter(|sighting| sighting.is_watch == in_watches);
        Ranking::new((&first, probe), sightings, world, |world, flip| {
            let reading = case.run(&mut **world, Some(flip))?;
            flip.has_ended(world.probe()?).then_some(reading)
        })
    };
    // How a value is measured matters only if what the actions did explains nothing.
    let mut ranking = rank(false);
    if !ranking.explains() {
        ranking = Some(rank(true))
            .filter(Ranking::explains)
            .unwrap_or(ranking);
    }
    explanation.causes_note = ranking.note();
    if ranking.explains() {
        explanation.causes = ranking.causes(probe, true);
    }
    Some(explanation)
}

struct Case<'a> {
    spec: &'a HistorySpec,
    start: &'a Watched,
    fault: &'a Fault,
    steps: &'a [Arc<Step>],
}

impl Case<'_> {
    /// Plays the steps with the inputs that they had, and judges the last alone.
    fn run(&self, world: &mut dyn World, flip: Option<Flip>) -> Option<Reading> {
        world.reset();
        world.probe()?.record(flip);
        let (mut before, mut reading) = (Arc::clone(self.start), Reading::default());
        for (step, number) in self.steps.iter().zip(1..) {
            let action = &self.spec.actions[step.action];
            if number > 1 && (number == self.steps.len() || action.has_needs()) {
                before = watched(self.spec, world).ok()?;
            }
            let values = [step.inputs(), &action.state(self.start, &before)?].concat();
            let answer = world.act(step.action, &values, Effect::Keep).ok()?;
            if answer.failure.is_some() {
                let is_faulty = step.failure.is_some();
                return is_faulty.then_some(Reading {
                    is_faulty,
                    ..reading
                });
            }
            reading.refused += usize::from(answer.refusal.is_some());
        }
        let after = watched(self.spec, world).ok()?;
        let verdict = Verdict::new(self.spec, [self.start, &before, &after]).ok()?;
        reading.is_faulty = verdict.faults.contains(self.fault);
        reading.work = verdict.work;
        let first = &self.steps.last()?.verdict;
        if self.fault.kind == FindingKind::Gain {
            let gain = verdict.gain?;
            reading.gap = Some(gain);
            reading.result = Some((magnitude(gain), (first.gain? - gain).abs()));
        } else if self.fault.reason.is_empty() {
            let gaps = first.last_gap.zip(verdict.last_gap);
            reading.gap = gaps.and_then(|((place, _), (at, gap))| (at == place).then_some(gap));
        }
        Some(reading)
    }
}
