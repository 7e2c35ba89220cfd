//! The kernel: numbers that are known to lie on one side of a true value.
//!
//! A [`Lower`] is never above the value that it stands for, and an [`Upper`] never below. Each
//! operation takes its operands from the sides that keep this true, and rounds outward, so the
//! compiler checks the side of every operand:
//!
//! ```
//! use amm_fixed::U256;
//! use amm_fixed::bound::{Lower, Upper};
//!
//! // 10^27·(1 − (1 + 1/1000)^(−1/3)), of which a trader must never get more.
//! let growth = Lower::from(1) / Upper::from(1000);
//! let share = growth.discount(Lower::from(1) / Upper::from(3));
//! let paid = (Lower::from(10_u128.pow(27)) * share).floor()?;
//! assert_eq!(paid, U256::from(333_111_283_806_709_079_813_757_u128));
//! # Ok::<(), amm_fixed::Error>(())
//! ```
//!
//! Dividing by a bound from the same side proves nothing, and does not compile:
//!
//! ```compile_fail,E0308
//! use amm_fixed::bound::Lower;
//!
//! let _ = Lower::from(1) / Lower::from(3);
//! ```
//!
//! It does not check signs. Bounds are never negative, so `a - b` bounds max(0, a − b), and a formula
//! may subtract only where the true a is known to be at least the true b:
//!
//! ```
//! use amm_fixed::U256;
//! use amm_fixed::bound::{Lower, Upper};
//!
//! // (1 − 2) + 5 is 4, but this is a lower bound on max(0, 1 − 2) + 5.
//! let wrong = (Lower::from(1) - Upper::from(2)) + Lower::from(5);
//! assert_eq!(wrong.floor()?, U256::from(5));
//! // Add first, and subtract last.
//! let right = (Lower::from(1) + Lower::from(5)) - Upper::from(2);
//! assert!(right.floor()? <= U256::from(4));
//! # Ok::<(), amm_fixed::Error>(())
//! ```
//!
//! A bound is a 128-bit mantissa and a binary exponent, so its precision is relative: within
//! 2^-127 for an arithmetic operation and 2^-120 for a logarithm or an exponential, at any
//! magnitude. Only subtraction can cancel. `docs/kernel.md` in the repository has the derivations,
//! says which of them are proved by machine, and lists every way around the types.
//!
//! No operation fails. An upper bound that leaves the exponent's range becomes infinite, which
//! [`Upper::ceil`] reports as an overflow.

mod arithmetic;
mod constants;
mod exp;
mod integers;
mod interval;
mod log;
mod power;
mod side;
#[cfg(test)]
mod tests;

use core::marker::PhantomData;

pub use interval::Interval;
pub use side::{Direction, Down, Up};

/// A number that is not negative, and lies on side `D` of a true value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Bound<D> {
    /// In [2^127, 2^128), or 0. The value is `mantissa·2^(exponent − 127)`.
    mantissa: u128,
    /// ⌊log₂⌋ of the value.
    exponent: i32,
    side: PhantomData<D>,
}

/// A number that is at most the true value.
pub type Lower = Bound<Down>;

/// A number that is at least the true value.
pub type Upper = Bound<Up>;

/// The bit that is set in the mantissa of every bound but zero.
const LEADING_BIT: u128 = 1 << 127;

/// Finite bounds other than zero have exponents within ± this.
const MAX_EXPONENT: i32 = 1 << 20;

/// The exponent of infinity, and negated that of zero. No finite factor brings it back into range.
const INFINITE_EXPONENT: i32 = 1 << 28;

impl<D: Direction> Bound<D> {
    /// Exactly 0.
    pub const ZERO: Self = Self::raw(0, -INFINITE_EXPONENT);

    /// Exactly 1.
    pub const ONE: Self = Self::raw(LEADING_BIT, 0);

    /// Stands for a value that is out of reach: infinity, or the largest lower bound.
    const HUGE: Self = Self::raw(
        LEADING_BIT,
        if D::UP {
            INFINITE_EXPONENT
        } else {
            MAX_EXPONENT
        },
    );

    /// Stands for a value too small to represent: the smallest upper bound, or zero.
    const TINY: Self = if D::UP {
        Self::raw(LEADING_BIT, -MAX_EXPONENT)
    } else {
        Self::ZERO
    };

    const fn raw(mantissa: u128, exponent: i32) -> Self {
        Self {
            mantissa,
            exponent,
            side: PhantomData,
        }
    }

    /// A bound on a value of `mantissa + δ` units in the last place, where 0 ≤ δ ≤ `shortfall`.
    ///
    /// Every step of the kernel truncates, so its result is a lower bound as it stands. This is the
    /// one place where an upper bound is made of it.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    const fn outward(mantissa: u128, exponent: i32, shortfall: u128) -> Self {
        let (mantissa, carry) = mantissa.overflowing_add(if D::UP { shortfall } else { 0 });
        // After a carry, what is left of the sum counts double: still an upper bound.
        let exponent = exponent + carry as i32;
        if exponent > MAX_EXPONENT {
            Self::HUGE
        } else if exponent < -MAX_EXPONENT {
            Self::TINY
        } else {
            Self::raw(mantissa | LEADING_BIT, exponent)
        }
    }

    /// The same number as a bound from side `E` on *itself*. A rising function of the true value
    /// is bounded by that function of the bound, which may then be treated as exact.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    const fn pinned<E: Direction>(self) -> Bound<E> {
        Bound::raw(self.mantissa, self.exponent)
    }

    const fn is_infinite(self) -> bool {
        self.exponent > MAX_EXPONENT
    }

    /// Whether the bound is 0. For an [`Upper`], so is the true value.
    pub const fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// Orders bounds by size.
    const fn key(self) -> (i32, u128) {
        (self.exponent, self.mantissa)
    }
}

impl Lower {
    /// Whether the true value is certain to be at least the one that `other` bounds.
    #[inline]
    pub fn is_at_least(self, other: Upper) -> bool {
        self.key() >= other.key()
    }
}
