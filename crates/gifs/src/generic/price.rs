//! Prices and ticks.

use amm_fixed::bound::{Interval, Lower, Upper};
use amm_fixed::{Error, Q64, Relation, SignedQ64, U256, check};
use ruint::uint;

use crate::terms::{MAX_TICK, MIN_TICK};

/// The fractional bits of a square-root price.
pub(super) const PRICE_BITS: i16 = 96;

/// The square root of a price in Q64.96, between those of [`MIN_TICK`] and [`MAX_TICK`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SqrtPrice(pub(super) U256);

impl SqrtPrice {
    /// The price of [`MIN_TICK`].
    pub const MIN: Self = Self(uint!(4295128739_U256));

    /// The price of [`MAX_TICK`].
    pub const MAX: Self = Self(uint!(
        1461446703485210103244672773810124308346321380903_U256
    ));

    /// Takes √p·2^96, which is Uniswap's `sqrtPriceX96`.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] if it lies outside [`MIN`](Self::MIN) to [`MAX`](Self::MAX).
    pub fn new(sqrt_price: U256) -> Result<Self, Error> {
        check::require("sqrt_price", sqrt_price, Relation::AtLeast, Self::MIN.0)?;
        check::require("sqrt_price", sqrt_price, Relation::AtMost, Self::MAX.0)?;
        Ok(Self(sqrt_price))
    }

    /// Takes p, in units of y for one unit of x. The root is rounded down.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] if `price` is zero.
    pub fn from_price(price: Q64) -> Result<Self, Error> {
        let root = Lower::from(check::positive_ratio("price", price)?).sqrt();
        root.scaled(PRICE_BITS).floor().map(Self)
    }

    /// The price 1.0001^`tick`, within one unit of its true root or within 2^-110 of that.
    ///
    /// ```
    /// use gifs::fixed::{SqrtPrice, U256};
    ///
    /// assert_eq!(SqrtPrice::from_tick(0)?.get(), U256::ONE << 96);
    /// assert_eq!(SqrtPrice::from_tick(-60)?.tick(), -60);
    /// # Ok::<(), gifs::fixed::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidInput`] if `tick` lies outside [`MIN_TICK`] to [`MAX_TICK`].
    pub fn from_tick(tick: i32) -> Result<Self, Error> {
        require_tick("tick", tick, Relation::AtLeast, MIN_TICK)?;
        require_tick("tick", tick, Relation::AtMost, MAX_TICK)?;
        Ok(Self::at(tick))
    }

    /// √p·2^96.
    #[must_use]
    pub const fn get(self) -> U256 {
        self.0
    }

    /// √p as a real number, for the formulas of a [`Curve`](super::Curve).
    #[inline]
    #[must_use]
    pub fn root(self) -> Interval {
        Interval::from(self.0).scaled(-PRICE_BITS)
    }

    /// The highest tick whose price is not above this one. It takes 21 steps of bisection.
    #[must_use]
    pub fn tick(self) -> i32 {
        (0..21).rev().fold(MIN_TICK, |found, bit| {
            let next = found.saturating_add(1 << bit);
            let is_reached = next <= MAX_TICK && Self::at(next) <= self;
            if is_reached { next } else { found }
        })
    }

    /// The units of Q64.96 between two prices.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn distance(self, other: Self) -> U256 {
        self.0.abs_diff(other.0)
    }

    /// The price `distance` units nearer to `other`, which is at least that far.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn toward(self, other: Self, distance: U256) -> Self {
        Self(if other < self {
            self.0.wrapping_sub(distance)
        } else {
            self.0.wrapping_add(distance)
        })
    }

    /// The ceiling of a lower bound, so it is less than a unit above the true value and at most the
    /// bound's error below. That error is under 2^-114: the power magnifies 2^-120 by at most 45.
    pub(super) fn at(tick: i32) -> Self {
        // `MAX` is the true ceiling, which the bound below would fall short of.
        if tick == MAX_TICK {
            return Self::MAX;
        }
        let half_ticks = Interval::from(u128::from(tick.unsigned_abs())).scaled(-1);
        let rate = Interval::ONE / Interval::from(10_000);
        let root = if tick < 0 {
            Lower::ONE / (Upper::ONE + rate.upper.compound(half_ticks.upper))
        } else {
            Lower::ONE + rate.lower.compound(half_ticks.lower)
        };
        let raw = Interval::at(root.scaled(PRICE_BITS)).upper.ceil_word();
        raw.map_or(Self::MAX, Self)
    }
}

/// [`check::require`] for ticks.
pub(super) fn require_tick(
    name: &'static str,
    tick: i32,
    must_be: Relation,
    limit: i32,
) -> Result<(), Error> {
    check::require(name, SignedQ64::from(tick), must_be, limit.into())
}
