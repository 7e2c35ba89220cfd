//! A pool that holds state.

use amm_core::check;

use super::{
    Curve, PoolError, fy_in_for_shares_out, fy_out_for_shares_in, max_fy_in, max_fy_out,
    shares_in_for_fy_out, shares_out_for_fy_in, stretched_time,
};
use crate::clock::Clock;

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

/// What goes in for a mint, or comes out of a burn.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Amounts {
    /// Vault shares.
    pub shares: f64,
    /// Real fyTokens.
    pub fy: f64,
}

/// A YieldSpace market, with the rules of [`fixed::Pool`](crate::fixed::Pool).
///
/// It accepts the maxima that it reports, and may accept 10^-13 of a reserve more.
#[derive(Debug, Clone, PartialEq)]
pub struct Pool {
    curve: Curve,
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
            supply,
            clock: Clock::new(seconds_to_maturity, time_stretch),
        })
    }

    /// The state that the formulas read.
    pub const fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The LP tokens in existence, and so the virtual fyTokens.
    pub const fn supply(&self) -> f64 {
        self.supply
    }

    /// The fyTokens that the pool really holds.
    pub fn real_fy(&self) -> f64 {
        (self.curve.fy - self.supply).max(0.0)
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

    /// Issues `lp_tokens`, and returns what they cost: their part of the holdings.
    ///
    /// # Errors
    /// If `lp_tokens` is negative, or the pool is matured or empty.
    pub fn mint(&mut self, lp_tokens: f64) -> Result<Amounts, PoolError> {
        self.open_curve()?;
        self.resize(check::non_negative("lp_tokens", lp_tokens)?)
    }

    /// Redeems `lp_tokens`, and returns what they fetch: their part of the holdings.
    ///
    /// # Errors
    /// If `lp_tokens` is negative or above the supply, or the pool is empty.
    pub fn burn(&mut self, lp_tokens: f64) -> Result<Amounts, PoolError> {
        self.require_supply()?;
        check::non_negative("lp_tokens", lp_tokens)?;
        self.resize(-check::at_most("lp_tokens", lp_tokens, self.supply)?)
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
    /// If the pool would be 2^64 seconds old.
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
        let lenient_fy = fy + SLACK * self.curve.fy;
        if fy_delta < 0.0 && lenient_fy < self.supply {
            return Err(PoolError::VirtualFy {
                needed: -fy_delta,
                held: self.real_fy(),
            });
        }
        if fy_delta < 0.0 && lenient_fy < self.curve.mu * shares {
            return Err(PoolError::NegativeRate { shares, fy });
        }
        (self.curve.shares, self.curve.fy) = (shares, fy);
        Ok(())
    }

    /// Changes the supply by `lp_tokens` and the reserves in proportion, and returns what moved.
    fn resize(&mut self, lp_tokens: f64) -> Result<Amounts, PoolError> {
        let part = lp_tokens.abs() / self.supply;
        let moved = Amounts {
            shares: self.curve.shares * part,
            fy: self.real_fy() * part,
        };
        let supply = self.supply + lp_tokens;
        let factor = supply / self.supply;
        let shares = check::result("the share reserve", self.curve.shares * factor)?;
        let fy = check::result("the fyToken reserve", self.curve.fy * factor)?;
        (self.curve.shares, self.curve.fy, self.supply) = (shares, fy, supply);
        Ok(moved)
    }
}
