//! A pool that holds state.

mod liquidity;
mod state;

use amm_core::{check, compound};

pub use liquidity::{Amounts, Minted, Offer};
pub use state::State;

use super::{
    Curve, PoolError, fy_in_for_shares_out, fy_out_for_shares_in, max_fy_in, max_fy_out,
    shares_in_for_fy_out, shares_out_for_fy_in, spot, stretched_time,
};
use crate::Preview;
use crate::clock::{Clock, YEAR};

/// How far, as a part of the reserve, rounding may take a trade past one of the pool's rules.
const SLACK: f64 = 1e-13;

/// What a [`Pool`] starts with, besides its shares.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Terms {
    /// What a share is worth in base.
    pub c: f64,
    /// The share price that rates are measured from: usually `c`.
    pub mu: f64,
    /// The fee parameter, above 0 and at most 1.
    pub g: f64,
    /// The time until the fyTokens mature. It has to be below `g·time_stretch`.
    pub seconds_to_maturity: u64,
    /// The seconds that count as t = 1.
    pub time_stretch: u64,
}

/// A YieldSpace market, with the rules of [`fixed::Pool`](crate::fixed::Pool).
///
/// It accepts the maxima that it reports, and may accept 10^-13 of a reserve more.
#[derive(Debug, Clone, PartialEq)]
pub struct Pool {
    curve: Curve,
    real_fy: f64,
    supply: f64,
    clock: Clock,
}

impl Pool {
    /// Opens a pool with `shares`. The supply and the virtual fyTokens are μ·shares.
    ///
    /// # Errors
    /// If `shares` is not above 0, or the terms are outside the curve's domain.
    pub fn new(shares: f64, terms: &Terms) -> Result<Self, PoolError> {
        let Terms {
            c,
            mu,
            g,
            seconds_to_maturity,
            time_stretch,
        } = *terms;
        let supply = check::positive("mu", mu)? * check::positive("shares", shares)?;
        let t = stretched_time(seconds_to_maturity, time_stretch)?;
        let curve = Curve {
            shares,
            fy: supply,
            c,
            mu,
            t,
            g,
        };
        curve.check()?;
        Ok(Self {
            curve,
            real_fy: 0.0,
            supply,
            clock: Clock::new(seconds_to_maturity, time_stretch),
        })
    }

    /// The state that the formulas read.
    pub const fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The LP tokens in existence.
    pub const fn supply(&self) -> f64 {
        self.supply
    }

    /// The fyTokens that the pool really holds.
    pub const fn real_fy(&self) -> f64 {
        self.real_fy
    }

    /// The time until maturity, which is 0 from then on.
    pub const fn seconds_to_maturity(&self) -> u64 {
        self.clock.seconds_to_maturity()
    }

    /// Takes `amount` shares, and returns the fyTokens paid for them.
    ///
    /// # Errors
    /// If `amount` is above [`Self::max_shares_in`], or the pool is matured or empty.
    pub fn sell_shares(&mut self, amount: f64) -> Result<f64, PoolError> {
        let fy_out = fy_out_for_shares_in(self.open_curve()?, amount)?;
        self.settle(amount, -fy_out).map(|()| fy_out)
    }

    /// Pays out `amount` fyTokens, and returns the shares taken for them.
    ///
    /// # Errors
    /// If `amount` is above [`Self::max_fy_out`], or the pool is matured or empty.
    pub fn buy_fy(&mut self, amount: f64) -> Result<f64, PoolError> {
        let shares_in = shares_in_for_fy_out(self.open_curve()?, amount)?;
        self.settle(shares_in, -amount).map(|()| shares_in)
    }

    /// Takes `amount` fyTokens, and returns the shares paid for them.
    ///
    /// # Errors
    /// If `amount` is above [`Self::max_fy_in`], or the pool is matured or empty.
    pub fn sell_fy(&mut self, amount: f64) -> Result<f64, PoolError> {
        let shares_out = shares_out_for_fy_in(self.open_curve()?, amount)?;
        self.settle(-shares_out, amount).map(|()| shares_out)
    }

    /// Pays out `amount` shares, and returns the fyTokens taken for them.
    ///
    /// # Errors
    /// If `amount` is above [`Self::max_shares_out`], or the pool is matured or empty.
    pub fn buy_shares(&mut self, amount: f64) -> Result<f64, PoolError> {
        let fy_in = fy_in_for_shares_out(self.open_curve()?, amount)?;
        self.settle(-amount, fy_in).map(|()| fy_in)
    }

