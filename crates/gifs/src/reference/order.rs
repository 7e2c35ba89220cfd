//! What a trader asks of a pool, and what comes of it.

use super::SqrtPrice;
use crate::terms::Token;

/// A trade to make. Each kind works as in [`fixed::Order`](crate::fixed::Order).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Order {
    /// Moves the pool to a price.
    ToPrice(SqrtPrice),
    /// Pays an amount.
    ExactIn {
        /// The token to pay.
        token: Token,
        /// How much of it.
        amount: f64,
        /// The price at which to stop short. Without one, the order fills or fails.
        limit: Option<SqrtPrice>,
    },
    /// Goes to the nearest price that delivers an amount.
    ExactOut {
        /// The token to get.
        token: Token,
        /// How much of it.
        amount: f64,
        /// The price at which to stop short. Without one, the order fills or fails.
        limit: Option<SqrtPrice>,
    },
}

/// The outcome of an [`Order`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fill {
    /// The token that the trader pays.
    pub token_in: Token,
    /// What the trader pays.
    pub amount_in: f64,
    /// What the trader gets.
    pub amount_out: f64,
    /// The price after the trade.
    pub price: SqrtPrice,
    /// Whether the trade stopped at its limit, short of its amount.
    pub partial: bool,
}
