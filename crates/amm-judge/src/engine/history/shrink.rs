//! Turns a history that shows a fault into a short one of round numbers that shows it too.

use std::sync::Arc;

use amm_exact::IBig;

use super::breed::merged;
use super::pick::Pick;
use super::play::{Move, Player, Step};
use super::record::clarity;
use crate::engine::search::most_of;
use crate::finding::Fault;
use crate::toolkit::{self, Sampler};

/// The steps that shrinking one history may play, and those if each attempt runs into a limit.
const BUDGET: usize = 60_000;
const SLOW_BUDGET: usize = 200;
/// Fewer steps make room for rounder numbers, and those for fewer steps.
const PASSES: usize = 2;

/// Replaces `steps` with simpler ones that end in `fault`, and keep most of a gain.
pub(super) fn shrink(player: &mut Player<'_>, fault: &Fault, steps: &mut Vec<Arc<Step>>) {
    let mut shrinker = Shrinker {
        least: clarity(fault, steps).0.map(most_of),
        budget: if fault.is_slow() { SLOW_BUDGET } else { BUDGET },
        player,
        fault,
        steps,
    };
    for _ in 0..PASSES {
        shrinker.drop_steps();
        shrinker.merge_steps();
        shrinker.round_inputs();
    }
    shrinker.drop_steps();
}

struct Shrinker<'a, 'b> {
    player: &'a mut Player<'b>,
    fault: &'a Fault,
    steps: &'a mut Vec<Arc<Step>>,
    /// The gain to keep.
    least: Option<f64>,
    budget: usize,
}

impl Shrinker<'_, '_> {
    fn moves(&self) -> Vec<Move> {
        self.steps.iter().map(|step| step.as_move()).collect()
    }

    /// The steps of `moves` up to the first that shows the fault. The `known` ones are as they were.
    fn attempt(&mut self, known: usize, moves: &[Move]) -> Option<Vec<Arc<Step>>> {
        self.budget = self.budget.checked_sub(moves.len().max(1))?;
        // No pick is fresh, so nothing is drawn.
        let sampler = &mut Sampler::new(0, "", 0);
        let mut steps = self
            .player
            .play(&self.steps[..known], &moves[known..], sampler)
            .ok()?
            .steps;
        let shows = |step: &Arc<Step>| {
            step.verdict.faults.contains(self.fault)
                && (self.least.is_none() || step.verdict.gain >= self.least)
        };
        steps.truncate(steps.iter().position(shows)? + 1);
        Some(steps)
    }

    fn take(&mut self, known: usize, moves: &[Move]) -> bool {
        self.attempt(known, moves)
            .map(|steps| *self.steps = steps)
            .is_some()
    }

    /// Drops stretches, the longest first.
    fn drop_steps(&mut self) {
        let halves = std::iter::successors(Some(self.steps.len() / 2), |&length| {
            (length > 4).then_some(length / 2)
        });
        for length in halves.chain([3, 2, 1]).filter(|&length| length > 0) {
            let mut at = 0;
            while at + length <= self.steps.len() {
                let mut moves = self.moves();
                moves.drain(at..at + length);
                if !self.take(at, &moves) {
                    at += if length > 3 { length } else { 1 };
                }
            }
        }
    }

    fn merge_steps(&mut self) {
        let mut at = 0;
        while at < self.steps.len() {
            at += usize::from(!merged(self.steps, at).is_some_and(|moves| self.take(at, &moves)));
        }
    }

    /// Rounds each input, together with those of later steps that repeat it.
    fn round_inputs(&mut self) {
        let mut done: Vec<(usize, usize, IBig)> = Vec::new();
        for at in 0..self.steps.len() {
            for input in 0..self.steps.get(at).map_or(0, |step| step.picks.len()) {
                let Some(step) = self.steps.get(at).filter(|step| input < step.picks.len()) else {
                    break;
                };
                let (action, value, moves) =
                    (step.action, step.values[input].clone(), self.moves());
                if done.contains(&(action, input, value.clone())) {
                    continue;
                }
                let is_alike =
                    |step: &Arc<Step>| step.action == action && step.values[input] == value;
                let places =
                    Vec::from_iter((at..moves.len()).filter(|&place| is_alike(&self.steps[place])));
                let with = |value: &IBig| {
                    let mut moves = moves.clone();
                    places
                        .iter()
                        .for_each(|&place| moves[place].picks[input] = Pick::Value(value.clone()));
                    moves
                };
                let round = toolkit::shrink(vec![value.clone()], &[], |round| {
                    self.attempt(at, &with(&round[0])).is_some()
                });
                if round[0] != value {
                    self.take(at, &with(&round[0]));
                }
                done.push((action, input, round[0].clone()));
            }
        }
    }
}