    /// The most that [`Self::sell_shares`] accepts.
    ///
    /// # Errors
    /// If the pool is matured or empty.
    pub fn max_shares_in(&self) -> Result<f64, PoolError> {
        Ok(shares_in_for_fy_out(&self.curve, self.max_fy_out()?)?)
    }

    /// The most that [`Self::buy_fy`] accepts.
    ///
    /// # Errors
    /// If the pool is matured or empty.
    pub fn max_fy_out(&self) -> Result<f64, PoolError> {
        Ok(max_fy_out(self.open_curve()?)?.min(self.real_fy()))
    }

    /// The most that [`Self::sell_fy`] accepts.
    ///
    /// # Errors
    /// If the pool is matured or empty.
    pub fn max_fy_in(&self) -> Result<f64, PoolError> {
        Ok(max_fy_in(self.open_curve()?)?)
    }

    /// The most that [`Self::buy_shares`] accepts.
    ///
    /// # Errors
    /// If the pool is matured or empty.
    pub fn max_shares_out(&self) -> Result<f64, PoolError> {
        self.open_curve().map(|curve| curve.shares)
    }

    /// The marginal rate for a year of 365 days, compounded yearly and without a fee.
    ///
    /// # Errors
    /// If a reserve is empty, or the result overflows.
    pub fn apr(&self) -> Result<f64, PoolError> {
        let stretches = YEAR as f64 / self.clock.time_stretch as f64;
        let Curve { shares, fy, mu, .. } = self.curve;
        let apr = match spot(&self.curve)?.rate {
            rate if rate >= 0.0 => compound(rate, stretches),
            // A rate near −1 has lost the digits of 1 + rate.
            _ => compound((mu * shares - fy) / fy, -stretches),
        };
        Ok(check::result("the APR", apr)?)
    }

    /// What `operation` would return for `input`, and the pool that it would leave.
    ///
    /// # Errors
    /// Those of `operation`.
    pub fn preview<Input, Output>(
        &self,
        operation: impl FnOnce(&mut Self, Input) -> Result<Output, PoolError>,
        input: Input,
    ) -> Result<Preview<Output, Self>, PoolError> {
        Preview::of(self, |pool| operation(pool, input))
    }

    /// Records the vault's new share price.
    ///
    /// # Errors
    /// If `c` is not above 0.
    pub fn accrue(&mut self, c: f64) -> Result<(), PoolError> {
        self.curve.c = check::positive("c", c)?;
        Ok(())
    }

    /// Lets `seconds` pass.
    ///
    /// # Errors
    /// If the pool's clock would reach 2^64 seconds.
    pub fn advance(&mut self, seconds: u64) -> Result<(), PoolError> {
        let clock = self.clock.advanced(seconds)?;
        self.curve.t = stretched_time(clock.seconds_to_maturity(), clock.time_stretch)?;
        self.clock = clock;
        Ok(())
    }

    fn require_supply(&self) -> Result<(), PoolError> {
        if self.supply == 0.0 {
            Err(PoolError::Empty)
        } else {
            Ok(())
        }
    }

    fn open_curve(&self) -> Result<&Curve, PoolError> {
        self.require_supply()?;
        self.clock.require_open().map(|()| &self.curve)
    }

    fn settle(&mut self, shares_delta: f64, fy_delta: f64) -> Result<(), PoolError> {
        let shares = check::result("the share reserve", self.curve.shares + shares_delta)?;
        let fy = check::result("the fyToken reserve", self.curve.fy + fy_delta)?;
        let (real_fy, slack) = (self.real_fy + fy_delta, SLACK * self.curve.fy);
        if real_fy < -slack {
            return Err(PoolError::VirtualFy {
                needed: -fy_delta,
                held: self.real_fy(),
            });
        }
        if fy_delta < 0.0 && fy + slack < self.curve.mu * shares {
            return Err(PoolError::NegativeRate { shares, fy });
        }
        (self.curve.shares, self.curve.fy) = (shares, fy);
        let is_bought_out = fy_delta < 0.0 && real_fy <= slack;
        self.real_fy = if is_bought_out { 0.0 } else { real_fy };
        Ok(())
    }
}
