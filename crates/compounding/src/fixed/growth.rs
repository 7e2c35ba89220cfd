//! What a unit grows to.

use amm_fixed::bound::{Bound, Direction, Down, Interval, Up};
use amm_fixed::{Error, Q64, U256, check};

/// What funds earn, and what reinvesting them costs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Terms {
    /// Simple interest per unit of time, a.
    pub rate: Q64,
    /// The share of the funds that one reinvestment costs, 1 − β, below 1.
    pub fee: Q64,
}

/// What a unit grows to in a unit of time with `periods` even reinvestments, rounded down: eq. 1.
///
/// ```text
/// (β·(1 + a/n))^n
/// ```
///
/// `periods` need not be whole. The result is exactly 1 where the interest just pays the fees, and
/// otherwise too low by less than one unit plus 2^-112 of itself, for any number of periods.
///
/// # Errors
/// [`Error::InvalidInput`] for a fee of 1 or more, or 0 periods. [`Error::Overflow`] for a growth
/// of 2^64 or more.
///
/// ```
/// use compounding::fixed::{Q64, Terms, growth};
///
/// let terms = Terms { rate: Q64::lit("0.2"), fee: Q64::lit("0.001") };
/// assert_eq!(format!("{:.6}", growth(&terms, Q64::from_num(12))?), "1.204839");
/// # Ok::<(), compounding::fixed::Error>(())
/// ```
pub fn growth(terms: &Terms, periods: Q64) -> Result<Q64, Error> {
    let retention = check::after_fee("fee", terms.fee)?;
    check::positive_ratio("periods", periods)?;
    // The base is β·(n + a) over n. Both are exact in units of 2^-128, and below 2^193.
    let word = |ratio: Q64| U256::from(ratio.to_bits());
    let after = word(retention).wrapping_mul(word(periods).wrapping_add(word(terms.rate)));
    let before = word(periods).wrapping_shl(64);
    if after == before {
        return Ok(Q64::ONE);
    }
    power::<Down>(after, before, periods).floor_q64_if_fits(|| power::<Up>(after, before, periods))
}

/// (`after`/`before`)^`periods`. Their exact difference keeps a base near 1 precise.
fn power<D: Direction>(after: U256, before: U256, periods: Q64) -> Bound<D> {
    fn rising<D: Direction>(high: U256, low: U256, periods: Q64) -> Bound<D> {
        let rate = Bound::<D>::from(high.abs_diff(low)) / Bound::from(low);
        Bound::ONE + rate.compound(periods.into())
    }
    if after > before {
        rising(after, before, periods)
    } else {
        Bound::ONE / rising(before, after, periods)
    }
}

/// What a unit grows to in a unit of time when reinvesting is free and never stops: eᵃ, rounded
/// down.
///
/// # Errors
/// [`Error::Overflow`] for a growth of 2^64 or more.
pub fn frictionless_growth(rate: Q64) -> Result<Q64, Error> {
    floor(Interval::ONE + Interval::from(rate).exp_m1())
}

/// What a unit grows to with a reinvestment after each of `intervals`, rounded down: eq. 7.
///
/// ```text
/// βⁿ·(1 + x₁·a)·(1 + x₂·a)·…·(1 + xₙ·a)
/// ```
///
/// Each interval costs up to 2^-124 of the result in precision.
///
/// # Errors
/// [`Error::InvalidInput`] for a fee of 1 or more. [`Error::Overflow`] for a growth of 2^64 or
/// more.
pub fn uneven_growth(terms: &Terms, intervals: &[Q64]) -> Result<Q64, Error> {
    let retention = Interval::from(check::after_fee("fee", terms.fee)?);
    let rate = Interval::from(terms.rate);
    floor(intervals.iter().fold(Interval::ONE, |funds, &interval| {
        funds * retention * (Interval::ONE + rate * interval.into())
    }))
}

/// Rounds down a value that is certain to fit.
fn floor(value: Interval) -> Result<Q64, Error> {
    value.upper.ceil_q64()?;
    value.lower.floor_q64()
}
