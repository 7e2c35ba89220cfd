//! The state that every formula reads, and its domain.

use amm_core::{Error, check};

/// A pool's reserves and parameters at one moment.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Curve {
    /// The vault shares in the pool, z.
    pub shares: f64,
    /// The fyTokens in the pool, y, virtual ones included.
    pub fy: f64,
    /// What a share is worth in base now, above 0.
    pub c: f64,
    /// The share price that rates are measured from, above 0.
    pub mu: f64,
    /// The stretched time to maturity, below `g`.
    pub t: f64,
    /// The fee parameter, above 0 and at most 1.
    pub g: f64,
}

impl Curve {
    pub(super) fn check(&self) -> Result<(), Error> {
        check::non_negative("shares", self.shares)?;
        check::non_negative("fy", self.fy)?;
        check::positive("c", self.c)?;
        check::positive("mu", self.mu)?;
        check::at_most("g", check::positive("g", self.g)?, 1.0)?;
        check::below("t", check::non_negative("t", self.t)?, self.g)?;
        Ok(())
    }

    /// a when the trader buys fyTokens.
    pub(super) fn buy_exponent(&self) -> Result<f64, Error> {
        self.check().map(|()| (-self.g).mul_add(self.t, 1.0))
    }

    /// a when the trader sells fyTokens.
    pub(super) fn sell_exponent(&self) -> Result<f64, Error> {
        self.check().map(|()| (self.g - self.t) / self.g)
    }
}

/// The curve's `t`: `seconds_to_maturity / time_stretch`.
///
/// # Errors
/// If `time_stretch` is 0.
pub fn stretched_time(seconds_to_maturity: u64, time_stretch: u64) -> Result<f64, Error> {
    Ok(seconds_to_maturity as f64 / check::positive("time_stretch", time_stretch as f64)?)
}

/// Whether g > t·(c/μ + 1), under which a rising share price raises the LP value in base.
///
/// # Errors
/// If the curve is outside its domain.
pub fn accrual_is_safe(curve: &Curve) -> Result<bool, Error> {
    curve
        .check()
        .map(|()| curve.g > curve.t * (curve.c / curve.mu + 1.0))
}
