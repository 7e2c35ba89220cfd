//! Exponentials, by 2^r − 1 = r·E(r) with E(r) = Σ (ln 2)ⁿ⁺¹·rⁿ/(n + 1)!.
//!
//! Every term is positive and every step truncates, so no computed value is above the true one.
//! The constants here bound how far below it can be, which `cargo xtask prove` proves from this file.

use super::constants::{EXP_SERIES, EXP_TABLE, LOG2_E, SMALL_EXPONENT, horner};
use super::{Bound, Direction, LEADING_BIT};
use crate::wide::{mul_high, shift_right};

/// For x below 1/16, 2^x − 1 is short by less than this many units in the last place. In parts of
/// 2^-128 the series gives 3.81; the last truncation adds 1.
pub(super) const SMALL_EXP_SHORTFALL: u128 = 5;

/// [`exp2_mantissa`] is short by less than this many 2^-127. In units of 2^-128 the table gives
/// 1.05, the series 2.21, their product 1 and the last shift 1: 5.26 in all.
pub(super) const EXP_SHORTFALL: u128 = 3;

/// Beyond 2^±this, an exponential is not computed, only bounded.
pub(super) const SATURATION: i32 = 1 << 16;

/// 2^(fraction / 2^128), as a mantissa.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub(super) fn exp2_mantissa(fraction: u128) -> u128 {
    // 2^(j/16 + r) = (1 + coarse)(1 + fine).
    let coarse = EXP_TABLE[(fraction >> 124) as usize];
    let r = fraction << 4 >> 4;
    let fine = mul_high(r, horner(&EXP_SERIES, r));
    LEADING_BIT | (coarse + fine + mul_high(coarse, fine)) >> 1
}

/// The exponent of a power of two: `whole + fraction / 2^128`, a signed 256-bit word.
#[derive(Debug, Clone, Copy)]
pub(super) struct Exponent {
    pub(super) whole: i128,
    pub(super) fraction: u128,
}

impl Exponent {
    /// Adds `units` of 2^-128.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn plus(self, units: u128) -> Self {
        let (fraction, carry) = self.fraction.overflowing_add(units);
        Self {
            whole: self.whole + i128::from(carry),
            fraction,
        }
    }

    /// Multiplies by 2^`bits`, and rounds to side `D`. The result has to fit.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn shifted<D: Direction>(self, bits: i32) -> Self {
        let Self { whole, fraction } = self;
        let distance = bits.unsigned_abs();
        if bits >= 0 {
            let carried = fraction.unbounded_shr(128 - distance) as i128;
            return Self {
                whole: whole << distance | carried,
                fraction: fraction << distance,
            };
        }
        let fraction = match distance.checked_sub(128) {
            None => fraction >> distance | (whole as u128) << (128 - distance),
            Some(beyond) => whole.unbounded_shr(beyond) as u128,
        };
        Self {
            whole: whole.unbounded_shr(distance),
            fraction,
        }
        .plus(D::UP.into())
    }

    /// 2^self, within 3·2^-127 of itself.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn exp2<D: Direction>(self) -> Bound<D> {
        if self.whole >= i128::from(SATURATION) {
            Bound::HUGE_POWER
        } else if self.whole < i128::from(-SATURATION) {
            Bound::TINY_POWER
        } else {
            Bound::outward(
                exp2_mantissa(self.fraction),
                self.whole as i32,
                EXP_SHORTFALL,
            )
        }
    }
}

impl<D: Direction> Bound<D> {
    /// A bound on a value of 2^SATURATION or more.
    const HUGE_POWER: Self = if D::UP {
        Self::HUGE
    } else {
        Self::raw(LEADING_BIT, SATURATION)
    };

    /// A bound on a value below 2^-SATURATION.
    const TINY_POWER: Self = if D::UP {
        Self::raw(LEADING_BIT, -SATURATION)
    } else {
        Self::ZERO
    };

    /// 2^x − 1, within 2^-120 of itself.
    #[inline]
    pub(super) fn exp2_m1(self) -> Self {
        if self.is_zero() {
            return self;
        }
        if self.exponent <= SMALL_EXPONENT {
            let series = horner(&EXP_SERIES, shift_right(self.mantissa, -self.exponent - 1));
            return Self::from_mantissas(
                self.mantissa,
                series,
                self.exponent - 1,
                SMALL_EXP_SHORTFALL,
            );
        }
        if self.exponent >= SATURATION.ilog2() as i32 {
            return Self::HUGE_POWER - Bound::ONE;
        }
        let x = Exponent {
            whole: 0,
            fraction: self.mantissa,
        }
        .shifted::<D>(self.exponent + 1);
        x.exp2::<D>() - Bound::ONE
    }

    /// e^x − 1, within 2^-120 + x·2^-125 of itself.
    #[must_use]
    pub fn exp_m1(self) -> Self {
        (self * Self::outward(LOG2_E, 0, 1)).exp2_m1()
    }
}
