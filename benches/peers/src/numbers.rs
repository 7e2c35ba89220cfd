//! The same number in each side's format.

use amm_exact::{RBig, UBig};
use amm_fixed::{Q64, U256};

/// One, with 18 decimals.
pub const WAD: u128 = 10_u128.pow(18);

/// One, with the 12 decimals of solmath.
pub const SOLMATH_ONE: u128 = 10_u128.pow(12);

/// Cuts a ratio to 12 binary places, which 12 or more decimals hold exactly.
pub fn common(ratio: Q64) -> Q64 {
    ratio >> 52 << 52
}

/// A [`common`] ratio, in units of 1/`one`.
pub fn decimal(ratio: Q64, one: u128) -> u128 {
    ((ratio.to_bits() >> 52) * one) >> 12
}

pub fn amount(amount: U256) -> RBig {
    UBig::from_le_bytes(&amount.to_le_bytes::<32>()).into()
}

pub fn ratio(ratio: Q64) -> RBig {
    RBig::from(ratio.to_bits()) / RBig::from(Q64::ONE.to_bits())
}
