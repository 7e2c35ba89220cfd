//! The error of every `reference` function.

use std::fmt;

/// Why an `f64` formula or solver gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input is NaN or infinite.
    #[error("{name} must be a finite number, but is {value}")]
    NotFinite {
        /// The input.
        name: &'static str,
        /// Its value.
        value: f64,
    },
    /// An input lies beyond a limit.
    #[error("{name} must be {relation} {}, but is {}", Short(*limit), Short(*value))]
    OutOfRange {
        /// The input.
        name: &'static str,
        /// Its value.
        value: f64,
        /// How it must stand to the limit: `above`, `at least`, `below` or `at most`.
        relation: &'static str,
        /// The limit.
        limit: f64,
    },
    /// The inputs are valid one by one, but have no answer together.
    #[error("{reason}")]
    Undefined {
        /// What is wrong, naming the inputs.
        reason: &'static str,
    },
    /// A trade asks for more than the pool can give.
    #[error("{name} is {}, but the reserves run out at {}", Short(*value), Short(*limit))]
    InsufficientReserves {
        /// The input.
        name: &'static str,
        /// Its value.
        value: f64,
        /// The value that exhausts the pool.
        limit: f64,
    },
    /// A result is too large for an `f64`.
    #[error("{name} is too large to represent")]
    Overflow {
        /// The result.
        name: &'static str,
    },
    /// A divisor is zero.
    #[error("{name} is zero, and the formula divides by it")]
    DivisionByZero {
        /// The divisor.
        name: &'static str,
    },
    /// A numerical method did not reach its accuracy.
    #[error("{name} did not converge")]
    NoConvergence {
        /// What was being solved.
        name: &'static str,
    },
}

impl Error {
    /// A stable word for programs: `invalid_input`, `insufficient_reserves`, `overflow`,
    /// `division_by_zero` or `no_convergence`.
    #[must_use]
    pub const fn kind(&self) -> &'static str {
        match self {
            Self::NotFinite { .. } | Self::OutOfRange { .. } | Self::Undefined { .. } => {
                "invalid_input"
            }
            Self::InsufficientReserves { .. } => "insufficient_reserves",
            Self::Overflow { .. } => "overflow",
            Self::DivisionByZero { .. } => "division_by_zero",
            Self::NoConvergence { .. } => "no_convergence",
        }
    }
}

/// Prints every digit of a number, with an exponent in place of a long run of zeros.
struct Short(f64);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == 0.0 || (1e-6..1e16).contains(&self.0.abs()) {
            write!(f, "{}", self.0)
        } else {
            write!(f, "{:e}", self.0)
        }
    }
}
