//! `+ − × ÷ √`. Each truncates the exact result, so it falls short by less than one unit in the
//! last place.

use core::ops::{Add, Div, Mul, Sub};

use super::{Bound, Direction};
use crate::wide::{Wide, shift_right};

impl<D: Direction> Mul for Bound<D> {
    type Output = Self;

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn mul(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        let exponent = self.exponent + other.exponent;
        Self::from_mantissas(self.mantissa, other.mantissa, exponent, 1)
    }
}

/// An upper bound over a lower bound of zero is infinite. Callers rule out a true divisor of zero.
impl<D: Direction> Div<Bound<D::Opposite>> for Bound<D> {
    type Output = Self;

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn div(self, divisor: Bound<D::Opposite>) -> Self {
        self.divide(divisor, |_| 1)
    }
}

impl<D: Direction> Add for Bound<D> {
    type Output = Self;

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn add(self, other: Self) -> Self {
        let (large, small) = if self.exponent < other.exponent {
            (other, self)
        } else {
            (self, other)
        };
        if small.is_zero() {
            return large;
        }
        let aligned = shift_right(small.mantissa, large.exponent - small.exponent);
        let (sum, carry) = large.mantissa.overflowing_add(aligned);
        let mantissa = if carry {
            super::LEADING_BIT | sum >> 1
        } else {
            sum
        };
        Self::outward(mantissa, large.exponent + i32::from(carry), 1)
    }
}

/// Bounds max(0, a − b), which is a − b only if the true a is at least the true b. The types do not
/// check that. It is off by at most one unit in the last place *of a*.
impl<D: Direction> Sub<Bound<D::Opposite>> for Bound<D> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Bound<D::Opposite>) -> Self {
        if other.is_zero() || self.is_infinite() {
            return self;
        }
        if self.key() <= other.key() {
            return Self::ZERO;
        }
        let aligned = shift_right(other.mantissa, self.exponent - other.exponent);
        // Aligning truncates what is taken away, which a lower bound has to make up for.
        let truncated = !D::UP && self.exponent > other.exponent;
        Self::from(self.mantissa - aligned - u128::from(truncated)).shifted(self.exponent - 127)
    }
}

impl<D: Direction> Bound<D> {
    /// Multiplies by 2^`bits`, exactly.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    #[must_use]
    pub const fn scaled(self, bits: i16) -> Self {
        self.shifted(bits as i32)
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) const fn shifted(self, bits: i32) -> Self {
        if self.is_zero() {
            self
        } else {
            Self::outward(self.mantissa, self.exponent + bits, 0)
        }
    }

    /// Multiplies by an exact integer, such as a format's scale. It is exact if the product has at
    /// most 128 significant bits.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    #[must_use]
    pub fn times(self, factor: u128) -> Self {
        if factor.is_power_of_two() {
            return self.shifted(factor.ilog2() as i32);
        }
        Self::product(self.mantissa, factor).shifted(self.exponent - 127)
    }

    /// Divides by an exact integer, such as a format's scale. Unlike `/`, it pads an upper bound only
    /// if the division leaves a remainder. Callers rule out a divisor of zero.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    #[must_use]
    pub fn over(self, divisor: u128) -> Self {
        if divisor.is_power_of_two() {
            return self.shifted(-(divisor.ilog2() as i32));
        }
        self.divide(divisor.into(), |remainder| (remainder != 0).into())
    }

    /// The quotient's top 128 bits, rounded [`outward`](Self::outward) by the `shortfall` that the
    /// remainder calls for.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn divide(self, divisor: Bound<D::Opposite>, shortfall: impl Fn(u128) -> u128) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        if divisor.is_zero() {
            return Self::HUGE;
        }
        let short = self.mantissa < divisor.mantissa;
        let dividend = Wide::raised(self.mantissa, short);
        let mantissa = dividend.quotient(divisor.mantissa);
        // The remainder is below the divisor, so the low halves give all of it.
        let remainder = dividend
            .low
            .wrapping_sub(mantissa.wrapping_mul(divisor.mantissa));
        Self::outward(
            mantissa,
            self.exponent - divisor.exponent - i32::from(short),
            shortfall(remainder),
        )
    }

    /// √x.
    #[must_use]
    pub fn sqrt(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let odd = self.exponent & 1 == 1;
        Self::outward(
            Wide::raised(self.mantissa, odd).sqrt(),
            self.exponent >> 1,
            1,
        )
    }

    /// x / (1 + x). A lower bound is below 1.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    #[must_use]
    pub fn over_1p(self) -> Self {
        // It rises with x, so x may be taken as exact in both places.
        if self.is_infinite() {
            Self::ONE
        } else {
            self / (self.pinned() + Bound::ONE)
        }
    }

    /// The top 128 bits of a product of 255 or 256 bits, as `a·b·2^(exponent − 254)`, rounded
    /// [`outward`](Self::outward).
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn from_mantissas(a: u128, b: u128, exponent: i32, shortfall: u128) -> Self {
        let Wide { high, low } = Wide::product(a, b);
        let long = high >> 127 == 1;
        let mantissa = core::hint::select_unpredictable(long, high, high << 1 | low >> 127);
        Self::outward(mantissa, exponent + i32::from(long), shortfall)
    }
}
