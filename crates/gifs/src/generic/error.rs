//! Why a pool refuses.

use amm_fixed::{Error, U256};

use crate::terms::PositionId;

/// An operation that a pool refused. The pool is as it was before.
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
    /// The pool would pay out more than it holds, so its [`Curve`](crate::generic::Curve) is at fault.
    #[error("the curve is inconsistent: the pool would pay out more than it holds")]
    InconsistentCurve,
    /// An item in a list of positions cannot be deposited.
    #[error("position {index} of the list: {cause}")]
    InvalidPosition {
        /// Its place in the list, counted from 0.
        index: usize,
        /// Why not.
        cause: Error,
    },
    /// A list of ticks has this one twice.
    #[error("tick {0} is listed twice")]
    RepeatedTick(i32),
    /// In a list of ticks, more liquidity has ended by this tick than has started.
    #[error(
        "the liquidity above tick {0} is negative: a lower tick is missing, or a `liquidity_net` has \
         the wrong sign"
    )]
    NegativeLiquidity(i32),
    /// The net liquidity of a list of ticks adds up to this, and not to zero.
    #[error(
        "a liquidity of {0} is left above the highest tick: list every initialized tick, so that \
         `liquidity_net` adds up to 0"
    )]
    UnendedLiquidity(U256),
}

impl PoolError {
    /// A stable word for the kind of error, as [`Error::kind`] gives.
    #[must_use]
    pub const fn kind(&self) -> &'static str {
        match self {
            Self::Math(error) | Self::InvalidPosition { cause: error, .. } => error.kind(),
            Self::UnknownPosition(_)
            | Self::InconsistentCurve
            | Self::RepeatedTick(_)
            | Self::NegativeLiquidity(_)
            | Self::UnendedLiquidity(_) => "invalid_input",
            Self::Unfilled { .. } => "insufficient_reserves",
        }
    }
}
