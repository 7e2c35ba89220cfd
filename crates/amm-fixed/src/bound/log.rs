//! Logarithms, by log₂((1 + s)/(1 − s)) = s·A(s²) with A(z) = (2/ln 2)·Σ zⁿ/(2n + 1).
//!
//! Every term is positive and every step truncates, so no computed value is above the true one.
//! The constants here bound how far below it can be.

use super::constants::{LN_2, LOG_SERIES, LOG_TABLE, SMALL_EXPONENT, horner};
use super::{Bound, Direction};
use crate::wide::{Wide, mul_high, shift_right};

/// `horner(LOG_SERIES, z)` is short of A(s²)·2^126 by less than this, for s ≤ 1/33 and z = ⌊s²⌋:
/// 2.01 from Horner's rule, 0.25 from truncating z, and 0.01 from the terms left out.
pub(super) const SERIES_SHORTFALL: u128 = 3;

/// [`log2_mantissa`] is short by less than this many 2^-128: 1 from the table, 1 from the last
/// shift, and 0.6 from the relative errors of s and A on a term that is below 0.088.
pub(super) const LOG_SHORTFALL: u128 = 3;

/// log₂(mantissa / 2^127), in units of 2^-128.
#[inline(always)]
pub(super) fn log2_mantissa(mantissa: u128) -> u128 {
    // The top five bits are a knot c = 1 + j/16. Then m/c = (1 + s)/(1 − s) for
    // s = (m − c)/(m + c), which is below 1/33.
    let knot = mantissa >> 123 << 123;
    let half_sum = (mantissa >> 1) + (knot >> 1) + 1;
    let s = Wide {
        high: (mantissa - knot) << 4,
        low: 0,
    }
    .quotient(half_sum); // units of 2^-133
    let series = horner(&LOG_SERIES, mul_high(s, s) >> 10);
    LOG_TABLE[(mantissa >> 123) as usize & 15] + (mul_high(s, series) >> 3)
}

impl<D: Direction> Bound<D> {
    /// log₂(1 + x), within 2^-121 of itself.
    #[inline]
    pub(super) fn log2_1p(self) -> Self {
        if self.is_zero() || self.is_infinite() {
            return self;
        }
        if self.exponent <= SMALL_EXPONENT {
            // s = x/(2 + x) stays a bound, and keeps the precision that 1 + x would lose.
            let s = self.over_sum_with_power_of_two(1);
            let z = shift_right(mul_high(s.mantissa, s.mantissa), -2 * s.exponent - 2);
            return s * Self::outward(horner(&LOG_SERIES, z), 1, SERIES_SHORTFALL);
        }
        let sum = self + Self::ONE;
        if sum.is_infinite() {
            return sum;
        }
        let pad = if D::UP { LOG_SHORTFALL } else { 0 };
        let (low, carry) = log2_mantissa(sum.mantissa).overflowing_add(pad);
        Self::from_wide(Wide {
            high: sum.exponent as u128 + u128::from(carry),
            low,
        })
        .shifted(-128)
    }

    /// ln(1 + x), within 2^-121 of itself.
    #[must_use]
    pub fn ln_1p(self) -> Self {
        self.log2_1p() * Self::outward(LN_2, -1, 1)
    }
}
