//! What each operation moves, and how that is booked.

use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, Relation, U256, mul_div_down, mul_div_up};

use super::state::WeightedPool;
use crate::generic::one_sided::{
    in_given_lp_out, lp_in_given_out, lp_out_given_in, out_given_lp_in,
};
use crate::generic::swap::{in_given_out, out_given_in};
use crate::weighted::{Operation, PerToken, PoolError, Receipt, check_offer};

type Outcome = Result<Receipt<U256>, PoolError<Error>>;

impl<R: Ratio> WeightedPool<R> {
    /// What [`apply`](Self::apply) would return, its refusals included.
    ///
    /// # Errors
    /// As [`apply`](Self::apply).
    pub fn preview(&self, operation: Operation<'_, U256, R>) -> Outcome {
        self.clone().apply(operation)
    }

    /// Carries out `operation`, and returns what it moved.
    ///
    /// # Errors
    /// Those of the operation's formula, and the other [`PoolError`]s. [`Error::Overflow`] if a
    /// balance or the supply would reach 2^128. An [`Operation::Exit`] is refused only for LP
    /// tokens that no provider holds, and in an empty pool.
    pub fn apply(&mut self, operation: Operation<'_, U256, R>) -> Outcome {
        if self.supply.is_zero() {
            return Err(PoolError::Empty);
        }
        let receipt = self.quote(operation)?;
        self.book(&receipt)?;
        Ok(receipt)
    }

    fn quote(&self, operation: Operation<'_, U256, R>) -> Outcome {
        match operation {
            Operation::SwapExactIn {
                token_in,
                token_out,
                amount,
            } => {
                let bought = out_given_in(&self.as_swap(token_in, token_out)?, amount)?;
                Ok(self.swap((token_in, amount), (token_out, bought)))
            }
            Operation::SwapExactOut {
                token_in,
                token_out,
                amount,
            } => {
                let cost = in_given_out(&self.as_swap(token_in, token_out)?, amount)?;
                Ok(self.swap((token_in, cost), (token_out, amount)))
            }
            Operation::Join { lp_tokens } => {
                check::amount("lp_tokens", lp_tokens)?;
                self.join(lp_tokens)
            }
            Operation::JoinOffered {
                offered,
                max_unused,
            } => self.join_offered(offered, max_unused),
            Operation::Exit { lp_tokens } => self.exit(lp_tokens),
            Operation::JoinGivenIn { token, amount } => {
                let pool = self.as_one_sided(token)?;
                let lp_tokens = lp_out_given_in(&pool, amount)?;
                // One LP unit can be worth many wei, and the pool must not keep the change. Both
                // `amount` and the rounded cost cover the exact cost; one that overflows is larger.
                let cost = in_given_lp_out(&pool, lp_tokens).unwrap_or(amount);
                Ok(self.join_one(token, cost.min(amount), lp_tokens))
            }
            Operation::JoinGivenLpOut { token, lp_tokens } => {
                check::amount("lp_tokens", lp_tokens)?;
                let cost = in_given_lp_out(&self.as_one_sided(token)?, lp_tokens)?;
                Ok(self.join_one(token, cost, lp_tokens))
            }
            Operation::ExitGivenLpIn { token, lp_tokens } => {
                self.check_redeemable(lp_tokens)?;
                self.exit_one(token, U256::ZERO, lp_tokens)
            }
            Operation::ExitGivenOut { token, amount } => {
                let lp_tokens = lp_in_given_out(&self.as_one_sided(token)?, amount)?;
                self.exit_one(token, amount, lp_tokens)
            }
        }
    }

    /// Each side is the index of a token that exists, and an amount.
    fn swap(&self, paid_in: (usize, U256), paid_out: (usize, U256)) -> Receipt<U256> {
        let mut receipt = Receipt::blank(&self.tokens);
        receipt.paid_in[paid_in.0] = paid_in.1;
        receipt.paid_out[paid_out.0] = paid_out.1;
        receipt
    }

