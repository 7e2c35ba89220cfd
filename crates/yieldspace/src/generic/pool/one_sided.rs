//! Joining and leaving with shares alone.
//!
//! Each is a trade and a proportional step, under the rules of both. So neither can do for a trader
//! what those two could not.

use amm_fixed::{Error, Ratio, U256, check, mul_div_up};

use super::trade::bisect;
use super::{Amounts, Minted, Offer, Pool, PoolError, sum};
use crate::generic::swap::shares_in_for_fy_out;

/// How some LP tokens are paid for with shares alone.
struct Join {
    /// The fyTokens that are bought from the pool, and then deposited.
    fy: U256,
    /// The shares that are deposited with them.
    shares: U256,
    /// Those, and the price of the fyTokens.
    total: U256,
}

impl<R: Ratio> Pool<R> {
    /// Mints the most LP tokens that `shares` pay for, and takes only their cost.
    ///
    /// Part of the shares [buys](Self::buy_fy) the fyTokens that the [mint](Self::mint) needs, so
    /// the pool's real fyTokens end as they began. Finding that part takes up to 128 quotes.
    ///
    /// # Errors
    /// [`OfferTooSmall`](crate::PoolError::OfferTooSmall) if `shares` is above 0 and buys nothing,
    /// and the errors of those two steps: above all, that the purchase would make the rate negative.
    pub fn mint_from_shares(&mut self, shares: U256) -> Result<Minted, PoolError> {
        self.open_curve()?;
        check::amount("shares", shares)?;
        let fy = U256::ZERO;
        let lp_tokens = bisect(|tokens| self.join(tokens).is_ok_and(|join| join.total <= shares));
        self.require_bought(lp_tokens, Offer { shares, fy })?;
        let join = self.join(lp_tokens)?;
        let steps = |pool: &mut Self, deposit: Amounts| {
            pool.buy_fy(deposit.fy)?;
            pool.issue(lp_tokens, deposit)
        };
        let deposit = Amounts {
            shares: join.shares,
            fy: join.fy,
        };
        self.preview(steps, deposit)?.commit(self);
        Ok(Minted {
            lp_tokens,
            shares: join.total,
            fy,
        })
    }

    /// [Burns](Self::burn) `lp_tokens`, [sells](Self::sell_fy) the fyTokens that they fetch to the
    /// rest of the pool, and returns the shares from both.
    ///
    /// # Errors
    /// Those of [`Self::burn`]. If there are fyTokens to sell,
    /// [`UnsoldFy`](crate::PoolError::UnsoldFy) if the rest of the pool cannot buy them, and
    /// [`Matured`](crate::PoolError::Matured) after maturity.
    pub fn burn_to_shares(&mut self, lp_tokens: U256) -> Result<U256, PoolError> {
        let steps = |pool: &mut Self, lp_tokens| {
            let Amounts { shares, fy } = pool.burn(lp_tokens)?;
            Ok(sum(shares, pool.sell_released(fy)?)?)
        };
        Ok(self.preview(steps, lp_tokens)?.commit(self))
    }

    /// With f real fyTokens and a supply of s, buying x leaves f − x, of which the mint needs the
    /// part `lp_tokens`/s. The least x that covers that is f·`lp_tokens`/(s + `lp_tokens`).
    fn join(&self, lp_tokens: U256) -> Result<Join, Error> {
        let supply_after = self.supply.saturating_add(lp_tokens);
        let fy = mul_div_up(self.real_fy, lp_tokens, supply_after)?;
        let price = shares_in_for_fy_out(&self.curve, fy)?;
        let shares = mul_div_up(sum(self.curve.shares, price)?, lp_tokens, self.supply)?;
        Ok(Join {
            fy,
            shares,
            total: sum(price, shares)?,
        })
    }

    /// Sells the fyTokens that a burn has released, and returns the shares paid for them.
    fn sell_released(&mut self, fy: U256) -> Result<U256, PoolError> {
        if fy.is_zero() {
            return Ok(U256::ZERO);
        }
        self.sell_fy(fy).map_err(|error| match error {
            PoolError::Empty => PoolError::UnsoldFy {
                fy,
                limit: U256::ZERO,
            },
            PoolError::Math(Error::InsufficientReserves { limit, .. }) => {
                PoolError::UnsoldFy { fy, limit }
            }
            other => other,
        })
    }
}
