//! Both bounds at once.

use core::ops::{Add, Div, Mul, Sub};

use ruint::Uint;

use super::{Bound, Direction, Lower, Upper};
use crate::Ratio;

/// A true value that is not negative, enclosed from both sides.
///
/// It does twice the work of a [`Bound`], and suits a value that a formula needs from both sides.
/// Its operations are those of its bounds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Interval {
    /// At most the true value.
    pub lower: Lower,
    /// At least the true value.
    pub upper: Upper,
}

impl Interval {
    /// Exactly 0.
    pub const ZERO: Self = Self {
        lower: Lower::ZERO,
        upper: Upper::ZERO,
    };

    /// Exactly 1.
    pub const ONE: Self = Self {
        lower: Lower::ONE,
        upper: Upper::ONE,
    };

    /// The number that `bound` holds, taken as exact: a trial point for a root finder.
    #[inline]
    pub const fn at<D: Direction>(bound: Bound<D>) -> Self {
        Self {
            lower: bound.pinned(),
            upper: bound.pinned(),
        }
    }

    /// The bound on side `D`.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub const fn side<D: Direction>(self) -> Bound<D> {
        if D::UP {
            self.upper.pinned()
        } else {
            self.lower.pinned()
        }
    }

    /// Multiplies by 2^`bits`, exactly.
    #[inline]
    #[must_use]
    pub const fn scaled(self, bits: i16) -> Self {
        Self {
            lower: self.lower.scaled(bits),
            upper: self.upper.scaled(bits),
        }
    }

    /// Multiplies by an exact integer, as [`Bound::times`] does.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    #[must_use]
    pub fn times(self, factor: u128) -> Self {
        Self {
            lower: self.lower.times(factor),
            upper: self.upper.times(factor),
        }
    }

    /// Divides by an exact integer, as [`Bound::over`] does.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    #[must_use]
    pub fn over(self, divisor: u128) -> Self {
        Self {
            lower: self.lower.over(divisor),
            upper: self.upper.over(divisor),
        }
    }

    /// √x.
    #[must_use]
    pub fn sqrt(self) -> Self {
        Self {
            lower: self.lower.sqrt(),
            upper: self.upper.sqrt(),
        }
    }

    /// ln(1 + x).
    #[must_use]
    pub fn ln_1p(self) -> Self {
        Self {
            lower: self.lower.ln_1p(),
            upper: self.upper.ln_1p(),
        }
    }

    /// e^x − 1.
    #[must_use]
    pub fn exp_m1(self) -> Self {
        Self {
            lower: self.lower.exp_m1(),
            upper: self.upper.exp_m1(),
        }
    }

    /// (1 + x)^`power` − 1.
    #[must_use]
    pub fn compound(self, power: Self) -> Self {
        Self {
            lower: self.lower.compound(power.lower),
            upper: self.upper.compound(power.upper),
        }
    }

    /// 1 − (1 + x)^−`power`.
    #[must_use]
    pub fn discount(self, power: Self) -> Self {
        Self {
            lower: self.lower.discount(power.lower),
            upper: self.upper.discount(power.upper),
        }
    }

    /// x^`power`.
    #[must_use]
    pub fn pow(self, power: Self) -> Self {
        Self {
            lower: self.lower.pow(power),
            upper: self.upper.pow(power),
        }
    }
}

impl From<u128> for Interval {
    #[inline]
    fn from(value: u128) -> Self {
        Self::at(Lower::from(value))
    }
}

impl<R: Ratio> From<R> for Interval {
    #[inline]
    fn from(ratio: R) -> Self {
        Self::from(ratio.raw()).over(R::SCALE)
    }
}

impl<const BITS: usize, const LIMBS: usize> From<Uint<BITS, LIMBS>> for Interval {
    #[inline]
    fn from(value: Uint<BITS, LIMBS>) -> Self {
        Self {
            lower: value.into(),
            upper: value.into(),
        }
    }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            lower: self.lower + other.lower,
            upper: self.upper + other.upper,
        }
    }
}

/// Encloses max(0, a − b), which is a − b only if the true a is at least the true b.
impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self {
            lower: self.lower - other.upper,
            upper: self.upper - other.lower,
        }
    }
}

impl Mul for Interval {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self {
            lower: self.lower * other.lower,
            upper: self.upper * other.upper,
        }
    }
}

impl Div for Interval {
    type Output = Self;

    #[inline]
    fn div(self, divisor: Self) -> Self {
        Self {
            lower: self.lower / divisor.upper,
            upper: self.upper / divisor.lower,
        }
    }
}
