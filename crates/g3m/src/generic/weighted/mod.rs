//! A pool of two to eight tokens, with an LP supply.

mod operations;
mod state;
#[cfg(feature = "serde")]
mod stored;

use amm_fixed::{Error, U256};

pub use state::WeightedPool;

/// One token of a [`WeightedPool`]: its `balance` and its `weight`.
pub type Token<R> = crate::weighted::Token<U256, R>;

/// What a [`WeightedPool`] can be asked to do.
pub type Operation<'a, R> = crate::weighted::Operation<'a, U256, R>;

/// What an [`Operation`] moves.
pub type Receipt = crate::weighted::Receipt<U256>;

/// Why a [`WeightedPool`] refused.
pub type PoolError = crate::weighted::PoolError<Error>;
