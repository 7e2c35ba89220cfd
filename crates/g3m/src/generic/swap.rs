//! The two swaps of a weighted pool.

use amm_fixed::bound::{Lower, Upper};
use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, U256};

/// A pool as one trade sees it: what goes in, and what comes out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Swap<R> {
    /// The pool's balance of the token paid in, above 0.
    pub balance_in: U256,
    /// That token's weight, above 0. Only the ratio of the two weights matters.
    pub weight_in: R,
    /// The pool's balance of the token paid out, above 0.
    pub balance_out: U256,
    /// That token's weight, above 0.
    pub weight_out: R,
    /// The part of the payment that stays in the pool without moving along the curve, below 1.
    pub fee: R,
}

/// A swap and an amount that are within the domain.
struct Checked {
    balance_in: u128,
    balance_out: u128,
    /// The raw value of 1 − fee.
    gamma: u128,
    amount: u128,
}

impl<R: Ratio> Swap<R> {
    #[inline]
    fn checked(&self, amount: U256) -> Result<Checked, Error> {
        check::positive_ratio("weight_in", self.weight_in)?;
        check::positive_ratio("weight_out", self.weight_out)?;
        Ok(Checked {
            balance_in: check::positive_amount("balance_in", self.balance_in)?,
            balance_out: check::positive_amount("balance_out", self.balance_out)?,
            gamma: check::after_fee("fee", self.fee)?.raw(),
            amount: check::amount("amount", amount)?,
        })
    }
}

/// What a trader gets for paying `amount`, rounded down. It is always below `balance_out`.
///
/// ```text
/// balance_out · (1 − (1 + (1 − fee)·amount / balance_in)^(−weight_in / weight_out))
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] for an input outside the domain that [`Swap`] states.
///
/// ```
/// use g3m::wad::{Swap, U256, Wad, out_given_in};
///
/// let swap = Swap {
///     balance_in: U256::from(1_000_000),
///     weight_in: Wad::from_int(80),
///     balance_out: U256::from(3_000_000),
///     weight_out: Wad::from_int(20),
///     fee: Wad::ZERO,
/// };
/// // 3,000,000·(1 − 1.01^−4) = 117,058.97
/// assert_eq!(out_given_in(&swap, U256::from(10_000))?, U256::from(117_058));
/// # Ok::<(), g3m::wad::Error>(())
/// ```
pub fn out_given_in<R: Ratio>(swap: &Swap<R>, amount: U256) -> Result<U256, Error> {
    let Checked {
        balance_in,
        balance_out,
        gamma,
        amount,
    } = swap.checked(amount)?;
    let growth = Lower::product(gamma, amount) / Upper::from(balance_in).times(R::SCALE);
    let power = Lower::from(swap.weight_in.raw()) / Upper::from(swap.weight_out.raw());
    (Lower::from(balance_out) * growth.discount(power)).floor()
}

/// What a trader pays to get `amount`, fee included, rounded up.
///
/// ```text
/// balance_in · ((1 + amount / (balance_out − amount))^(weight_out / weight_in) − 1) / (1 − fee)
/// ```
///
/// # Errors
/// [`Error::InsufficientReserves`] unless `amount` is below `balance_out`, [`Error::Overflow`] if
/// the cost is 2^128 or more, and [`Error::InvalidInput`] as for [`out_given_in`].
pub fn in_given_out<R: Ratio>(swap: &Swap<R>, amount: U256) -> Result<U256, Error> {
    let Checked {
        balance_in,
        balance_out,
        gamma,
        amount,
    } = swap.checked(amount)?;
    let left = balance_out.saturating_sub(amount);
    if left == 0 {
        let (value, limit) = (
            U256::from(amount),
            U256::from(balance_out.saturating_sub(1)),
        );
        return Err(Error::InsufficientReserves {
            name: "amount",
            value,
            limit,
        });
    }
    let growth = Upper::from(amount) / Lower::from(left);
    let power = Upper::from(swap.weight_out.raw()) / Lower::from(swap.weight_in.raw());
    let gross = growth.compound(power) / Lower::from(gamma);
    (Upper::from(balance_in) * gross).times(R::SCALE).ceil()
}
