//! The histories that are kept to breed from.
//!
//! A fault's gain is usually negative until its last step, so gain alone leads nowhere. Instead each
//! thing that a step can show has a *cell*: a branch of the code, a magnitude of a watched value, or
//! those of two values together, such as a supply of 2 against a reserve of 2^70. A cell keeps the
//! history that reached it at the least loss, and cells that are seldom reached are bred from most.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use amm_exact::IBig;
use dashu_base::{BitTest, Signed, UnsignedAbs};

use super::play::{Run, Step};
use super::world::mark;
use crate::toolkit::Sampler;

/// Cells that are kept, and the steps that they may hold in all. These bound the memory.
const MOST_CELLS: usize = 8_192;
const MOST_STEPS: usize = 1 << 18;
/// Histories that are kept for being the best at one thing.
const MOST_LEADERS: usize = 64;
/// Watched values whose magnitudes are paired.
const PAIRED: usize = 8;
/// A score must be better by this share to make up for a longer history.
const WORTH_A_STEP: f64 = 1e-3;

/// A history, of which the first `length` steps are what it is kept for.
#[derive(Clone)]
pub(super) struct Kept {
    pub(super) steps: Arc<[Arc<Step>]>,
    pub(super) length: usize,
    score: f64,
}

impl Kept {
    /// An equal history takes its place too, so that the search drifts over level ground.
    fn loses_to(&self, score: f64, length: usize) -> bool {
        let margin = self.score.abs() * WORTH_A_STEP;
        match length.cmp(&self.length) {
            std::cmp::Ordering::Less => score >= self.score - margin,
            std::cmp::Ordering::Equal => score >= self.score,
            std::cmp::Ordering::Greater => score > self.score + margin,
        }
    }
}

struct Cell {
    kept: Kept,
    /// How often a step has reached it.
    visits: u32,
}

pub(super) struct Archive {
    /// Cells of magnitudes, of those with dust among them, and of what the code did.
    cells: [Vec<Cell>; 3],
    places: HashMap<u64, usize>,
    room: usize,
    /// The most gain for each set of actions.
    gainers: BTreeMap<u64, Kept>,
    /// For each comparison of the assertion and each last action, the nearest that it came to turning.
    close_calls: BTreeMap<u64, Kept>,
}

impl Archive {
    pub(super) fn new(steps: usize) -> Self {
        Self {
            cells: Default::default(),
            places: HashMap::new(),
            room: MOST_CELLS.min(MOST_STEPS / steps) / 3,
            gainers: BTreeMap::new(),
            close_calls: BTreeMap::new(),
        }
    }

    pub(super) fn offer(&mut self, run: &Run) {
        let steps: Arc<[_]> = run.steps[..run.steps.len() - usize::from(run.has_failed())].into();
        let mut actions = 0_u64;
        for (at, step) in steps.iter().enumerate() {
            actions |= 1 << (step.action % 64);
            if at < run.known {
                continue;
            }
            let kept = |score| Kept {
                steps: Arc::clone(&steps),
                length: at + 1,
                score,
            };
            let gain = step.verdict.gain.unwrap_or(0.0);
            let before = at
                .checked_sub(1)
                .and_then(|at| steps[at].verdict.gain)
                .unwrap_or(0.0);
            for (kind, key) in cells_of(step, gain - before) {
                self.visit(kind, key, gain, at + 1, || kept(gain));
            }
            if gain > 0.0 {
                lead(
                    &mut self.gainers,
                    mark([actions, step.action as u64]),
                    kept(gain),
                );
            }
            for &(place, gap) in &step.verdict.gaps {
                lead(
                    &mut self.close_calls,
                    mark([place as u64, step.action as u64]),
                    kept(-gap),
                );
            }
        }
    }

