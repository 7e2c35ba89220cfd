//! The YieldSpace pool.

use yieldspace::generic::{Amounts, Curve, FyReserve, Minted, Offer, Pool, State, Terms};

use super::{Arguments, Methods, no_method};
use crate::integer::{Format, IntoIntegers};
use crate::{Integer, Outcome, Refusal};

impl<R: Format> Methods for Pool<R> {
    /// A new pool, or with a `supply` one that is running.
    #[inline(never)]
    fn open(x: &Arguments) -> Result<Self, Refusal> {
        let (shares, time_stretch) = (x.get("shares")?, x.get("time_stretch")?);
        let (c, mu, g) = (x.get("c")?, x.get("mu")?, x.get("g")?);
        let Some(supply) = x.optional("supply")? else {
            let terms = Terms {
                c,
                mu,
                g,
                seconds_to_maturity: x.get("seconds_to_maturity")?,
                time_stretch,
            };
            return Ok(Self::new(shares, &terms)?);
        };
        let fy = match (x.optional("fy")?, x.optional("real_fy")?) {
            (Some(fy), None) => FyReserve::WithVirtual(fy),
            (None, Some(real_fy)) => FyReserve::Real(real_fy),
            _ => return Err(Refusal::invalid(&"give either `fy` or `real_fy`")),
        };
        Ok(Self::from_state(&State {
            shares,
            fy,
            supply,
            c,
            mu,
            g,
            now: x.get("now")?,
            maturity: x.get("maturity")?,
            time_stretch,
        })?)
    }

    #[inline(never)]
    fn read(&self, method: &str, x: &Arguments) -> Outcome {
        Ok(match method {
            "curve" => curve(self.curve()),
            "supply" => self.supply().into_integers(),
            "real_fy" => self.real_fy().into_integers(),
            "seconds_to_maturity" => self.seconds_to_maturity().into_integers(),
            "apr" => self.apr()?.into_integers(),
            "max_shares_in" => self.max_shares_in()?.into_integers(),
            "max_shares_out" => self.max_shares_out()?.into_integers(),
            "max_fy_in" => self.max_fy_in()?.into_integers(),
            "max_fy_out" => self.max_fy_out()?.into_integers(),
            _ => self.clone().run(method, x)?,
        })
    }

    #[inline(never)]
    fn run(&mut self, method: &str, x: &Arguments) -> Outcome {
        Ok(match method {
            "sell_shares" => self.sell_shares(x.get("amount")?)?.into_integers(),
            "buy_shares" => self.buy_shares(x.get("amount")?)?.into_integers(),
            "sell_fy" => self.sell_fy(x.get("amount")?)?.into_integers(),
            "buy_fy" => self.buy_fy(x.get("amount")?)?.into_integers(),
            "mint" => amounts(self.mint(x.get("lp_tokens")?)?),
            "mint_from" => {
                let (shares, fy) = (x.get("shares")?, x.get("fy")?);
                minted(self.mint_from(Offer { shares, fy })?)
            }
            "mint_from_shares" => minted(self.mint_from_shares(x.get("shares")?)?),
            "burn" => amounts(self.burn(x.get("lp_tokens")?)?),
            "burn_to_shares" => self.burn_to_shares(x.get("lp_tokens")?)?.into_integers(),
            "accrue" => self.accrue(x.get("c")?)?.into_integers(),
            "advance" => self.advance(x.get("seconds")?)?.into_integers(),
            _ => no_method(method)?,
        })
    }
}

fn curve<R: Format>(curve: &Curve<R>) -> Vec<Integer> {
    (curve.shares, curve.fy, curve.c, curve.mu, curve.t, curve.g).into_integers()
}

fn amounts(amounts: Amounts) -> Vec<Integer> {
    (amounts.shares, amounts.fy).into_integers()
}

fn minted(minted: Minted) -> Vec<Integer> {
    (minted.lp_tokens, minted.shares, minted.fy).into_integers()
}
