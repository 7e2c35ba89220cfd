//! Holds the state after one step against the history's assertion and its gain.

use std::sync::Arc;

use amm_exact::{Cause, Comparison, EvalError, IBig, RBig, Value};
use amm_input::Error;

use super::spec::HistorySpec;
use crate::engine::expression::Expression;
use crate::finding::{Fault, FindingKind};

/// Each watched value, or why it could not be read.
pub(crate) type Watched = Arc<[Result<IBig, Fault>]>;

#[derive(Debug, Default)]
pub(crate) struct Verdict {
    pub(crate) faults: Vec<Fault>,
    pub(crate) gain: Option<f64>,
    /// For each comparison of the assertion, how far apart the two sides are for their size, unless equal.
    pub(super) gaps: Vec<(usize, f64)>,
    /// Its last comparison, which has decided it: the place, and the left side less the right.
    pub(crate) last_gap: Option<(usize, f64)>,
    pub(crate) assumed_equal: bool,
    /// The share of the evaluator's limit on work that the formulas took.
    pub(crate) work: f64,
}

/// The watched values at the start, before a step and after it.
struct States<'a> {
    watched: [&'a Watched; 3],
    values: Vec<Option<RBig>>,
}

impl Verdict {
    pub(crate) fn new(spec: &HistorySpec, watched: [&Watched; 3]) -> Result<Self, Error> {
        let values = watched.iter().flat_map(|each| each.iter());
        let values = values
            .map(|value| value.as_ref().ok().cloned().map(RBig::from))
            .collect();
        let (states, mut verdict) = (States { watched, values }, Self::default());
        if let Some(assert) = &spec.assert
            && let Some((value, comparisons)) = verdict.value("assert", assert, &states)
        {
            for Comparison {
                place,
                operands: [a, b],
                ..
            } in comparisons
            {
                let [gap, a, b] = [&a - &b, a, b].map(|real| real.to_f64().value());
                let share = gap.abs() / a.abs().max(b.abs());
                verdict.gaps.extend((share > 0.0).then_some((place, share)));
                verdict.last_gap = Some((place, gap.clamp(f64::MIN, f64::MAX)));
            }
            if !assert.truth(&value, &[])? {
                verdict
                    .faults
                    .push(Fault::new(FindingKind::Assertion, None));
            }
        }
        if let Some((gain, _)) = spec
            .gain
            .as_ref()
            .and_then(|gain| verdict.value("gain", gain, &states))
        {
            verdict.gain = Some(gain.to_f64().clamp(f64::MIN, f64::MAX));
            if gain.ceil() > IBig::ZERO {
                let kind = match gain.compare(&tolerance(spec, &states)?) {
                    Ok(order) => order.is_ge().then_some(FindingKind::Gain),
                    Err(_) => Some(FindingKind::Undecided),
                };
                verdict
                    .faults
                    .extend(kind.map(|kind| Fault::new(kind, None)));
            }
        }
        let unread = watched[2].iter().filter_map(|value| value.as_ref().err());
        // A watch that no formula needs may revert or lack its item, but may fail in no other way.
        let excused = [FindingKind::Revert, FindingKind::MalformedReturn];
        let failed = unread.filter(|fault| !excused.contains(&fault.kind));
        verdict.faults.extend(failed.cloned());
        verdict.faults.sort();
        verdict.faults.dedup();
        Ok(verdict)
    }

    /// A formula's value, if it has one. It is a fault if it has none: that may be so in just the
    /// state that is broken, such as a reserve of zero.
    fn value(
        &mut self,
        key: &str,
        formula: &Expression,
        states: &States<'_>,
    ) -> Option<(Value, Vec<Comparison>)> {
        let (outcome, comparisons) = formula.observe(&states.values);
        self.assumed_equal |= outcome.assumed_equal;
        self.work += outcome.work;
        let fault = match outcome.value {
            Ok(value) => return Some((value, comparisons)),
            Err(EvalError::NoValue(Cause::Missing(at))) => {
                let mut watched = states.watched.iter().flat_map(|each| each.iter());
                watched.nth(at)?.clone().err()
            }
            Err(EvalError::NoValue(cause)) => {
                let reason = format!(
                    "`{key}` has no value ({cause}); if this state is sound, rule it out with `if`"
                );
                Some(Fault::because(FindingKind::NoValue, &reason))
            }
            Err(_) => Some(Fault::new(FindingKind::Undecided, None)),
        };
        self.faults.extend(fault);
        None
    }
}

fn tolerance(spec: &HistorySpec, states: &States<'_>) -> Result<RBig, Error> {
    let Some(formula) = &spec.tolerance else {
        return Ok(RBig::ONE);
    };
    let value = formula.evaluate_partial(&states.values).value;
    value
        .map(|value| value.approx())
        .map_err(|why| formula.failure(&[], &why))
}
