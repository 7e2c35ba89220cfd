//! Judges the `f64` reference.

use amm_exact::{RBig, Value};
use amm_judge::FindingKind;
use amm_judge::engine::{Fault, Reason, Trial};

use super::exact::{Exact, Refusal};
use crate::catalog::signature::REFERENCE_TOLERANCE;
use crate::{Case, Unit};

/// What an integer output's reference may be off by on top of its relative tolerance.
const UNITS: f64 = 2.0;
/// A share of the tolerance under this is not made smaller still by a stated scale, which is dear.
const NEGLIGIBLE: f64 = 0.005;
/// How many last places of an `f64` a bound that the reference computes may be off by.
const LAST_PLACES: usize = 16;

/// Adds to `trial` what is wrong with the reference's results. `None` stands for a refusal.
pub(super) fn judge(exact: &Exact<'_>, reference: Option<&[f64]>, trial: &mut Trial) {
    match exact.case.function().entry().fixed {
        Some(_) => judge_beside(exact, reference, trial),
        None => judge_alone(exact, reference, trial),
    }
}

/// Judges the reference of a function that has integer code.
///
/// In the tight domain it must agree with that code. Beyond it, rounding an input to `f64` can move
/// the answer by any amount, so it may instead agree with the exact value at the inputs that it got.
fn judge_beside(exact: &Exact<'_>, reference: Option<&[f64]>, trial: &mut Trial) {
    judge_domain(exact, reference.is_some(), trial);
    let (Some(values), Some(reference)) = (exact.answer(), reference) else {
        return;
    };
    for (at, value) in values.iter().enumerate() {
        let Some(Some(fixed)) = trial.answer.results.get(at) else {
            continue;
        };
        let mut share =
            share_of_tolerance(exact, at, value, reference[at] - fixed.to_f64().value());
        if share > 1.0 && !trial.demand.is_tight {
            let seen = in_floats(exact.case);
            let seen = Exact::at_any_size(&seen);
            // If those inputs have no answer, the case lies at a limit, where it may go either way.
            let Ok(values) = &seen.values else { continue };
            share = share_of_tolerance(&seen, at, &values[at], reference[at] - values[at].to_f64());
        }
        record(at, share, trial);
    }
}

/// Judges the reference of a function of reals. It refuses what has no answer, and in the tight
/// domain it agrees with the exact value.
fn judge_alone(exact: &Exact<'_>, reference: Option<&[f64]>, trial: &mut Trial) {
    trial.answer.refusal = reference.is_none().then(|| Reason::new("", ""));
    match (&exact.values, reference) {
        (Ok(values), Some(reference)) if trial.demand.is_tight => {
            for (at, value) in values.iter().enumerate() {
                let gap = reference[at] - value.to_f64();
                record(at, share_of_tolerance(exact, at, value, gap), trial);
            }
        }
        (Err(Refusal::Undecided), _) if exact.holds(&exact.case.function().formulas().tight) => {
            trial.faults.push(Fault::new(FindingKind::Undecided, None));
        }
        (Ok(_), _) if !trial.demand.is_tight => {}
        _ => judge_domain(exact, reference.is_some(), trial),
    }
}

fn record(at: usize, share: f64, trial: &mut Trial) {
    trial.measures[at].reference_share = Some(share);
    if share > 1.0 {
        trial
            .faults
            .push(Fault::new(FindingKind::ReferenceGap, Some(at)));
    }
}

/// `gap`, in raw units, over the tolerance of output `at`. A gap that is no number is the largest.
fn share_of_tolerance(exact: &Exact<'_>, at: usize, value: &Value, gap: f64) -> f64 {
    let function = exact.case.function();
    let output = &function.outputs()[at];
    let stated = function.formulas().outputs[at].reference_scale.as_ref();
    let units = if output.unit == Unit::Real {
        f64::MIN_POSITIVE
    } else {
        UNITS
    };
    let share = |stated| {
        let tolerance = output.reference_tolerance * exact.scale(at, value, stated) + units;
        (gap.abs() / tolerance).min(f64::MAX)
    };
    match share(None) {
        share if share < NEGLIGIBLE || stated.is_none() => share,
        _ => share(stated),
    }
}

/// Checks that the reference answers just the cases that have an answer, except beside a limit.
/// It has no limit of 2^128, so a case that only breaks that one asks nothing of it.
fn judge_domain(exact: &Exact<'_>, has_answered: bool, trial: &mut Trial) {
    let (fault, is_irrational) = match (&exact.values, has_answered) {
        (Ok(_), false) if exact.answer().is_some() => (FindingKind::ReferenceRefused, true),
        (Err(Refusal::Invalid(_)), true) => (FindingKind::ReferenceAccepted, false),
        (Err(Refusal::PastLimit(_)), true) => (FindingKind::ReferenceAccepted, true),
        _ => return,
    };
    let seen = in_floats(exact.case);
    let as_seen = Exact::at_any_size(&seen).values;
    // Rounding to `f64` can make an input valid, and so bring the case to a limit.
    let at_limit = match &as_seen {
        _ if is_irrational => Some(exact.case),
        Err(Refusal::PastLimit(_)) => Some(&seen),
        _ => None,
    };
    let agrees_nearby = |case: Case| match Exact::at_any_size(&case).values {
        Ok(_) => has_answered,
        Err(refusal) => !has_answered && matches!(refusal, Refusal::PastLimit(_)),
    };
    if as_seen.is_ok() != has_answered
        && !at_limit.into_iter().flat_map(neighbours).any(agrees_nearby)
    {
        trial.faults.push(Fault::new(fault, None));
    }
}

/// The case as the reference gets it.
fn in_floats(case: &Case) -> Case {
    let rounded =
        |value: &RBig| RBig::try_from(value.to_f64().value()).unwrap_or_else(|_| value.clone());
    Case::from_values(case.function(), case.values().iter().map(rounded).collect())
}

/// The case with one input at a time moved by the reference's tolerance, either way. That steps over
/// a thinner range, so then it is the case in floats with one input moved by a few last places.
fn neighbours(case: &Case) -> impl Iterator<Item = Case> {
    let moved = |case: &Case, at: usize, value: RBig| {
        let mut values = case.values().to_vec();
        values[at] = value;
        Case::from_values(case.function(), values)
    };
    let inputs = 0..case.values().len();
    let factors = [1.0 - REFERENCE_TOLERANCE, 1.0 + REFERENCE_TOLERANCE];
    let factors = factors
        .into_iter()
        .filter_map(|factor| RBig::try_from(factor).ok());
    let far = factors.flat_map({
        let inputs = inputs.clone();
        move |factor| {
            inputs
                .clone()
                .map(move |at| moved(case, at, &case.values()[at] * &factor))
        }
    });
    let near = inputs.flat_map(move |at| {
        let (seen, own) = (in_floats(case), case.values()[at].to_f64().value());
        let steps = [f64::next_up, f64::next_down].map(|step| {
            std::iter::successors(Some(step(own)), move |&value| Some(step(value)))
                .take(LAST_PLACES)
        });
        let values = steps.into_iter().flatten().filter(move |_| own != 0.0);
        values.filter_map(move |value| Some(moved(&seen, at, value.try_into().ok()?)))
    });
    far.chain(near)
}
