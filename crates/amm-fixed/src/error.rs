//! Why integer code refuses.

use core::fmt;

use crate::ratio::sealed::Number;
use crate::{Format, Q64, SignedAmount, U256, Wad};

/// An impossible input, or a result that does not fit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input lies outside the function's domain.
    #[error("`{name}` is {value}, but must be {must_be} {limit}")]
    InvalidInput {
        /// The input's name.
        name: &'static str,
        /// What was given.
        value: Quantity,
        /// How the input has to relate to `limit`.
        must_be: Relation,
        /// The end of the domain that it crossed.
        limit: Quantity,
    },
    /// A trade is larger than the reserves can serve.
    #[error("`{name}` is {value}, but the reserves allow at most {limit}")]
    InsufficientReserves {
        /// The input's name.
        name: &'static str,
        /// What was given.
        value: U256,
        /// The most that is accepted.
        limit: U256,
    },
    /// The result is too large for its type.
    #[error("the result overflows: it needs {bits} bits or more, and the limit is {limit}")]
    Overflow {
        /// The length of the result's raw value. It saturates for astronomical results.
        bits: u32,
        /// The length that its type has room for.
        limit: u32,
    },
    /// The formula divides by an input that is zero.
    #[error("`{name}` is 0, and the formula divides by it")]
    DivisionByZero {
        /// The input's name.
        name: &'static str,
    },
    /// Text is not a plain decimal number.
    #[error("not a decimal number such as `0.003`: expected a digit at byte {position}")]
    InvalidDecimal {
        /// Where reading stopped, counted from 0.
        position: usize,
    },
    /// Text has more decimals than its format holds.
    #[error("the number has {decimals} decimals, but its format holds {limit}")]
    TooManyDecimals {
        /// Its decimals, without trailing zeros.
        decimals: usize,
        /// The format's.
        limit: usize,
    },
}

impl Error {
    /// A stable word for the kind of error, for programs that read our output.
    pub const fn kind(&self) -> &'static str {
        match self {
            Self::InvalidInput { .. }
            | Self::InvalidDecimal { .. }
            | Self::TooManyDecimals { .. } => "invalid_input",
            Self::InsufficientReserves { .. } => "insufficient_reserves",
            Self::Overflow { .. } => "overflow",
            Self::DivisionByZero { .. } => "division_by_zero",
        }
    }
}

/// How an input has to relate to a limit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// `<`
    Below,
    /// `≤`
    AtMost,
    /// `≥`
    AtLeast,
    /// `>`
    Above,
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Below => "below",
            Self::AtMost => "at most",
            Self::AtLeast => "at least",
            Self::Above => "above",
        })
    }
}

/// A value or a limit in an [`Error`]: an integer or a ratio.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Quantity {
    magnitude: U256,
    negative: bool,
    format: Option<Format>,
}

impl Quantity {
    /// The integer, or the ratio in the units of its [`format`](Self::format).
    pub fn raw(self) -> SignedAmount {
        let signed = if self.negative {
            SignedAmount::negative
        } else {
            SignedAmount::positive
        };
        signed(self.magnitude)
    }

    /// Whether it is a ratio.
    pub const fn is_ratio(self) -> bool {
        self.format.is_some()
    }

    /// The ratio's format. An integer has none.
    pub const fn format(self) -> Option<Format> {
        self.format
    }
}

impl From<U256> for Quantity {
    fn from(magnitude: U256) -> Self {
        Self {
            magnitude,
            negative: false,
            format: None,
        }
    }
}

/// From a ratio of any format, with or without a sign.
impl<N: Number> From<N> for Quantity {
    fn from(ratio: N) -> Self {
        let (format, negative, magnitude) = ratio.parts();
        Self {
            magnitude: U256::from(magnitude),
            negative,
            format: Some(format),
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            magnitude,
            negative,
            format,
        } = *self;
        let sign = if negative { "-" } else { "" };
        match format {
            Some(Format::Q64) => write!(f, "{sign}{}", Q64::from_bits(magnitude.wrapping_to())),
            Some(Format::Wad) => write!(f, "{sign}{}", Wad::from_raw(magnitude.wrapping_to())),
            None if magnitude.is_power_of_two() && magnitude.bit_len() > 64 => {
                write!(f, "2^{}", magnitude.trailing_zeros())
            }
            None => write!(f, "{magnitude}"),
        }
    }
}
