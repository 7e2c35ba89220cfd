//! What the exact tier says of a case, and what the number contract therefore asks.

use std::fmt;

use amm_exact::{Cause, EvalError, Formula, IBig, Value};
use dashu_base::{BitTest, UnsignedAbs};

use crate::unit::TIGHT_BITS;
use crate::{Case, Output, Unit};

/// Why a case has no exact answer.
#[derive(Clone, Debug)]
pub(crate) enum Refusal {
    /// This amount is 2^128 or more.
    TooLarge(&'static str),
    /// A rational condition fails, or the formula has no value.
    Invalid(Cause),
    /// An input is past an irrational limit.
    PastLimit(Cause),
    /// A result is astronomical.
    Overflow,
    /// The evaluator reached its limits.
    Undecided,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge(name) => write!(f, "no value: `{name}` must be below 2^128"),
            Self::Invalid(Cause::Required(condition))
            | Self::PastLimit(Cause::Required(condition)) => {
                write!(f, "no value: it needs {condition}")
            }
            Self::Invalid(cause) | Self::PastLimit(cause) => write!(f, "no value: {cause}"),
            Self::Overflow => f.write_str("2^1024 or more"),
            Self::Undecided => f.write_str("not decided within the limits of precision"),
        }
    }
}

impl From<&Refusal> for EvalError {
    fn from(refusal: &Refusal) -> Self {
        match refusal {
            Refusal::Overflow => Self::TooLarge { negative: false },
            Refusal::Undecided => Self::Undecided,
            _ => Self::NoValue(Cause::Required(refusal.to_string())),
        }
    }
}

/// A case with its exact answer.
#[derive(Debug)]
pub(crate) struct Exact<'a> {
    pub(crate) case: &'a Case,
    /// Each output in raw units, whether or not it fits its type.
    pub(crate) values: Result<Vec<Value>, Refusal>,
    /// Whether that rests on two values that no precision could part.
    pub(crate) assumed_equal: bool,
}

impl<'a> Exact<'a> {
    pub(crate) fn new(case: &'a Case) -> Self {
        let too_large = case
            .named()
            .find(|(input, value)| input.unit == Unit::Amount && bits(value.numerator()) > 128);
        match too_large {
            Some((input, _)) => Self {
                case,
                values: Err(Refusal::TooLarge(input.name)),
                assumed_equal: false,
            },
            None => Self::at_any_size(case),
        }
    }

    /// The formulas' values, even for amounts of 2^128 or more.
    pub(crate) fn at_any_size(case: &'a Case) -> Self {
        let formulas = case.function().formulas();
        let is_limit = |cause: &Cause| {
            let limits = formulas.limits.iter().map(|limit| &limit.condition);
            let mut limits = limits.chain(&case.function().entry().computed);
            matches!(cause, Cause::Required(text) if limits.any(|condition| condition == text))
        };
        let mut assumed_equal = false;
        let values = formulas.outputs.iter().map(|output| {
            let evaluation = output.raw.evaluate(case.values());
            assumed_equal |= evaluation.assumed_equal;
            evaluation.value
        });
        let values = values
            .collect::<Result<_, _>>()
            .map_err(|error| match error {
                EvalError::NoValue(cause) if is_limit(&cause) => Refusal::PastLimit(cause),
                EvalError::NoValue(cause) => Refusal::Invalid(cause),
                EvalError::TooLarge { .. } => Refusal::Overflow,
                _ => Refusal::Undecided,
            });
        Self {
            case,
            values,
            assumed_equal,
        }
    }

    /// The exact values, if integer code should give an answer: they exist, and all of them fit.
    pub(crate) fn answer(&self) -> Option<&[Value]> {
        let values = self.values.as_deref().ok()?;
        let mut outputs = self.case.function().outputs().iter().zip(values);
        outputs
            .all(|(output, value)| output.fits(value))
            .then_some(values)
    }

    /// Whether the case has an answer, and lies in the tight domain.
    pub(crate) fn is_tight(&self) -> bool {
        let Some(values) = self.answer() else {
            return false;
        };
        let function = self.case.function();
        let is_small = |raw: &IBig| bits(raw) <= TIGHT_BITS;
        let mut amounts = self
            .case
            .named()
            .filter(|(input, _)| input.unit == Unit::Amount);
        let results = function.outputs().iter().zip(values);
        let mut results =
            results.filter(|(output, _)| output.unit == Unit::Amount || output.unit.is_ratio());
        amounts.all(|(_, amount)| is_small(amount.numerator()))
            && results.all(|(output, value)| is_small(&output.rounding.of(value)))
            && self.holds(&function.formulas().tight)
    }

    /// Whether a condition is known to hold for the case.
    pub(crate) fn holds(&self, condition: &Formula) -> bool {
        condition
            .eval(self.case.values())
            .is_ok_and(|truth| !truth.floor().is_zero())
    }

    /// The size of `value`, the exact value of output `at`, or else the stated `scale` if that is
    /// more. Both are in raw units. A scale that has no value adds nothing.
    pub(crate) fn scale(&self, at: usize, value: &Value, scale: Option<&Formula>) -> f64 {
        let result = value.to_f64().clamp(f64::MIN, f64::MAX);
        let one = self.case.function().outputs()[at].unit.scale();
        let stated = |scale: &Formula| {
            let inputs = self.case.values();
            let result = scale.uses(inputs.len()).then(|| value.approx() / &one);
            match scale.eval(&[inputs, &[result.unwrap_or_default()]].concat()) {
                Ok(stated) => stated.to_f64().abs() * one.to_f64().value(),
                Err(EvalError::TooLarge { .. }) => f64::MAX,
                Err(_) => 0.0,
            }
        };
        scale.map_or(0.0, stated).clamp(result.abs(), f64::MAX)
    }
}

impl Output {
    /// Whether the output's type holds the exact value, rounded in its direction.
    pub(crate) fn fits(&self, value: &Value) -> bool {
        self.unit == Unit::Real
            || self
                .unit
                .range(self.signed)
                .contains(&self.rounding.of(value))
    }
}

fn bits(raw: &IBig) -> usize {
    raw.unsigned_abs().bit_len()
}
