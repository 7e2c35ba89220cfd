//! Powers: a logarithm, a product and an exponential.

use super::exp::Exponent;
use super::log::{LOG_SHORTFALL, log2_mantissa};
use super::{Bound, Direction, Interval};
use crate::wide::{Wide, mul_high};

/// From 2^this on, the product of a power and a logarithm might not fit a word.
const POWER_BITS: i32 = 100;

impl<D: Direction> Bound<D> {
    /// (1 + x)^`power` − 1: what a unit earns at the rate x. It rises with both.
    ///
    /// It keeps its relative precision however small x or `power` is.
    #[inline]
    #[must_use]
    pub fn compound(self, power: Self) -> Self {
        (self.log2_1p() * power).exp2_m1()
    }

    /// 1 − (1 + x)^−`power`: what a unit loses when discounted at the rate x. It rises with both.
    ///
    /// It keeps its relative precision however small x or `power` is. A lower bound is below 1.
    #[inline]
    #[must_use]
    pub fn discount(self, power: Self) -> Self {
        self.compound(power).over_1p()
    }

    /// x^`power`, within (`power` + 1)·2^-124 of itself. 0^0 is 1.
    ///
    /// It takes both sides of the power, because it rises with it only for a base above 1. A power
    /// of 2^100 or more gives the trivial bounds, 0 and infinity.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    #[must_use]
    pub fn pow(self, power: Interval) -> Self {
        let rises = self.exponent >= 0;
        let power: Self = if rises {
            power.side()
        } else {
            power.side::<D::Opposite>().pinned()
        };
        if power.is_zero() {
            return Self::ONE;
        }
        if self.is_zero() || self.is_infinite() {
            return self;
        }
        if power.exponent >= POWER_BITS {
            return if D::UP { Self::HUGE } else { Self::ZERO };
        }
        // log₂ x is the exponent plus the logarithm of the mantissa. The first product is exact.
        // The second is short by the logarithm's shortfall, and by 1 from its own truncation.
        let pad = if D::UP { LOG_SHORTFALL + 1 } else { 0 };
        signed_product(self.exponent, power.mantissa)
            .plus(mul_high(log2_mantissa(self.mantissa), power.mantissa))
            .plus(pad)
            .shifted::<D>(power.exponent + 1)
            .exp2()
    }
}

/// `factor·fraction / 2^128`, exactly.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn signed_product(factor: i32, fraction: u128) -> Exponent {
    // Read as unsigned, a negative factor is 2^128 too large.
    let Wide { high, low } = Wide::product(factor as u128, fraction);
    let excess = if factor < 0 { fraction } else { 0 };
    Exponent {
        whole: high.wrapping_sub(excess) as i128,
        fraction: low,
    }
}
