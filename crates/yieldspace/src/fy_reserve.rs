//! The two ways to report a pool's fyTokens.

/// A pool's fyTokens. The two counts differ by the LP supply.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FyReserve<Amount> {
    /// The curve's y: the fyTokens held, plus a virtual one for each LP token.
    WithVirtual(Amount),
    /// The fyTokens held, which is the fyToken's `balanceOf` the pool.
    Real(Amount),
}
