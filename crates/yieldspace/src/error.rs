//! Why a pool refuses.

/// Why a pool refused an operation. The pool is as it was before.
///
/// Each tier has an alias of this with its own types for an amount and for an error of its math.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PoolError<Amount, Math> {
    /// An input is impossible, or the curve has no answer.
    #[error(transparent)]
    Math(#[from] Math),
    /// The trade would price a fyToken above one unit of base.
    #[error("the rate would be negative, with {fy} fyTokens against {shares} shares")]
    NegativeRate {
        /// The shares that the trade would leave.
        shares: Amount,
        /// The fyTokens that it would leave, virtual ones included.
        fy: Amount,
    },
    /// The trade would pay out fyTokens that exist only in the curve.
    #[error(
        "the trade pays out {needed} fyTokens, but the pool holds {held}; the rest are virtual"
    )]
    VirtualFy {
        /// What the trade pays out.
        needed: Amount,
        /// The real fyTokens in the pool.
        held: Amount,
    },
    /// Maturity has passed, so the pool neither trades nor mints.
    #[error("maturity passed {seconds_ago} seconds ago; only burning is left")]
    Matured {
        /// How long ago.
        seconds_ago: u64,
    },
    /// Every LP token has been burnt.
    #[error("the pool is empty: every LP token has been burnt")]
    Empty,
    /// The pool's clock would pass 2^64 seconds.
    #[error("advancing by {seconds} seconds would take the clock past 2^64")]
    ClockOverflow {
        /// The step that was asked for.
        seconds: u64,
    },
    /// A state has LP tokens but no holdings, so minting would be free.
    #[error("{supply} LP tokens exist, but the pool holds no shares and no real fyTokens")]
    Unbacked {
        /// The LP tokens.
        supply: Amount,
    },
    /// A state has holdings but no LP tokens, so nobody could take them out.
    #[error("the supply is 0, but the pool has {shares} shares and {fy} fyTokens")]
    Unowned {
        /// The shares.
        shares: Amount,
        /// The fyTokens.
        fy: Amount,
    },
    /// An offer does not pay for any LP token.
    #[error("the offer buys no LP token: one costs {shares} shares and {fy} fyTokens")]
    OfferTooSmall {
        /// The shares that one unit of the LP token costs.
        shares: Amount,
        /// The real fyTokens that it costs.
        fy: Amount,
    },
    /// What a burn leaves of the pool cannot buy the fyTokens that the burn releases.
    #[error(
        "the burn releases {fy} fyTokens, but the rest of the pool can buy only {limit}; burn to both tokens instead"
    )]
    UnsoldFy {
        /// The fyTokens to be sold.
        fy: Amount,
        /// The most that the rest of the pool buys.
        limit: Amount,
    },
}
