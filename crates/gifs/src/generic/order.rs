//! What a trader asks of a pool, and what comes of it.

use amm_fixed::U256;

use super::SqrtPrice;
use crate::terms::Token;

/// A trade to make.
///
/// An order for an amount with no `limit` is filled or refused. With one, it may be filled in part:
/// it is then the trade to that price, and [`Fill::partial`] says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Moves the pool to a price, as in the paper. Where there is no liquidity, that costs nothing.
    ToPrice(SqrtPrice),
    /// Goes as far as an amount pays for.
    ExactIn {
        /// The token to pay.
        token: Token,
        /// How much of it, fee included.
        amount: U256,
        /// The price at which to stop short.
        limit: Option<SqrtPrice>,
    },
    /// Goes to the nearest price that delivers an amount. Under pool-wide GIFS the amount out does not
    /// always rise along the way, so a farther price may deliver the very same amount at a higher cost.
    ExactOut {
        /// The token to get.
        token: Token,
        /// How much of it, after the fee.
        amount: U256,
        /// The price at which to stop short.
        limit: Option<SqrtPrice>,
    },
}

/// The outcome of an [`Order`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fill {
    /// The token that the trader pays.
    pub token_in: Token,
    /// What the trader pays, rounded up.
    pub amount_in: U256,
    /// What the trader gets, rounded down.
    pub amount_out: U256,
    /// The price after the trade.
    pub price: SqrtPrice,
    /// Whether the trade stopped at its limit, short of its amount.
    pub partial: bool,
}
