//! What a unit grows to.

use amm_fixed::bound::{Bound, Direction, Down, Interval, Up};
use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, U256, product};

/// What funds earn, and what reinvesting them costs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Terms<R> {
    /// Simple interest per unit of time, a.
    pub rate: R,
    /// The share of the funds that one reinvestment costs, 1 − β, below 1.
    pub fee: R,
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
/// whose raw value is 2^128 or more.
///
/// ```
/// use compounding::wad::{Terms, Wad, growth};
///
/// let terms = Terms { rate: "0.2".parse()?, fee: "0.001".parse()? };
/// assert_eq!(format!("{:.6}", growth(&terms, Wad::from_int(12))?), "1.204839");
/// # Ok::<(), compounding::wad::Error>(())
/// ```
pub fn growth<R: Ratio>(terms: &Terms<R>, periods: R) -> Result<R, Error> {
    let retention = check::after_fee("fee", terms.fee)?;
    check::positive_ratio("periods", periods)?;
    // The base is β·(n + a) over n. Times the scale squared, both are integers below 2^193.
    let word = |ratio: R| U256::from(ratio.raw());
    let after = word(retention).wrapping_mul(word(periods).wrapping_add(word(terms.rate)));
    let before = product(periods.raw(), R::SCALE);
    if after == before {
        return Ok(R::ONE);
    }
    let periods = Interval::from(periods);
    power::<Down>(after, before, periods)
        .floor_ratio_if_fits(|| power::<Up>(after, before, periods))
}

/// (`after`/`before`)^`periods`. Their exact difference keeps a base near 1 precise.
fn power<D: Direction>(after: U256, before: U256, periods: Interval) -> Bound<D> {
    fn rising<D: Direction>(high: U256, low: U256, periods: Interval) -> Bound<D> {
        let rate = Bound::<D>::from(high.abs_diff(low)) / Bound::from(low);
        Bound::ONE + rate.compound(periods.side())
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
/// [`Error::Overflow`] for a growth whose raw value is 2^128 or more.
pub fn frictionless_growth<R: Ratio>(rate: R) -> Result<R, Error> {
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
/// [`Error::InvalidInput`] for a fee of 1 or more. [`Error::Overflow`] for a growth whose raw
/// value is 2^128 or more.
pub fn uneven_growth<R: Ratio>(terms: &Terms<R>, intervals: &[R]) -> Result<R, Error> {
    let retention = Interval::from(check::after_fee("fee", terms.fee)?);
    let rate = Interval::from(terms.rate);
    floor(intervals.iter().fold(Interval::ONE, |funds, &interval| {
        funds * retention * (Interval::ONE + rate * interval.into())
    }))
}

/// Rounds down a value that is certain to fit.
fn floor<R: Ratio>(value: Interval) -> Result<R, Error> {
    value.upper.ceil_ratio::<R>()?;
    value.lower.floor_ratio()
}
