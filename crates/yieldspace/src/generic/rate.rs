//! The marginal interest rate, and the trade that moves it to a target.

use amm_fixed::bound::{Interval, Lower, Upper};
use amm_fixed::{Error, Ratio, Relation, SignedAmount, SignedRatio, U256, check, mul_div_down};
use ruint::aliases::{U128, U384};

use super::curve::Curve;
use super::route::Reserve;
use super::target::Target;
use crate::clock::YEAR;

/// The pool's marginal terms, without a fee.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spot<R: Ratio> {
    /// y/(μz) − 1, correctly rounded down.
    pub rate: R::Signed,
    /// A fyToken's price in base, (μz/y)^t, rounded down.
    pub price: R,
}

/// The pool's marginal rate and price.
///
/// # Errors
/// [`Error::DivisionByZero`] if a reserve is empty, [`Error::Overflow`] if the rate or the price
/// does not fit, and [`Error::InvalidInput`] for a curve outside its domain.
pub fn spot<R: Ratio>(curve: &Curve<R>) -> Result<Spot<R>, Error> {
    let (shares, fy) = stocked_reserves(curve)?;
    let growth = mul_div_down(fy.level(), U256::from(R::SCALE), shares.level())?;
    let rate = u128::try_from(growth)
        .ok()
        .and_then(|raw| R::Signed::NEG_ONE.raw().checked_add_unsigned(raw));
    let rate = rate.ok_or(Error::Overflow {
        bits: growth.bit_len() as u32,
        limit: 127,
    })?;
    // A level may have more bits than a bound, so only the integers can tell that the two are equal.
    let price = if shares.level() == fy.level() {
        R::ONE
    } else {
        let levels = Interval::from(shares.level()) / Interval::from(fy.level());
        let t = Interval::from(curve.t);
        levels
            .lower
            .pow(t)
            .floor_ratio_if_fits(|| levels.upper.pow(t))?
    };
    Ok(Spot {
        rate: R::Signed::from_raw(rate),
        price,
    })
}

/// (y/(μz))^(year/time_stretch) − 1, rounded down. `time_stretch` is above 0.
pub(super) fn apr<R: Ratio>(curve: &Curve<R>, time_stretch: u64) -> Result<R::Signed, Error> {
    let (shares, fy) = stocked_reserves(curve)?;
    let stretches = Interval::from(u128::from(YEAR)).over(u128::from(time_stretch));
    let gap = fy.level().abs_diff(shares.level());
    if fy.level() < shares.level() {
        let loss = (Upper::from(gap) / Lower::from(fy.level())).discount(stretches.upper);
        // The true loss is below 1, though its bound may not be. So it fits a signed ratio.
        let loss = loss.ceil_ratio::<R>()?.raw().min(R::SCALE);
        return Ok(R::Signed::from_raw(0_i128.saturating_sub_unsigned(loss)));
    }
    let gain = (Interval::from(gap) / Interval::from(shares.level())).compound(stretches);
    let gain: R = gain.lower.floor_ratio_if_fits(|| gain.upper)?;
    let raw = i128::try_from(gain.raw()).map_err(|_| Error::Overflow {
        bits: 128,
        limit: 127,
    })?;
    Ok(R::Signed::from_raw(raw))
}

/// The share and fyToken reserves, if neither is empty. Only then is there a rate.
fn stocked_reserves<R: Ratio>(curve: &Curve<R>) -> Result<(Reserve, Reserve), Error> {
    let (shares, fy) = curve.reserves()?;
    for (name, reserve) in [("shares", shares), ("fy", fy)] {
        if reserve.amount == 0 {
            return Err(Error::DivisionByZero { name });
        }
    }
    Ok((shares, fy))
}

/// The changes of a pool's reserves, each rounded toward +∞.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Deltas {
    /// The change of z.
    pub shares_delta: SignedAmount,
    /// The change of y.
    pub fy_delta: SignedAmount,
}

/// The trade that leaves the pool at `rate`. The trader buys fyTokens if the rate has to fall.
///
/// ```text
/// z' = (K / (c/μ + (1 + rate)^a))^(1/a) / μ,  y' = μz'·(1 + rate)
/// ```
///
/// Beyond the tight domain the error of the rising reserve is 2^-110 of its size after the trade.
///
/// # Errors
/// [`Error::InvalidInput`] if `rate` is not above −1 or the curve is outside its domain, and
/// [`Error::Overflow`] if a change is 2^128 or more.
pub fn trade_to_rate<R: Ratio>(curve: &Curve<R>, rate: R::Signed) -> Result<Deltas, Error> {
    let (shares, fy) = curve.reserves()?;
    check::require("rate", rate, Relation::Above, R::Signed::NEG_ONE)?;
    let growth = R::from_raw(rate.raw().abs_diff(R::Signed::NEG_ONE.raw()));

    // y against μz·(1 + rate), exactly, times the scale squared.
    let held: U384 = fy.level().widening_mul(U128::from(R::SCALE));
    let wanted: U384 = shares.level().widening_mul(U128::from(growth.raw()));
    let (shares_delta, fy_delta) = if held > wanted {
        changes(&Target::new(
            curve.buying()?,
            Interval::from(R::SCALE) / Interval::from(growth.raw()),
            wanted,
            held,
        ))?
    } else if held < wanted {
        let (fy_in, shares_out) =
            changes(&Target::new(curve.selling()?, growth.into(), held, wanted))?;
        (shares_out, fy_in)
    } else {
        (SignedAmount::ZERO, SignedAmount::ZERO)
    };
    Ok(Deltas {
        shares_delta,
        fy_delta,
    })
}

/// The changes of the input and of the output reserve.
fn changes(target: &Target) -> Result<(SignedAmount, SignedAmount), Error> {
    let (paid_in, paid_out) = (target.paid_in().ceil()?, target.paid_out().floor()?);
    Ok((
        SignedAmount::positive(paid_in),
        SignedAmount::negative(paid_out),
    ))
}
