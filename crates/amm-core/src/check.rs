//! Checks of inputs and results by name. Each returns the value that it passed.

use crate::Error;

/// Accepts any number but NaN and the infinities.
///
/// # Errors
/// [`Error::NotFinite`].
pub fn finite(name: &'static str, value: f64) -> Result<f64, Error> {
    if value.is_finite() {
        Ok(value)
    } else {
        Err(Error::NotFinite { name, value })
    }
}

/// Accepts a finite `value` > `limit`.
///
/// # Errors
/// [`Error::NotFinite`] or [`Error::OutOfRange`].
pub fn above(name: &'static str, value: f64, limit: f64) -> Result<f64, Error> {
    require(value > limit, name, value, "above", limit)
}

/// Accepts a finite `value` ≥ `limit`.
///
/// # Errors
/// [`Error::NotFinite`] or [`Error::OutOfRange`].
pub fn at_least(name: &'static str, value: f64, limit: f64) -> Result<f64, Error> {
    require(value >= limit, name, value, "at least", limit)
}

/// Accepts a finite `value` < `limit`.
///
/// # Errors
/// [`Error::NotFinite`] or [`Error::OutOfRange`].
pub fn below(name: &'static str, value: f64, limit: f64) -> Result<f64, Error> {
    require(value < limit, name, value, "below", limit)
}

/// Accepts a finite `value` ≤ `limit`.
///
/// # Errors
/// [`Error::NotFinite`] or [`Error::OutOfRange`].
pub fn at_most(name: &'static str, value: f64, limit: f64) -> Result<f64, Error> {
    require(value <= limit, name, value, "at most", limit)
}

/// Accepts a finite number above zero.
///
/// # Errors
/// [`Error::NotFinite`] or [`Error::OutOfRange`].
pub fn positive(name: &'static str, value: f64) -> Result<f64, Error> {
    above(name, value, 0.0)
}

/// Accepts a finite number that is zero or more.
///
/// # Errors
/// [`Error::NotFinite`] or [`Error::OutOfRange`].
pub fn non_negative(name: &'static str, value: f64) -> Result<f64, Error> {
    at_least(name, value, 0.0)
}

/// Accepts a fee: 0 ≤ `value` < 1.
///
/// # Errors
/// [`Error::NotFinite`] or [`Error::OutOfRange`].
pub fn fee(name: &'static str, value: f64) -> Result<f64, Error> {
    below(name, non_negative(name, value)?, 1.0)
}

/// Accepts 0 < `value` < 1.
///
/// # Errors
/// [`Error::NotFinite`] or [`Error::OutOfRange`].
pub fn open_unit(name: &'static str, value: f64) -> Result<f64, Error> {
    below(name, positive(name, value)?, 1.0)
}

/// Accepts a result that stayed finite.
///
/// # Errors
/// [`Error::Overflow`].
pub fn result(name: &'static str, value: f64) -> Result<f64, Error> {
    finite(name, value).map_err(|_| Error::Overflow { name })
}

fn require(
    holds: bool,
    name: &'static str,
    value: f64,
    relation: &'static str,
    limit: f64,
) -> Result<f64, Error> {
    finite(name, value)?;
    if holds {
        Ok(value)
    } else {
        Err(Error::OutOfRange {
            name,
            value,
            relation,
            limit,
        })
    }
}
