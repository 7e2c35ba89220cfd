//! Why a text is not the number that was asked for.

use crate::escape::quoted;
use crate::limits;

/// A text that is not the number asked for. The message repeats the text and names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{text} {cause}")]
pub struct NumberError {
    text: String,
    cause: Cause,
}

impl NumberError {
    pub(super) fn new(text: &str, cause: Cause) -> Self {
        let text = match cause {
            Cause::Empty => "the value".to_owned(),
            _ => quoted(text),
        };
        Self { text, cause }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Cause {
    #[error("is empty")]
    Empty,
    #[error("is not {0}")]
    Not(&'static str),
    #[error(
        "is ambiguous: a comma may mark decimals or thousands; write decimals after a point, and \
         thousands without a separator"
    )]
    Comma,
    #[error("is longer than the limit of {} characters", limits::NUMBER_LENGTH)]
    TooLong,
    #[error("has an exponent beyond the limit of ±{}", limits::EXPONENT)]
    Exponent,
    #[error(
        "has a fraction of a unit, but amounts count a token's smallest units: 1.5 tokens of 18 \
         decimals are 1.5e18"
    )]
    FractionOfUnit,
    #[error("is not a whole number")]
    Fraction,
    #[error("is negative, which this value cannot be")]
    Negative,
    #[error("is too large: {0}")]
    TooLarge(&'static str),
    #[error("is too close to zero for a 64-bit float")]
    TooSmall,
    #[error("divides by zero")]
    DivisionByZero,
}
