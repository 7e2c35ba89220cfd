//! What an LP token is worth.

use amm_fixed::bound::{Bound, Direction};
use amm_fixed::{Error, Ratio, U256, check};

use super::curve::Curve;
use super::route::Route;
use super::target::Target;

/// The value of one LP token, rounded down.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct LpValue<R> {
    /// In base, had the pool been traded to a zero rate. No operation of a pool lowers this, save
    /// an accrual that is not [safe](super::accrual_is_safe).
    pub base: R,
    /// In fyTokens, had every share been bought. This falls as maturity nears.
    pub fy: R,
}

/// The value of one of `supply` LP tokens.
///
/// ```text
/// base = (c/μ)·(K / (c/μ + 1))^(1/a) / supply,  fy = K^(1/a) / supply,  a = 1 − t/g
/// ```
///
/// With no fyTokens in the pool the error of `fy` beyond the tight domain is 2^-110/a of it.
///
/// # Errors
/// [`Error::InvalidInput`] if `supply` is 0 or an input is outside its domain, and
/// [`Error::Overflow`] if a raw value is 2^128 or more.
pub fn lp_value<R: Ratio>(curve: &Curve<R>, supply: U256) -> Result<LpValue<R>, Error> {
    let selling = curve.selling()?;
    let supply = check::positive_amount("supply", supply)?;
    Ok(LpValue {
        base: in_base::<_, R>(selling, supply)
            .floor_ratio_if_fits(|| in_base::<_, R>(selling, supply))?,
        fy: in_fy(selling, supply).floor_ratio_if_fits(|| in_fy(selling, supply))?,
    })
}

fn in_base<D: Direction, R: Ratio>(selling: Route, supply: u128) -> Bound<D> {
    let Route {
        input: fy,
        output: shares,
        exponent,
    } = selling;
    // The zero rate lies one way or the other along the same curve, or the pool is at it.
    let back = Route {
        input: shares,
        output: fy,
        exponent,
    };
    let target = Target::zero_rate(selling).or_else(|| Target::zero_rate(back));
    let level = target.map_or_else(|| Bound::from(fy.level()), |target| target.output_level());
    let c_over_mu = Bound::<D>::from(shares.weight) / Bound::from(fy.weight);
    c_over_mu * level.over(R::SCALE) / Bound::from(supply)
}

fn in_fy<D: Direction>(selling: Route, supply: u128) -> Bound<D> {
    (selling.whole_cost::<D>() + Bound::from(selling.input.amount)) / Bound::from(supply)
}
