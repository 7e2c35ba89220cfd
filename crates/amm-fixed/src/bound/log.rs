//! Logarithms, by log₂((1 + s)/(1 − s)) = s·A(s²) with A(z) = (2/ln 2)·Σ zⁿ/(2n + 1).
//!
//! Every term is positive and every step truncates, so no computed value is above the true one.
//! The constants here bound how far below it can be, which `cargo xtask prove` proves from this file.

use super::constants::{LN_2, LOG_SERIES, LOG_TABLE, SMALL_EXPONENT, horner};
use super::{Bound, Direction, LEADING_BIT};
use crate::wide::{Wide, mul_high, shift_right};

/// For x below 1/16, log₂(1 + x) is short by less than this many units in the last place. In parts
/// of 2^-128 the divisor gives 2, the quotient 2.07 and the series 3.15; the last truncation adds 1.
pub(super) const SMALL_LOG_SHORTFALL: u128 = 9;

/// [`log2_mantissa`] is short by less than this many 2^-128: 1 from the table, 1 from the last
/// shift, and 0.6 from the relative errors of s and A on a term that is below 0.088.
pub(super) const LOG_SHORTFALL: u128 = 3;

/// log₂(mantissa / 2^127), in units of 2^-128.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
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
        if self.is_zero() {
            return self;
        }
        if self.exponent <= SMALL_EXPONENT {
            // s = x/(2 + x) keeps the scale of x, and so the precision that 1 + x would lose.
            let half_sum = LEADING_BIT + shift_right(self.mantissa, 1 - self.exponent) + 1;
            let s = Wide::raised(self.mantissa, false).quotient(half_sum); // counts 2^(exponent − 128)
            let series = horner(&LOG_SERIES, shift_right(mul_high(s, s), -2 * self.exponent));
            return Self::from_mantissas(s, series, self.exponent, SMALL_LOG_SHORTFALL);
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
