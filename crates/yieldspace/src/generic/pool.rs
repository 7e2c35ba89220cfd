//! A pool that holds state.

use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, Relation, U256, mul_div_down, mul_div_up};

use super::curve::{Curve, stretched_time};
use super::swap::{
    fy_in_for_shares_out, fy_out_for_shares_in, shares_in_for_fy_out, shares_out_for_fy_in,
};
use crate::clock::Clock;

/// Why a [`Pool`] refused an operation.
pub type PoolError = crate::PoolError<U256, Error>;

/// What a [`Pool`] starts with, besides its shares.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Terms<R> {
    /// What a share is worth in base.
    pub c: R,
    /// The share price that rates are measured from: usually `c`.
    pub mu: R,
    /// The fee parameter, above 0 and at most 1.
    pub g: R,
    /// The time until the fyTokens mature. It has to be below `g·time_stretch`.
    pub seconds_to_maturity: u64,
    /// The seconds that count as t = 1.
    pub time_stretch: u64,
}

/// What goes in for a mint, or comes out of a burn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Amounts {
    /// Vault shares.
    pub shares: U256,
    /// Real fyTokens.
    pub fy: U256,
}

/// A YieldSpace market.
///
/// Its fyToken reserve is the fyTokens that it holds, plus a virtual one for each LP token. It
/// refuses a trade that makes the rate negative or pays out virtual fyTokens. It trades and mints
/// up to and at maturity, and burns at any time. A refused operation leaves it unchanged.
///
/// ```
/// use yieldspace::wad::{Pool, Terms, U256, Wad};
///
/// const YEAR: u64 = 365 * 86_400;
/// let (one, g) = (Wad::ONE, "0.95".parse()?);
/// let terms = Terms { c: one, mu: one, g, seconds_to_maturity: YEAR, time_stretch: 10 * YEAR };
/// let mut pool = Pool::new(U256::from(1_000_000), &terms)?;
///
/// // It starts at a zero rate, with no fyTokens to sell until somebody has sold it some.
/// assert!(pool.buy_fy(U256::ONE).is_err());
/// pool.sell_fy(U256::from(50_000))?;
/// let most = pool.max_fy_out()?;
/// assert!(pool.buy_fy(most + U256::ONE).is_err());
/// pool.buy_fy(most)?;
/// # Ok::<(), yieldspace::wad::PoolError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pool<R> {
    /// Its `t` follows the clock, and its `fy` is at least the supply.
    pub(super) curve: Curve<R>,
    pub(super) supply: U256,
    pub(super) clock: Clock,
}

impl<R: Ratio> Pool<R> {
    /// Opens a pool with `shares`. The supply and the virtual fyTokens are μ·shares, rounded up so
    /// that the rate does not start below zero.
    ///
    /// # Errors
    /// If `shares` is 0, the terms are outside the curve's domain, or the supply overflows.
    pub fn new(shares: U256, terms: &Terms<R>) -> Result<Self, PoolError> {
        check::positive_amount("shares", shares)?;
        let Terms {
            c,
            mu,
            g,
            seconds_to_maturity,
            time_stretch,
        } = *terms;
        let supply = mul_div_up(shares, U256::from(mu.raw()), U256::from(R::SCALE))?;
        let t = stretched_time(seconds_to_maturity, time_stretch)?;
        let curve = Curve {
            shares,
            fy: check::fits(supply)?,
            c,
            mu,
            t,
            g,
        };
        curve.reserves()?;
        Ok(Self {
            curve,
            supply,
            clock: Clock::new(seconds_to_maturity, time_stretch),
        })
    }

    /// The state that the formulas read: pass it to [`spot`](super::spot) or
    /// [`lp_value`](super::lp_value).
    pub const fn curve(&self) -> &Curve<R> {
        &self.curve
    }

    /// The LP tokens in existence, and so the virtual fyTokens.
    pub const fn supply(&self) -> U256 {
        self.supply
    }

