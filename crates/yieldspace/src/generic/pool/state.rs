//! Opens a pool that is already running.

use amm_fixed::{Ratio, Relation, U256, check};

use super::{Pool, PoolError, sum};
use crate::FyReserve;
use crate::clock::Clock;
use crate::generic::curve::{Curve, stretched_time};

/// A running pool, as a contract reports it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct State<R> {
    /// The vault shares in the pool.
    pub shares: U256,
    /// Its fyTokens, with or without the virtual ones.
    pub fy: FyReserve<U256>,
    /// The LP tokens in existence.
    pub supply: U256,
    /// What a share is worth in base now.
    pub c: R,
    /// The share price that rates are measured from: usually `c` at the pool's start.
    pub mu: R,
    /// The fee parameter, above 0 and at most 1.
    pub g: R,
    /// The time in seconds, such as a block's timestamp.
    pub now: u64,
    /// When the fyTokens mature, on the same clock. It may have passed.
    pub maturity: u64,
    /// The seconds that count as t = 1.
    pub time_stretch: u64,
}

impl<R: Ratio> Pool<R> {
    /// Opens a pool in the given state, at any rate.
    ///
    /// ```
    /// use yieldspace::wad::{FyReserve, Pool, State, U256};
    ///
    /// let pool = Pool::from_state(&State {
    ///     shares: U256::from(900_000),
    ///     fy: FyReserve::Real(U256::from(100_000)),
    ///     supply: U256::from(1_000_000),
    ///     c: "1.05".parse()?,
    ///     mu: "1.02".parse()?,
    ///     g: "0.95".parse()?,
    ///     now: 1_700_000_000,
    ///     maturity: 1_710_000_000,
    ///     time_stretch: 10 * 365 * 86_400,
    /// })?;
    /// assert_eq!(pool.curve().fy, U256::from(1_100_000));
    /// # Ok::<(), yieldspace::wad::PoolError>(())
    /// ```
    ///
    /// # Errors
    /// If the state is outside the curve's domain, has fewer fyTokens than its virtual ones, or has
    /// only one of LP tokens and holdings.
    pub fn from_state(state: &State<R>) -> Result<Self, PoolError> {
        let supply = state.supply;
        check::amount("supply", supply)?;
        let fy = match state.fy {
            FyReserve::WithVirtual(fy) => fy,
            FyReserve::Real(real_fy) => {
                check::amount("real_fy", real_fy)?;
                sum(real_fy, supply)?
            }
        };
        let clock = Clock {
            now: state.now,
            maturity: state.maturity,
            time_stretch: state.time_stretch,
        };
        let curve = Curve {
            shares: state.shares,
            fy,
            c: state.c,
            mu: state.mu,
            t: stretched_time(clock.seconds_to_maturity(), clock.time_stretch)?,
            g: state.g,
        };
        curve.reserves()?;
        check::require("supply", supply, Relation::AtMost, fy)?;
        let pool = Self {
            curve,
            real_fy: fy.abs_diff(supply),
            supply,
            clock,
        };
        pool.if_backed()
    }

    /// Refuses LP tokens without holdings, and holdings without LP tokens.
    ///
    /// No history leads to either. Whatever leaves in a trade is paid for with at least one unit, a
    /// burn of the whole supply takes everything, and any other burn leaves some of each holding.
    pub(super) fn if_backed(self) -> Result<Self, PoolError> {
        let (Curve { shares, fy, .. }, supply) = (self.curve, self.supply);
        let holds_nothing = shares.is_zero() && self.real_fy.is_zero();
        match (supply.is_zero(), holds_nothing) {
            (false, true) => Err(PoolError::Unbacked { supply }),
            (true, false) => Err(PoolError::Unowned { shares, fy }),
            _ => Ok(self),
        }
    }
}
