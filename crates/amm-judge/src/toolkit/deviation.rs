//! How far one integer result lies from its exact value, and on which side.

use std::cmp::Ordering;
use std::fmt;

use amm_exact::{EvalError, IBig, RBig, Value};
use serde::{Deserialize, Serialize};

/// The side of the exact value that a result keeps to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Rounding {
    /// Never above it.
    Down,
    /// Never below it.
    Up,
    /// Either side.
    Any,
}

impl fmt::Display for Rounding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Down => "down",
            Self::Up => "up",
            Self::Any => "any",
        })
    }
}

impl Rounding {
    /// `value` as an integer on this side of it: its ceiling for `Up`, and else its floor.
    #[must_use]
    pub fn of(self, value: &Value) -> IBig {
        match self {
            Self::Up => value.ceil(),
            Self::Down | Self::Any => value.floor(),
        }
    }
}

/// The least error that [`Value::approx`] resolves, in units: 2^-64.
const RESOLUTION: f64 = 1.0 / (1u128 << 64) as f64;

/// An integer result beside its exact value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Deviation {
    /// The result minus the exact value, in units. Its sign is certain, and it is zero only if the
    /// two are equal: an irrational error too small to resolve is given as 2^-64.
    pub error: f64,
    /// The size of the error over that of the exact value, or over one unit if that is more.
    pub relative: f64,
    /// Whether the result lies on the side that the rounding forbids. This is certain.
    pub wrong_side: bool,
}

impl Deviation {
    /// Measures `result` against `exact`.
    #[must_use]
    pub fn new(result: &IBig, exact: &Value, rounding: Rounding) -> Self {
        let (over_floor, under_ceil) = (result - exact.floor(), exact.ceil() - result);
        let (is_above, is_below) = (over_floor > IBig::ZERO, under_ceil > IBig::ZERO);
        let whole = over_floor.max(under_ceil).to_f64().value().min(f64::MAX);
        let size = if exact.is_integer() {
            whole
        } else {
            // An error a hair under two units must not round up to two.
            let measured = exact.minus(result).abs();
            let least = match measured < RESOLUTION && exact.as_rational().is_none() {
                true => RESOLUTION,
                false => f64::MIN_POSITIVE,
            };
            measured.clamp(least, whole.next_down())
        };
        let error = if is_below { -size } else { size };
        Self {
            error,
            relative: error.abs() / exact.to_f64().abs().max(1.0),
            wrong_side: match rounding {
                Rounding::Down => is_above,
                Rounding::Up => is_below,
                Rounding::Any => false,
            },
        }
    }
}

/// Whether `result` is less than `tolerance` from `exact`, for certain.
///
/// # Errors
///
/// If the evaluator reaches its limit of precision before it can tell.
pub fn within(result: &IBig, exact: &Value, tolerance: &RBig) -> Result<bool, EvalError> {
    against_tolerance(result, exact, tolerance).map(Ordering::is_lt)
}

/// How the size of the error compares with `tolerance`.
pub(crate) fn against_tolerance(
    result: &IBig,
    exact: &Value,
    tolerance: &RBig,
) -> Result<Ordering, EvalError> {
    let result = RBig::from(result.clone());
    let from_above = exact.compare(&(&result - tolerance))?.reverse();
    Ok(from_above.max(exact.compare(&(&result + tolerance))?))
}

/// An error as reports show it: `0`, `0.73`, `412`, `2.4e10`.
///
/// Ordinary sizes are cut toward zero, so that an error under a bound never reads as that bound.
#[must_use]
pub fn magnitude(error: f64) -> String {
    let size = error.abs();
    if size == 0.0 {
        "0".to_owned()
    } else if (0.01..100.0).contains(&size) {
        // Cutting the text keeps 0.29, which `(0.29 * 100.0).trunc()` would not.
        let text = error.to_string();
        let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
        format!("{whole}.{fraction:0<2.2}")
    } else if (100.0..1e4).contains(&size) {
        error.trunc().to_string()
    } else {
        format!("{error:.1e}")
    }
}

#[cfg(test)]
mod tests {
    use amm_exact::Formula;

    use super::*;

    fn exact(text: &str) -> Value {
        Formula::parse(text, &[]).unwrap().eval(&[]).unwrap()
    }

    #[test]
    fn a_tiny_rational_error_keeps_its_size() {
        let deviation = Deviation::new(&5.into(), &exact("5 - 2^-112"), Rounding::Any);
        assert_eq!(deviation.error, 2_f64.powi(-112));
    }

    #[test]
    fn a_hair_decides_the_side() {
        let just_under_five = exact("5 - sqrt(2) / 2^200");
        let deviation = |result: u8, side| Deviation::new(&result.into(), &just_under_five, side);
        assert!(deviation(5, Rounding::Down).wrong_side);
        assert!(deviation(5, Rounding::Down).error > 0.0);
        assert!(!deviation(5, Rounding::Up).wrong_side);
        assert!(deviation(4, Rounding::Up).wrong_side);
        assert!(!deviation(4, Rounding::Down).wrong_side);
        assert!(!deviation(9, Rounding::Any).wrong_side);
    }

    #[test]
    fn an_error_under_a_whole_number_stays_under_it() {
        let deviation = Deviation::new(&3.into(), &exact("5 - sqrt(2) / 2^200"), Rounding::Down);
        assert_eq!(magnitude(deviation.error), "-1.99");
    }

    #[test]
    fn an_equal_result_is_on_neither_side() {
        for side in [Rounding::Down, Rounding::Up] {
            let deviation = Deviation::new(&(-3).into(), &exact("-3"), side);
            assert_eq!((deviation.error, deviation.wrong_side), (0.0, false));
        }
    }

    #[test]
    fn the_tolerance_itself_is_too_far() {
        let is_within = |result: u8, text| within(&result.into(), &exact(text), &2.into()).unwrap();
        assert!(!is_within(3, "5") && !is_within(7, "5"));
        assert!(is_within(3, "5 - sqrt(2) / 2^200"));
        assert!(!is_within(7, "5 - sqrt(2) / 2^200"));
    }

    #[test]
    fn magnitudes_are_short_and_never_rounded_up_to_a_bound() {
        let shown = [0.0, 0.29, -1.9999, 3.0, 412.7, 2.44e10, 5e-20].map(magnitude);
        assert_eq!(
            shown,
            ["0", "0.29", "-1.99", "3.00", "412", "2.4e10", "5.0e-20"]
        );
    }
}
