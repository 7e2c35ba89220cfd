//! The checks of [`generic::check`], for ratios in Q64.64.

pub use crate::generic::check::{amount, fits, positive_amount, require};
use crate::{Error, Q64, generic};

/// A ratio that is not zero.
///
/// # Errors
/// [`Error::InvalidInput`] if `value` is 0.
#[inline]
pub fn positive_ratio(name: &'static str, value: Q64) -> Result<Q64, Error> {
    generic::check::positive_ratio(name, value)
}

/// Checks a fee, and returns the part of a payment that it leaves: 1 − `fee`.
///
/// # Errors
/// [`Error::InvalidInput`] if `fee` is 1 or more.
#[inline]
pub fn after_fee(name: &'static str, fee: Q64) -> Result<Q64, Error> {
    generic::check::after_fee(name, fee)
}
