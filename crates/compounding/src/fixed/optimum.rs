//! When to reinvest under a proportional fee, and what that earns.

use amm_fixed::bound::{Interval, Lower, Upper};
use amm_fixed::{Error, Q64, Relation, check};

use super::Terms;
use super::root::{self, Root};

/// The best point to reinvest under a proportional fee. It does not depend on the rate.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Optimum {
    /// A: the interest over the principal at which to reinvest, rounded up.
    pub interest_ratio: Q64,
    /// γ = 1/(1 + A): the share of the rate that is left as a log rate, rounded down.
    pub efficiency: Q64,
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
/// is 2^64 or more.
///
/// ```
/// use compounding::fixed::{Q64, optimum};
///
/// let best = optimum(Q64::lit("0.1"))?;
/// assert_eq!(format!("{:.3} {:.3}", best.interest_ratio, best.efficiency), "0.644 0.608");
/// # Ok::<(), compounding::fixed::Error>(())
/// ```
pub fn optimum(fee: Q64) -> Result<Optimum, Error> {
    let root = solve(fee)?;
    Ok(Optimum {
        interest_ratio: root.interest_ratio.ceil_q64()?,
        efficiency: (Lower::ONE - root.share).floor_q64()?,
    })
}

/// The best time between reinvestments, A/a, in the rate's unit of time, rounded up.
///
/// # Errors
/// [`Error::InvalidInput`] for a fee of 1 or more, or a rate of 0, which no period suits.
/// [`Error::Overflow`] if the period is 2^64 or more.
pub fn best_period(terms: &Terms) -> Result<Q64, Error> {
    let rate = check::positive_ratio("rate", terms.rate)?;
    (solve(terms.fee)?.interest_ratio / Lower::from(rate)).ceil_q64()
}

/// The log rate b = γ·a that reinvesting at the best period earns, rounded down.
///
/// # Errors
/// [`Error::InvalidInput`] for a fee of 1 or more.
pub fn equivalent_rate(terms: &Terms) -> Result<Q64, Error> {
    let funds = Upper::ONE + solve(terms.fee)?.interest_ratio;
    (Lower::from(terms.rate) / funds).floor_q64()
}

/// The β = 1 − fee for which `interest_ratio` is the optimum, rounded down: eq. 5.
pub fn retention_from_interest_ratio(interest_ratio: Q64) -> Q64 {
    let ratio = Interval::from(interest_ratio);
    let retention = (Lower::ONE + ratio.lower.over_1p().exp_m1()) / (Upper::ONE + ratio.upper);
    // β is at most 1, so it fits.
    retention.floor_q64().unwrap_or(Q64::ONE)
}

/// The β = 1 − fee for which `efficiency` is the optimum's, rounded down: eq. 10.
///
/// # Errors
/// [`Error::InvalidInput`] for an efficiency above 1.
pub fn retention_from_efficiency(efficiency: Q64) -> Result<Q64, Error> {
    check::require("efficiency", efficiency, Relation::AtMost, Q64::ONE)?;
    let share = Lower::from(Q64::ONE.saturating_sub(efficiency));
    (Lower::from(efficiency) * (Lower::ONE + share.exp_m1())).floor_q64()
}

fn solve(fee: Q64) -> Result<Root, Error> {
    let retention = check::after_fee("fee", fee)?;
    Ok(root::solve(retention.into(), Interval::ZERO))
}
