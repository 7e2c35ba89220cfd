//! The two G3M pools.

use g3m::generic::{Asset, Operation, Pool, Reserves, Terms, Token, WeightedPool};

use super::{Arguments, Methods, no_method};
use crate::integer::{Format, IntoIntegers};
use crate::{Outcome, Refusal};

impl<R: Format> Methods for Pool<R> {
    #[inline(never)]
    fn open(x: &Arguments) -> Result<Self, Refusal> {
        let terms = Terms {
            theta: x.get("theta")?,
            fee_risky: x.get("fee_risky")?,
            fee_numeraire: x.get("fee_numeraire")?,
        };
        let (numeraire, risky) = (x.get("numeraire")?, x.get("risky")?);
        Ok(Self::new(&terms, &Reserves { numeraire, risky })?)
    }

    #[inline(never)]
    fn read(&self, method: &str, x: &Arguments) -> Outcome {
        let (terms, reserves) = (self.terms(), self.reserves());
        Ok(match method {
            "terms" => (terms.theta, terms.fee_risky, terms.fee_numeraire).into_integers(),
            "reserves" => (reserves.numeraire, reserves.risky).into_integers(),
            _ => self.clone().run(method, x)?,
        })
    }

    #[inline(never)]
    fn run(&mut self, method: &str, x: &Arguments) -> Outcome {
        // 0 is the numéraire, and 1 the risky asset.
        let asset = |name| -> Result<Asset, Refusal> {
            Ok(if x.get(name)? {
                Asset::Risky
            } else {
                Asset::Numeraire
            })
        };
        Ok(match method {
            "swap_exact_in" => self
                .swap_exact_in(asset("paid_in")?, x.get("amount")?)?
                .into_integers(),
            "swap_exact_out" => self
                .swap_exact_out(asset("paid_out")?, x.get("amount")?)?
                .into_integers(),
            "arbitrage" => {
                let trade = self.arbitrage(x.get("price")?)?;
                (trade.numeraire_delta, trade.risky_delta, trade.profit).into_integers()
            }
            _ => no_method(method)?,
        })
    }
}

impl<R: Format> Methods for WeightedPool<R> {
    /// A new pool, or with a `supply` one that is running.
    #[inline(never)]
    fn open(x: &Arguments) -> Result<Self, Refusal> {
        let tokens = x.pairs("balances", "weights")?;
        let tokens = Vec::from_iter(tokens.map(|(balance, weight)| Token { balance, weight }));
        Ok(match x.optional("supply")? {
            Some(supply) => Self::from_state(&tokens, x.get("fee")?, supply)?,
            None => Self::new(&tokens, x.get("fee")?)?,
        })
    }

    #[inline(never)]
    fn read(&self, method: &str, x: &Arguments) -> Outcome {
        let tokens = self.tokens().iter();
        Ok(match method {
            "balances" => Vec::from_iter(tokens.map(|token| token.balance)).into_integers(),
            "weights" => Vec::from_iter(tokens.map(|token| token.weight)).into_integers(),
            "fee" => self.fee().into_integers(),
            "supply" => self.supply().into_integers(),
            "redeemable" => self.redeemable().into_integers(),
            _ => self.clone().run(method, x)?,
        })
    }

    /// Returns the LP tokens minted and burned, what is paid in of each token, and what is paid out.
    #[inline(never)]
    fn run(&mut self, method: &str, x: &Arguments) -> Outcome {
        // 32 bits, so that an index is refused alike on every machine.
        let index = |name| x.get(name).map(|index: u32| index as usize);
        let offered = x.list("offered")?;
        let operation = match method {
            "swap_exact_in" => Operation::SwapExactIn {
                token_in: index("token_in")?,
                token_out: index("token_out")?,
                amount: x.get("amount")?,
            },
            "swap_exact_out" => Operation::SwapExactOut {
                token_in: index("token_in")?,
                token_out: index("token_out")?,
                amount: x.get("amount")?,
            },
            "join" => Operation::Join {
                lp_tokens: x.get("lp_tokens")?,
            },
            "join_offered" => Operation::JoinOffered {
                offered: &offered,
                max_unused: x.get("max_unused")?,
            },
            "exit" => Operation::Exit {
                lp_tokens: x.get("lp_tokens")?,
            },
            "join_given_in" => Operation::JoinGivenIn {
                token: index("token")?,
                amount: x.get("amount")?,
            },
            "join_given_lp_out" => Operation::JoinGivenLpOut {
                token: index("token")?,
                lp_tokens: x.get("lp_tokens")?,
            },
            "exit_given_lp_in" => Operation::ExitGivenLpIn {
                token: index("token")?,
                lp_tokens: x.get("lp_tokens")?,
            },
            "exit_given_out" => Operation::ExitGivenOut {
                token: index("token")?,
                amount: x.get("amount")?,
            },
            _ => return no_method(method),
        };
        let receipt = self.apply(operation)?;
        let paid = [receipt.paid_in(), receipt.paid_out()].concat();
        Ok((receipt.minted(), receipt.burned(), paid).into_integers())
    }
}
