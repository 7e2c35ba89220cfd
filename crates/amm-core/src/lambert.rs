//! The principal branch of Lambert's W: the w ≥ −1 with w·eʷ = x.

use std::f64::consts::E;

use crate::{Error, check, exp_remainder};

/// Newton steps. Both iterations double their digits from a start within a factor of two.
const STEPS: usize = 8;

/// e − `E`: what the constant loses to rounding.
const E_REST: f64 = 1.445_646_891_729_250_2e-16;

/// W₀(x), for x ≥ −1/e.
///
/// Near −1/e the rounding of `x` itself costs half the digits of 1 + W₀(x). Use
/// [`lambert_w0_from_branch`] there.
///
/// # Errors
/// If `x` is not finite or is below −1/e.
pub fn lambert_w0(x: f64) -> Result<f64, Error> {
    check::at_least("x", x, -1.0 / E)?;
    if x == 0.0 {
        return Ok(x);
    }
    if x < -0.25 {
        let distance = x.mul_add(E, 1.0) + x * E_REST;
        return Ok(lambert_w0_from_branch(distance.max(0.0))? - 1.0);
    }
    // Newton's method on w + ln w = ln x.
    Ok((0..STEPS).fold(x.ln_1p(), |w, _| w / (1.0 + w) * (1.0 + (x / w).ln())))
}

/// 1 + W₀(−(1 − `distance`)/e), for 0 ≤ `distance` ≤ 1, to full relative precision.
///
/// `distance` is how far the argument lies from the branch point −1/e, as a share of the way to
/// zero. The result is about √(2·`distance`) when that is small.
///
/// ```
/// let rise = amm_core::lambert_w0_from_branch(2e-40)?;
/// assert!((rise / 2e-20 - 1.0).abs() < 1e-15);
/// # Ok::<(), amm_core::Error>(())
/// ```
///
/// # Errors
/// If `distance` is not in [0, 1].
pub fn lambert_w0_from_branch(distance: f64) -> Result<f64, Error> {
    check::at_most("distance", check::non_negative("distance", distance)?, 1.0)?;
    if distance == 0.0 {
        return Ok(0.0);
    }
    // The result u solves eᵘ·(e⁻ᵘ − 1 + u) = distance. The left side is convex and at least u²/2,
    // so Newton's method falls to the root from √(2·distance).
    Ok((0..STEPS).fold((2.0 * distance).sqrt(), |u, _| {
        u - (exp_remainder(-u) - distance * (-u).exp()) / u
    }))
}
