//! The state that every formula reads, and its domain.

use amm_fixed::bound::Interval;
use amm_fixed::convert::Rounding;
use amm_fixed::generic::{check, from_fraction};
use amm_fixed::{Error, Ratio, Relation, U256, product};

use super::route::{Reserve, Route};

/// A pool's reserves and parameters at one moment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Curve<R> {
    /// The vault shares in the pool, z.
    pub shares: U256,
    /// The fyTokens in the pool, y, virtual ones included.
    pub fy: U256,
    /// What a share is worth in base now, above 0. It may be below `mu`.
    pub c: R,
    /// The share price that rates are measured from, above 0: usually `c` at the pool's start.
    pub mu: R,
    /// The stretched time to maturity, below `g`. See [`stretched_time`].
    pub t: R,
    /// The fee parameter, above 0 and at most 1. At 1 there is no fee.
    pub g: R,
}

impl<R: Ratio> Curve<R> {
    /// Checks the domain, and returns the share and fyToken terms of μ·K = c·(μz)^a + μ·y^a.
    #[inline]
    pub(super) fn reserves(&self) -> Result<(Reserve, Reserve), Error> {
        let c = check::positive_ratio("c", self.c)?.raw();
        let mu = check::positive_ratio("mu", self.mu)?.raw();
        check::positive_ratio("g", self.g)?;
        check::require("g", self.g, Relation::AtMost, R::ONE)?;
        check::require("t", self.t, Relation::Below, self.g)?;
        Ok((
            Reserve {
                amount: check::amount("shares", self.shares)?,
                price: mu,
                weight: c,
            },
            Reserve {
                amount: check::amount("fy", self.fy)?,
                price: R::SCALE,
                weight: mu,
            },
        ))
    }

    /// The trader pays shares and gets fyTokens, with a = 1 − g·t.
    #[inline]
    pub(super) fn buying(&self) -> Result<Route, Error> {
        let (shares, fy) = self.reserves()?;
        // a = (S² − g·t)/S² in raw values, for the scale S. Since t < g ≤ 1 the difference is in
        // (0, 2^128), so it is right although S² may wrap. Half of S² always fits.
        let half_square = R::SCALE.wrapping_mul(R::SCALE >> 1);
        let exponent = match self.g.raw().wrapping_mul(self.t.raw()) {
            0 => Interval::ONE,
            gt => Interval::from(half_square.wrapping_mul(2).wrapping_sub(gt))
                .over(half_square)
                .scaled(-1),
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
        let exponent = if self.t == R::ZERO {
            Interval::ONE
        } else {
            let (g, t) = (self.g.raw(), self.t.raw());
            Interval::from(g.abs_diff(t)) / Interval::from(g)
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
pub fn stretched_time<R: Ratio>(seconds_to_maturity: u64, time_stretch: u64) -> Result<R, Error> {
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
pub fn accrual_is_safe<R: Ratio>(curve: &Curve<R>) -> Result<bool, Error> {
    curve.reserves()?;
    let [c, mu, t, g] = [curve.c, curve.mu, curve.t, curve.g].map(R::raw);
    // The same as (g − t)·μ > t·c.
    Ok(product(g.abs_diff(t), mu) > product(t, c))
}