    fn visit(
        &mut self,
        kind: usize,
        key: u64,
        score: f64,
        length: usize,
        kept: impl FnOnce() -> Kept,
    ) {
        let (cells, key) = (&mut self.cells[kind], mark([kind as u64, key]));
        match self.places.get(&key) {
            Some(&at) => {
                let cell = &mut cells[at];
                cell.visits = cell.visits.saturating_add(1);
                if cell.kept.loses_to(score, length) {
                    cell.kept = kept();
                }
            }
            None if cells.len() < self.room => {
                self.places.insert(key, cells.len());
                cells.push(Cell {
                    kept: kept(),
                    visits: 1,
                });
            }
            None => {}
        }
    }

    /// A history that reached something rare.
    pub(super) fn rare(&self, sampler: &mut Sampler) -> Option<&Kept> {
        let kinds = Vec::from_iter(self.cells.iter().filter(|cells| !cells.is_empty()));
        let cells = kinds.get(sampler.below(kinds.len()))?;
        let rivals = 1 + sampler.below(4);
        let rivals = (0..rivals).map(|_| &cells[sampler.below(cells.len())]);
        rivals.min_by_key(|cell| cell.visits).map(|cell| &cell.kept)
    }

    /// One with a gain, most likely the greatest.
    pub(super) fn gainer(&self, sampler: &mut Sampler) -> Option<&Kept> {
        let rivals = if sampler.one_in(2) {
            4 * self.gainers.len()
        } else {
            2
        };
        let rivals = (0..rivals).filter_map(|_| any(&self.gainers, sampler));
        rivals.max_by(|a, b| a.score.total_cmp(&b.score))
    }

    /// One in which the assertion nearly failed.
    pub(super) fn close_call(&self, sampler: &mut Sampler) -> Option<&Kept> {
        any(&self.close_calls, sampler)
    }
}

fn any<'a>(leaders: &'a BTreeMap<u64, Kept>, sampler: &mut Sampler) -> Option<&'a Kept> {
    leaders.values().nth(sampler.below(leaders.len()))
}

fn lead(leaders: &mut BTreeMap<u64, Kept>, key: u64, kept: Kept) {
    if leaders
        .get(&key)
        .is_none_or(|leader| leader.loses_to(kept.score, kept.length))
    {
        leaders.insert(key, kept);
    }
    if leaders.len() > MOST_LEADERS {
        let last = leaders
            .iter()
            .min_by(|a, b| a.1.score.total_cmp(&b.1.score));
        last.map(|(key, _)| *key)
            .and_then(|key| leaders.remove(&key));
    }
}

/// The kind and the key of each cell that a step reaches. It has changed the gain by `change`.
fn cells_of(step: &Step, change: f64) -> Vec<(usize, u64)> {
    let values = step
        .after
        .iter()
        .zip(0..)
        .filter_map(|(value, at)| Some((at, value.as_ref().ok()?)));
    let is_dust = |value: &IBig| (1..=4).contains(&value.unsigned_abs().bit_len());
    let mut cells = Vec::new();
    for (at, value) in values.clone() {
        cells.push((
            usize::from(is_dust(value)),
            mark([at, magnitude(value, 16, 4)]),
        ));
        for (other, second) in values.clone().take(PAIRED).filter(|(other, _)| *other > at) {
            let key = mark([at, other, magnitude(value, 3, 16), magnitude(second, 3, 16)]);
            cells.push((usize::from(is_dust(value) != is_dust(second)), key));
        }
    }
    // The sign and the leading bits of the exponent.
    cells.push((
        0,
        mark([u64::MAX, step.action as u64, change.to_bits() >> 55]),
    ));
    cells.extend(step.marks.iter().map(|&seen| (2, seen)));
    cells
}

/// A value's sign, and its size: exactly if that is below `exact`, and else to so many `bits`.
fn magnitude(value: &IBig, exact: u64, bits: usize) -> u64 {
    let size = value.unsigned_abs();
    let small = u64::try_from(&size).ok().filter(|&size| size < exact);
    // Small sizes are told apart more finely, since a value that compounds starts there.
    let length = size.bit_len().saturating_sub(4);
    let fine = length.min(bits).next_power_of_two().ilog2() as usize + usize::from(length > 0);
    let class = small.unwrap_or(exact + (fine + length.div_ceil(bits)) as u64);
    2 * class + u64::from(value.is_negative())
}
