//! Joins and exits in a single token. In each formula, n = 1 − (1 − weight)·fee.

use amm_core::{Error, check, compound};

use super::unrounded::{product, sum};

/// A pool of any number of tokens, as a join or an exit in one of them sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OneSided {
    /// The pool's balance of the token; positive.
    pub balance: f64,
    /// The token's share of the pool's weights; in (0, 1).
    pub weight: f64,
    /// The LP tokens in existence; positive.
    pub supply: f64,
    /// The pool's swap fee; in [0, 1).
    pub fee: f64,
}

impl OneSided {
    fn check(&self, amount: f64) -> Result<(), Error> {
        check::positive("balance", self.balance)?;
        check::open_unit("weight", self.weight)?;
        check::positive("supply", self.supply)?;
        check::fee("fee", self.fee)?;
        check::non_negative("amount", amount)?;
        Ok(())
    }

    /// n, as a sum of positive terms.
    fn net(&self) -> f64 {
        (1.0 - self.fee) + self.weight * self.fee
    }

    /// n·balance − amount = balance − fee·balance + weight·fee·balance − amount.
    fn left_after(&self, amount: f64) -> f64 {
        let fee = product(self.fee, self.balance);
        let [[a, b], [c, d]] = fee.map(|part| product(self.weight, part));
        sum([self.balance, -fee[0], -fee[1], a, b, c, d, -amount])
    }
}

/// The LP tokens that paying in `amount` mints: supply·((1 + n·amount/balance)^weight − 1).
///
/// ```
/// use g3m::reference::{OneSided, lp_out_given_in};
///
/// let pool = OneSided { balance: 100.0, weight: 0.5, supply: 50.0, fee: 0.0 };
/// assert!((lp_out_given_in(&pool, 21.0)? - 5.0).abs() < 1e-12);
/// # Ok::<(), g3m::reference::Error>(())
/// ```
///
/// # Errors
/// If a field is outside its range, `amount` is negative, or the result overflows.
pub fn lp_out_given_in(pool: &OneSided, amount: f64) -> Result<f64, Error> {
    pool.check(amount)?;
    let growth = compound(pool.net() * amount / pool.balance, pool.weight);
    check::result("amount", pool.supply * growth)
}

/// What minting `amount` LP tokens costs: balance·((1 + amount/supply)^(1/weight) − 1)/n.
///
/// # Errors
/// As [`lp_out_given_in`].
pub fn in_given_lp_out(pool: &OneSided, amount: f64) -> Result<f64, Error> {
    pool.check(amount)?;
    let growth = compound(amount / pool.supply, pool.weight.recip());
    check::result("amount", pool.balance * growth / pool.net())
}

/// What burning `amount` LP tokens pays: balance·(1 − (1 − amount/supply)^(1/weight))·n.
///
/// # Errors
/// If a field is outside its range, or `amount` is negative or not below `supply`.
pub fn out_given_lp_in(pool: &OneSided, amount: f64) -> Result<f64, Error> {
    pool.check(amount)?;
    let fall = fall(
        amount,
        pool.supply,
        pool.supply - amount,
        pool.weight.recip(),
    )?;
    check::result("amount", pool.balance * fall * pool.net())
}

/// The LP tokens that taking out `amount` burns: supply·(1 − (1 − amount/(n·balance))^weight).
///
/// # Errors
/// If a field is outside its range, or `amount` is negative or not below n·`balance`.
pub fn lp_in_given_out(pool: &OneSided, amount: f64) -> Result<f64, Error> {
    pool.check(amount)?;
    let (whole, left) = (pool.net() * pool.balance, pool.left_after(amount));
    let fall = fall(amount, whole, left, pool.weight)?;
    check::result("amount", pool.supply * fall)
}

/// 1 − (left/whole)^power, if taking `amount` from `whole` has left anything.
fn fall(amount: f64, whole: f64, left: f64, power: f64) -> Result<f64, Error> {
    if left <= 0.0 {
        return Err(Error::InsufficientReserves {
            name: "amount",
            value: amount,
            limit: whole,
        });
    }
    Ok(compound(amount / left, -power).abs())
}
