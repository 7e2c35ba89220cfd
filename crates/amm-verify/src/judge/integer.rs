//! Judges integer results: ours, or a port's.

use amm_exact::{IBig, RBig, Value};
use dashu_base::Abs;

use super::{Exact, Fault, Refusal, Verdict};
use crate::toolkit::{Deviation, within};

/// In the tight domain an error is under this many units. On the safe side, that is the rounded
/// value or the one after it.
const TIGHT_UNITS: u8 = 2;

/// Beyond the tight domain, 2 to the minus this of the output's scale comes on top.
const BEYOND_BITS: usize = 110;

/// What some integer code said of a case.
#[derive(Clone, Debug)]
pub(crate) enum Claim {
    Refused,
    /// The raw result of each output that was recorded.
    Results(Vec<Option<IBig>>),
}

impl Claim {
    pub(crate) fn of(results: Option<Vec<IBig>>) -> Self {
        results.map_or(Self::Refused, |results| {
            Self::Results(results.into_iter().map(Some).collect())
        })
    }
}

/// Judges `claim`. A `tolerance`, given the output's exact value, takes the place of the two units
/// and of every promise to round correctly.
pub(crate) fn judge(
    exact: &Exact<'_>,
    claim: &Claim,
    tolerance: Option<&dyn Fn(&Value) -> RBig>,
    verdict: &mut Verdict,
) {
    verdict.is_refused = matches!(claim, Claim::Refused);
    if let Claim::Results(results) = claim {
        for (measures, result) in verdict.outputs.iter_mut().zip(results) {
            measures.is_blank = result.is_none();
        }
    }
    let judge = Judge {
        exact,
        tolerance,
        is_tight: verdict.is_tight,
    };
    let fault = match (claim, &exact.values) {
        (_, Err(Refusal::Undecided)) => Some(Fault::Undecided),
        (Claim::Refused, _) => (!judge.may_refuse()).then_some(Fault::RefusedValid),
        (Claim::Results(_), Err(Refusal::Overflow)) => Some(Fault::MissedOverflow),
        (Claim::Results(_), Err(_)) => Some(Fault::AcceptedInvalid),
        (Claim::Results(results), Ok(values)) => {
            for (at, (result, value)) in results.iter().zip(values).enumerate() {
                let fault = result
                    .as_ref()
                    .and_then(|result| judge.result(at, result, value, verdict));
                verdict.faults.extend(fault.map(|fault| (fault, Some(at))));
            }
            None
        }
    };
    verdict.faults.extend(fault.map(|fault| (fault, None)));
}

/// The units by which each result may lie past the correctly rounded one. `None` if the case may be
/// refused.
pub(crate) fn slack(exact: &Exact<'_>) -> Option<Vec<IBig>> {
    let judge = Judge {
        exact,
        tolerance: None,
        is_tight: exact.is_tight(),
    };
    let slack = |(at, value)| {
        // No result is further off than its type is wide, whatever its bound.
        let units = (judge.bound(at, value).ceil() - 1u8).min(IBig::ONE << 129);
        if judge.is_promised_exact(at) {
            IBig::ZERO
        } else {
            units
        }
    };
    let values = exact.answer().filter(|_| !judge.may_refuse())?;
    Some(values.iter().enumerate().map(slack).collect())
}

struct Judge<'a> {
    exact: &'a Exact<'a>,
    tolerance: Option<&'a dyn Fn(&Value) -> RBig>,
    is_tight: bool,
}

impl Judge<'_> {
    /// Measures the result of output `at` into `verdict`, and gives its gravest fault.
    fn result(
        &self,
        at: usize,
        result: &IBig,
        value: &Value,
        verdict: &mut Verdict,
    ) -> Option<Fault> {
        let output = &self.exact.case.function().outputs()[at];
        if !output.fits(value) {
            return Some(Fault::MissedOverflow);
        }
        let deviation = Deviation::new(result, value, output.rounding);
        let bound = self.bound(at, value);
        verdict.outputs[at].deviation = Some(deviation);
        verdict.outputs[at].share_of_bound =
            (deviation.error.abs() / bound.to_f64().value().max(f64::MIN_POSITIVE)).min(f64::MAX);
        if deviation.wrong_side {
            return Some(Fault::WrongSide);
        }
        match within(result, value, &bound) {
            _ if deviation.error == 0.0 => None,
            Ok(true) if *result == output.rounded(value) => None,
            Ok(true) => self.is_promised_exact(at).then_some(Fault::NotExact),
            Ok(false) => Some(Fault::TooLoose),
            Err(_) => Some(Fault::Undecided),
        }
    }

    /// What the error of output `at` must be under, in raw units.
    fn bound(&self, at: usize, value: &Value) -> RBig {
        let units = self
            .tolerance
            .map_or(TIGHT_UNITS.into(), |tolerance| tolerance(value));
        if self.is_tight {
            return units;
        }
        let scale = &self.exact.case.function().formulas().outputs[at].beyond_scale;
        units + self.exact.scale(at, value, scale.as_ref()) / (IBig::ONE << BEYOND_BITS)
    }

    fn is_promised_exact(&self, at: usize) -> bool {
        let condition = &self.exact.case.function().formulas().outputs[at].is_exact;
        self.tolerance.is_none() && self.exact.holds(condition)
    }

    /// Whether a refusal is right: there is no answer, or the case is as close to having none as the
    /// code's own precision.
    fn may_refuse(&self) -> bool {
        let Some(values) = self.exact.answer() else {
            return true;
        };
        let formulas = self.exact.case.function().formulas();
        formulas
            .limits
            .iter()
            .any(|limit| self.exact.holds(&limit.is_close))
            || self.exact.holds(&formulas.may_refuse)
            || values
                .iter()
                .enumerate()
                .any(|(at, value)| self.may_overflow(at, value))
    }

    /// Whether a result within its bound of `value` could be too large for its type.
    fn may_overflow(&self, at: usize, value: &Value) -> bool {
        let output = &self.exact.case.function().outputs()[at];
        let most = RBig::from(output.unit.range(output.signed).into_inner().1);
        !self.is_promised_exact(at) && value.approx().abs() + self.bound(at, value) > most
    }
}