    fn join(&self, lp_tokens: U256) -> Outcome {
        Ok(Receipt {
            paid_in: self.each_balance(|balance| mul_div_up(balance, lp_tokens, self.supply))?,
            minted: lp_tokens,
            ..Receipt::blank(&self.tokens)
        })
    }

    fn join_offered(&self, offered: &[U256], max_unused: R) -> Outcome {
        check_offer::<_, _, Error>(&self.tokens, offered)?;
        check::require("max_unused", max_unused, Relation::AtMost, R::ONE)?;
        let mut lp_tokens = U256::MAX;
        for (token, &offer) in self.tokens.iter().zip(offered) {
            check::amount("offered", offer)?;
            lp_tokens = lp_tokens.min(mul_div_down(offer, self.supply, token.balance)?);
        }
        let receipt = self.join(lp_tokens)?;
        for (token, (&offer, &cost)) in offered.iter().zip(&receipt.paid_in).enumerate() {
            let allowed = mul_div_down(offer, U256::from(max_unused.raw()), U256::from(R::SCALE))?;
            if offer.saturating_sub(cost) > allowed {
                return Err(PoolError::OfferUnused { token });
            }
        }
        Ok(receipt)
    }

    fn exit(&self, lp_tokens: U256) -> Outcome {
        self.check_redeemable(lp_tokens)?;
        let is_last = lp_tokens == self.redeemable();
        let claim = if is_last { self.supply } else { lp_tokens };
        Ok(Receipt {
            paid_out: self.each_balance(|balance| mul_div_down(balance, claim, self.supply))?,
            burned: lp_tokens,
            ..Receipt::blank(&self.tokens)
        })
    }

    /// `token` is the index of a token that exists.
    fn join_one(&self, token: usize, cost: U256, lp_tokens: U256) -> Receipt<U256> {
        let mut receipt = Receipt::blank(&self.tokens);
        (receipt.paid_in[token], receipt.minted) = (cost, lp_tokens);
        receipt
    }

    /// Pays what `lp_tokens` fetch. Their exact worth is known to be at least `least`.
    fn exit_one(&self, token: usize, least: U256, lp_tokens: U256) -> Outcome {
        let pool = self.as_one_sided(token)?;
        if lp_tokens >= self.redeemable() {
            return Err(PoolError::LastExit);
        }
        let proceeds = out_given_lp_in(&pool, lp_tokens)?.max(least);
        let mut receipt = Receipt::blank(&self.tokens);
        (receipt.paid_out[token], receipt.burned) = (proceeds, lp_tokens);
        Ok(receipt)
    }

    fn check_redeemable(&self, lp_tokens: U256) -> Result<(), Error> {
        check::require("lp_tokens", lp_tokens, Relation::AtMost, self.redeemable())
    }

    fn each_balance(
        &self,
        part: impl Fn(U256) -> Result<U256, Error>,
    ) -> Result<PerToken<U256>, Error> {
        let balances = self.tokens.iter().map(|token| token.balance);
        balances.map(part).collect()
    }

    /// Changes nothing unless all of the receipt fits.
    fn book(&mut self, receipt: &Receipt<U256>) -> Result<(), Error> {
        let mut tokens = self.tokens.clone();
        let flows = receipt.paid_in.iter().zip(&receipt.paid_out);
        for (token, (&paid_in, &paid_out)) in tokens.iter_mut().zip(flows) {
            token.balance = changed(token.balance, paid_in, paid_out)?;
        }
        self.supply = if receipt.burned == self.redeemable() {
            U256::ZERO
        } else {
            changed(self.supply, receipt.minted, receipt.burned)?
        };
        self.tokens = tokens;
        Ok(())
    }
}

/// No receipt takes away more than there is, and a sum that saturates does not fit either.
fn changed(amount: U256, added: U256, taken: U256) -> Result<U256, Error> {
    check::fits(amount.saturating_sub(taken).saturating_add(added))
}
