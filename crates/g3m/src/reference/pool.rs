//! A two-asset pool that keeps its fees.

use amm_core::{Error, check};

use super::{Arbitrage, Asset, Reserves, Swap, Terms, arbitrage, in_given_out, out_given_in};

/// The `f64` twin of [`fixed::Pool`](crate::fixed::Pool). A refused operation changes nothing.
#[derive(Clone, Debug, PartialEq)]
pub struct Pool {
    terms: Terms,
    reserves: Reserves,
}

impl Pool {
    /// Opens a pool.
    ///
    /// # Errors
    /// If a field is outside its range.
    pub fn new(terms: &Terms, reserves: &Reserves) -> Result<Self, Error> {
        terms.check()?;
        reserves.check()?;
        Ok(Self {
            terms: *terms,
            reserves: *reserves,
        })
    }

    /// The weight and the fees.
    #[must_use]
    pub const fn terms(&self) -> &Terms {
        &self.terms
    }

    /// What the pool holds, fees included.
    #[must_use]
    pub const fn reserves(&self) -> &Reserves {
        &self.reserves
    }

    /// The pool as [`out_given_in`] and [`in_given_out`] take it, for quotes.
    #[must_use]
    pub fn as_swap(&self, paid_in: Asset) -> Swap {
        let (balance_in, balance_out) =
            paid_in.first((self.reserves.numeraire, self.reserves.risky));
        let (weight_in, weight_out) = self.terms.weights(paid_in);
        Swap {
            balance_in,
            weight_in,
            balance_out,
            weight_out,
            fee: self.terms.fee(paid_in),
        }
    }

    /// Takes `amount` of `paid_in`, and returns what the pool pays of the other asset.
    ///
    /// # Errors
    /// As [`out_given_in`], or if a reserve would overflow or round to nothing.
    pub fn swap_exact_in(&mut self, paid_in: Asset, amount: f64) -> Result<f64, Error> {
        let amount_out = out_given_in(&self.as_swap(paid_in), amount)?;
        self.settle(paid_in.first((amount, -amount_out)))?;
        Ok(amount_out)
    }

    /// Pays `amount` of `paid_out`, and returns what the pool takes of the other asset.
    ///
    /// # Errors
    /// As [`in_given_out`], or if a reserve would overflow.
    pub fn swap_exact_out(&mut self, paid_out: Asset, amount: f64) -> Result<f64, Error> {
        let amount_in = in_given_out(&self.as_swap(paid_out.other()), amount)?;
        self.settle(paid_out.first((-amount, amount_in)))?;
        Ok(amount_in)
    }

    /// Makes the trade that [`arbitrage`] finds at `price`, and returns it.
    ///
    /// # Errors
    /// As [`arbitrage`], or if a reserve would overflow or round to nothing.
    pub fn arbitrage(&mut self, price: f64) -> Result<Arbitrage, Error> {
        let trade = arbitrage(&self.terms, &self.reserves, price)?;
        self.settle((trade.numeraire_delta, trade.risky_delta))?;
        Ok(trade)
    }

    fn settle(&mut self, (numeraire_delta, risky_delta): (f64, f64)) -> Result<(), Error> {
        self.reserves = Reserves {
            numeraire: changed("numeraire", self.reserves.numeraire, numeraire_delta)?,
            risky: changed("risky", self.reserves.risky, risky_delta)?,
        };
        Ok(())
    }
}

fn changed(name: &'static str, reserve: f64, delta: f64) -> Result<f64, Error> {
    if -delta >= reserve {
        return Err(Error::InsufficientReserves {
            name: "the amount out",
            value: -delta,
            limit: reserve,
        });
    }
    check::result(name, reserve + delta)
}
