//! Looks for the inputs at which a subject breaks a promise.
//!
//! Cases run in rounds. A round's cases are drawn and judged in parallel, each from its index and
//! from the worst cases of the rounds before, and are then summed up in order. So a run depends on
//! its seed and not on its threads, a short search is the start of a long one, and memory is flat.

mod aim;
mod bench;
mod branch;
mod climb;
mod plan;
mod trend;

use std::ops::Range;

use amm_exact::IBig;
use amm_input::Error;
use rayon::prelude::*;

use self::bench::Bench;
use self::climb::Climbers;
pub use self::plan::Plan;
use crate::engine::promise::Promise;
use crate::engine::summary::{MOST_SLOW, Summary, Witness};
use crate::engine::verdict::Trial;
use crate::finding::{FindingKind, Trend};
use crate::subject::Subject;

const ROUND: u64 = 256;
/// One case in this many starts a bisection for each trend, and another is found by bisection.
const CASES_PER_BISECTION: u64 = 128;

/// Which cases a search takes.
#[derive(Clone, Debug)]
pub struct Budget {
    pub seed: u64,
    /// Their indices. Those of a shard do not start at 0.
    pub cases: Range<u64>,
    /// The rounds after which a climb starts afresh. A shard first runs the cases from the start of
    /// its climb, without counting them, so that its own are those of the whole run.
    pub climb: u64,
}

/// Searches one check, or runs it whole if the budget allows that, and shrinks what it finds.
///
/// `subject` makes one for each thread, and `progress` hears of each round's number of cases.
pub fn search<S: Subject>(
    promise: &dyn Promise,
    subject: impl Fn() -> S + Sync,
    budget: &Budget,
    progress: &mut dyn FnMut(u64),
) -> Result<Summary, Error> {
    let bench = || Bench {
        promise,
        subject: Box::new(subject()),
    };
    let whole = promise
        .domain()
        .whole(budget.cases.end)
        .filter(|_| budget.cases.start == 0);
    let mut summary = match whole {
        Some(cases) => {
            let mut summary = each(promise, &subject, cases, progress)?;
            summary.exhaustive = !summary.is_worn_out();
            summary
        }
        None => sample(promise, &bench, budget, progress)?,
    };
    promise.domain().decided()?;
    // An undecided case has cost all the work that the evaluator allows.
    let found = summary.found.par_iter_mut();
    (found.filter(|(fault, _)| fault.kind != FindingKind::Undecided))
        .for_each(|(fault, found)| bench().simplify(fault, &mut found.witness));
    Ok(summary)
}

/// Judges the given cases, and holds those that differ in one input against the trends.
pub(crate) fn each<S: Subject>(
    promise: &dyn Promise,
    subject: impl Fn() -> S + Sync,
    mut cases: impl Iterator<Item = Vec<IBig>>,
    progress: &mut dyn FnMut(u64),
) -> Result<Summary, Error> {
    let bench = || Bench {
        promise,
        subject: Box::new(subject()),
    };
    let mut summary = Summary::new(promise);
    while !summary.is_worn_out() {
        let size = round_end(summary.cases) - summary.cases;
        let round: Vec<_> = cases.by_ref().take(size as usize).collect();
        if round.is_empty() {
            break;
        }
        progress(round.len() as u64);
        let trials: Vec<_> = round
            .into_par_iter()
            .map_init(bench, Bench::trial)
            .collect();
        for trial in trials {
            summary.record_given(promise, &trial?)?;
        }
    }
    Ok(summary)
}

/// The index after the round that starts at `start`. The first is short, so that a subject that
/// always loops costs little.
fn round_end(start: u64) -> u64 {
    match start {
        0 => MOST_SLOW,
        _ => (start - start % ROUND).saturating_add(ROUND),
    }
}

fn sample<'a>(
    promise: &'a dyn Promise,
    bench: &(dyn Fn() -> Bench<'a> + Sync),
    budget: &Budget,
    progress: &mut dyn FnMut(u64),
) -> Result<Summary, Error> {
    let plan = Plan::new(promise.domain(), &bench().subject.constants(), budget.seed);
    let (mut summary, mut climbers) = (Summary::new(promise), Climbers::default());
    let climb = budget.climb.saturating_mul(ROUND);
    let mut start = budget.cases.start - budget.cases.start % climb;
    while start < budget.cases.end && !summary.is_worn_out() {
        if start.is_multiple_of(climb) {
            climbers = Climbers::default();
        }
        let (round, worst) = (
            start..round_end(start).min(budget.cases.end),
            climbers.inputs(),
        );
        let examined: Vec<_> = (round.clone().into_par_iter())
            .map_init(bench, |bench, index| examine(bench, &plan, index, &worst))
            .collect();
        promise.domain().decided()?;
        let counted = summary.cases;
        for (index, examined) in round.clone().zip(examined) {
            let (trial, steps) = examined?;
            climbers.offer(&trial);
            if budget.cases.contains(&index) {
                summary.record(promise, &trial);
                steps
                    .into_iter()
                    .for_each(|(trend, step)| summary.note(trend.into(), step));
            }
        }
        progress(summary.cases - counted);
        start = round.end;
    }
    Ok(summary)
}

/// Draws and judges case `index`, and looks from it for steps against the trends.
fn examine(
    bench: &mut Bench<'_>,
    plan: &Plan<'_>,
    index: u64,
    worst: &[&[IBig]],
) -> Result<(Trial, Vec<(Trend, Witness)>), Error> {
    let sampler = &mut plan.sampler(bench.promise, index);
    let mut inputs = plan.draw(bench.promise, index, sampler, worst);
    if index % CASES_PER_BISECTION == CASES_PER_BISECTION - 1 && !plan.is_fixed(index) {
        inputs = branch::at_turn(bench, &inputs, sampler).unwrap_or(inputs);
    }
    let (trial, mut steps) = (bench.trial(inputs)?, Vec::new());
    for &trend in bench.promise.trends() {
        let mut step = trend::beside(bench, trend, &trial, sampler)?;
        if step.is_none() && index.is_multiple_of(CASES_PER_BISECTION) {
            let start = worst.get(sampler.below(2 * worst.len())).copied();
            step = trend::by_bisection(bench, trend, start.unwrap_or(&trial.inputs), sampler)?;
        }
        steps.extend(step.map(|step| (trend, step)));
    }
    Ok((trial, steps))
}
