//! How a fee divides between the two tokens.

use amm_fixed::bound::Interval;
use amm_fixed::{Error, Q64, Relation, check};

/// A fee, and the shape of the move that it is charged on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Charge {
    /// δ of eq. 23, at least 1. It is 2 for a small move on a constant-product curve.
    pub delta: Q64,
    /// φ, below 1.
    pub fee: Q64,
}

/// The share of a fee that is charged on the token paid in. All three round down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split {
    /// θ of eq. 27, with which the fee is exactly φ.
    pub theta: Q64,
    /// θ of eq. 28, which needs no root.
    pub theta_approx: Q64,
    /// The fee that `theta_approx` amounts to (eq. 89). It is never below φ.
    pub effective_fee: Q64,
}

/// Divides a fee between the two tokens.
///
/// ```text
/// theta         = 2/(δ + φ + √((δ − φ)² + 4φ(δ − 1)))
/// theta_approx  = δ/(δ² + (δ − 1)φ)
/// effective_fee = φ + (δ − 1)φ³/((δ² − φ)(δ² + (δ − 1)φ))
/// ```
///
/// The last follows from eq. 89; the paper's eqs. 90 to 99 do not. Results are tight for every input,
/// and correctly rounded without a fee or at δ = 1.
///
/// ```
/// use gifs::fixed::{Charge, Q64, split};
///
/// let fee = Q64::ONE / 100;
/// let parts = split(&Charge { delta: Q64::from_num(2), fee })?;
/// assert_eq!(format!("{:.6}", parts.theta), "0.498750");
/// assert_eq!(format!("{:.8}", parts.effective_fee / fee), "1.00000625");
/// # Ok::<(), gifs::fixed::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] if `delta` is below 1, or the fee is 1 or more.
pub fn split(charge: &Charge) -> Result<Split, Error> {
    check::require("delta", charge.delta, Relation::AtLeast, Q64::ONE)?;
    let kept = Interval::from(check::after_fee("fee", charge.fee)?);
    let (delta, fee) = (Interval::from(charge.delta), Interval::from(charge.fee));
    if charge.fee.is_zero() || charge.delta == Q64::ONE {
        let theta = (Interval::ONE / delta).lower.floor_q64()?;
        return Ok(Split {
            theta,
            theta_approx: theta,
            effective_fee: charge.fee,
        });
    }
    let excess = Interval::from(charge.delta.saturating_sub(Q64::ONE));
    let gap = excess + kept;
    let root = (gap * gap + fee.scaled(2) * excess).sqrt();
    let widened = delta * delta + excess * fee;
    let narrowed = excess * (delta + Interval::ONE) + kept;
    let surcharge = excess * fee * fee * fee / (narrowed * widened);
    Ok(Split {
        theta: (Interval::from(2) / (delta + fee + root))
            .lower
            .floor_q64()?,
        theta_approx: (delta / widened).lower.floor_q64()?,
        effective_fee: (fee + surcharge).lower.floor_q64()?,
    })
}
