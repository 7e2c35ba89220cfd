//! Checks of named inputs, shared by the models so that they refuse in the same words.

use crate::{Error, Quantity, Ratio, Relation, U256};

/// 2^128, the first integer that is not an amount.
const AMOUNT_LIMIT: U256 = U256::from_limbs([0, 0, 1, 0]);

/// Requires that `value` relates to `limit` as `must_be` says.
///
/// # Errors
/// [`Error::InvalidInput`] if it does not.
#[inline]
pub fn require<T: Ord + Into<Quantity>>(
    name: &'static str,
    value: T,
    must_be: Relation,
    limit: T,
) -> Result<(), Error> {
    let holds = match must_be {
        Relation::Below => value < limit,
        Relation::AtMost => value <= limit,
        Relation::AtLeast => value >= limit,
        Relation::Above => value > limit,
    };
    if holds {
        return Ok(());
    }
    Err(Error::InvalidInput {
        name,
        value: value.into(),
        must_be,
        limit: limit.into(),
    })
}

/// An amount, in the narrowest type that holds all of them.
///
/// # Errors
/// [`Error::InvalidInput`] if `value` is 2^128 or more.
#[inline]
pub fn amount(name: &'static str, value: U256) -> Result<u128, Error> {
    require(name, value, Relation::Below, AMOUNT_LIMIT)?;
    Ok(value.wrapping_to())
}

/// An amount that is not zero.
///
/// # Errors
/// [`Error::InvalidInput`] if `value` is 0, or 2^128 or more.
#[inline]
pub fn positive_amount(name: &'static str, value: U256) -> Result<u128, Error> {
    require(name, value, Relation::Above, U256::ZERO)?;
    amount(name, value)
}

/// A ratio that is not zero.
///
/// # Errors
/// [`Error::InvalidInput`] if `value` is 0.
#[inline]
pub fn positive_ratio<R: Ratio>(name: &'static str, value: R) -> Result<R, Error> {
    require(name, value, Relation::Above, R::ZERO)?;
    Ok(value)
}

/// Checks a fee, and returns the part of a payment that it leaves: 1 − `fee`.
///
/// # Errors
/// [`Error::InvalidInput`] if `fee` is 1 or more.
#[inline]
pub fn after_fee<R: Ratio>(name: &'static str, fee: R) -> Result<R, Error> {
    require(name, fee, Relation::Below, R::ONE)?;
    Ok(R::from_raw(R::SCALE - fee.raw()))
}

/// A computed integer that has to be an amount.
///
/// # Errors
/// [`Error::Overflow`] if `result` is 2^128 or more.
#[inline]
pub fn fits(result: U256) -> Result<U256, Error> {
    if result < AMOUNT_LIMIT {
        return Ok(result);
    }
    Err(Error::Overflow {
        bits: result.bit_len() as u32,
        limit: 128,
    })
}
