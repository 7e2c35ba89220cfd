//! WADs as the 256-bit words of a contract.

use super::number::{SignedWad, Wad};
use crate::narrow::{narrow, narrow_signed};
use crate::{Error, U256};

impl Wad {
    /// `raw` / 10^18, for a `uint256` as a contract returns it.
    ///
    /// # Errors
    /// [`Error::Overflow`] if `raw` is 2^128 or more.
    pub fn from_u256(raw: U256) -> Result<Self, Error> {
        narrow(raw)
    }

    /// The raw value, as the `uint256` that a contract takes.
    pub fn to_u256(self) -> U256 {
        U256::from(self.raw())
    }
}

impl SignedWad {
    /// `raw` / 10^18, for the word of an `int256`, which alloy's `I256::into_raw` gives.
    ///
    /// # Errors
    /// [`Error::Overflow`] if that integer is outside [−2^127, 2^127).
    pub fn from_twos_complement(raw: U256) -> Result<Self, Error> {
        let negative = raw.bit(255);
        narrow_signed(negative, if negative { raw.wrapping_neg() } else { raw })
    }

    /// The raw value as the word of an `int256`, which alloy's `I256::from_raw` takes.
    pub fn to_twos_complement(self) -> U256 {
        let magnitude = U256::from(self.raw().unsigned_abs());
        if self.raw() < 0 {
            magnitude.wrapping_neg()
        } else {
            magnitude
        }
    }
}
