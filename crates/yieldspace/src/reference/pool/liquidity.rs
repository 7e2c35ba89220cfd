//! Joining and leaving.

use amm_core::{Error, check};

use super::{Pool, SLACK};
use crate::reference::{PoolError, shares_in_for_fy_out};

/// What goes in for a mint, or comes out of a burn.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Amounts {
    /// Vault shares.
    pub shares: f64,
    /// Real fyTokens.
    pub fy: f64,
}

/// The most that a depositor will pay.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Offer {
    /// Vault shares.
    pub shares: f64,
    /// Real fyTokens.
    pub fy: f64,
}

/// What an offer bought, and how much of it was taken.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Minted {
    /// The LP tokens issued.
    pub lp_tokens: f64,
    /// The shares taken.
    pub shares: f64,
    /// The fyTokens taken.
    pub fy: f64,
}

impl Pool {
    /// Issues `lp_tokens`, and returns what they cost: their part of the holdings. At a negative
    /// rate it also adds the virtual fyTokens that bring the rate to zero.
    ///
    /// # Errors
    /// If `lp_tokens` is negative, or the pool is matured or empty.
    pub fn mint(&mut self, lp_tokens: f64) -> Result<Amounts, PoolError> {
        self.open_curve()?;
        let steps = |pool: &mut Self, lp_tokens| {
            let cost = pool.resize(lp_tokens)?;
            let at_zero_rate = pool.curve.mu * pool.curve.shares;
            if lp_tokens > 0.0 && at_zero_rate > pool.curve.fy * (1.0 + SLACK) {
                pool.curve.fy = check::result("the fyToken reserve", at_zero_rate)?;
            }
            Ok(cost)
        };
        let lp_tokens = check::non_negative("lp_tokens", lp_tokens)?;
        Ok(self.preview(steps, lp_tokens)?.commit(self))
    }

    /// Mints the most LP tokens that `offer` pays for, and takes only their cost.
    ///
    /// # Errors
    /// If an amount is negative, the offer has only one of two tokens that are needed, or the pool
    /// is matured or empty.
    pub fn mint_from(&mut self, offer: Offer) -> Result<Minted, PoolError> {
        self.open_curve()?;
        let part = [
            (
                check::non_negative("shares", offer.shares)?,
                self.curve.shares,
            ),
            (check::non_negative("fy", offer.fy)?, self.real_fy),
        ]
        .into_iter()
        .filter(|&(_, held)| held > 0.0)
        .fold(f64::INFINITY, |part, (offered, held)| {
            part.min(offered / held)
        });
        if part == 0.0 && offer.shares + offer.fy > 0.0 {
            return Err(PoolError::OfferTooSmall {
                shares: self.curve.shares / self.supply,
                fy: self.real_fy / self.supply,
            });
        }
        let lp_tokens = check::result("the LP tokens", part * self.supply)?;
        let cost = self.mint(lp_tokens)?;
        Ok(Minted {
            lp_tokens,
            shares: cost.shares.min(offer.shares),
            fy: cost.fy.min(offer.fy),
        })
    }

    /// Mints with `shares` alone, part of which buys the fyTokens that the mint needs.
    ///
    /// # Errors
    /// If `shares` is negative, the purchase would make the rate negative, or the pool is matured
    /// or empty.
    pub fn mint_from_shares(&mut self, shares: f64) -> Result<Minted, PoolError> {
        self.open_curve()?;
        check::non_negative("shares", shares)?;
        // The supply grows by `part` of itself, which takes this many fyTokens.
        let fy_for = |part: f64| self.real_fy * (part / (1.0 + part));
        let part = bisect(|part| {
            shares_in_for_fy_out(&self.curve, fy_for(part))
                .is_ok_and(|price| price + (self.curve.shares + price) * part < shares)
        });
        let lp_tokens = check::result("the LP tokens", part * self.supply)?;
        let steps = |pool: &mut Self, fy| {
            let real_fy = pool.real_fy;
            pool.buy_fy(fy)?;
            pool.mint(lp_tokens)?;
            // All that was bought comes back. Scaling up what was left would magnify its rounding.
            pool.real_fy = real_fy;
            Ok(())
        };
        self.preview(steps, fy_for(part))?.commit(self);
        Ok(Minted {
            lp_tokens,
            shares,
            fy: 0.0,
        })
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

    /// Burns `lp_tokens`, sells the fyTokens that they fetch to the rest of the pool, and returns
    /// the shares from both.
    ///
    /// # Errors
    /// Those of [`Self::burn`], and if the rest of the pool is matured or cannot buy the fyTokens.
    pub fn burn_to_shares(&mut self, lp_tokens: f64) -> Result<f64, PoolError> {
        let steps = |pool: &mut Self, lp_tokens| {
            let Amounts { shares, fy } = pool.burn(lp_tokens)?;
            if fy == 0.0 {
                return Ok(shares);
            }
            match pool.sell_fy(fy) {
                Err(PoolError::Empty) => Err(PoolError::UnsoldFy { fy, limit: 0.0 }),
                Err(PoolError::Math(Error::InsufficientReserves { limit, .. })) => {
                    Err(PoolError::UnsoldFy { fy, limit })
                }
                sale => sale.map(|paid| shares + paid),
            }
        };
        Ok(self.preview(steps, lp_tokens)?.commit(self))
    }

    /// Changes the supply by `lp_tokens` and the reserves in proportion, and returns what moved.
    fn resize(&mut self, lp_tokens: f64) -> Result<Amounts, PoolError> {
        let part = lp_tokens.abs() / self.supply;
        let moved = Amounts {
            shares: self.curve.shares * part,
            fy: self.real_fy * part,
        };
        let supply = self.supply + lp_tokens;
        let factor = supply / self.supply;
        let shares = check::result("the share reserve", self.curve.shares * factor)?;
        let fy = check::result("the fyToken reserve", self.curve.fy * factor)?;
        (self.curve.shares, self.curve.fy, self.supply) = (shares, fy, supply);
        self.real_fy *= factor;
        Ok(moved)
    }
}

/// The largest float that `accepts`, or 0 if there is none. Floats above 0 are ordered as their bits.
fn bisect(accepts: impl Fn(f64) -> bool) -> f64 {
    let largest = (0..u64::BITS - 1).rev().fold(0_u64, |accepted, bit| {
        let bits = accepted | 1 << bit;
        if accepts(f64::from_bits(bits)) {
            bits
        } else {
            accepted
        }
    });
    f64::from_bits(largest)
}
