//! How a fee divides between the two tokens.

use amm_fixed::bound::{Interval, Lower, Upper};
use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, Relation};

/// A fee, and the shape of the move that it is charged on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Charge<R> {
    /// δ of eq. 23, at least 1. It is 2 for a small move on a constant-product curve.
    pub delta: R,
    /// φ, below 1.
    pub fee: R,
}

/// The share of a fee that is charged on the token paid in. All three round down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split<R> {
    /// θ of eq. 27, with which the fee is exactly φ.
    pub theta: R,
    /// θ of eq. 28, which needs no root.
    pub theta_approx: R,
    /// The fee that `theta_approx` amounts to (eq. 89). It is never below φ.
    pub effective_fee: R,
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
/// use gifs::wad::{Charge, Wad, split};
///
/// let fee = Wad::from_bps(100);
/// let parts = split(&Charge { delta: Wad::from_int(2), fee })?;
/// assert_eq!(format!("{:.6}", parts.theta), "0.498750");
/// assert_eq!(format!("{:.10}", parts.effective_fee), "0.0100000625");
/// # Ok::<(), gifs::wad::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] if `delta` is below 1, or the fee is 1 or more.
pub fn split<R: Ratio>(charge: &Charge<R>) -> Result<Split<R>, Error> {
    check::require("delta", charge.delta, Relation::AtLeast, R::ONE)?;
    let kept = Interval::from(check::after_fee("fee", charge.fee)?);
    let (delta, fee) = (Interval::from(charge.delta), Interval::from(charge.fee));
    if charge.fee == R::ZERO || charge.delta == R::ONE {
        // A quotient of exact integers, so it rounds correctly.
        let inverse = Lower::product(R::SCALE, R::SCALE) / Upper::from(charge.delta.raw());
        let theta = R::from_raw(inverse.floor()?.wrapping_to());
        return Ok(Split {
            theta,
            theta_approx: theta,
            effective_fee: charge.fee,
        });
    }
    let excess = Interval::from(charge.delta.raw().abs_diff(R::SCALE)).over(R::SCALE);
    let gap = excess + kept;
    let root = (gap * gap + fee.scaled(2) * excess).sqrt();
    let widened = delta * delta + excess * fee;
    let narrowed = excess * (delta + Interval::ONE) + kept;
    let surcharge = excess * fee * fee * fee / (narrowed * widened);
    // Added to the raw fee, which is exact, the surcharge cannot round to less than φ.
    let effective_fee = Lower::from(charge.fee.raw()) + surcharge.lower.times(R::SCALE);
    Ok(Split {
        theta: (Interval::from(2) / (delta + fee + root))
            .lower
            .floor_ratio()?,
        theta_approx: (delta / widened).lower.floor_ratio()?,
        effective_fee: R::from_raw(effective_fee.floor()?.wrapping_to()),
    })
}
