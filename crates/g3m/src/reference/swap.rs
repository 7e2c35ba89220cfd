//! The two swaps.

use amm_core::{Error, check, compound};

/// A pool as one swap sees it. Only the ratio of the two weights matters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Swap {
    /// The reserve of the token paid in; positive.
    pub balance_in: f64,
    /// Its weight; positive.
    pub weight_in: f64,
    /// The reserve of the token paid out; positive.
    pub balance_out: f64,
    /// Its weight; positive.
    pub weight_out: f64,
    /// The share of the payment that the pool keeps as a fee; in [0, 1).
    pub fee: f64,
}

impl Swap {
    fn check(&self, amount: f64) -> Result<(), Error> {
        check::positive("balance_in", self.balance_in)?;
        check::positive("weight_in", self.weight_in)?;
        check::positive("balance_out", self.balance_out)?;
        check::positive("weight_out", self.weight_out)?;
        check::fee("fee", self.fee)?;
        check::non_negative("amount", amount)?;
        Ok(())
    }
}

/// What the pool pays for `amount`: Bₒ·(1 − (1 + (1 − fee)·amount/Bᵢ)^(−wᵢ/wₒ)).
///
/// ```
/// use g3m::reference::{Swap, out_given_in};
///
/// let swap = Swap { balance_in: 100.0, weight_in: 2.0, balance_out: 400.0, weight_out: 1.0, fee: 0.0 };
/// assert!((out_given_in(&swap, 100.0)? - 300.0).abs() < 1e-12);
/// # Ok::<(), g3m::reference::Error>(())
/// ```
///
/// # Errors
/// If a field is outside its range, or `amount` is negative.
pub fn out_given_in(swap: &Swap, amount: f64) -> Result<f64, Error> {
    swap.check(amount)?;
    let growth = (1.0 - swap.fee) * amount / swap.balance_in;
    let change = compound(growth, -swap.weight_in / swap.weight_out);
    check::result("amount", swap.balance_out * change.abs())
}

/// What `amount` costs, fee included: Bᵢ·((Bₒ/(Bₒ − amount))^(wₒ/wᵢ) − 1)/(1 − fee).
///
/// # Errors
/// If a field is outside its range, `amount` is negative or not below `balance_out`, or the cost
/// overflows.
pub fn in_given_out(swap: &Swap, amount: f64) -> Result<f64, Error> {
    swap.check(amount)?;
    if amount >= swap.balance_out {
        return Err(Error::InsufficientReserves {
            name: "amount",
            value: amount,
            limit: swap.balance_out,
        });
    }
    let growth = compound(
        amount / (swap.balance_out - amount),
        swap.weight_out / swap.weight_in,
    );
    check::result("amount", swap.balance_in * growth / (1.0 - swap.fee))
}
