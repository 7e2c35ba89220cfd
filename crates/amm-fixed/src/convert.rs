//! Q64.64 ratios from and to other formats. Each conversion that can lose something names its
//! rounding.
//!
//! Do not convert a contract's WADs to compute with them: the result would be on the safe side of
//! other inputs than the contract's. Pass them as [`Wad`](crate::Wad)s.
//!
//! ```
//! use amm_fixed::U256;
//! use amm_fixed::convert::{Rounding, from_bps, to_wad};
//!
//! let fee = from_bps(30, Rounding::Up);
//! assert_eq!(to_wad(fee, Rounding::Down), U256::from(3_000_000_000_000_000_u64));
//! ```

use ruint::aliases::U512;

use crate::narrow::{narrow, narrow_signed};
pub use crate::rounding::Rounding;
use crate::{Error, Q64, SignedQ64, U256, generic};

/// One, in 18-decimal fixed point.
const WAD: u64 = 10_u64.pow(18);

/// One, in basis points.
const BPS: u64 = 10_000;

/// `numerator / denominator`.
///
/// # Errors
/// [`Error::DivisionByZero`], or [`Error::Overflow`] if the ratio is 2^64 or more.
pub fn from_fraction(numerator: U256, denominator: U256, rounding: Rounding) -> Result<Q64, Error> {
    generic::from_fraction(numerator, denominator, rounding)
}

/// `wad / 10^18`.
///
/// # Errors
/// [`Error::Overflow`] if the ratio is 2^64 or more.
pub fn from_wad(wad: U256, rounding: Rounding) -> Result<Q64, Error> {
    from_fraction(wad, U256::from(WAD), rounding)
}

/// `bps / 10^4`.
pub fn from_bps(bps: u64, rounding: Rounding) -> Q64 {
    Q64::from_bits(
        rounding
            .divide(U512::from(bps) << 64, U512::from(BPS))
            .wrapping_to(),
    )
}

/// `ratio·10^18`.
pub fn to_wad(ratio: Q64, rounding: Rounding) -> U256 {
    times(ratio, WAD, rounding)
}

/// `ratio·10^4`.
pub fn to_bps(ratio: Q64, rounding: Rounding) -> U256 {
    times(ratio, BPS, rounding)
}

fn times(ratio: Q64, factor: u64, rounding: Rounding) -> U256 {
    let product = U512::from(ratio.to_bits()) * U512::from(factor);
    rounding.divide(product, U512::ONE << 64).wrapping_to()
}

/// Reads plain decimal text of any length, such as `12`, `0.003` or `.5`, and rounds it once.
///
/// The way back is `Display`: `{}` gives the shortest text that reads back to nearest as the same
/// ratio, and `{:.64}` gives the exact value.
///
/// # Errors
/// [`Error::InvalidDecimal`], or [`Error::Overflow`] if the ratio is 2^64 or more.
pub fn from_decimal(text: &str, rounding: Rounding) -> Result<Q64, Error> {
    narrow(read_decimal(text, 0, rounding)?)
}

/// Like [`from_decimal`], for text that may begin with `-`.
///
/// # Errors
/// [`Error::InvalidDecimal`], or [`Error::Overflow`] if the ratio is outside [−2^63, 2^63).
pub fn from_signed_decimal(text: &str, rounding: Rounding) -> Result<SignedQ64, Error> {
    match text.strip_prefix('-') {
        Some(digits) => narrow_signed(true, read_decimal(digits, 1, rounding.mirrored())?),
        None => narrow_signed(false, read_decimal(text, 0, rounding)?),
    }
}

/// The raw value of unsigned decimal text, which starts at byte `offset` of what the user gave.
fn read_decimal(text: &str, offset: usize, rounding: Rounding) -> Result<U512, Error> {
    let (whole, fraction) = split_decimal(text, offset)?;
    let digit = |byte: u8| u128::from(byte - b'0');
    let whole = whole.bytes().fold(0_u128, |sum, byte| {
        sum.saturating_mul(10).saturating_add(digit(byte))
    });

    // Dividing by ten from the last digit to the first gives ⌊fraction·2^65⌋. With one more bit for
    // whether anything was dropped, that rounds as the fraction itself does.
    let (mut halves, mut inexact) = (0, false);
    for byte in fraction.bytes().rev() {
        let sum = (digit(byte) << 65) + halves;
        (halves, inexact) = (sum / 10, inexact || sum % 10 != 0);
    }
    let quarters = U512::from(whole) << 66 | U512::from(halves << 1 | u128::from(inexact));
    Ok(rounding.divide(quarters, U512::from(4)))
}

/// The digits before and after the point of unsigned decimal text, which starts at byte `offset`.
pub(crate) fn split_decimal(text: &str, offset: usize) -> Result<(&str, &str), Error> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let is_stray = |&(at, byte): &(usize, u8)| !byte.is_ascii_digit() && at != whole.len();
    let stray = text.bytes().enumerate().find(is_stray).map(|(at, _)| at);
    match stray.or((whole.is_empty() && fraction.is_empty()).then_some(text.len())) {
        Some(at) => Err(Error::InvalidDecimal {
            position: offset + at,
        }),
        None => Ok((whole, fraction)),
    }
}

/// The same integer, from `primitive-types`.
#[cfg(feature = "primitive-types")]
pub const fn from_primitive(value: primitive_types::U256) -> U256 {
    U256::from_limbs(value.0)
}

/// The same integer, for `primitive-types`.
#[cfg(feature = "primitive-types")]
pub const fn to_primitive(value: U256) -> primitive_types::U256 {
    primitive_types::U256(value.into_limbs())
}
