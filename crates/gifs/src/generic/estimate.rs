//! Numbers that are close to a value, but on no known side of it.

use core::ops::{Add, Div, Mul, Sub};

use amm_fixed::U256;
use amm_fixed::bound::{Bound, Direction, Interval, Lower};

/// A 128-bit float that is not negative. It is the kernel's arithmetic without the kernel's promise.
///
/// Estimates choose things that may be chosen freely, such as the price to try next. The only way from
/// an estimate to a bound is [`taken_as_exact`](Self::taken_as_exact).
#[derive(Clone, Copy)]
pub(super) struct Estimate(Lower);

impl Estimate {
    pub(super) const ONE: Self = Self(Lower::ONE);

    /// The number that `bound` holds.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) const fn of<D: Direction>(bound: Bound<D>) -> Self {
        Self(Interval::at(bound).lower)
    }

    /// This very number, as both bounds on itself. It says nothing about the value that was estimated.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) const fn taken_as_exact(self) -> Interval {
        Interval::at(self.0)
    }

    /// Multiplies by 2^`bits`.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) const fn scaled(self, bits: i16) -> Self {
        Self(self.0.scaled(bits))
    }

    pub(super) const fn is_zero(self) -> bool {
        self.0.is_zero()
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn is_at_least(self, other: Self) -> bool {
        self.0.is_at_least(other.taken_as_exact().upper)
    }

    /// The integer below, if it fits a word.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn floor(self) -> Option<U256> {
        self.0.floor_word().ok()
    }

    /// The integer above, if it fits a word.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn ceil(self) -> Option<U256> {
        self.taken_as_exact().upper.ceil_word().ok()
    }
}

impl<T: Into<Lower>> From<T> for Estimate {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn from(value: T) -> Self {
        Self(value.into())
    }
}

impl Add for Estimate {
    type Output = Self;

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

/// Stops at zero.
impl Sub for Estimate {
    type Output = Self;

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.taken_as_exact().upper)
    }
}

impl Mul for Estimate {
    type Output = Self;

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0)
    }
}

/// Zero over zero is zero, and any other number over zero is huge.
impl Div for Estimate {
    type Output = Self;

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn div(self, divisor: Self) -> Self {
        Self(self.0 / divisor.taken_as_exact().upper)
    }
}
