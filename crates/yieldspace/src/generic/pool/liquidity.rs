//! Joining and leaving in proportion to the holdings.

use amm_fixed::{Error, Ratio, Relation, U256, check, mul_div_down, mul_div_up};

use super::{Pool, PoolError, fy_at_zero_rate, sum};

/// What goes in for a mint, or comes out of a burn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Amounts {
    /// Vault shares.
    pub shares: U256,
    /// Real fyTokens.
    pub fy: U256,
}

/// The most that a depositor will pay.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Offer {
    /// Vault shares.
    pub shares: U256,
    /// Real fyTokens.
    pub fy: U256,
}

/// What an offer bought, and how much of it was taken. The rest stays with the depositor.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Minted {
    /// The LP tokens issued.
    pub lp_tokens: U256,
    /// The shares taken.
    pub shares: U256,
    /// The fyTokens taken.
    pub fy: U256,
}

/// `mul_div_up` for what is paid in, and `mul_div_down` for what is paid out.
type MulDiv = fn(U256, U256, U256) -> Result<U256, Error>;

impl<R: Ratio> Pool<R> {
    /// Issues `lp_tokens`, and returns what they cost: their part of the holdings, rounded up.
    ///
    /// At a negative rate the pool pays more than par for fyTokens, and would do so out of the new
    /// deposit. If sellers might gain over a unit of base that way, the mint also adds the virtual
    /// fyTokens that bring the rate to zero. That changes nobody's holdings.
    ///
    /// # Errors
    /// If a reserve would overflow, or the pool is matured or empty.
    pub fn mint(&mut self, lp_tokens: U256) -> Result<Amounts, PoolError> {
        self.open_curve()?;
        check::amount("lp_tokens", lp_tokens)?;
        let cost = self.part_of_holdings(lp_tokens, mul_div_up)?;
        self.issue(lp_tokens, cost).map(|()| cost)
    }

    /// [Mints](Self::mint) the most LP tokens that `offer` pays for, and takes only their cost.
    ///
    /// # Errors
    /// [`OfferTooSmall`](crate::PoolError::OfferTooSmall) if something is offered and it buys
    /// nothing, and the errors of [`Self::mint`].
    pub fn mint_from(&mut self, offer: Offer) -> Result<Minted, PoolError> {
        self.open_curve()?;
        check::amount("shares", offer.shares)?;
        check::amount("fy", offer.fy)?;
        // A token that the pool does not hold sets no limit. It holds at least one of the two.
        let mut lp_tokens = U256::MAX;
        for (offered, held) in [(offer.shares, self.curve.shares), (offer.fy, self.real_fy)] {
            if !held.is_zero() {
                lp_tokens = lp_tokens.min(mul_div_down(offered, self.supply, held)?);
            }
        }
        self.require_bought(lp_tokens, offer)?;
        let Amounts { shares, fy } = self.mint(check::fits(lp_tokens)?)?;
        Ok(Minted {
            lp_tokens,
            shares,
            fy,
        })
    }

    /// Redeems `lp_tokens`, and returns what they fetch: their part of the holdings, rounded down.
    ///
    /// # Errors
    /// If `lp_tokens` is above the supply, or the pool is empty.
    pub fn burn(&mut self, lp_tokens: U256) -> Result<Amounts, PoolError> {
        self.require_supply()?;
        check::require("lp_tokens", lp_tokens, Relation::AtMost, self.supply)?;
        let proceeds = self.part_of_holdings(lp_tokens, mul_div_down)?;
        let virtual_fy = mul_div_down(self.virtual_fy(), lp_tokens, self.supply)?;
        self.curve.shares = self.curve.shares.abs_diff(proceeds.shares);
        self.curve.fy = self.curve.fy.abs_diff(proceeds.fy).abs_diff(virtual_fy);
        self.real_fy = self.real_fy.abs_diff(proceeds.fy);
        self.supply = self.supply.abs_diff(lp_tokens);
        Ok(proceeds)
    }

    pub(super) fn virtual_fy(&self) -> U256 {
        self.curve.fy.abs_diff(self.real_fy)
    }

    /// Books new LP tokens, and a payment that is at least their part of the holdings.
    pub(super) fn issue(&mut self, lp_tokens: U256, paid: Amounts) -> Result<(), PoolError> {
        if lp_tokens.is_zero() {
            return Ok(());
        }
        let virtual_fy = mul_div_up(self.virtual_fy(), lp_tokens, self.supply)?;
        let shares = sum(self.curve.shares, paid.shares)?;
        let fy = sum(sum(self.curve.fy, paid.fy)?, virtual_fy)?;
        (self.curve.shares, self.curve.fy, self.real_fy, self.supply) = (
            shares,
            without_premium(fy, fy_at_zero_rate(shares, self.curve.mu)?)?,
            sum(self.real_fy, paid.fy)?,
            sum(self.supply, lp_tokens)?,
        );
        Ok(())
    }

    /// Refuses an offer of something that buys nothing.
    pub(super) fn require_bought(&self, lp_tokens: U256, offer: Offer) -> Result<(), PoolError> {
        if lp_tokens.is_zero() && !(offer.shares.is_zero() && offer.fy.is_zero()) {
            let Amounts { shares, fy } = self.part_of_holdings(U256::ONE, mul_div_up)?;
            return Err(PoolError::OfferTooSmall { shares, fy });
        }
        Ok(())
    }

    fn part_of_holdings(&self, lp_tokens: U256, mul_div: MulDiv) -> Result<Amounts, Error> {
        Ok(Amounts {
            shares: mul_div(self.curve.shares, lp_tokens, self.supply)?,
            fy: mul_div(self.real_fy, lp_tokens, self.supply)?,
        })
    }
}

/// The fyToken reserve `fy`, raised to `at_zero_rate` if the premium over par may exceed a unit.
///
/// Let y be short of μz by d. Sales bring the rate to zero within d fyTokens, and each fetches at
/// most (1 + d/y)^(t/g) ≤ 1 + d/y in base. So sellers gain at most d²/y over par.
///
/// Rounding adds under μ to d in each mint and burn. That is nothing to a funded pool, but it sets
/// the rate of a tiny one, and a mint multiplies d and y alike.
fn without_premium(fy: U256, at_zero_rate: U256) -> Result<U256, Error> {
    let short = at_zero_rate.saturating_sub(fy);
    if short.saturating_mul(short) > fy {
        check::fits(at_zero_rate)
    } else {
        Ok(fy)
    }
}
