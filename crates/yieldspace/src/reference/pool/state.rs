//! Opens a pool that is already running.

use amm_core::check;

use super::Pool;
use crate::FyReserve;
use crate::clock::Clock;
use crate::reference::{Curve, PoolError, stretched_time};

/// A running pool, as a contract reports it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct State {
    /// The vault shares in the pool.
    pub shares: f64,
    /// Its fyTokens, with or without the virtual ones.
    pub fy: FyReserve<f64>,
    /// The LP tokens in existence.
    pub supply: f64,
    /// What a share is worth in base now.
    pub c: f64,
    /// The share price that rates are measured from: usually `c` at the pool's start.
    pub mu: f64,
    /// The fee parameter, above 0 and at most 1.
    pub g: f64,
    /// The time in seconds, such as a block's timestamp.
    pub now: u64,
    /// When the fyTokens mature, on the same clock. It may have passed.
    pub maturity: u64,
    /// The seconds that count as t = 1.
    pub time_stretch: u64,
}

impl Pool {
    /// Opens a pool in the given state, at any rate.
    ///
    /// # Errors
    /// If the state is outside the curve's domain, has fewer fyTokens than its virtual ones, or has
    /// only one of LP tokens and holdings.
    pub fn from_state(state: &State) -> Result<Self, PoolError> {
        let (shares, supply) = (state.shares, check::non_negative("supply", state.supply)?);
        let (fy, real_fy) = match state.fy {
            FyReserve::WithVirtual(fy) => (fy, fy - supply),
            FyReserve::Real(real_fy) => {
                (check::non_negative("real_fy", real_fy)? + supply, real_fy)
            }
        };
        let clock = Clock {
            now: state.now,
            maturity: state.maturity,
            time_stretch: state.time_stretch,
        };
        let curve = Curve {
            shares,
            fy,
            c: state.c,
            mu: state.mu,
            t: stretched_time(clock.seconds_to_maturity(), clock.time_stretch)?,
            g: state.g,
        };
        curve.check()?;
        check::at_most("supply", supply, fy)?;
        match (supply == 0.0, shares == 0.0 && real_fy == 0.0) {
            (false, true) => Err(PoolError::Unbacked { supply }),
            (true, false) => Err(PoolError::Unowned { shares, fy }),
            _ => Ok(Self {
                curve,
                real_fy,
                supply,
                clock,
            }),
        }
    }
}
