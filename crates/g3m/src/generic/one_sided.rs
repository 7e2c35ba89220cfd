//! Joins and exits that pay in, or take out, a single token of a weighted pool.
//!
//! Such an operation is a proportional one and a swap together. Only the part 1 − weight of its
//! amount is swapped, so only that part bears the fee, and n = 1 − (1 − weight)·fee of it is left.

use amm_fixed::bound::{Bound, Direction, Lower, Upper};
use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, U256, product};

use super::weight::split;

/// A pool of any number of tokens, as a join or an exit in one of them sees it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct OneSided<R> {
    /// The pool's balance of the token, above 0.
    pub balance: U256,
    /// The token's share of the pool's weights, in (0, 1).
    pub weight: R,
    /// The LP tokens in existence, above 0.
    pub supply: U256,
    /// The pool's swap fee, below 1.
    pub fee: R,
}

/// A pool and an amount that are within the domain.
struct Checked {
    balance: u128,
    supply: u128,
    net: Net,
    amount: u128,
}

/// n = 1 − (1 − weight)·fee, as the exact fraction `kept`/`whole`. Both are from 1 to 2^128, so
/// either times an amount fits a word.
#[derive(Clone, Copy)]
struct Net {
    kept: U256,
    whole: U256,
}

impl Net {
    #[inline]
    fn bound<D: Direction>(self) -> Bound<D> {
        Bound::<D>::from(self.kept) / Bound::<D::Opposite>::from(self.whole)
    }
}

impl<R: Ratio> OneSided<R> {
    #[inline]
    fn checked(&self, amount: U256) -> Result<Checked, Error> {
        let balance = check::positive_amount("balance", self.balance)?;
        let (other_weights, _) = split("weight", self.weight)?;
        let supply = check::positive_amount("supply", self.supply)?;
        check::after_fee("fee", self.fee)?;
        let whole = product(R::SCALE, R::SCALE);
        let kept = whole.saturating_sub(product(other_weights, self.fee.raw()));
        Ok(Checked {
            balance,
            supply,
            net: Net { kept, whole },
            amount: check::amount("amount", amount)?,
        })
    }
}

/// The LP tokens that paying in `amount` of the token mints, rounded down.
///
/// ```text
/// supply · ((1 + n·amount / balance)^weight − 1)        n = 1 − (1 − weight)·fee
/// ```
///
/// # Errors
/// [`Error::Overflow`] if the result is 2^128 or more, and [`Error::InvalidInput`] for an input
/// outside the domain that [`OneSided`] states.
///
/// ```
/// use g3m::wad::{OneSided, U256, lp_out_given_in};
///
/// let pool = OneSided {
///     balance: U256::from(1_000_000),
///     weight: "0.5".parse()?,
///     supply: U256::from(2_000_000),
///     fee: "0.01".parse()?,
/// };
/// // 2,000,000·(√1.0995 − 1) = 97,140.9
/// assert_eq!(lp_out_given_in(&pool, U256::from(100_000))?, U256::from(97_140));
/// # Ok::<(), g3m::wad::Error>(())
/// ```
pub fn lp_out_given_in<R: Ratio>(pool: &OneSided<R>, amount: U256) -> Result<U256, Error> {
    fn minted<D: Direction>(inputs: &Checked, weight: impl Ratio) -> Bound<D> {
        let paid = inputs.net.bound::<D>() * Bound::from(inputs.amount);
        let growth = paid / Bound::<D::Opposite>::from(inputs.balance);
        Bound::from(inputs.supply) * growth.compound(Bound::from(weight))
    }
    let inputs = pool.checked(amount)?;
    let lower: Lower = minted(&inputs, pool.weight);
    lower.floor_if_fits(|| minted(&inputs, pool.weight))
}

/// What minting `amount` LP tokens costs in the token, fee included, rounded up.
///
/// ```text
/// balance · ((1 + amount / supply)^(1 / weight) − 1) / n        n = 1 − (1 − weight)·fee
/// ```
///
/// # Errors
/// As [`lp_out_given_in`].
pub fn in_given_lp_out<R: Ratio>(pool: &OneSided<R>, amount: U256) -> Result<U256, Error> {
    let Checked {
        balance,
        supply,
        net,
        amount,
    } = pool.checked(amount)?;
    let growth = Upper::from(amount) / Lower::from(supply);
    let power = Upper::from(R::SCALE) / Lower::from(pool.weight.raw());
    (Upper::from(balance) * growth.compound(power) / net.bound()).ceil()
}

/// What burning `amount` LP tokens pays in the token, rounded down. It is always below `balance`.
///
/// ```text
/// balance · (1 − (1 + amount / (supply − amount))^(−1 / weight)) · n        n = 1 − (1 − weight)·fee
/// ```
///
/// # Errors
/// [`Error::InsufficientReserves`] unless `amount` is below `supply`, and [`Error::InvalidInput`]
/// as for [`lp_out_given_in`].
pub fn out_given_lp_in<R: Ratio>(pool: &OneSided<R>, amount: U256) -> Result<U256, Error> {
    let Checked {
        balance,
        supply,
        net,
        amount,
    } = pool.checked(amount)?;
    let left = supply.saturating_sub(amount);
    if left == 0 {
        return Err(too_large(amount, U256::from(supply.saturating_sub(1))));
    }
    let growth = Lower::from(amount) / Upper::from(left);
    let power = Lower::from(R::SCALE) / Upper::from(pool.weight.raw());
    (Lower::from(balance) * growth.discount(power) * net.bound()).floor()
}

/// The LP tokens that taking out `amount` of the token burns, rounded up. They are at most `supply`.
///
/// ```text
/// supply · (1 − (1 + amount / (n·balance − amount))^(−weight))        n = 1 − (1 − weight)·fee
/// ```
///
/// # Errors
/// [`Error::InsufficientReserves`] unless `amount` is below n·`balance`, and
/// [`Error::InvalidInput`] as for [`lp_out_given_in`].
pub fn lp_in_given_out<R: Ratio>(pool: &OneSided<R>, amount: U256) -> Result<U256, Error> {
    let Checked {
        balance,
        supply,
        net,
        amount,
    } = pool.checked(amount)?;
    // n·balance − amount can cancel, so it is taken in integers, times n's denominator.
    let available = net.kept.saturating_mul(U256::from(balance));
    let taken = net.whole.saturating_mul(U256::from(amount));
    let left = available.saturating_sub(taken);
    if left.is_zero() {
        let limit = available.div_ceil(net.whole).saturating_sub(U256::ONE);
        return Err(too_large(amount, limit));
    }
    let growth = Upper::from(taken) / Lower::from(left);
    let burned = Upper::from(supply) * growth.discount(Upper::from(pool.weight));
    // The exact value is below the supply, which is thus an upper bound too.
    Ok(burned.ceil_word()?.min(pool.supply))
}

fn too_large(amount: u128, limit: U256) -> Error {
    Error::InsufficientReserves {
        name: "amount",
        value: U256::from(amount),
        limit,
    }
}
