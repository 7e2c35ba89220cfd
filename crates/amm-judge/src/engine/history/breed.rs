//! Makes a new history from those that are kept.

use std::sync::Arc;

use super::archive::{Archive, Kept};
use super::pick::Pick;
use super::play::{Move, Step};
use super::spec::HistorySpec;
use crate::toolkit::Sampler;

/// The histories of a run in which the search mostly looks for new states, before it climbs.
const EXPLORING: u64 = 2_000;
/// The longest stretch of steps that is repeated.
const LONGEST_LOOP: usize = 4;

/// What to play: steps that have been judged already, and then moves.
#[derive(Default)]
pub(super) struct Child<'a> {
    pub(super) known: &'a [Arc<Step>],
    pub(super) moves: Vec<Move>,
    /// Whether the steps that gain most are then added.
    pub(super) is_finished: bool,
}

pub(super) struct Breeder<'a> {
    pub(super) spec: &'a HistorySpec,
    pub(super) archive: &'a Archive,
}

impl<'a> Breeder<'a> {
    /// History number `index` of a run.
    pub(super) fn child(&self, index: u64, sampler: &mut Sampler) -> Child<'a> {
        let climbs = if index < EXPLORING { 3 } else { 8 };
        let leader = match sampler.below(20) {
            0 | 1 => return self.extended(Child::default(), sampler),
            2..4 => self.archive.close_call(sampler),
            draw if draw < 4 + climbs => (self.archive.gainer(sampler))
                .or_else(|| self.archive.close_call(sampler).filter(|_| draw % 2 == 0)),
            _ => None,
        };
        let Some(parent) = leader.or_else(|| self.archive.rare(sampler)) else {
            return self.extended(Child::default(), sampler);
        };
        let is_leader = leader.is_some();
        let is_kept =
            parent.length < self.spec.steps && sampler.one_in(if is_leader { 8 } else { 2 });
        let mut child = match is_kept {
            true => Child {
                known: &parent.steps[..parent.length],
                ..Child::default()
            },
            false => self.mutated(parent, sampler),
        };
        child.is_finished =
            self.spec.gain.is_some() && sampler.one_in(if is_leader { 4 } else { 2 });
        if child.is_finished {
            let count = sampler.below(3) + usize::from(is_kept && !sampler.one_in(4));
            child.moves.extend((0..count).map(|_| self.fresh(sampler)));
        } else if is_kept || sampler.one_in(if is_leader { 4 } else { 2 }) {
            child = self.extended(child, sampler);
        }
        child
    }

    fn fresh(&self, sampler: &mut Sampler) -> Move {
        let action = sampler.below(self.spec.actions.len());
        let picks = vec![Pick::Fresh; self.spec.actions[action].domain.inputs.len()];
        Move { action, picks }
    }

    /// `child` with fresh moves at its end. Some of them will be refused.
    fn extended(&self, mut child: Child<'a>, sampler: &mut Sampler) -> Child<'a> {
        let room = self
            .spec
            .steps
            .saturating_sub(child.known.len() + child.moves.len());
        let count = if sampler.one_in(4) {
            2 * room
        } else {
            (2 * room).min(6 + sampler.below(12))
        };
        child.moves.extend((0..count).map(|_| self.fresh(sampler)));
        child
    }

    fn mutated(&self, parent: &'a Kept, sampler: &mut Sampler) -> Child<'a> {
        let steps = &parent.steps[..if sampler.one_in(4) {
            parent.steps.len()
        } else {
            parent.length
        }];
        let mut moves = Vec::from_iter(steps.iter().map(|step| step.as_move()));
        for _ in 0..[0, 1, 1, 1, 1, 2, 3][sampler.below(7)] {
            change_a_pick(&mut moves, steps, sampler);
        }
        if sampler.one_in(8) {
            moves = self.compounded(steps, sampler).unwrap_or(moves);
        }
        if sampler.one_in(16) {
            moves = merged(steps, sampler.below(steps.len())).unwrap_or(moves);
        }
        let is_same = |at: usize, moves: &[Move]| moves.get(at) == Some(&steps[at].as_move());
        if sampler.one_in(3) || (0..steps.len()).all(|at| is_same(at, &moves)) {
            self.rearrange(&mut moves, sampler);
        }
        let known = (0..steps.len())
            .take_while(|&at| is_same(at, &moves))
            .count();
        Child {
            known: &steps[..known],
            moves: moves.split_off(known),
            is_finished: false,
        }
    }

    /// `steps` up to a late one, which is then repeated with an amount that keeps pace with the state.
    fn compounded(&self, steps: &[Arc<Step>], sampler: &mut Sampler) -> Option<Vec<Move>> {
        let at = steps.len() - 1 - sampler.below(steps.len().min(2));
        let (step, mut again) = (&steps[at], steps[at].as_move());
        let input = self.spec.actions[step.action].amount(sampler)?;
        let before = &step.values[step.values.len() - self.spec.watches.len()..];
        again.picks[input] = Pick::in_step_with(&step.values[input], before, sampler)?;
        let times = 1 + sampler.below(self.spec.steps - at);
        let earlier = steps[..at].iter().map(|step| step.as_move());
        Some(earlier.chain(std::iter::repeat_n(again, times)).collect())
    }

    /// Changes which actions there are, or their order. `moves` is not empty.
    fn rearrange(&self, moves: &mut Vec<Move>, sampler: &mut Sampler) {
        let (count, most) = (moves.len(), self.spec.steps);
        let at = sampler.below(count);
        match sampler.below(10) {
            0 | 1 => drop(moves.drain(at..count.min(at + [1, 1, 2, 4][sampler.below(4)]))),
            2 | 3 => {
                moves.insert(at, self.fresh(sampler));
                if count >= most {
                    moves.remove(sampler.below(count));
                }
            }
            4 => moves[at] = self.fresh(sampler),
            5 => {
                let moved = moves.remove(at);
                moves.insert(sampler.below(count), moved);
            }
            6 => {
                let Some(other) = self
                    .archive
                    .gainer(sampler)
                    .filter(|_| sampler.one_in(2))
                    .or_else(|| self.archive.rare(sampler))
                else {
                    return;
                };
                let tail = &other.steps[sampler.below(other.length)..other.length];
                moves.truncate(if sampler.one_in(2) { count } else { at + 1 });
                moves.extend(tail.iter().map(|step| step.as_move()));
            }
            _ => repeat(moves, most, sampler),
        }
    }
}

/// Repeats a short stretch, most often until the history is full. Sometimes that takes the place of
/// what stood before it, and so makes room.
fn repeat(moves: &mut Vec<Move>, most: usize, sampler: &mut Sampler) {
    let end = if sampler.one_in(2) {
        moves.len()
    } else {
        1 + sampler.below(moves.len())
    };
    let longest = 1 + sampler.below(LONGEST_LOOP);
    let start = end - (1 + sampler.below(longest)).min(end);
    let (stretch, mut rest) = (moves[start..end].to_vec(), moves.split_off(end));
    if sampler.one_in(2) {
        moves.drain(sampler.below(start.min(LONGEST_LOOP) + 1)..start);
        rest.drain(..rest.len().saturating_sub(sampler.below(LONGEST_LOOP)));
    }
    let room = most.saturating_sub(moves.len() + rest.len() + sampler.below(3)) / stretch.len();
    let times = if sampler.one_in(3) {
        1 + sampler.below(room)
    } else {
        room.max(1)
    };
    moves.extend(stretch.iter().cycle().take(times * stretch.len()).cloned());
    moves.extend(rest);
}

/// Changes how one input is picked: in one step, in all that pick it alike, or all amounts in step.
fn change_a_pick(moves: &mut [Move], steps: &[Arc<Step>], sampler: &mut Sampler) {
    if sampler.one_in(8) {
        let bits = [-16, -4, -1, 1, 2, 4, 8, 16][sampler.below(8)];
        return moves
            .iter_mut()
            .flat_map(|each| &mut each.picks)
            .for_each(|pick| *pick = pick.scaled(bits));
    }
    // Each action is as likely as any other, however often it is repeated.
    let mut actions = Vec::from_iter(
        moves
            .iter()
            .filter(|each| !each.picks.is_empty())
            .map(|each| each.action),
    );
    actions.sort_unstable();
    actions.dedup();
    let action = actions.get(sampler.below(actions.len()));
    let places = Vec::from_iter((0..moves.len()).filter(|&at| Some(&moves[at].action) == action));
    let Some(&at) = places.get(sampler.below(places.len())) else {
        return;
    };
    let input = sampler.below(moves[at].picks.len());
    let old = moves[at].picks[input].clone();
    let new = match sampler.below(12) {
        0 | 1 => Pick::Fresh,
        2 => Pick::Below(0.into()),
        3 => Pick::limit(sampler),
        _ => old.nudged(&steps[at].values[input], sampler),
    };
    let is_shared = new != Pick::Fresh && !sampler.one_in(3);
    for place in places {
        if place == at || is_shared && moves[place].picks[input] == old {
            moves[place].picks[input] = new.clone();
        }
    }
}

/// The moves of `steps`, with the inputs of the next call of the same action added to step `at`.
pub(super) fn merged(steps: &[Arc<Step>], at: usize) -> Option<Vec<Move>> {
    let step = steps.get(at).filter(|step| !step.picks.is_empty())?;
    let next = (at + 1..steps.len()).find(|&later| steps[later].action == step.action)?;
    let sums = step.inputs().iter().zip(steps[next].inputs());
    let mut moves = Vec::from_iter(steps.iter().map(|step| step.as_move()));
    moves[at].picks = sums.map(|(a, b)| Pick::Value(a + b)).collect();
    moves.remove(next);
    Some(moves)
}
