//! The largest trades that the curve allows.

use amm_fixed::{Error, Ratio, U256};

use super::curve::Curve;
use super::target::Target;

/// The fyTokens whose sale takes every share, rounded down. It is the most that
/// [`shares_out_for_fy_in`](super::shares_out_for_fy_in) accepts.
///
/// ```text
/// K^(1/a) − y,  a = 1 − t/g
/// ```
///
/// With no fyTokens in the pool the error beyond the tight domain is 2^-110/a of the result.
///
/// # Errors
/// [`Error::Overflow`] if that is 2^128 or more, and [`Error::InvalidInput`] for a curve outside
/// its domain.
pub fn max_fy_in<R: Ratio>(curve: &Curve<R>) -> Result<U256, Error> {
    let route = curve.selling()?;
    if route.is_line() {
        return route.capacity();
    }
    route.whole_cost().floor_if_fits(|| route.whole_cost())
}

/// The fyTokens whose purchase brings the rate to zero, rounded down. It is 0 if y ≤ μz.
///
/// ```text
/// y − (K / (c/μ + 1))^(1/a),  a = 1 − g·t
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] for a curve outside its domain.
pub fn max_fy_out<R: Ratio>(curve: &Curve<R>) -> Result<U256, Error> {
    Target::zero_rate(curve.buying()?).map_or(Ok(U256::ZERO), |target| target.paid_out().floor())
}

/// The shares whose sale brings the rate to zero, rounded down. It is 0 if y ≤ μz.
///
/// ```text
/// (K / (c/μ + 1))^(1/a) / μ − z,  a = 1 − g·t
/// ```
///
/// Beyond the tight domain the error is 2^-110 of the share reserve after the sale.
///
/// # Errors
/// [`Error::Overflow`] if that is 2^128 or more, and [`Error::InvalidInput`] for a curve outside
/// its domain.
pub fn max_shares_in<R: Ratio>(curve: &Curve<R>) -> Result<U256, Error> {
    let route = curve.buying()?;
    let Some(target) = Target::zero_rate(route) else {
        return Ok(U256::ZERO);
    };
    let amount = target.paid_in().floor_if_fits(|| target.paid_in())?;
    // For a vast c/μ the zero rate is within rounding of the curve's end. Stay with what trades.
    Ok(route
        .capacity()
        .map_or(amount, |capacity| amount.min(capacity)))
}

/// The most shares that can be bought: all of them.
///
/// # Errors
/// [`Error::InvalidInput`] for a curve outside its domain.
pub fn max_shares_out<R: Ratio>(curve: &Curve<R>) -> Result<U256, Error> {
    curve.reserves().map(|_| curve.shares)
}
