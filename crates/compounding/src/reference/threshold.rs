//! When to reinvest under a fixed fee.

use amm_core::{Error, check, exp_remainder};

/// The most Newton steps. They double their digits from a start within a factor of two.
const MAX_STEPS: usize = 8;

/// Funds that earn simple interest, and what it costs to add the interest to them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Position {
    /// The funds that earn interest, V, above 0.
    pub principal: f64,
    /// What one reinvestment costs, F, at least 0. It may exceed the principal.
    pub fee: f64,
}

/// The interest at which the paper's rule reinvests: the root I of F = V + I − V·e^(I/(V + I)),
/// eq. 11.
///
/// # Errors
/// If the principal is not positive, the fee is negative, either is not finite, or the result
/// overflows.
pub fn threshold(position: &Position) -> Result<f64, Error> {
    let principal = check::positive("principal", position.principal)?;
    let fee = check::non_negative("fee", position.fee)?;
    check::result("interest", principal * interest_ratio(fee / principal, 0.0))
}

/// Whether `accrued` interest has reached the [`threshold`], without finding a root.
///
/// # Errors
/// If the principal is not positive, or an input is negative or not finite.
pub fn should_compound(principal: f64, accrued: f64, fee: f64) -> Result<bool, Error> {
    let funds = check::positive("principal", principal)? + check::non_negative("accrued", accrued)?;
    check::non_negative("fee", fee)?;
    Ok(funds * bearable_fee(accrued / funds) >= fee)
}

/// The share of the funds that a reinvestment may cost once interest is the `share` x of them:
/// 1 − (1 − x)·eˣ, which is x²/2 near zero.
fn bearable_fee(share: f64) -> f64 {
    share.exp() * exp_remainder(-share)
}

/// The interest over the principal at which the paper's rule reinvests, when that costs `fixed`
/// times the principal plus a share `proportional` of the funds.
pub(crate) fn interest_ratio(fixed: f64, proportional: f64) -> f64 {
    let cost = fixed + proportional;
    if cost == 0.0 {
        return 0.0;
    }
    // The excess is convex in the share, so Newton's method falls to its root from above.
    let mut share = (2.0 * cost).sqrt().min(1.0);
    for _ in 0..MAX_STEPS {
        let excess = bearable_fee(share) - proportional - fixed * (1.0 - share);
        let step = excess / (share * share.exp() + fixed);
        share -= step;
        if step < 1e-9 * share {
            break;
        }
    }
    // x/(1 − x), with 1 − x taken from the equation (1 − x)·(eˣ + fixed) = 1 − proportional.
    share * (share.exp() + fixed) / (1.0 - proportional)
}
