//! What can go wrong in reading a formula and in evaluating it.

use std::fmt;

/// A formula that cannot be read, and where the trouble is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
    /// What is wrong, without its position.
    pub message: String,
    /// The position in bytes from the start of the text.
    pub offset: usize,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
}

impl ParseError {
    pub(crate) fn new(text: &str, offset: usize, message: impl Into<String>) -> Self {
        let before = text.get(..offset).unwrap_or(text);
        Self {
            message: message.into(),
            offset,
            line: before.matches('\n').count() + 1,
            column: before.chars().rev().take_while(|&c| c != '\n').count() + 1,
        }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.line > 1 {
            write!(f, "line {}, ", self.line)?;
        }
        write!(f, "column {}: {}", self.column, self.message)
    }
}

impl std::error::Error for ParseError {}

/// Why an evaluation gave no [`Value`](crate::Value).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EvalError {
    /// The formula has no value at these inputs.
    #[error("the formula has no value: {0}")]
    NoValue(Cause),
    /// The value is 2^1024 or more in size.
    ///
    /// A step on the way that passes e^(2^4096) ends the evaluation in the same way, as positive.
    #[error("the value is far too large: 2^1024 or more in size")]
    TooLarge {
        /// Whether the value is below zero.
        negative: bool,
    },
    /// The highest precision, or the limit on work, was reached before the value was certain.
    #[error("the value is still uncertain at the limit of precision or of work")]
    Undecided,
    /// The caller passed the wrong number of inputs.
    #[error("the formula takes {expected} inputs, not {given}")]
    Inputs {
        /// How many inputs the formula was parsed with.
        expected: usize,
        /// How many were passed.
        given: usize,
    },
}

/// Why a formula has no value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// A division by zero, or zero to a negative power.
    #[error("division by zero")]
    DivisionByZero,
    /// A square root or another fractional power of a negative number.
    #[error("a fractional power of a negative number")]
    NegativeBase,
    /// A logarithm of zero or of a negative number.
    #[error("a logarithm of a number that is not positive")]
    LogOfNonPositive,
    /// It needs the input at this position, which [`observe`](crate::Formula::observe) was not given.
    #[error("an input that it needs is missing")]
    Missing(usize),
    /// The function in a `root` has one sign at both ends, or jumps over zero.
    #[error("no root between the two ends")]
    NoRoot,
    /// A `require` failed; this is its text.
    #[error("{0}")]
    Required(String),
    /// `lambert_w` of a number below −1/e.
    #[error("`lambert_w` of a number below -1/e")]
    LambertBelowBranch,
}

/// Why an evaluation at one precision stopped.
#[derive(Debug)]
pub(crate) enum Stop {
    /// A higher precision may get further.
    Imprecise,
    /// No precision will.
    Failed(EvalError),
}

impl From<Cause> for Stop {
    fn from(cause: Cause) -> Self {
        Self::Failed(EvalError::NoValue(cause))
    }
}
