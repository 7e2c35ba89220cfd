//! How much of an order's amount is left for the move along a constant-product leg, once the fee is
//! taken.
//!
//! Let the move without fees trade z times the order's amount. Two things tie z to the fee's split
//! s = (a + c)/(a + b). The fee's formulas give z for each s:
//!
//! ```text
//! z = U/V        U = 1 − φs²        V = U + φs − k        k = 0 for an amount in, φ for an amount out
//! ```
//!
//! And on a constant-product leg, s is one line in z over another, which the pool supplies:
//!
//! ```text
//! s = (n₀ + (n₁ − n₀)·z)/(d₀ + (d₁ − d₀)·z)
//! ```
//!
//! Putting the first into the second gives (d₁s − n₁)·U + (d₀s − n₀)·(φs − k) = 0. With every n and d
//! divided by d₁, that is the cubic
//!
//! ```text
//! −φ·s³ + φ(n₁ + d₀)·s² + (1 − φn₀ − kd₀)·s − (n₁ − kn₀) = 0
//! ```
//!
//! It is nearly the line s − n₁, so Newton's method takes two or three steps at usual fees.

use fixed::types::{I4F60, I4F124};

use super::goal::Given;
use crate::generic::estimate::Estimate;

/// A number between −8 and 8. Each n and d is below 2, and φ and s are at most 1, so neither a
/// coefficient nor the cubic's value wraps.
type Small = I4F124;

/// The most Newton steps.
const MAX_STEPS: u32 = 8;

/// A step of under 2^-60 is the last: the error that it leaves is about its square.
const LAST_STEP: Small = Small::from_bits(1 << 64);

/// A line in z, by two of its values.
#[derive(Clone, Copy)]
pub(crate) struct Line {
    pub(crate) at_zero: Estimate,
    pub(crate) at_one: Estimate,
}

/// s as a function of z. Both lines may carry any common factor.
#[derive(Clone, Copy)]
pub(crate) struct FeeSplit {
    pub(crate) numerator: Line,
    pub(crate) denominator: Line,
}

/// A quotient that has not been divided yet.
#[derive(Clone, Copy)]
pub(super) struct Fraction {
    pub(super) numerator: Estimate,
    pub(super) denominator: Estimate,
}

/// z: the move's Δᵢ over the amount in, or its Δₒ over the amount out. `None` if Newton's method does
/// not settle on a root at which the cubic rises.
///
/// For an amount out, such a root is where the amount out rises through the goal, and not where it
/// falls. On a constant-product leg it does so only once, so that price is the nearest.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub(super) fn fee_free_part(split: &FeeSplit, fee: Estimate, given: Given) -> Option<Fraction> {
    let per_d1 = Estimate::ONE / split.denominator.at_one;
    let n0 = to_small(split.numerator.at_zero * per_d1)?;
    let n1 = to_small(split.numerator.at_one * per_d1)?;
    let d0 = to_small(split.denominator.at_zero * per_d1)?;
    let fee = to_small(fee)?;
    let k = match given {
        Given::AmountIn => Small::ZERO,
        Given::AmountOut => fee,
    };

    let mul = Small::wrapping_mul;
    let cubic = Cubic {
        cube: fee,
        square: mul(fee, n1.wrapping_add(d0)),
        linear: Small::ONE.wrapping_sub(mul(fee, n0).wrapping_add(mul(k, d0))),
        constant: n1.wrapping_sub(mul(k, n0)),
    };
    let s = cubic.rising_root(n1.min(Small::ONE))?;

    let fee_s = mul(fee, s);
    let u = Small::ONE.wrapping_sub(mul(fee_s, s));
    Some(Fraction {
        numerator: to_estimate(u)?,
        denominator: to_estimate(u.wrapping_add(fee_s).wrapping_sub(k))?,
    })
}

/// −`cube`·s³ + `square`·s² + `linear`·s − `constant`.
struct Cubic {
    cube: Small,
    square: Small,
    linear: Small,
    constant: Small,
}

impl Cubic {
    /// Newton's method from `s`, kept between 0 and 1.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn rising_root(&self, mut s: Small) -> Option<Small> {
        for _ in 0..MAX_STEPS {
            let (value, slope) = self.value_and_slope(s)?;
            // Half the digits are enough for the slope, and much cheaper to divide by.
            let per_slope = I4F60::wrapping_from_num(slope).checked_recip()?;
            if !per_slope.is_positive() {
                return None;
            }
            let step = value.checked_mul(per_slope.into())?;
            s = s.saturating_sub(step).clamp(Small::ZERO, Small::ONE);
            if step.saturating_abs() < LAST_STEP {
                return Some(s);
            }
        }
        None
    }

    /// Horner's rule, for both at once.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn value_and_slope(&self, s: Small) -> Option<(Small, Small)> {
        let cube_s = self.cube.wrapping_mul(s);
        let inner = self.square.wrapping_sub(cube_s);
        let outer = inner.wrapping_mul(s).wrapping_add(self.linear);
        let value = outer.wrapping_mul(s).wrapping_sub(self.constant);
        let slope = outer.checked_add(inner.wrapping_sub(cube_s).wrapping_mul(s))?;
        Some((value, slope))
    }
}

/// `None` unless the value is below 2.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn to_small(value: Estimate) -> Option<Small> {
    let bits = u128::try_from(value.scaled(127).floor()?).ok()?;
    Some(Small::from_bits((bits >> 3).cast_signed()))
}

/// `None` if the value is negative.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn to_estimate(value: Small) -> Option<Estimate> {
    Some(Estimate::from(u128::try_from(value.to_bits()).ok()?).scaled(-124))
}
