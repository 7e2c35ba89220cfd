//! Turns each rounding of one case, and ranks them by what that does for the finding.
//!
//! A rounding of size `s`, which moves the result by `m` when it is turned, has put about `s · m` into
//! the error. That product is its weight.

use std::collections::{BTreeMap, HashMap, HashSet};

use rayon::prelude::*;

use super::probe::{Flip, Probe, Sighting};
use crate::explanation::Cause;

/// The instructions that the runs of one case may take together.
const WORK: u64 = 12_000_000;
/// What a run costs beside its instructions, and what a formula does that takes all it may.
const WORK_OF_A_RUN: u64 = 2_000;
const WORK_OF_A_FORMULA: f64 = 3e7;
/// The runs that are made however long they take.
const FEWEST_RUNS: u64 = 2;

/// The share of the error that the weights must come to. They are estimates, from results that move
/// in whole units.
const ENOUGH: f64 = 0.25;
/// A rounding that takes this share of its quotient is too coarse to be weighed by a product.
const COARSE: f64 = 0.01;
/// A weight this many times the error is no part of it: the turn has broken an algorithm, as when it
/// changes an exponent and not the mantissa.
const BREAKS: f64 = 1_000.0;
/// The causes that are listed, and the least weight of one beside the first.
const MOST_CAUSES: usize = 5;
const NEGLIGIBLE: f64 = 1e-3;

/// What one run of the case came to.
#[derive(Clone, Debug, Default)]
pub(super) struct Reading {
    /// Whether it shows the finding.
    pub(super) is_faulty: bool,
    /// The signed number that the finding is about: an error, a gain, or the gap in an assertion.
    pub(super) gap: Option<f64>,
    /// The result, and how far it is from that of the first run.
    pub(super) result: Option<(String, f64)>,
    /// The steps that were refused.
    pub(super) refused: usize,
    /// The share of the evaluator's limit on work that its formulas took.
    pub(super) work: f64,
}

/// One flip, and what came of it.
struct Attempt {
    /// The rounding that stands for those that were turned, and how many they are.
    sighting: Sighting,
    times: usize,
    moves: f64,
    weight: f64,
    reading: Reading,
}

/// The roundings of one case that work against its promise.
pub(super) struct Ranking {
    /// The best attempt at each site, the weightiest first.
    attempts: Vec<Attempt>,
    /// The size of the gap in the first run.
    gap: f64,
    /// The sites for which there was no time.
    pub(super) untried: usize,
}

impl Ranking {
    /// `first` is the run that `probe` has recorded, and `sightings` are its roundings to try. `run`
    /// runs the case with what `make` gives each thread, and is `None` if that shows nothing.
    pub(super) fn new<T>(
        (first, probe): (&Reading, &dyn Probe),
        sightings: impl Iterator<Item = Sighting>,
        make: impl Fn() -> T + Sync + Send,
        run: impl Fn(&mut T, Flip) -> Option<Reading> + Sync + Send,
    ) -> Self {
        let mut sites = BTreeMap::<_, Vec<_>>::new();
        for sighting in sightings {
            sites.entry(sighting.site).or_default().push(sighting);
        }
        let cost = probe.work() + WORK_OF_A_RUN + (first.work * WORK_OF_A_FORMULA) as u64;
        let most_work = 2 * (probe.work() + WORK_OF_A_RUN);
        let runs = (WORK / cost).max(FEWEST_RUNS) as usize;
        let attempts: Vec<_> = (plan(&sites).into_par_iter().take(runs))
            .map_init(make, |subject, turned| {
                let only = (turned.len() == 1).then_some(turned[0].number);
                let site = turned[0].site;
                Attempt::new(
                    first,
                    turned,
                    run(
                        subject,
                        Flip {
                            site,
                            only,
                            most_work,
                        },
                    )?,
                )
            })
            .flatten()
            .collect();
        Self {
            attempts: best_of_each_site(attempts),
            gap: first.gap.map_or(0.0, f64::abs),
            untried: sites.len().saturating_sub(runs),
        }
    }

    /// Whether the roundings make up at least this share of the gap.
    pub(super) fn accounts_for(&self, share: f64) -> bool {
        let weights = self.attempts.iter().map(|attempt| attempt.weight);
        !self.attempts.is_empty() && weights.sum::<f64>() >= share * self.gap
    }

    pub(super) fn explains(&self) -> bool {
        let is_decisive =
            |attempt: &Attempt| !attempt.reading.is_faulty && attempt.sighting.share >= COARSE;
        self.accounts_for(ENOUGH) || self.attempts.iter().any(is_decisive)
    }