    /// The fyTokens that the pool really holds.
    pub fn real_fy(&self) -> U256 {
        self.curve.fy.abs_diff(self.supply)
    }

    /// The time until maturity, which is 0 from then on.
    pub const fn seconds_to_maturity(&self) -> u64 {
        self.clock.seconds_to_maturity()
    }

    /// Takes `amount` shares, and returns the fyTokens paid for them.
    ///
    /// # Errors
    /// If `amount` is above [`Self::max_shares_in`], or the pool is matured or empty.
    pub fn sell_shares(&mut self, amount: U256) -> Result<U256, PoolError> {
        let fy_out = fy_out_for_shares_in(self.open_curve()?, amount)?;
        self.settle_purchase(amount, fy_out).map(|()| fy_out)
    }

    /// Pays out `amount` fyTokens, and returns the shares taken for them.
    ///
    /// # Errors
    /// If `amount` is above [`Self::max_fy_out`], or the pool is matured or empty.
    pub fn buy_fy(&mut self, amount: U256) -> Result<U256, PoolError> {
        let shares_in = shares_in_for_fy_out(self.open_curve()?, amount)?;
        self.settle_purchase(shares_in, amount).map(|()| shares_in)
    }

    /// Takes `amount` fyTokens, and returns the shares paid for them.
    ///
    /// # Errors
    /// If `amount` is above [`Self::max_fy_in`], or the pool is matured or empty.
    pub fn sell_fy(&mut self, amount: U256) -> Result<U256, PoolError> {
        let shares_out = shares_out_for_fy_in(self.open_curve()?, amount)?;
        self.settle_sale(amount, shares_out).map(|()| shares_out)
    }

    /// Pays out `amount` shares, and returns the fyTokens taken for them.
    ///
    /// # Errors
    /// If `amount` is above [`Self::max_shares_out`], or the pool is matured or empty.
    pub fn buy_shares(&mut self, amount: U256) -> Result<U256, PoolError> {
        let fy_in = fy_in_for_shares_out(self.open_curve()?, amount)?;
        self.settle_sale(fy_in, amount).map(|()| fy_in)
    }

    /// The most that [`Self::sell_shares`] accepts.
    ///
    /// # Errors
    /// If the pool is matured or empty.
    pub fn max_shares_in(&self) -> Result<U256, PoolError> {
        self.largest(Self::sell_shares)
    }

    /// The most that [`Self::buy_fy`] accepts.
    ///
    /// # Errors
    /// If the pool is matured or empty.
    pub fn max_fy_out(&self) -> Result<U256, PoolError> {
        self.largest(Self::buy_fy)
    }

    /// The most that [`Self::sell_fy`] accepts.
    ///
    /// # Errors
    /// If the pool is matured or empty.
    pub fn max_fy_in(&self) -> Result<U256, PoolError> {
        self.largest(Self::sell_fy)
    }

    /// The most that [`Self::buy_shares`] accepts.
    ///
    /// # Errors
    /// If the pool is matured or empty.
    pub fn max_shares_out(&self) -> Result<U256, PoolError> {
        self.largest(Self::buy_shares)
    }

    /// Issues `lp_tokens`, and returns what they cost: their part of the holdings, rounded up.
    ///
    /// # Errors
    /// If a reserve would overflow, or the pool is matured or empty.
    pub fn mint(&mut self, lp_tokens: U256) -> Result<Amounts, PoolError> {
        let Curve { shares, fy, .. } = *self.open_curve()?;
        check::amount("lp_tokens", lp_tokens)?;
        let cost = self.part_of_holdings(lp_tokens, mul_div_up)?;
        (self.curve.shares, self.curve.fy, self.supply) = (
            sum(shares, cost.shares)?,
            sum(sum(fy, cost.fy)?, lp_tokens)?,
            sum(self.supply, lp_tokens)?,
        );
        Ok(cost)
    }

