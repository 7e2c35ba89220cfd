//! What a pool holds, what it owes, and how far its positions have grown.

use amm_fixed::bound::{Interval, Lower, Upper};
use amm_fixed::{Error, U256, check, mul_div_down, mul_div_up};

use super::PoolError;
use crate::terms::{Pair, Token};

/// The fractional bits of what is owed, and of the scale.
const FRACTION_BITS: i16 = 128;

/// liquidity = shares·scale / 2^this. So a share starts at 2^-127 of a unit of liquidity.
const SHARE_BITS: i16 = 255;

/// A scale that has grown by this many bits is brought back below 2, to keep shares fine.
const MAX_GROWTH_BITS: usize = 32;

/// The pool's tokens, under one invariant: `reserves` ≥ `owed` ≥ x(p) and y(p), the true claims of
/// all positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Books {
    /// Whole tokens in the pool.
    pub(super) reserves: Pair<U256>,
    /// A running upper bound on x(p) and y(p), in Q128.128. It spares a trade the sums of eqs. 3 and 4.
    pub(super) owed: Pair<U256>,
    pub(super) scale: Scale,
}

impl Books {
    /// The books of a pool without positions, in which `dust` is left.
    pub(super) fn empty(dust: Pair<U256>) -> Self {
        Self {
            reserves: dust,
            owed: Pair::default(),
            scale: Scale::ONE,
        }
    }

    #[inline(always)]
    pub(super) fn owed(&self, token: Token) -> Upper {
        Upper::from(self.owed[token]).scaled(-FRACTION_BITS)
    }

    /// Lowers what is owed to `claims`, another upper bound on it.
    pub(super) fn tighten(&mut self, claims: Pair<Upper>) {
        for token in Token::BOTH {
            let claim = claims[token].scaled(FRACTION_BITS).ceil_word();
            self.owed[token] = self.owed[token].min(claim.unwrap_or(U256::MAX));
        }
    }

    /// Takes in `amount`, which is at least `claim`, the rise of the positions' claims.
    #[inline(always)]
    pub(super) fn receive(
        &mut self,
        token: Token,
        amount: U256,
        claim: Upper,
    ) -> Result<(), Error> {
        self.reserves[token] = check::fits(self.reserves[token].saturating_add(amount))?;
        // By the invariant, this sum is at most the reserve, which fits.
        let claim = claim.scaled(FRACTION_BITS).ceil_word()?;
        self.owed[token] = self.owed[token].saturating_add(claim);
        Ok(())
    }

    /// Pays out `amount`, which is at most `claim`, the fall of the positions' claims.
    #[inline(always)]
    pub(super) fn pay(
        &mut self,
        token: Token,
        amount: U256,
        claim: Lower,
    ) -> Result<(), PoolError> {
        let claim = claim.scaled(FRACTION_BITS).floor_word()?;
        let less = |held: U256, paid| held.checked_sub(paid).ok_or(PoolError::InconsistentCurve);
        self.owed[token] = less(self.owed[token], claim)?;
        self.reserves[token] = less(self.reserves[token], amount)?;
        Ok(())
    }
}

/// The product of every trade's η, in Q128.128. Positions hold shares, and this turns them into
/// liquidity: so a trade scales them all by changing one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Scale(pub(super) U256);

impl Scale {
    pub(super) const ONE: Self = Self(U256::ONE.wrapping_shl(FRACTION_BITS as usize));

    pub(super) const SHARE_UNIT: U256 = U256::ONE.wrapping_shl(SHARE_BITS as usize);

    /// The scale times 1 + `growth`, rounded down.
    #[inline(always)]
    pub(super) fn grown(self, growth: Lower) -> Result<Self, Error> {
        let gain = (Lower::from(self.0) * growth).floor_word()?;
        self.0.checked_add(gain).map(Self).ok_or(Error::Overflow {
            bits: 257,
            limit: 256,
        })
    }

    /// The scale to deposit at, and the bits by which it is smaller and all shares must grow.
    pub(super) fn rebased(self) -> (Self, usize) {
        let growth_bits = self.0.bit_len().saturating_sub(Self::ONE.0.bit_len());
        if growth_bits < MAX_GROWTH_BITS {
            (self, 0)
        } else {
            (Self(self.0.wrapping_shr(growth_bits)), growth_bits)
        }
    }

    /// The liquidity of `shares`.
    #[inline(always)]
    pub(super) fn liquidity(self, shares: U256) -> Interval {
        (Interval::from(shares) * Interval::from(self.0)).scaled(-SHARE_BITS)
    }

    /// The liquidity of `shares`, rounded down. Shares are at most 2^255, so it fits a word.
    pub(super) fn whole_liquidity(self, shares: U256) -> U256 {
        mul_div_down(shares, self.0, Self::SHARE_UNIT).unwrap_or(U256::MAX)
    }

    /// The fewest shares that have `liquidity`.
    pub(super) fn shares_up(self, liquidity: U256) -> Result<U256, Error> {
        mul_div_up(liquidity, Self::SHARE_UNIT, self.0)
    }

    /// The most shares that have no more than `liquidity`.
    pub(super) fn shares_down(self, liquidity: U256) -> Result<U256, Error> {
        mul_div_down(liquidity, Self::SHARE_UNIT, self.0)
    }
}
