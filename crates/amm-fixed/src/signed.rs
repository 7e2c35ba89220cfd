//! Amounts with a sign.

use core::fmt;

use crate::U256;

/// A signed change of a balance. Zero has no sign.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct SignedAmount {
    negative: bool,
    magnitude: U256,
}

impl SignedAmount {
    /// No change.
    pub const ZERO: Self = Self::positive(U256::ZERO);

    /// A rise by `magnitude`.
    pub const fn positive(magnitude: U256) -> Self {
        Self {
            negative: false,
            magnitude,
        }
    }

    /// A fall by `magnitude`.
    pub fn negative(magnitude: U256) -> Self {
        Self {
            negative: !magnitude.is_zero(),
            magnitude,
        }
    }

    /// Whether the balance falls.
    pub const fn is_negative(self) -> bool {
        self.negative
    }

    /// The size of the change.
    pub const fn magnitude(self) -> U256 {
        self.magnitude
    }
}

impl fmt::Display for SignedAmount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.negative { "-" } else { "" };
        write!(f, "{sign}{}", self.magnitude)
    }
}
