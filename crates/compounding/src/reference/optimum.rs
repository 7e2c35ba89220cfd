//! When to reinvest under a proportional fee, and what that earns.

use amm_core::{Error, check, lambert_w0_from_branch};

use super::Terms;

/// The best point to reinvest under a proportional fee. It does not depend on the rate.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Optimum {
    /// A: the interest over the principal at which to reinvest.
    pub interest_ratio: f64,
    /// γ = 1/(1 + A): the share of the rate that is left as a log rate.
    pub efficiency: f64,
}

/// Solves eqs. 5 and 10 for a `fee` of 1 − β: γ = −W₀(−β/e), and A = (1 − γ)/γ.
///
/// # Errors
/// If `fee` is not in [0, 1).
pub fn optimum(fee: f64) -> Result<Optimum, Error> {
    // The fee is the distance from W's branch point, and 1 − γ the rise above it.
    let share = lambert_w0_from_branch(check::fee("fee", fee)?)?;
    // Eq. 10 gives a small γ more precisely than 1 − share would.
    let efficiency = (1.0 - fee) * (-share).exp();
    Ok(Optimum {
        interest_ratio: share / efficiency,
        efficiency,
    })
}

/// The best time between reinvestments, A/a, in the rate's unit of time.
///
/// # Errors
/// If the terms are invalid, the rate is 0, which no period suits, or the result overflows.
pub fn best_period(terms: &Terms) -> Result<f64, Error> {
    let rate = check::positive("rate", terms.rate)?;
    check::result("period", optimum(terms.fee)?.interest_ratio / rate)
}

/// The log rate b = γ·a that reinvesting at the best period earns.
///
/// # Errors
/// If the terms are invalid.
pub fn equivalent_rate(terms: &Terms) -> Result<f64, Error> {
    terms.check()?;
    Ok(optimum(terms.fee)?.efficiency * terms.rate)
}

/// The β = 1 − fee for which `interest_ratio` is the optimum: e^(A/(1 + A))/(1 + A), eq. 5.
///
/// # Errors
/// If `interest_ratio` is negative or not finite.
pub fn retention_from_interest_ratio(interest_ratio: f64) -> Result<f64, Error> {
    let funds = 1.0 + check::non_negative("interest_ratio", interest_ratio)?;
    Ok((interest_ratio / funds).exp() / funds)
}

/// The β = 1 − fee for which `efficiency` is the optimum's: γ·e^(1 − γ), eq. 10.
///
/// # Errors
/// If `efficiency` is not in [0, 1].
pub fn retention_from_efficiency(efficiency: f64) -> Result<f64, Error> {
    check::at_most(
        "efficiency",
        check::non_negative("efficiency", efficiency)?,
        1.0,
    )?;
    Ok(efficiency * (1.0 - efficiency).exp())
}
