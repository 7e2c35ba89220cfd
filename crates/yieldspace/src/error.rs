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
}
