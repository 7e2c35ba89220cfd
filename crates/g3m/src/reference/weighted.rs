//! A pool of two to eight tokens, with an LP supply.

use amm_core::{Error, check};

use super::one_sided::{
    OneSided, in_given_lp_out, lp_in_given_out, lp_out_given_in, out_given_lp_in,
};
use super::swap::{Swap, in_given_out, out_given_in};
use crate::weighted::{
    self, LOCKED_SUPPLY, PerToken, SUPPLY_PER_INVARIANT_BITS, check_offer, find, find_pair, listed,
};

/// One token of a [`WeightedPool`]: its `balance` and its `weight`.
pub type Token = weighted::Token<f64, f64>;

/// What a [`WeightedPool`] can be asked to do.
pub type Operation<'a> = weighted::Operation<'a, f64, f64>;

/// What an [`Operation`] moves.
pub type Receipt = weighted::Receipt<f64>;

/// Why a [`WeightedPool`] refused.
pub type PoolError = weighted::PoolError<Error>;

const LOCKED: f64 = LOCKED_SUPPLY as f64;

/// How far rounding can take a sum of eight weights from 1, or a cost from the offer that set it.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// The `f64` twin of [`generic::WeightedPool`](crate::generic::WeightedPool). Amounts count wei
/// here too, since [`LOCKED_SUPPLY`] does. A refused operation changes nothing.
#[derive(Clone, Debug, PartialEq)]
pub struct WeightedPool {
    tokens: PerToken<Token>,
    fee: f64,
    /// Kept in place of the supply, from which it would cancel.
    redeemable: f64,
}

impl WeightedPool {
    /// Opens a pool with a first deposit, whose owner gets the [`redeemable`](Self::redeemable) LP
    /// tokens. The supply is [`LOCKED_SUPPLY`] times the invariant ψ = Π balance^weight.
    ///
    /// # Errors
    /// Unless there are two to eight tokens, the balances are positive, the weights are positive
    /// and add up to 1, the fee is in [0, 1), and ψ is above 1.
    pub fn new(tokens: &[Token], fee: f64) -> Result<Self, PoolError> {
        Self::from_state(tokens, fee, LOCKED * invariant(tokens))
    }

    /// Opens a pool that already exists. `supply` is its total supply.
    ///
    /// # Errors
    /// For tokens or a fee that [`new`](Self::new) refuses, or unless `supply` is above
    /// [`LOCKED_SUPPLY`] and below 2^48·ψ.
    pub fn from_state(tokens: &[Token], fee: f64, supply: f64) -> Result<Self, PoolError> {
        let tokens = listed::<_, Error>(tokens)?;
        for token in &tokens {
            check::positive("balance", token.balance)?;
            check::open_unit("weight", token.weight)?;
        }
        let sum = tokens.iter().map(|token| token.weight).sum();
        check::at_least("the sum of weights", sum, 1.0 - ROUNDING)?;
        check::at_most("the sum of weights", sum, 1.0 + ROUNDING)?;
        check::fee("fee", fee)?;
        check::above("supply", supply, LOCKED)?;
        let most = invariant(&tokens) * f64::from(SUPPLY_PER_INVARIANT_BITS).exp2();
        check::below("supply", supply, most)?;
        Ok(Self {
            tokens,
            fee,
            redeemable: supply - LOCKED,
        })
    }

    /// The balances, fees included, and the weights.
    #[must_use]
    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// The swap fee.
    #[must_use]
    pub const fn fee(&self) -> f64 {
        self.fee
    }

    /// The LP tokens in existence, the locked ones included. It is 0 once the pool is empty.
    #[must_use]
    pub fn supply(&self) -> f64 {
        if self.redeemable == 0.0 {
            0.0
        } else {
            self.redeemable + LOCKED
        }
    }

    /// The LP tokens that providers hold: the supply less [`LOCKED_SUPPLY`].
    #[must_use]
    pub const fn redeemable(&self) -> f64 {
        self.redeemable
    }

    /// What [`apply`](Self::apply) would return, its refusals included.
    ///
    /// # Errors
    /// As [`apply`](Self::apply).
    pub fn preview(&self, operation: Operation<'_>) -> Result<Receipt, PoolError> {
        self.clone().apply(operation)
    }

    /// Carries out `operation`, and returns what it moved.
    ///
    /// # Errors
    /// Those of the operation's formula, and the other [`PoolError`]s. Also if a balance would
    /// overflow, or round to nothing before the last exit.
    pub fn apply(&mut self, operation: Operation<'_>) -> Result<Receipt, PoolError> {
        if self.redeemable == 0.0 {
            return Err(PoolError::Empty);
        }
        let receipt = self.quote(operation)?;
        self.book(&receipt)?;
        Ok(receipt)
    }

