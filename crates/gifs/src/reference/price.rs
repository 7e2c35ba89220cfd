//! Prices and ticks.

use amm_core::{Error, check};

use crate::terms::{MAX_TICK, MIN_TICK};

/// Half the logarithm of 1.0001.
fn half_tick() -> f64 {
    1e-4_f64.ln_1p() / 2.0
}

/// The square root of a price between those of [`MIN_TICK`] and [`MAX_TICK`].
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct SqrtPrice(pub(super) f64);

impl SqrtPrice {
    /// The price of [`MIN_TICK`]: 4,295,128,739 in Q64.96.
    pub const MIN: Self = Self(5.421_214_632_141_317e-20);

    /// The price of [`MAX_TICK`].
    pub const MAX: Self = Self(1.844_605_071_109_770_4e19);

    /// Takes √p.
    ///
    /// # Errors
    /// If it lies outside [`MIN`](Self::MIN) to [`MAX`](Self::MAX).
    pub fn new(sqrt_price: f64) -> Result<Self, Error> {
        check::at_least("sqrt_price", sqrt_price, Self::MIN.0)?;
        check::at_most("sqrt_price", sqrt_price, Self::MAX.0).map(Self)
    }

    /// Takes p, in units of y for one unit of x.
    ///
    /// # Errors
    /// If it lies outside the prices of the ticks.
    pub fn from_price(price: f64) -> Result<Self, Error> {
        check::at_least("price", price, Self::MIN.price())?;
        check::at_most("price", price, Self::MAX.price())?;
        Ok(Self::clamped(price.sqrt()))
    }

    /// The price 1.0001^`tick`.
    ///
    /// # Errors
    /// If `tick` lies outside [`MIN_TICK`] to [`MAX_TICK`].
    pub fn from_tick(tick: i32) -> Result<Self, Error> {
        check::at_least("tick", tick.into(), MIN_TICK.into())?;
        check::at_most("tick", tick.into(), MAX_TICK.into())?;
        Ok(Self::at(tick))
    }

    /// √p.
    #[must_use]
    pub const fn get(self) -> f64 {
        self.0
    }

    /// p.
    #[must_use]
    pub const fn price(self) -> f64 {
        self.0 * self.0
    }

    /// The highest tick whose price is not above this one.
    #[must_use]
    pub fn tick(self) -> i32 {
        let nearest = (self.0.ln() / half_tick()).round() as i32;
        nearest - i32::from(Self::at(nearest) > self)
    }

    fn at(tick: i32) -> Self {
        Self::clamped((f64::from(tick) * half_tick()).exp())
    }

    fn clamped(sqrt_price: f64) -> Self {
        Self(sqrt_price.clamp(Self::MIN.0, Self::MAX.0))
    }
}
