//! Holds one answer against what its check demands. Every verdict of every subject is made here.

use std::cmp::Ordering;

use amm_exact::{EvalError, IBig, RBig, Value};

use crate::comparisons::Comparisons;
use crate::finding::{Fault, FindingKind};
use crate::subject::{Answer, Reason};
use crate::toolkit::{Deviation, Rounding, against_tolerance, within};

/// What a check asks of one case.
#[derive(Clone, Debug)]
pub struct Demand {
    /// One for each output. Where the formula has no value, the subject must refuse.
    pub targets: Result<Vec<Target>, EvalError>,
    /// Whether the check's `assert` holds of the results, if there are both.
    pub assertion: Option<Result<bool, EvalError>>,
    /// Whether it may refuse in any event.
    pub may_refuse: bool,
    /// Whether there is a result that it could rightly give.
    pub has_answer: bool,
    /// Whether the promise is at its strictest here. A check may be looser far from real use.
    pub is_tight: bool,
    /// Whether the formula's outcome rests on two values that no precision could part.
    pub assumed_equal: bool,
    /// The share of the evaluator's limit on work that its formulas took, if that is counted.
    pub work: f64,
}

/// What a check asks of one result.
#[derive(Clone, Debug)]
pub struct Target {
    pub exact: Value,
    pub rounding: Rounding,
    /// An error other than zero must be under this, if anything.
    pub tolerance: Option<RBig>,
    /// Whether the correctly rounded value is promised as well.
    pub is_exact: bool,
    /// Whether there must be no result, since the exact one does not fit.
    pub overflows: bool,
}

impl Target {
    /// The least and the greatest result that hold. They cross if none does.
    pub fn allowed(&self) -> [IBig; 2] {
        let (floor, ceil) = (self.exact.floor(), self.exact.ceil());
        // No result is as far as this from a value, which is below 2^1024.
        let tolerance = (self.tolerance.clone()).unwrap_or_else(|| RBig::from(IBig::ONE << 1026));
        let reach = if self.is_exact {
            IBig::ZERO
        } else {
            tolerance.floor()
        };
        // The farthest result on a side is `reach` from the nearest there, or one less.
        let (lo, hi) = (&floor - &reach, &ceil + reach);
        let is_near = |result: &IBig| within(result, &self.exact, &tolerance) == Ok(true);
        let lo = if is_near(&lo) {
            lo
        } else {
            (lo + 1_u8).min(ceil.clone())
        };
        let hi = if is_near(&hi) {
            hi
        } else {
            (hi - 1_u8).max(floor.clone())
        };
        match self.rounding {
            Rounding::Down => [lo, floor],
            Rounding::Up => [ceil, hi],
            Rounding::Any => [lo, hi],
        }
    }
}

/// What code without a finding's fault would do with its case.
#[derive(Clone, Debug)]
pub enum Expected {
    /// It returns a result from the first to the second.
    Between(IBig, IBig),
    Refusal,
    /// It returns anything.
    Return,
    /// It returns or refuses before its gas is gone.
    End,
    /// Its result compares so with that of the higher case: `<=` or `>=`.
    Order(&'static str),
    /// It does not return all of these results again.
    Other(Vec<Option<IBig>>),
    /// The fault is not in the code.
    Nothing,
}

/// A case, its answer and the verdict.
#[derive(Clone, Debug)]
pub struct Trial {
    pub inputs: Vec<IBig>,
    /// For a recorded case, the line of its file.
    pub line: Option<u64>,
    /// And its inputs as they were written, if they had to be rounded to integers.
    pub written: Option<Vec<RBig>>,
    pub answer: Answer,
    pub demand: Demand,
    /// One for each output, unless the formula has no value.
    pub measures: Vec<Measures>,
    pub faults: Vec<Fault>,
    /// The check's `worth`, if somebody gains by the case.
    pub(crate) worth: Option<f64>,
    /// Whether somebody does, and that formula has no value.
    pub(crate) lacks_worth: bool,
    /// Those of the check's `assert`.
    pub(crate) comparisons: Comparisons,
}

/// What was measured of one output.
#[derive(Clone, Copy, Debug, Default)]
pub struct Measures {
    /// Present where there is both a result and an exact value.
    pub deviation: Option<Deviation>,
    /// The error as a share of the tolerance.
    pub share: f64,
    /// Likewise for a floating-point reference, if the check has one.
    pub reference_share: Option<f64>,
}

impl Trial {
    pub fn new(inputs: Vec<IBig>, answer: Answer, demand: Demand) -> Self {
        let mut faults = Vec::from_iter(of_whole(&answer, &demand));
        let (mut measures, mut assumed_equal) = (Vec::new(), demand.assumed_equal);
        for (at, target) in demand.targets.iter().flatten().enumerate() {
            let mut fault = |kind| faults.push(Fault::new(kind, Some(at)));
            measures.push(match answer.results.get(at) {
                Some(Some(result)) => of_result(result, target, &mut fault, &mut assumed_equal),
                _ => Measures::default(),
            });
        }
        let broken = match &demand.assertion {
            None | Some(Ok(true)) => None,
            Some(Ok(false)) => Some(FindingKind::Assertion),
            Some(Err(EvalError::NoValue(_))) => Some(FindingKind::NoValue),
            Some(Err(_)) => Some(FindingKind::Undecided),
        };
        let broken = broken.map(|kind| Fault::new(kind, None));
        faults.extend(broken.filter(|fault| !faults.contains(fault)));
        Self {
            inputs,
            line: None,
            written: None,
            answer,
            demand: Demand {
                assumed_equal,
                ..demand
            },
            measures,
            faults,
            worth: None,
            lacks_worth: false,
            comparisons: Comparisons::default(),
        }
    }

