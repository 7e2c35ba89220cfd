//! The marginal interest rate, and the trade that moves it to a target.

use amm_fixed::bound::Interval;
use amm_fixed::{Error, Q64, Relation, SignedAmount, SignedQ64, U256, check, mul_div_down};
use ruint::aliases::{U128, U384};

use super::Curve;
use super::target::Target;

/// The pool's marginal terms, without a fee.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spot {
    /// y/(μz) − 1, correctly rounded down.
    pub rate: SignedQ64,
    /// A fyToken's price in base, (μz/y)^t, rounded down.
    pub price: Q64,
}

/// The pool's marginal rate and price.
///
/// # Errors
/// [`Error::DivisionByZero`] if a reserve is empty, [`Error::Overflow`] if the rate or the price
/// does not fit, and [`Error::InvalidInput`] for a curve outside its domain.
pub fn spot(curve: &Curve) -> Result<Spot, Error> {
    let (shares, fy) = curve.reserves()?;
    for (name, reserve) in [("shares", shares), ("fy", fy)] {
        if reserve.amount == 0 {
            return Err(Error::DivisionByZero { name });
        }
    }
    let growth = mul_div_down(fy.level(), U256::from(Q64::ONE.to_bits()), shares.level())?;
    let rate = u128::try_from(growth)
        .ok()
        .and_then(|raw| SignedQ64::NEG_ONE.to_bits().checked_add_unsigned(raw));
    let rate = rate.ok_or(Error::Overflow {
        bits: growth.bit_len() as u32,
        limit: 127,
    })?;
    let (levels, t) = (
        Interval::from(shares.level()) / Interval::from(fy.level()),
        curve.t.into(),
    );
    Ok(Spot {
        rate: SignedQ64::from_bits(rate),
        price: levels
            .lower
            .pow(t)
            .floor_q64_if_fits(|| levels.upper.pow(t))?,
    })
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
pub fn trade_to_rate(curve: &Curve, rate: SignedQ64) -> Result<Deltas, Error> {
    let (shares, fy) = curve.reserves()?;
    check::require("rate", rate, Relation::Above, SignedQ64::NEG_ONE)?;
    let growth = rate.abs_diff(SignedQ64::NEG_ONE);

    // y against μz·(1 + rate), exactly, in units of 2^-128.
    let held: U384 = fy.level().widening_mul(U128::from(Q64::ONE.to_bits()));
    let wanted: U384 = shares.level().widening_mul(U128::from(growth.to_bits()));
    let (shares_delta, fy_delta) = if held > wanted {
        changes(&Target::new(
            curve.buying()?,
            Interval::ONE / Interval::from(growth),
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
