//! The three ways to round a quotient.

use ruint::aliases::U512;

/// Where a value between two representable ones goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// Toward −∞.
    Down,
    /// Toward +∞.
    Up,
    /// To the nearer one, and from halfway to the even one.
    Nearest,
}

impl Rounding {
    /// `numerator / denominator`, for a denominator that is not zero and below 2^511.
    pub(crate) fn divide(self, numerator: U512, denominator: U512) -> U512 {
        let (quotient, remainder) = numerator.div_rem(denominator);
        let further = match self {
            Self::Down => false,
            Self::Up => !remainder.is_zero(),
            Self::Nearest => (remainder << 1, quotient.bit(0)) > (denominator, false),
        };
        quotient + U512::from(further)
    }

    /// The rounding of a negative value's magnitude.
    pub(crate) const fn mirrored(self) -> Self {
        match self {
            Self::Down => Self::Up,
            Self::Up => Self::Down,
            Self::Nearest => Self::Nearest,
        }
    }
}
