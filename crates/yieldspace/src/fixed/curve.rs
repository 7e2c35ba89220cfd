//! The state that every formula reads, and its domain.

use amm_fixed::bound::Interval;
use amm_fixed::convert::{Rounding, from_fraction};
use amm_fixed::{Error, Q64, Relation, U256, check, product};

use super::route::{Reserve, Route};

/// A pool's reserves and parameters at one moment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Curve {
    /// The vault shares in the pool, z.
    pub shares: U256,
    /// The fyTokens in the pool, y, virtual ones included.
    pub fy: U256,
    /// What a share is worth in base now, above 0. It may be below `mu`.
    pub c: Q64,
    /// The share price that rates are measured from, above 0: usually `c` at the pool's start.
    pub mu: Q64,
    /// The stretched time to maturity, below `g`. See [`stretched_time`].
    pub t: Q64,
    /// The fee parameter, above 0 and at most 1. At 1 there is no fee.
    pub g: Q64,
}

impl Curve {
    /// Checks the domain, and returns the share and fyToken terms of μ·K = c·(μz)^a + μ·y^a.
    #[inline]
    pub(super) fn reserves(&self) -> Result<(Reserve, Reserve), Error> {
        let c = check::positive_ratio("c", self.c)?;
        let mu = check::positive_ratio("mu", self.mu)?;
        check::positive_ratio("g", self.g)?;
        check::require("g", self.g, Relation::AtMost, Q64::ONE)?;
        check::require("t", self.t, Relation::Below, self.g)?;
        Ok((
            Reserve {
                amount: check::amount("shares", self.shares)?,
                scale: mu,
                weight: c,
            },
            Reserve {
                amount: check::amount("fy", self.fy)?,
                scale: Q64::ONE,
                weight: mu,
            },
        ))
    }

    /// The trader pays shares and gets fyTokens, with a = 1 − g·t.
    #[inline]
    pub(super) fn buying(&self) -> Result<Route, Error> {
        let (shares, fy) = self.reserves()?;
        // t < g ≤ 1, so the raw product is below 2^128 and its negation is 2^128 − g·t.
        let exponent = match self.g.to_bits().wrapping_mul(self.t.to_bits()) {
            0 => Interval::ONE,
            gt => Interval::from(gt.wrapping_neg()).scaled(-128),
        };
        Ok(Route {
            input: shares,
            output: fy,
            exponent,
        })
    }

    /// The trader pays fyTokens and gets shares, with a = 1 − t/g.
    #[inline]
    pub(super) fn selling(&self) -> Result<Route, Error> {
        let (shares, fy) = self.reserves()?;
        let exponent = if self.t == Q64::ZERO {
            Interval::ONE
        } else {
            Interval::from(self.g.abs_diff(self.t)) / Interval::from(self.g)
        };
        Ok(Route {
            input: fy,
            output: shares,
            exponent,
        })
    }
}

/// The curve's `t`: `seconds_to_maturity / time_stretch`, rounded down.
///
/// The stretch is in seconds too. A longer one flattens the curve; 10 to 45 years are usual.
///
/// # Errors
/// [`Error::InvalidInput`] if `time_stretch` is 0.
pub fn stretched_time(seconds_to_maturity: u64, time_stretch: u64) -> Result<Q64, Error> {
    let time_stretch = U256::from(time_stretch);
    check::positive_amount("time_stretch", time_stretch)?;
    from_fraction(
        U256::from(seconds_to_maturity),
        time_stretch,
        Rounding::Down,
    )
}

/// Whether g > t·(c/μ + 1), decided exactly.
///
/// If it holds, a rise of the share price up to `c` raises the LP value in base, whatever the
/// reserves.
///
/// # Errors
/// [`Error::InvalidInput`] for a curve outside its domain.
pub fn accrual_is_safe(curve: &Curve) -> Result<bool, Error> {
    curve.reserves()?;
    let Curve { c, mu, t, g, .. } = *curve;
    // The same as (g − t)·μ > t·c.
    Ok(product(g.abs_diff(t).to_bits(), mu.to_bits()) > product(t.to_bits(), c.to_bits()))
}