    fn quote(&self, operation: Operation<'_>) -> Result<Receipt, PoolError> {
        let mut receipt = Receipt::blank(&self.tokens);
        match operation {
            Operation::SwapExactIn {
                token_in,
                token_out,
                amount,
            } => {
                let bought = out_given_in(&self.as_swap(token_in, token_out)?, amount)?;
                (receipt.paid_in[token_in], receipt.paid_out[token_out]) = (amount, bought);
            }
            Operation::SwapExactOut {
                token_in,
                token_out,
                amount,
            } => {
                let cost = in_given_out(&self.as_swap(token_in, token_out)?, amount)?;
                (receipt.paid_in[token_in], receipt.paid_out[token_out]) = (cost, amount);
            }
            Operation::Join { lp_tokens } => {
                receipt.minted = check::non_negative("lp_tokens", lp_tokens)?;
                receipt.paid_in = self.part_of_balances(lp_tokens);
            }
            Operation::JoinOffered {
                offered,
                max_unused,
            } => {
                receipt.minted = self.affordable(offered, max_unused)?;
                let costs = self.part_of_balances(receipt.minted).into_iter();
                receipt.paid_in = costs.zip(offered).map(|(a, &b)| a.min(b)).collect();
            }
            Operation::Exit { lp_tokens } => {
                receipt.burned = self.check_redeemable(lp_tokens)?;
                let is_last = lp_tokens == self.redeemable;
                let claim = if is_last { self.supply() } else { lp_tokens };
                receipt.paid_out = self.part_of_balances(claim);
            }
            Operation::JoinGivenIn { token, amount } => {
                receipt.minted = lp_out_given_in(&self.as_one_sided(token)?, amount)?;
                receipt.paid_in[token] = amount;
            }
            Operation::JoinGivenLpOut { token, lp_tokens } => {
                receipt.minted = check::non_negative("lp_tokens", lp_tokens)?;
                let cost = in_given_lp_out(&self.as_one_sided(token)?, lp_tokens)?;
                receipt.paid_in[token] = cost;
            }
            Operation::ExitGivenLpIn { token, lp_tokens } => {
                receipt.burned = self.check_not_last(self.check_redeemable(lp_tokens)?)?;
                let proceeds = out_given_lp_in(&self.as_one_sided(token)?, lp_tokens)?;
                receipt.paid_out[token] = proceeds;
            }
            Operation::ExitGivenOut { token, amount } => {
                let lp_tokens = lp_in_given_out(&self.as_one_sided(token)?, amount)?;
                receipt.burned = self.check_not_last(lp_tokens)?;
                receipt.paid_out[token] = amount;
            }
        }
        Ok(receipt)
    }

    /// The most LP tokens that `offered` pays for.
    fn affordable(&self, offered: &[f64], max_unused: f64) -> Result<f64, PoolError> {
        check_offer::<_, _, Error>(&self.tokens, offered)?;
        check::non_negative("max_unused", max_unused)?;
        check::at_most("max_unused", max_unused, 1.0)?;
        let mut growths = PerToken::new();
        for (token, &offer) in self.tokens.iter().zip(offered) {
            growths.push(check::non_negative("offered", offer)? / token.balance);
        }
        let least = growths.iter().copied().fold(f64::INFINITY, f64::min);
        let is_unused = |growth: &f64| least < growth * (1.0 - max_unused - ROUNDING);
        match growths.iter().position(is_unused) {
            Some(token) => Err(PoolError::OfferUnused { token }),
            None => Ok(least * self.supply()),
        }
    }

    fn part_of_balances(&self, lp_tokens: f64) -> PerToken<f64> {
        let part = lp_tokens / self.supply();
        let balances = self.tokens.iter().map(|token| token.balance);
        balances.map(|balance| balance * part).collect()
    }

    fn check_redeemable(&self, lp_tokens: f64) -> Result<f64, Error> {
        check::non_negative("lp_tokens", lp_tokens)?;
        check::at_most("lp_tokens", lp_tokens, self.redeemable)
    }

    fn check_not_last(&self, lp_tokens: f64) -> Result<f64, PoolError> {
        if lp_tokens < self.redeemable {
            Ok(lp_tokens)
        } else {
            Err(PoolError::LastExit)
        }
    }

    fn as_swap(&self, token_in: usize, token_out: usize) -> Result<Swap, PoolError> {
        let (paid_in, paid_out) = find_pair::<_, Error>(&self.tokens, token_in, token_out)?;
        Ok(Swap {
            balance_in: paid_in.balance,
            weight_in: paid_in.weight,
            balance_out: paid_out.balance,
            weight_out: paid_out.weight,
            fee: self.fee,
        })
    }

    fn as_one_sided(&self, token: usize) -> Result<OneSided, PoolError> {
        let Token { balance, weight } = find::<_, Error>(&self.tokens, token)?;
        Ok(OneSided {
            balance,
            weight,
            supply: self.supply(),
            fee: self.fee,
        })
    }

    fn book(&mut self, receipt: &Receipt) -> Result<(), Error> {
        let redeemable = self.redeemable + receipt.minted - receipt.burned;
        let mut tokens = self.tokens.clone();
        let flows = receipt.paid_in.iter().zip(&receipt.paid_out);
        for (token, (&paid_in, &paid_out)) in tokens.iter_mut().zip(flows) {
            if redeemable > 0.0 && paid_out >= token.balance {
                return Err(Error::InsufficientReserves {
                    name: "the amount out",
                    value: paid_out,
                    limit: token.balance,
                });
            }
            token.balance = check::result("balance", token.balance + paid_in - paid_out)?;
        }
        self.redeemable = check::result("supply", redeemable)?;
        self.tokens = tokens;
        Ok(())
    }
}

fn invariant(tokens: &[Token]) -> f64 {
    let factor = |token: &Token| token.balance.powf(token.weight);
    tokens.iter().map(factor).product()
}
