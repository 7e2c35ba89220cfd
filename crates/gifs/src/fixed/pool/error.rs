//! Why a pool refuses.

use amm_fixed::{Error, U256};

use crate::terms::PositionId;

/// An operation that a [`Pool`](super::Pool) refused. The pool is as it was before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PoolError {
    /// An input is impossible, or a result does not fit.
    #[error(transparent)]
    Math(#[from] Error),
    /// The position was never opened, or has been closed.
    #[error("the pool has no position {0}")]
    UnknownPosition(PositionId),
    /// An order without a price limit is too large.
    #[error(
        "the pool cannot fill an amount of {amount}: a trade through all of its liquidity comes to \
         {reached}; give a price limit to accept a partial fill"
    )]
    Unfilled {
        /// The order's amount.
        amount: U256,
        /// What a trade to the end of the liquidity pays or gets.
        reached: U256,
    },
    /// The pool would pay out more than it holds, so its [`Curve`](crate::fixed::Curve) is at fault.
    #[error("the curve is inconsistent: the pool would pay out more than it holds")]
    InconsistentCurve,
}

impl PoolError {
    /// A stable word for the kind of error, as [`Error::kind`] gives.
    #[must_use]
    pub const fn kind(&self) -> &'static str {
        match self {
            Self::Math(error) => error.kind(),
            Self::UnknownPosition(_) | Self::InconsistentCurve => "invalid_input",
            Self::Unfilled { .. } => "insufficient_reserves",
        }
    }
}
