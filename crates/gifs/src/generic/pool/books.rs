//! What a pool holds, and what it owes.

use amm_fixed::bound::{Lower, Upper};
use amm_fixed::{Error, U256, check};

use crate::generic::PoolError;
use crate::terms::{Pair, Token};

/// The fractional bits of what is owed.
pub(super) const FRACTION_BITS: i16 = 128;

/// The pool's tokens, under one invariant: `reserves` ≥ `owed` ≥ x(p) and y(p), the true claims of
/// all positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Books {
    /// Whole tokens in the pool.
    pub(super) reserves: Pair<U256>,
    /// A running upper bound on x(p) and y(p), in Q128.128. It spares a trade the sums of eqs. 3 and 4.
    pub(super) owed: Pair<U256>,
}

impl Books {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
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
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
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
    ///
    /// It is refused only if the tokens are not there. What is owed stops at zero: a stored pool on a
    /// curve from outside the crate may owe too little, by as much as that curve's own error.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn pay(
        &mut self,
        token: Token,
        amount: U256,
        claim: Lower,
    ) -> Result<(), PoolError> {
        let claim = claim.scaled(FRACTION_BITS).floor_word()?;
        let left = self.reserves[token].checked_sub(amount);
        self.reserves[token] = left.ok_or(PoolError::InconsistentCurve)?;
        self.owed[token] = self.owed[token].saturating_sub(claim);
        Ok(())
    }
}
