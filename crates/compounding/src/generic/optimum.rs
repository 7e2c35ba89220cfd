//! When to reinvest under a proportional fee, and what that earns.

use amm_fixed::bound::{Interval, Lower, Upper};
use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, Relation};

use super::growth::Terms;
use super::root::{self, Root};

/// The best point to reinvest under a proportional fee. It does not depend on the rate.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Optimum<R> {
    /// A: the interest over the principal at which to reinvest, rounded up.
    pub interest_ratio: R,
    /// γ = 1/(1 + A): the share of the rate that is left as a log rate, rounded down.
    pub efficiency: R,
}

/// Solves eqs. 5 and 10 for a `fee` of 1 − β, in at most 8 Newton steps.
///
/// ```text
/// β = e^(A/(1 + A)) / (1 + A) = γ·e^(1 − γ)
/// ```
///
/// A fee of 0 gives exactly A = 0 and γ = 1.
///
/// # Errors
/// [`Error::InvalidInput`] for a fee of 1 or more. [`Error::Overflow`] for one so close to 1 that A
/// does not fit, which no WAD is.
///
/// ```
/// use compounding::wad::optimum;
///
/// let best = optimum("0.1".parse()?)?;
/// assert_eq!(format!("{:.3} {:.3}", best.interest_ratio, best.efficiency), "0.644 0.608");
/// # Ok::<(), compounding::wad::Error>(())
/// ```
pub fn optimum<R: Ratio>(fee: R) -> Result<Optimum<R>, Error> {
    let root = solve(fee)?;
    Ok(Optimum {
        interest_ratio: root.interest_ratio.ceil_ratio()?,
        efficiency: (Lower::ONE - root.share).floor_ratio()?,
    })
}

/// The best time between reinvestments, A/a, in the rate's unit of time, rounded up.
///
/// # Errors
/// [`Error::InvalidInput`] for a fee of 1 or more, or a rate of 0, which no period suits.
/// [`Error::Overflow`] if the period's raw value is 2^128 or more.
pub fn best_period<R: Ratio>(terms: &Terms<R>) -> Result<R, Error> {
    let rate = check::positive_ratio("rate", terms.rate)?;
    (solve(terms.fee)?.interest_ratio / Lower::from(rate)).ceil_ratio()
}

/// The log rate b = γ·a that reinvesting at the best period earns, rounded down.
///
/// # Errors
/// [`Error::InvalidInput`] for a fee of 1 or more.
pub fn equivalent_rate<R: Ratio>(terms: &Terms<R>) -> Result<R, Error> {
    let funds = Upper::ONE + solve(terms.fee)?.interest_ratio;
    let raw = (Lower::from(terms.rate.raw()) / funds).floor()?;
    Ok(R::from_raw(raw.wrapping_to()))
}

/// The β = 1 − fee for which `interest_ratio` is the optimum, rounded down: eq. 5.
pub fn retention_from_interest_ratio<R: Ratio>(interest_ratio: R) -> R {
    let ratio = Interval::from(interest_ratio);
    let retention = (Lower::ONE + ratio.lower.over_1p().exp_m1()) / (Upper::ONE + ratio.upper);
    // β is at most 1, so it fits.
    retention.floor_ratio().unwrap_or(R::ONE)
}

/// The β = 1 − fee for which `efficiency` is the optimum's, rounded down: eq. 10.
///
/// # Errors
/// [`Error::InvalidInput`] for an efficiency above 1.
pub fn retention_from_efficiency<R: Ratio>(efficiency: R) -> Result<R, Error> {
    check::require("efficiency", efficiency, Relation::AtMost, R::ONE)?;
    let share = Lower::from(R::SCALE.abs_diff(efficiency.raw())).over(R::SCALE);
    (Lower::from(efficiency) * (Lower::ONE + share.exp_m1())).floor_ratio()
}

fn solve<R: Ratio>(fee: R) -> Result<Root, Error> {
    let retention = check::after_fee("fee", fee)?;
    Ok(root::solve(fee.into(), retention.into(), Interval::ZERO))
}
