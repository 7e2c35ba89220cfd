//! How a fee divides between the two tokens.

use amm_core::{Error, check};

/// A fee, and the shape of the move that it is charged on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Charge {
    /// δ of eq. 23, at least 1. It is 2 for a small move on a constant-product curve.
    pub delta: f64,
    /// φ, in [0, 1).
    pub fee: f64,
}

/// The share of a fee that is charged on the token paid in.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Split {
    /// θ of eq. 27, with which the fee is exactly φ.
    pub theta: f64,
    /// θ of eq. 28, which needs no root.
    pub theta_approx: f64,
    /// The fee that `theta_approx` amounts to (eq. 89).
    pub effective_fee: f64,
}

/// Divides a fee between the two tokens. See [`fixed::split`](crate::fixed::split) for the formulas.
///
/// # Errors
/// If an input is outside the range that [`Charge`] gives it.
pub fn split(charge: &Charge) -> Result<Split, Error> {
    let delta = check::at_least("delta", charge.delta, 1.0)?;
    let fee = check::fee("fee", charge.fee)?;
    // Everything is divided through by δ, so that nothing overflows.
    let (s, rest) = (1.0 / delta, (delta - 1.0) / delta);
    let kept = (1.0 - fee) + fee * rest;
    let root = (kept * kept + 4.0 * fee * s * rest).sqrt();
    let widened = 1.0 + fee * s * rest;
    let narrowed = (1.0 - fee) + fee * rest * (1.0 + s);
    Ok(Split {
        theta: 2.0 * s / (1.0 + fee * s + root),
        theta_approx: s / widened,
        effective_fee: fee * (1.0 + rest * s * (fee * s).powi(2) / (narrowed * widened)),
    })
}
