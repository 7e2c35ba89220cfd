//! The ABI's types of one word, as ranges of integers.

use std::fmt;

use alloy_dyn_abi::DynSolType;
use alloy_primitives::U256;
use amm_exact::{IBig, UBig};
use dashu_base::{BitTest, Sign, UnsignedAbs};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Word {
    /// Of this many bits.
    Uint(usize),
    Int(usize),
    Bool,
    Address,
    /// Of this many bytes, which stand at the left of the word.
    Bytes(usize),
}

impl Word {
    pub(crate) const UINT: Self = Self::Uint(256);

    pub(crate) fn of(ty: &DynSolType) -> Option<Self> {
        match *ty {
            DynSolType::Uint(bits) => Some(Self::Uint(bits)),
            DynSolType::Int(bits) => Some(Self::Int(bits)),
            DynSolType::Bool => Some(Self::Bool),
            DynSolType::Address => Some(Self::Address),
            DynSolType::FixedBytes(length) => Some(Self::Bytes(length)),
            _ => None,
        }
    }

    pub(crate) fn is_signed(self) -> bool {
        matches!(self, Self::Int(_))
    }

    /// The `n` such that the type ends just below 2^n.
    pub(crate) fn bits(self) -> usize {
        match self {
            Self::Uint(bits) => bits,
            Self::Int(bits) => bits - 1,
            Self::Bool => 1,
            Self::Address => 160,
            Self::Bytes(length) => 8 * length,
        }
    }

    /// The least and the greatest value.
    pub(crate) fn range(self) -> [IBig; 2] {
        let end = IBig::ONE << self.bits();
        [
            if self.is_signed() { -&end } else { IBig::ZERO },
            end - 1_u8,
        ]
    }

    pub(crate) fn holds(self, value: &IBig) -> bool {
        match value.as_ubig() {
            Some(size) => size.bit_len() <= self.bits(),
            None => *value >= self.range()[0],
        }
    }

    fn padding(self) -> usize {
        if let Self::Bytes(_) = self {
            256 - self.bits()
        } else {
            0
        }
    }

    /// The word of `value`, if the type holds it.
    pub(crate) fn write(self, value: &IBig) -> Option<U256> {
        let size = match u128::try_from(value) {
            Ok(small) => U256::from(small),
            Err(_) => U256::try_from_le_slice(&value.unsigned_abs().to_le_bytes())?,
        };
        let size = size << self.padding();
        let word = if value.sign() == Sign::Negative {
            size.wrapping_neg()
        } else {
            size
        };
        self.holds(value).then_some(word)
    }

    /// The integer in `word`. A contract may return one that the type does not hold.
    pub(crate) fn read(self, word: U256) -> IBig {
        let unsigned = match u128::try_from(word) {
            Ok(small) => IBig::from(small),
            Err(_) => UBig::from_le_bytes(&word.to_le_bytes::<32>()).into(),
        };
        if self.is_signed() && word.bit(255) {
            unsigned - (IBig::ONE << 256)
        } else {
            unsigned >> self.padding()
        }
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Uint(bits) => write!(f, "uint{bits}"),
            Self::Int(bits) => write!(f, "int{bits}"),
            Self::Bool => write!(f, "bool"),
            Self::Address => write!(f, "address"),
            Self::Bytes(length) => write!(f, "bytes{length}"),
        }
    }
}
