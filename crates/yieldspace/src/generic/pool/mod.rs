//! A pool that holds state.

mod liquidity;
mod one_sided;
mod state;
#[cfg(feature = "serde")]
mod stored;
mod trade;

use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, U256, mul_div_up};

pub use liquidity::{Amounts, Minted, Offer};
pub use state::State;

use super::curve::{Curve, stretched_time};
use super::rate::apr;
use crate::Preview;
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

/// A YieldSpace market.
///
/// Its fyToken reserve is the fyTokens that it holds, plus virtual ones: one for each LP token, and
/// any that a [mint](Self::mint) at a negative rate has added. It refuses a trade that makes the
/// rate negative or pays out virtual fyTokens. It trades and mints up to and at maturity, and burns
/// at any time. A refused operation leaves it unchanged.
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
    /// Its `t` follows the clock, and its `fy` is at least `real_fy` + `supply`.
    curve: Curve<R>,
    real_fy: U256,
    /// It is 0 exactly when the pool holds neither shares nor real fyTokens.
    supply: U256,
    clock: Clock,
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
        let supply = fy_at_zero_rate(shares, mu)?;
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
            real_fy: U256::ZERO,
            supply,
            clock: Clock::new(seconds_to_maturity, time_stretch),
        })
    }

    /// The state that the formulas read: pass it to [`spot`](super::spot) or
    /// [`lp_value`](super::lp_value).
    pub const fn curve(&self) -> &Curve<R> {
        &self.curve
    }

    /// The LP tokens in existence.
    pub const fn supply(&self) -> U256 {
        self.supply
    }

    /// The fyTokens that the pool really holds.
    pub const fn real_fy(&self) -> U256 {
        self.real_fy
    }

    /// The time until maturity, which is 0 from then on.
    pub const fn seconds_to_maturity(&self) -> u64 {
        self.clock.seconds_to_maturity()
    }

    /// The marginal rate for a year of 365 days, compounded yearly and without a fee.
    ///
    /// ```text
    /// (y/(μz))^(year/time_stretch) − 1
    /// ```
    ///
    /// A fyToken's price is (1 + apr)^−(years to maturity). The result is rounded down, and is under
    /// two raw units from exact while the raw value is below 2^112.
    ///
    /// # Errors
    /// If a reserve is empty, or the result does not fit.
    pub fn apr(&self) -> Result<R::Signed, PoolError> {
        Ok(apr(&self.curve, self.clock.time_stretch)?)
    }

    /// What `operation` would return for `input`, and the pool that it would leave.
    ///
    /// It runs the operation on a copy, so the two cannot disagree.
    ///
    /// ```
    /// # use yieldspace::wad::{Pool, Terms, U256, Wad};
    /// # let (one, seconds_to_maturity, time_stretch) = (Wad::ONE, 31_536_000, 315_360_000);
    /// # let terms = Terms { c: one, mu: one, g: one, seconds_to_maturity, time_stretch };
    /// let mut pool = Pool::new(U256::from(1_000_000), &terms)?;
    /// let preview = pool.preview(Pool::sell_fy, U256::from(50_000))?;
    /// assert!(preview.pool.apr()? > pool.apr()?);
    /// assert_eq!(pool.sell_fy(U256::from(50_000))?, preview.result);
    /// # Ok::<(), yieldspace::wad::PoolError>(())
    /// ```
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
    /// If the pool's clock would reach 2^64 seconds.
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
}

/// μ·shares, rounded up: the least fyToken reserve at which the rate is not negative.
fn fy_at_zero_rate<R: Ratio>(shares: U256, mu: R) -> Result<U256, Error> {
    mul_div_up(shares, U256::from(mu.raw()), U256::from(R::SCALE))
}

/// `a + b`, if that is an amount.
fn sum(a: U256, b: U256) -> Result<U256, Error> {
    // What saturates does not fit either.
    check::fits(a.saturating_add(b))
}
