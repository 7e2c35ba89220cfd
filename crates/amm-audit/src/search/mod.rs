//! Looks for the inputs at which a check fails.
//!
//! Cases run in rounds. A round's cases are drawn and judged in parallel, each from its index and
//! from the worst cases of the rounds before, and are then summed up in order. So a run depends on
//! its seed and not on its threads, a short run is the start of a long one, and memory is flat.

mod aim;
mod branch;
mod draw;
mod summary;
mod trend;
mod trial;

use amm_exact::IBig;
use amm_verify::toolkit::{Sampler, shrink};
use rayon::prelude::*;

use self::draw::Plan;
pub(crate) use self::summary::Summary;
pub(crate) use self::trial::{Answer, Fault, Judge, Trial, Witness};
use crate::file::{Check, Problem};
use crate::{Contract, Options};

const ROUND: u64 = 256;
/// The first round is short, so that a contract that always loops costs little.
const FIRST_ROUND: u64 = 32;
/// A search ends early after this many cases that ran into a limit, since each is slow and has failed.
const MOST_EXHAUSTED: u64 = 32;
/// One case in this many starts a bisection for each trend, and another is found by bisection.
const CASES_PER_BISECTION: u64 = 128;

/// Searches one check, and shrinks what it finds.
pub(crate) fn run(
    check: &Check,
    contract: &Contract,
    options: &Options,
    progress: &mut dyn FnMut(u64),
) -> Result<Summary, Problem> {
    let plan = Plan::new(check, contract.constants());
    let mut summary = Summary::new(check);
    while summary.cases < options.cases
        && summary.count(&Fault::OutOfGas) + summary.count(&Fault::Undecided) < MOST_EXHAUSTED
    {
        let size = if summary.cases == 0 {
            FIRST_ROUND
        } else {
            ROUND
        };
        let round = summary.cases..options.cases.min(summary.cases.saturating_add(size));
        let worst = summary.worst_inputs();
        let examine = |judge: &mut Judge<'_>, index: u64| {
            let sampler = &mut Sampler::new(options.seed, &check.name, index);
            let mut inputs = plan.draw(index, sampler, &worst);
            if index % CASES_PER_BISECTION == CASES_PER_BISECTION - 1 && !plan.is_fixed(index) {
                inputs = branch::at_turn(judge, &inputs, sampler).unwrap_or(inputs);
            }
            let trial = judge.trial(inputs)?;
            let mut steps = trend::beside(judge, &trial, sampler)?;
            if index.is_multiple_of(CASES_PER_BISECTION) {
                let start = worst.get(sampler.below(2 * worst.len())).copied();
                steps.extend(trend::by_bisection(
                    judge,
                    start.unwrap_or(&trial.inputs),
                    sampler,
                )?);
            }
            Ok((trial, steps))
        };
        let results: Vec<Result<_, Problem>> = round
            .into_par_iter()
            .map_init(|| Judge::new(check, contract), examine)
            .collect();
        progress(results.len() as u64);
        for result in results {
            let (trial, steps) = result?;
            summary.record(trial, steps);
        }
    }
    summary
        .found
        .par_iter_mut()
        .for_each(|(fault, (_, witness))| {
            simplify(&mut Judge::new(check, contract), fault, witness);
        });
    Ok(summary)
}

/// Judges the given cases alone, and for each trend the pairs that differ only in its input.
pub(crate) fn replay(
    check: &Check,
    contract: &Contract,
    cases: &[Vec<IBig>],
) -> Result<Summary, Problem> {
    let (mut judge, mut summary) = (Judge::new(check, contract), Summary::new(check));
    for inputs in cases {
        let mut steps = Vec::new();
        for &trend in &check.trends {
            let is_in_line = |other: &&Vec<IBig>| {
                (0..inputs.len())
                    .all(|input| (other[input] == inputs[input]) != (input == trend.input))
            };
            for other in cases.iter().filter(is_in_line) {
                steps.extend(judge.step(trend, inputs, &other[trend.input])?);
            }
        }
        summary.record(judge.trial(inputs.clone())?, steps);
    }
    Ok(summary)
}

/// Replaces `witness` with the roundest case that has the same fault.
fn simplify(judge: &mut Judge<'_>, fault: &Fault, witness: &mut Witness) {
    let count = witness.trial.inputs.len();
    // A step against a trend is shrunk as its lower case and then the step's length.
    let mut numbers = witness.trial.inputs.clone();
    if let (Fault::Trend(trend), Some(higher)) = (fault, &witness.higher) {
        numbers.push(&higher.inputs[trend.input] - &numbers[trend.input]);
    }
    let mut attempt = |numbers: &[IBig]| {
        let (inputs, length) = numbers.split_at(count);
        if !judge.check.domain.contains(inputs) {
            return None;
        }
        if let Fault::Trend(trend) = fault {
            let step = judge.step(*trend, inputs, &(&inputs[trend.input] + length.first()?));
            return step.ok()?.map(|(_, witness)| witness);
        }
        let trial = judge.trial(inputs.to_vec()).ok()?;
        trial.faults.contains(fault).then_some(Witness {
            trial,
            higher: None,
        })
    };
    let simplest = shrink(numbers, &[], |numbers| attempt(numbers).is_some());
    if let Some(simpler) = attempt(&simplest) {
        *witness = simpler;
    }
}
