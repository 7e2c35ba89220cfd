//! A two-asset pool that keeps its fees.

use amm_fixed::{Error, Ratio, SignedAmount, U256, check};

use super::arbitrage::{Arbitrage, arbitrage};
use super::spot::Reserves;
use super::swap::{Swap, in_given_out, out_given_in};
use super::terms::Terms;
use crate::asset::Asset;

/// A two-asset pool with a fee for each direction.
///
/// Fees stay in the reserves and every trade rounds in the pool's favour, so the invariant never
/// falls. Both reserves stay above 0 and below 2^128. A refused operation changes nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pool<R> {
    terms: Terms<R>,
    reserves: Reserves,
}

impl<R: Ratio> Pool<R> {
    /// Opens a pool.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a field outside its range.
    pub fn new(terms: &Terms<R>, reserves: &Reserves) -> Result<Self, Error> {
        terms.checked()?;
        reserves.checked()?;
        Ok(Self {
            terms: *terms,
            reserves: *reserves,
        })
    }

    /// The weight and the fees.
    #[must_use]
    pub const fn terms(&self) -> &Terms<R> {
        &self.terms
    }

    /// What the pool holds, fees included.
    #[must_use]
    pub const fn reserves(&self) -> &Reserves {
        &self.reserves
    }

    /// The pool as [`out_given_in`] and [`in_given_out`] take it, for quotes.
    #[must_use]
    pub fn as_swap(&self, paid_in: Asset) -> Swap<R> {
        self.terms.swap(&self.reserves, paid_in)
    }

    /// Takes `amount` of `paid_in`, and returns what the pool pays of the other asset.
    ///
    /// # Errors
    /// As [`out_given_in`], or [`Error::Overflow`] if a reserve would reach 2^128.
    pub fn swap_exact_in(&mut self, paid_in: Asset, amount: U256) -> Result<U256, Error> {
        let amount_out = out_given_in(&self.as_swap(paid_in), amount)?;
        self.settle(paid_in.first((
            SignedAmount::positive(amount),
            SignedAmount::negative(amount_out),
        )))?;
        Ok(amount_out)
    }

    /// Pays `amount` of `paid_out`, and returns what the pool takes of the other asset.
    ///
    /// # Errors
    /// As [`in_given_out`], or [`Error::Overflow`] if a reserve would reach 2^128.
    pub fn swap_exact_out(&mut self, paid_out: Asset, amount: U256) -> Result<U256, Error> {
        let amount_in = in_given_out(&self.as_swap(paid_out.other()), amount)?;
        self.settle(paid_out.first((
            SignedAmount::negative(amount),
            SignedAmount::positive(amount_in),
        )))?;
        Ok(amount_in)
    }

    /// Makes the trade that [`arbitrage`] finds at `price`, and returns it.
    ///
    /// # Errors
    /// As [`arbitrage`], or [`Error::Overflow`] if a reserve would reach 2^128.
    pub fn arbitrage(&mut self, price: R) -> Result<Arbitrage, Error> {
        let trade = arbitrage(&self.terms, &self.reserves, price)?;
        self.settle((trade.numeraire_delta, trade.risky_delta))?;
        Ok(trade)
    }

    fn settle(
        &mut self,
        (numeraire_delta, risky_delta): (SignedAmount, SignedAmount),
    ) -> Result<(), Error> {
        self.reserves = Reserves {
            numeraire: changed(self.reserves.numeraire, numeraire_delta)?,
            risky: changed(self.reserves.risky, risky_delta)?,
        };
        Ok(())
    }
}

/// Neither operation saturates: every formula pays out less than the reserve, and takes in less
/// than 2^128.
fn changed(reserve: U256, delta: SignedAmount) -> Result<U256, Error> {
    if delta.is_negative() {
        Ok(reserve.saturating_sub(delta.magnitude()))
    } else {
        check::fits(reserve.saturating_add(delta.magnitude()))
    }
}
