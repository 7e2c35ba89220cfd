//! A quotient of integers as a ratio.

use ruint::aliases::U512;

use crate::narrow::narrow;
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
