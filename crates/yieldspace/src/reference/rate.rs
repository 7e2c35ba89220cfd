//! The marginal rate, and what depends on a move to another one.

use amm_core::{Error, check, compound};

use super::{Curve, max_fy_in};

/// The pool's marginal terms, without a fee.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Spot {
    /// y/(μz) − 1.
    pub rate: f64,
    /// A fyToken's price in base, (μz/y)^t.
    pub price: f64,
}

/// The changes of a pool's reserves.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Deltas {
    /// The change of z.
    pub shares_delta: f64,
    /// The change of y.
    pub fy_delta: f64,
}

/// The value of one LP token.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct LpValue {
    /// In base, had the pool been traded to a zero rate.
    pub base: f64,
    /// In fyTokens, had every share been bought.
    pub fy: f64,
}

/// The pool's marginal rate and price.
///
/// # Errors
/// If a reserve is empty, or the curve is outside its domain.
pub fn spot(curve: &Curve) -> Result<Spot, Error> {
    curve.check()?;
    for (name, reserve) in [("shares", curve.shares), ("fy", curve.fy)] {
        if reserve == 0.0 {
            return Err(Error::DivisionByZero { name });
        }
    }
    let growth = check::result("the rate", curve.fy / (curve.mu * curve.shares))?;
    Ok(Spot {
        rate: growth - 1.0,
        price: check::result("the price", growth.powf(-curve.t))?,
    })
}

/// The trade that leaves the pool at `rate`. The trader buys fyTokens if the rate has to fall.
///
/// # Errors
/// If `rate` is not above −1, a change overflows, or the curve is outside its domain.
pub fn trade_to_rate(curve: &Curve, rate: f64) -> Result<Deltas, Error> {
    let growth = 1.0 + check::above("rate", rate, -1.0)?;
    let falls = curve.fy > curve.mu * curve.shares * growth;
    let a = if falls {
        curve.buy_exponent()?
    } else {
        curve.sell_exponent()?
    };
    let fy = fy_at(curve, growth, a);
    Ok(Deltas {
        shares_delta: check::result(
            "the change of shares",
            fy / growth / curve.mu - curve.shares,
        )?,
        fy_delta: check::result("the change of fyTokens", fy - curve.fy)?,
    })
}

/// The fyTokens whose purchase brings the rate to zero. It is 0 if y ≤ μz.
///
/// # Errors
/// If the curve is outside its domain.
pub fn max_fy_out(curve: &Curve) -> Result<f64, Error> {
    trade_to_rate(curve, 0.0).map(|deltas| (-deltas.fy_delta).max(0.0))
}

/// The shares whose sale brings the rate to zero. It is 0 if y ≤ μz.
///
/// # Errors
/// If the curve is outside its domain.
pub fn max_shares_in(curve: &Curve) -> Result<f64, Error> {
    trade_to_rate(curve, 0.0).map(|deltas| deltas.shares_delta.max(0.0))
}

/// The value of one of `supply` LP tokens.
///
/// # Errors
/// If `supply` is not above 0, a value overflows, or the curve is outside its domain.
pub fn lp_value(curve: &Curve, supply: f64) -> Result<LpValue, Error> {
    check::positive("supply", supply)?;
    let base = curve.c / curve.mu * fy_at(curve, 1.0, curve.sell_exponent()?) / supply;
    let fy = (curve.fy + max_fy_in(curve)?) / supply;
    Ok(LpValue {
        base: check::result("the value in base", base)?,
        fy: check::result("the value in fyTokens", fy)?,
    })
}

/// y where the curve of exponent `a` has y/(μz) = `growth`.
///
/// That is a weighted power mean of y and μz·growth. Taken from the smaller of the two it is a sum
/// of positive terms, and keeps its precision for any `a`.
fn fy_at(curve: &Curve, growth: f64, a: f64) -> f64 {
    let mut terms = [
        (curve.fy, growth.powf(a)),
        (curve.mu * curve.shares * growth, curve.c / curve.mu),
    ];
    terms.sort_by(|left, right| left.0.total_cmp(&right.0));
    let [(small, small_weight), (large, large_weight)] = terms;
    if small == 0.0 {
        return large * (-(small_weight / large_weight).ln_1p() / a).exp();
    }
    let share = large_weight / (small_weight + large_weight);
    small * ((share * compound((large - small) / small, a)).ln_1p() / a).exp()
}