    /// What `fault` is worth in this case, if it is one that somebody gains by.
    pub(crate) fn worth_of(&self, fault: &Fault) -> Option<f64> {
        let kinds = [
            FindingKind::WrongSide,
            FindingKind::Assertion,
            FindingKind::BeyondTolerance,
        ];
        self.worth.filter(|_| kinds.contains(&fault.kind))
    }

    /// The error of one output.
    pub fn error(&self, output: usize) -> Option<f64> {
        Some(self.measures.get(output)?.deviation?.error)
    }

    /// What would mend `fault`, in code whose first output holds the integers of `range`.
    pub(crate) fn expected(&self, fault: &Fault, [least, greatest]: &[IBig; 2]) -> Expected {
        let target = self.demand.targets.iter().flatten().next();
        match (fault.kind, fault.trend, target.map(Target::allowed)) {
            (_, Some(trend), _) => Expected::Order(if trend.is_increasing { "<=" } else { ">=" }),
            (FindingKind::OutOfGas, ..) => Expected::End,
            (FindingKind::Undecided | FindingKind::Uninitialised, ..) => Expected::Nothing,
            (FindingKind::Assertion, ..) if self.answer.has_returned() => {
                Expected::Other(self.answer.results.clone())
            }
            (FindingKind::Assertion, ..) => Expected::Return,
            (FindingKind::Revert, _, None) => Expected::Return,
            (FindingKind::MalformedReturn, _, None) if self.demand.has_answer => Expected::Nothing,
            (FindingKind::NoValue, ..) => Expected::Refusal,
            (.., Some([lo, hi])) if hi >= *least && lo <= *greatest => {
                Expected::Between(lo.max(least.clone()), hi.min(greatest.clone()))
            }
            _ => Expected::Refusal,
        }
    }
}

/// The fault of answering or refusing at all.
fn of_whole(answer: &Answer, demand: &Demand) -> Option<Fault> {
    let because = |kind, reason: &Reason| Fault::because(kind, &reason.kind);
    if let Some((kind, reason)) = &answer.failure {
        return Some(because(*kind, reason));
    }
    let has_result = answer.results.iter().any(Option::is_some);
    let refusal = answer.refusal.as_ref().filter(|_| !demand.may_refuse);
    let kind = match &demand.targets {
        Ok(_) => return refusal.map(|reason| because(FindingKind::Revert, reason)),
        Err(EvalError::Undecided) if has_result || refusal.is_some() => FindingKind::Undecided,
        Err(_) if !has_result => return None,
        Err(EvalError::TooLarge { .. }) => FindingKind::MissedOverflow,
        Err(_) => FindingKind::NoValue,
    };
    Some(Fault::new(kind, None))
}

fn of_result(
    result: &IBig,
    target: &Target,
    fault: &mut impl FnMut(FindingKind),
    assumed_equal: &mut bool,
) -> Measures {
    let Target {
        exact, tolerance, ..
    } = target;
    if target.overflows {
        fault(FindingKind::MissedOverflow);
        return Measures::default();
    }
    let deviation = Deviation::new(result, exact, target.rounding);
    if deviation.wrong_side {
        fault(FindingKind::WrongSide);
    }
    if let Some(tolerance) = tolerance.as_ref().filter(|_| deviation.error != 0.0) {
        let distance = against_tolerance(result, exact, tolerance);
        *assumed_equal |= distance == Ok(Ordering::Equal) && exact.as_rational().is_none();
        let is_inexact = target.is_exact && *result != target.rounding.of(exact);
        match distance {
            Ok(Ordering::Less) if is_inexact && !deviation.wrong_side => {
                fault(FindingKind::NotExact)
            }
            Ok(Ordering::Less) => {}
            Ok(_) => fault(FindingKind::BeyondTolerance),
            Err(_) => fault(FindingKind::Undecided),
        }
    }
    let allowed = (tolerance.as_ref()).map_or(f64::INFINITY, |units| {
        units.to_f64().value().max(f64::MIN_POSITIVE)
    });
    Measures {
        deviation: Some(deviation),
        share: (deviation.error.abs() / allowed).min(f64::MAX),
        reference_share: None,
    }
}

#[cfg(test)]
mod tests {
    use amm_exact::Formula;

    use super::*;

    #[test]
    fn the_allowed_results_are_those_under_the_tolerance_on_the_safe_side() {
        for (exact, tolerance, rounding, ends) in [
            ("10", "1", Rounding::Any, [10, 10]),
            ("10", "0", Rounding::Down, [10, 10]),
            ("10", "2.5", Rounding::Any, [8, 12]),
            ("10.25", "1", Rounding::Any, [10, 11]),
            ("10.25", "1", Rounding::Down, [10, 10]),
            ("10.25", "2.5", Rounding::Up, [11, 12]),
            ("10.25", "0.5", Rounding::Up, [11, 10]),
            ("-sqrt(2)", "2", Rounding::Down, [-3, -2]),
        ] {
            let [exact, tolerance] = [exact, tolerance]
                .map(|text| Formula::parse(text, &[]).unwrap().eval(&[]).unwrap());
            let target = Target {
                exact,
                rounding,
                tolerance: Some(tolerance.approx()),
                is_exact: false,
                overflows: false,
            };
            assert_eq!(target.allowed(), ends.map(IBig::from));
        }
    }
}
