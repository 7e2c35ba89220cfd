//! Looks for the inputs at which a subject breaks a promise.
//!
//! Cases run in rounds. A round's cases are drawn and judged in parallel, each from its index and
//! from the worst cases of the rounds before, and are then summed up in order. So a run depends on
//! its seed and not on its threads, a short search is the start of a long one, and memory is flat.

mod aim;
mod bench;
mod branch;
mod climb;
mod factors;
mod frontier;
mod plan;
mod solve;
mod steer;
mod trend;

use std::ops::Range;

use amm_exact::IBig;
use amm_input::Error;
use rayon::prelude::*;

use self::bench::Bench;
pub(crate) use self::bench::most_of;
use self::climb::Climbers;
use self::frontier::Frontier;
pub use self::plan::Plan;
use self::steer::{Lesson, Steering};
use crate::engine::parallel::each_of;
use crate::engine::promise::Promise;
use crate::engine::summary::{MOST_SLOW, Summary, Witness};
use crate::engine::verdict::Trial;
use crate::finding::{FindingKind, Trend};
use crate::subject::Subjects;

const ROUND: u64 = 256;
/// One case in this many starts a bisection for each trend, and another is found by bisection.
const CASES_PER_BISECTION: u64 = 128;
/// One case in this many is steered by the code's comparisons.
const CASES_PER_STEERING: u64 = 5;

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
pub fn search(
    promise: &dyn Promise,
    subject: &Subjects<'_>,
    budget: &Budget,
    progress: &mut dyn FnMut(u64),
) -> Result<Summary, Error> {
    let bench = || Bench {
        promise,
        subject: subject(),
    };
    let whole = promise
        .domain()
        .whole(budget.cases.end)
        .filter(|_| budget.cases.start == 0);
    let mut summary = match whole {
        Some(cases) => {
            let mut summary = each(promise, subject, cases, progress)?;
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
pub(crate) fn each(
    promise: &dyn Promise,
    subject: &Subjects<'_>,
    mut cases: impl Iterator<Item = Vec<IBig>>,
    progress: &mut dyn FnMut(u64),
) -> Result<Summary, Error> {
    let bench = || Bench {
        promise,
        subject: subject(),
    };
    let mut summary = Summary::new(promise);
    while !summary.is_worn_out() {
        let size = round_end(summary.cases) - summary.cases;
        let round: Vec<_> = cases.by_ref().take(size as usize).collect();
        if round.is_empty() {
            break;
        }
        progress(round.len() as u64);
        let trials = each_of(0..round.len() as u64, bench, |bench, at| {
            bench.trial(round[at as usize].clone())
        });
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
    let mut frontier = Frontier::default();
    let climb = budget.climb.saturating_mul(ROUND);
    let mut start = budget.cases.start - budget.cases.start % climb;
    while start < budget.cases.end && !summary.is_worn_out() {
        if start.is_multiple_of(climb) {
            (climbers, frontier) = Default::default();
        }
        let round = start..round_end(start).min(budget.cases.end);
        let mut worst = climbers.inputs();
        worst.extend(frontier.close_calls());
        let examined = each_of(round.clone(), bench, |bench, index| {
            examine(bench, &plan, index, &worst, &frontier)
        });
        promise.domain().decided()?;
        let counted = summary.cases;
        for (index, examined) in round.clone().zip(examined) {
            let Examined {
                trial,
                steps,
                lesson,
            } = examined?;
            climbers.offer(&trial);
            learn(&mut frontier, &lesson, &trial);
            if budget.cases.contains(&index) {
                summary.record(promise, &trial);
                steps
                    .into_iter()
                    .for_each(|(trend, step)| summary.note(trend.into(), step));
            }
        }
        frontier.settle();
        progress(summary.cases - counted);
        start = round.end;
    }
    Ok(summary)
}

fn learn(frontier: &mut Frontier, lesson: &Lesson, trial: &Trial) {
    for (case, seen) in &lesson.sightings {
        frontier.sight(case, seen);
    }
    if !trial.comparisons.operands.is_empty() {
        frontier.sight(&trial.inputs[..].into(), &trial.comparisons);
    }
    if let Some(attempt) = &lesson.attempt {
        frontier.tried(attempt, trial.answer.has_returned());
    }
}

struct Examined {
    trial: Trial,
    /// Steps against the trends that were found from it.
    steps: Vec<(Trend, Witness)>,
    lesson: Lesson,
}

/// Draws and judges case `index`.
fn examine(
    bench: &mut Bench<'_>,
    plan: &Plan<'_>,
    index: u64,
    worst: &[&[IBig]],
    frontier: &Frontier,
) -> Result<Examined, Error> {
    let sampler = &mut plan.sampler(bench.promise, index);
    let (mut inputs, mut lesson) = (
        plan.draw(bench.promise, index, sampler, worst),
        Lesson::default(),
    );
    let mut steering = Steering {
        bench,
        plan,
        frontier,
        lesson: &mut lesson,
    };
    let is_turn = |pace: u64| index % pace == pace - 1;
    if plan.is_fixed(index) || frontier.is_blind() {
        // Some early cases of each round show whether the code has comparisons to steer by.
        if index % ROUND < MOST_SLOW && is_turn(CASES_PER_STEERING) {
            steering.watch(&inputs);
        }
    } else if is_turn(CASES_PER_STEERING) {
        inputs = steering.steer(&inputs, sampler).unwrap_or(inputs);
    }
    if is_turn(CASES_PER_BISECTION) && !plan.is_fixed(index) {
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
    Ok(Examined {
        trial,
        steps,
        lesson,
    })
}