    /// Redeems `lp_tokens`, and returns what they fetch: their part of the holdings, rounded down.
    ///
    /// # Errors
    /// If `lp_tokens` is above the supply, or the pool is empty.
    pub fn burn(&mut self, lp_tokens: U256) -> Result<Amounts, PoolError> {
        self.require_supply()?;
        check::require("lp_tokens", lp_tokens, Relation::AtMost, self.supply)?;
        let proceeds = self.part_of_holdings(lp_tokens, mul_div_down)?;
        self.curve.shares = self.curve.shares.abs_diff(proceeds.shares);
        self.curve.fy = self.curve.fy.abs_diff(proceeds.fy).abs_diff(lp_tokens);
        self.supply = self.supply.abs_diff(lp_tokens);
        Ok(proceeds)
    }

    /// Records the vault's new share price.
    ///
    /// The vault sets that price, so the pool takes a fall too. Whether a rise is sure to raise the
    /// LP value is for [`accrual_is_safe`](super::accrual_is_safe) to say.
    ///
    /// # Errors
    /// If `c` is 0.
    pub fn accrue(&mut self, c: R) -> Result<(), PoolError> {
        self.curve.c = check::positive_ratio("c", c)?;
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
        if self.supply.is_zero() {
            Err(PoolError::Empty)
        } else {
            Ok(())
        }
    }

    /// The curve, while the pool trades and mints.
    fn open_curve(&self) -> Result<&Curve<R>, PoolError> {
        self.require_supply()?;
        self.clock.require_open().map(|()| &self.curve)
    }

    /// Books a trader's purchase of fyTokens, which lowers the rate.
    fn settle_purchase(&mut self, shares_in: U256, fy_out: U256) -> Result<(), PoolError> {
        let held = self.real_fy();
        if fy_out > held {
            return Err(PoolError::VirtualFy {
                needed: fy_out,
                held,
            });
        }
        let (shares, fy) = (
            sum(self.curve.shares, shares_in)?,
            self.curve.fy.abs_diff(fy_out),
        );
        let after = Curve {
            shares,
            fy,
            ..self.curve
        };
        let (share_reserve, fy_reserve) = after.reserves()?;
        // Rounding in a mint can leave the rate a hair under zero. A zero trade does not add to that.
        if fy_reserve.level() < share_reserve.level() && after != self.curve {
            return Err(PoolError::NegativeRate { shares, fy });
        }
        self.curve = after;
        Ok(())
    }

    /// Books a trader's sale of fyTokens, which can only raise the rate.
    fn settle_sale(&mut self, fy_in: U256, shares_out: U256) -> Result<(), PoolError> {
        self.curve.fy = sum(self.curve.fy, fy_in)?;
        self.curve.shares = self.curve.shares.abs_diff(shares_out);
        Ok(())
    }

    fn part_of_holdings(
        &self,
        lp_tokens: U256,
        mul_div: fn(U256, U256, U256) -> Result<U256, Error>,
    ) -> Result<Amounts, Error> {
        Ok(Amounts {
            shares: mul_div(self.curve.shares, lp_tokens, self.supply)?,
            fy: mul_div(self.real_fy(), lp_tokens, self.supply)?,
        })
    }

    /// The amount that `trade` accepts while it refuses one more.
    ///
    /// The curve's own maxima ignore the rounding of the other side of the trade, the virtual
    /// fyTokens and the width of the reserves. Bisecting on the trade itself, in 128 steps, cannot
    /// disagree with it.
    fn largest(
        &self,
        trade: fn(&mut Self, U256) -> Result<U256, PoolError>,
    ) -> Result<U256, PoolError> {
        self.open_curve()?;
        let accepted = (0..u128::BITS).rev().fold(0_u128, |accepted, bit| {
            let amount = accepted | 1 << bit;
            if trade(&mut self.clone(), U256::from(amount)).is_ok() {
                amount
            } else {
                accepted
            }
        });
        Ok(U256::from(accepted))
    }
}

/// `a + b`, if that is an amount.
fn sum(a: U256, b: U256) -> Result<U256, Error> {
    // What saturates does not fit either.
    check::fits(a.saturating_add(b))
}