    /// `probe` still holds the first run.
    pub(super) fn causes(&self, probe: &dyn Probe, has_steps: bool) -> Vec<Cause> {
        let least = NEGLIGIBLE * self.attempts.first().map_or(0.0, |first| first.weight);
        let listed = self.attempts.iter().filter(|each| each.weight >= least);
        let cause = |attempt: &Attempt| {
            Some(Cause {
                moves: attempt.moves,
                result: attempt.reading.result.clone().map(|(result, _)| result),
                cures: !attempt.reading.is_faulty,
                times: attempt.times,
                step: has_steps.then_some(attempt.sighting.step.max(1)),
                division: probe.division(&attempt.sighting)?,
            })
        };
        listed.take(MOST_CAUSES).filter_map(cause).collect()
    }

    /// What the reader is told beside the causes, or in their place.
    pub(super) fn note(&self) -> Option<String> {
        let untried = self.untried;
        match (self.explains(), untried) {
            (true, 0) => None,
            (false, 0) => Some(UNEXPLAINED.to_owned()),
            (true, _) => Some(format!(
                "The case is long, so the {untried} finest of its roundings were not tried."
            )),
            (false, _) => Some(format!(
                "No rounding that was tried explains this. The case is long, so the {untried} finest were not."
            )),
        }
    }
}

pub(super) const UNEXPLAINED: &str = "No rounding explains this. Look for an overflow, a wrong formula or a series that ends too soon.";

/// The groups of roundings to turn: each site as a whole, as mending its line would, and then each
/// rounding of a site that has several. Of each kind the coarsest comes first.
fn plan(sites: &BTreeMap<u64, Vec<Sighting>>) -> Vec<&[Sighting]> {
    let repeated = sites.values().filter(|all| all.len() > 1);
    let kinds = [
        Vec::from_iter(sites.values().map(Vec::as_slice)),
        Vec::from_iter(repeated.flat_map(|all| all.chunks(1))),
    ];
    let sorted = kinds.map(|mut groups| {
        groups.sort_by(|a, b| coarsest(b).share.total_cmp(&coarsest(a).share));
        groups
    });
    sorted.concat()
}

fn coarsest(group: &[Sighting]) -> Sighting {
    let coarser = |a: Sighting, b: &Sighting| if b.share > a.share { *b } else { a };
    group.iter().fold(group[0], coarser)
}

impl Attempt {
    /// `None` unless turning these roundings has helped.
    fn new(first: &Reading, turned: &[Sighting], reading: Reading) -> Option<Self> {
        let (sighting, cures) = (coarsest(turned), !reading.is_faulty);
        // If a step is now refused, the result has jumped. Any rounding might tip a step that was at
        // its limit, so it is the coarse ones that count.
        let has_jumped = reading.refused > first.refused;
        let progress = match (first.gap, reading.gap) {
            (Some(before), Some(after)) if cures && before != after => (before - after).abs(),
            (Some(before), Some(after)) if before != after => (before - after) * before.signum(),
            (gap, _) if cures && (!has_jumped || sighting.share >= COARSE) => {
                gap.map_or(1.0, f64::abs)
            }
            _ => return None,
        };
        let size = match has_jumped {
            true => sighting.share,
            false => turned.iter().map(|each| each.size).sum::<f64>() / turned.len() as f64,
        };
        let moved = reading.result.as_ref().map(|(_, moved)| *moved);
        let gap_moved = first.gap.zip(reading.gap).map(|_| progress);
        let moves = moved.filter(|moved| *moved > 0.0).or(gap_moved);
        let (moves, weight) = (moves.unwrap_or(0.0), progress * size);
        let breaks = !has_jumped
            && moves > BREAKS
            && (first.gap).is_some_and(|gap| gap != 0.0 && weight > BREAKS * gap.abs());
        (progress > 0.0 && !breaks).then_some(Self {
            sighting,
            times: turned.len(),
            moves,
            weight,
            reading,
        })
    }
}

fn best_of_each_site(mut attempts: Vec<Attempt>) -> Vec<Attempt> {
    // Where one rounding does as much as all of its site, it says more.
    attempts.sort_by(|a, b| b.weight.total_cmp(&a.weight).then(a.times.cmp(&b.times)));
    // The weightiest single rounding stands for its site.
    let singles = attempts.iter().rev().filter(|attempt| attempt.times == 1);
    let singles = singles.map(|attempt| (attempt.sighting.site, attempt.sighting));
    let (singles, mut seen) = (HashMap::<_, _>::from_iter(singles), HashSet::new());
    attempts.retain(|attempt| seen.insert(attempt.sighting.site));
    for attempt in &mut attempts {
        let single = singles.get(&attempt.sighting.site);
        attempt.sighting = single.copied().unwrap_or(attempt.sighting);
    }
    attempts
}
