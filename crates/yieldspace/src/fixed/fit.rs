//! Rounding down at the edge of the range.

use amm_fixed::bound::{Lower, Upper};
use amm_fixed::{Error, Q64, U256};

/// Rounds `lower` down, and refuses if the true value might be 2^128 or more. A lower bound alone
/// cannot tell that, so a result in the top half of the range is held against `upper` too.
pub(super) fn floor_if_fits(lower: Lower, upper: impl FnOnce() -> Upper) -> Result<U256, Error> {
    let result = lower.floor()?;
    if result.bit(127) {
        upper().ceil()?;
    }
    Ok(result)
}

/// [`floor_if_fits`] for a ratio.
pub(super) fn floor_q64_if_fits(lower: Lower, upper: impl FnOnce() -> Upper) -> Result<Q64, Error> {
    floor_if_fits(lower.scaled(64), || upper().scaled(64))
        .map(|raw| Q64::from_bits(raw.wrapping_to()))
}
