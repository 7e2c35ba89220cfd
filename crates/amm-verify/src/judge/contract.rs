//! What the number contract demands of integer results: ours, or a port's.

use amm_exact::{RBig, Value};
use amm_judge::engine::{Demand, Target, Trial};
use amm_judge::{Answer, FindingKind};
use dashu_base::Abs;

use super::exact::Exact;
use crate::Unit;

/// In the tight domain an error is under this many units. On the safe side, that is the rounded
/// value or the one after it.
const TIGHT_UNITS: u8 = 2;

/// Beyond the tight domain, 2 to the minus this of the output's scale comes on top.
const BEYOND_BITS: usize = 110;

/// Given an output's exact value, what takes the place of the two units and of every promise to
/// round correctly.
pub(crate) type Units<'a> = &'a dyn Fn(&Value) -> RBig;

impl Exact<'_> {
    /// Holds `answer` against the contract.
    pub(crate) fn trial(&self, answer: Answer, units: Option<Units<'_>>) -> Trial {
        let demand = self.demand(units, answer.refusal.is_some());
        let mut trial = Trial::new(self.case.inputs(), answer, demand);
        // The bound is one on the safe side: the wrong side has none to be beyond.
        let is_wrong = |at: usize| {
            trial.measures[at]
                .deviation
                .is_some_and(|found| found.wrong_side)
        };
        (trial.faults).retain(|fault| {
            fault.kind != FindingKind::BeyondTolerance || !fault.output.is_some_and(is_wrong)
        });
        trial
    }

    /// Whether a refusal is right takes further formulas, so it is asked only `of_refusal`.
    pub(crate) fn demand(&self, units: Option<Units<'_>>, of_refusal: bool) -> Demand {
        let is_tight = self.is_tight();
        let target = |(at, exact)| self.target(at, exact, units, is_tight);
        let targets = match &self.values {
            Ok(values) => Ok(Vec::from_iter(values.iter().enumerate().map(target))),
            Err(refusal) => Err(refusal.into()),
        };
        Demand {
            may_refuse: of_refusal
                && targets
                    .as_ref()
                    .is_ok_and(|targets| self.may_refuse(targets)),
            has_answer: self.answer().is_some(),
            targets,
            assertion: None,
            work: 0.0,
            is_tight,
            assumed_equal: self.assumed_equal,
        }
    }

    fn target(&self, at: usize, exact: &Value, units: Option<Units<'_>>, is_tight: bool) -> Target {
        let function = self.case.function();
        let (output, formulas) = (&function.outputs()[at], &function.formulas().outputs[at]);
        let mut tolerance = units.map_or(TIGHT_UNITS.into(), |units| units(exact));
        if !is_tight && output.unit != Unit::Real {
            // The scale has been rounded, and must not come out too large by that.
            let scale =
                self.scale(at, exact, formulas.beyond_scale.as_ref()) * (1.0 - 4.0 * f64::EPSILON);
            tolerance += RBig::try_from(scale / (1_u128 << BEYOND_BITS) as f64).unwrap_or_default();
        }
        Target {
            exact: exact.clone(),
            rounding: output.rounding,
            tolerance: Some(tolerance),
            is_exact: units.is_none() && self.holds(&formulas.is_exact),
            overflows: !output.fits(exact),
        }
    }

    /// Whether a result overflows, or the case is as close to having no answer as the code's own
    /// precision.
    fn may_refuse(&self, targets: &[Target]) -> bool {
        let function = self.case.function();
        let may_overflow = |(target, output): (&Target, &crate::Output)| {
            let most = RBig::from(output.unit.range(output.signed).into_inner().1);
            let reaches = |units: &RBig| target.exact.approx().abs() + units > most;
            target.overflows || !target.is_exact && target.tolerance.as_ref().is_none_or(reaches)
        };
        targets.iter().zip(function.outputs()).any(may_overflow)
            || function
                .formulas()
                .limits
                .iter()
                .any(|limit| self.holds(&limit.is_close))
            || self.holds(&function.formulas().may_refuse)
    }
}
