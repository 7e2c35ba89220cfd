//! Swaps of a given amount on a constant-product curve.

use amm_core::{Error, check, find_root};

/// A constant-product pool, seen from one direction of trade.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Swap {
    /// The reserve of the token paid in, above zero.
    pub reserve_in: f64,
    /// The reserve of the token paid out, above zero.
    pub reserve_out: f64,
    /// φ, in [0, 1).
    pub fee: f64,
}

/// What a trader gets for paying `amount`: the move whose eq. 68 equals it.
///
/// # Errors
/// If `amount` is negative, or an input is outside the range that [`Swap`] gives it.
pub fn out_given_in(swap: &Swap, amount: f64) -> Result<f64, Error> {
    swap.validate(amount)?;
    let paid = check::result("amount / reserve_in", amount / swap.reserve_in)?;
    let x = find_root(0.0, paid, |x| swap.paid(x) - paid)?;
    let odds = swap.odds(x);
    Ok(swap.reserve_out * (odds / (1.0 + odds)))
}

/// What a trader pays to get `amount`: the move whose eq. 69 equals it.
///
/// # Errors
/// As for [`out_given_in`], and if `amount` is not below `reserve_out`.
pub fn in_given_out(swap: &Swap, amount: f64) -> Result<f64, Error> {
    swap.validate(amount)?;
    if amount >= swap.reserve_out {
        return Err(Error::InsufficientReserves {
            name: "amount",
            value: amount,
            limit: swap.reserve_out,
        });
    }
    let odds = amount / (swap.reserve_out - amount);
    let x = find_root(0.0, 2.0 * odds / (1.0 - swap.fee), |x| swap.odds(x) - odds)?;
    check::result("amount", swap.reserve_in * swap.paid(x))
}

/// A move is measured by x = Δᵢ/tᵢ. On this curve it has s = (1 + x)/(2 + x).
impl Swap {
    fn validate(&self, amount: f64) -> Result<(), Error> {
        check::positive("reserve_in", self.reserve_in)?;
        check::positive("reserve_out", self.reserve_out)?;
        check::non_negative("amount", amount)?;
        check::fee("fee", self.fee).map(drop)
    }

    /// The amount in, over tᵢ: x·(1 + φs/(1 − φs²)).
    fn paid(&self, x: f64) -> f64 {
        let (s, rest) = ((1.0 + x) / (2.0 + x), 1.0 / (2.0 + x));
        x * (1.0 + self.fee * s / ((1.0 - self.fee) + self.fee * rest * (1.0 + s)))
    }

    /// The amount out, over what it leaves in the pool: (1 + x)/η − 1.
    fn odds(&self, x: f64) -> f64 {
        let rest = 1.0 / (2.0 + x);
        let returned = rest * (1.0 - self.fee * rest) / (1.0 - self.fee * rest * rest);
        x * ((1.0 - self.fee) + self.fee * returned)
    }
}
