//! Searches within a bracket, each in a bounded number of steps.

use crate::{Error, check};

/// A root of `f` between `low` and `high`, where `f` has opposite signs or is zero.
///
/// Bisects the floats themselves rather than the distance between them, so at most 66 calls pin a
/// root of any magnitude between two neighbouring floats. `f` may be infinite.
///
/// # Errors
/// If the bracket is not finite and in order, if `f` has one sign at both ends, or if it is NaN.
pub fn find_root(low: f64, high: f64, mut f: impl FnMut(f64) -> f64) -> Result<f64, Error> {
    check::at_least("high", high, check::finite("low", low)?)?;
    let mut probe = |x: f64| Point::new(x, f(x));
    let (mut left, mut right) = (probe(low)?, probe(high)?);
    if left.y.min(right.y) > 0.0 || left.y.max(right.y) < 0.0 {
        return Err(Error::Undefined {
            reason: "the function has the same sign at both ends of the bracket",
        });
    }
    while left.y != 0.0 && right.y != 0.0 && left.x.next_up() < right.x {
        let middle = probe(unrank(rank(left.x).midpoint(rank(right.x))))?;
        if (middle.y < 0.0) == (left.y < 0.0) {
            left = middle;
        } else {
            right = middle;
        }
    }
    Ok(if left.y.abs() <= right.y.abs() {
        left.x
    } else {
        right.x
    })
}

/// Where `f`, which falls and then rises, is least between `low` and `high`.
///
/// A golden-section search, to within `tolerance` or for 100 steps. If `f` only falls or only
/// rises, the answer lies at an end of the bracket: rule that out before calling it an optimum.
///
/// # Errors
/// If the bracket is not finite and in order, if `tolerance` is not positive, or if `f` fails or
/// is NaN.
pub fn find_minimum(
    mut low: f64,
    mut high: f64,
    tolerance: f64,
    mut f: impl FnMut(f64) -> Result<f64, Error>,
) -> Result<f64, Error> {
    check::at_least("high", high, check::finite("low", low)?)?;
    check::positive("tolerance", tolerance)?;
    let golden = (5f64.sqrt() - 1.0) / 2.0;
    let mut probe = |from: f64, toward: f64| {
        let x = (1.0 - golden) * from + golden * toward;
        Point::new(x, f(x)?)
    };
    let (mut left, mut right) = (probe(high, low)?, probe(low, high)?);
    for _ in 0..100 {
        if high - low <= tolerance {
            break;
        }
        if left.y <= right.y {
            high = right.x;
            (left, right) = (probe(high, low)?, left);
        } else {
            low = left.x;
            (left, right) = (right, probe(low, high)?);
        }
    }
    Ok(if left.y <= right.y { left.x } else { right.x })
}

#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

impl Point {
    fn new(x: f64, y: f64) -> Result<Self, Error> {
        if y.is_nan() {
            return Err(Error::Undefined {
                reason: "the function is NaN inside the bracket",
            });
        }
        Ok(Self { x, y })
    }
}

/// The position of `x` among all floats, counted from zero.
fn rank(x: f64) -> i64 {
    let steps = x.abs().to_bits().cast_signed();
    if x < 0.0 { -steps } else { steps }
}

fn unrank(rank: i64) -> f64 {
    f64::from_bits(rank.unsigned_abs()).copysign(rank as f64)
}
