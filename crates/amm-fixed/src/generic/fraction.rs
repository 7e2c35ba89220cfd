//! A quotient of integers as a ratio.

use ruint::aliases::U512;

use crate::rounding::Rounding;
use crate::{Error, Ratio, U256};

/// `numerator / denominator`, correctly rounded.
///
/// # Errors
/// [`Error::DivisionByZero`], or [`Error::Overflow`] if the raw value is 2^128 or more.
pub fn from_fraction<R: Ratio>(
    numerator: U256,
    denominator: U256,
    rounding: Rounding,
) -> Result<R, Error> {
    if denominator.is_zero() {
        return Err(Error::DivisionByZero {
            name: "denominator",
        });
    }
    let scaled = if R::SCALE.is_power_of_two() {
        U512::from(numerator) << R::SCALE.ilog2()
    } else {
        numerator.widening_mul(U256::from(R::SCALE))
    };
    narrow(rounding.divide(scaled, U512::from(denominator)))
}

/// The ratio whose raw value is `raw`, if there is one.
pub(crate) fn narrow<R: Ratio>(raw: U512) -> Result<R, Error> {
    let overflow = |_| Error::Overflow {
        bits: raw.bit_len() as u32,
        limit: 128,
    };
    u128::try_from(raw).map(R::from_raw).map_err(overflow)
}
