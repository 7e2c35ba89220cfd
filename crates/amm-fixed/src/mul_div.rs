//! Products that do not wrap, and `a·b / divisor` through one of 512 bits.

use ruint::aliases::U512;

use crate::{Error, U256};

/// `a·b`, exactly: two amounts or raw ratios always fit a word.
#[inline]
pub fn product(a: u128, b: u128) -> U256 {
    U256::from(a).wrapping_mul(U256::from(b))
}

/// ⌊a·b / divisor⌋, for all 256-bit inputs.
///
/// # Errors
/// [`Error::DivisionByZero`], or [`Error::Overflow`] if the result is 2^256 or more.
///
/// ```
/// use amm_fixed::{U256, mul_div_down};
///
/// assert_eq!(mul_div_down(U256::MAX, U256::MAX, U256::MAX), Ok(U256::MAX));
/// ```
pub fn mul_div_down(a: U256, b: U256, divisor: U256) -> Result<U256, Error> {
    let (quotient, _) = div_rem(a, b, divisor)?;
    narrow(quotient)
}

/// ⌈a·b / divisor⌉, for all 256-bit inputs.
///
/// # Errors
/// [`Error::DivisionByZero`], or [`Error::Overflow`] if the result is 2^256 or more.
pub fn mul_div_up(a: U256, b: U256, divisor: U256) -> Result<U256, Error> {
    let (quotient, remainder) = div_rem(a, b, divisor)?;
    // The product is at most (2^256 − 1)², so one more cannot wrap.
    narrow(quotient.wrapping_add(U512::from(!remainder.is_zero())))
}

fn div_rem(a: U256, b: U256, divisor: U256) -> Result<(U512, U512), Error> {
    if divisor.is_zero() {
        return Err(Error::DivisionByZero { name: "divisor" });
    }
    let product: U512 = a.widening_mul(b);
    Ok(product.div_rem(U512::from(divisor)))
}

fn narrow(result: U512) -> Result<U256, Error> {
    U256::checked_from_limbs_slice(result.as_limbs()).ok_or_else(|| Error::Overflow {
        bits: result.bit_len() as u32,
        limit: 256,
    })
}
