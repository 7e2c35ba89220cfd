//! When to reinvest under a fixed fee.

use amm_fixed::bound::{Interval, Lower, Upper};
use amm_fixed::{Error, U256, check};

use super::root;

/// [`should_compound`] is sure of its answer from 2^-this of the funds above the root. Its bound on
/// V·(eˣ − 1), which is at most I, is high by less than 2^-119 of itself; and each further unit of
/// interest gains at least x = I/(V + I) on that bound.
const DOUBT_BITS: i16 = 119;

/// Funds that earn simple interest, and what it costs to add the interest to them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Position {
    /// The funds that earn interest, V, above 0.
    pub principal: U256,
    /// What one reinvestment costs, F. It may exceed the principal.
    pub fee: U256,
}

impl Position {
    fn checked(&self) -> Result<(u128, u128), Error> {
        let principal = check::positive_amount("principal", self.principal)?;
        Ok((principal, check::amount("fee", self.fee)?))
    }
}

/// The interest at which the paper's rule reinvests, rounded up: the root I of eq. 11.
///
/// ```text
/// F = V + I − V·e^(I/(V + I))
/// ```
///
/// It is 0 for a fee of 0, and takes at most 8 Newton steps. Beyond the tight domain it is too high
/// by less than one unit plus 2^-116·(V + I).
///
/// # Errors
/// [`Error::InvalidInput`] for a principal of 0, or an amount of 2^128 or more.
/// [`Error::Overflow`] if the interest is 2^128 or more.
///
/// ```
/// use compounding::wad::{Position, U256, threshold};
///
/// let position = Position { principal: U256::from(10_000), fee: U256::from(100) };
/// assert_eq!(threshold(&position)?, U256::from(1_451));
/// # Ok::<(), compounding::wad::Error>(())
/// ```
pub fn threshold(position: &Position) -> Result<U256, Error> {
    let (principal, fee) = position.checked()?;
    if fee == 0 {
        return Ok(U256::ZERO);
    }
    let principal = Interval::from(principal);
    let root = root::solve(Upper::ZERO, Lower::ONE, Interval::from(fee) / principal);
    let interest = principal.upper * root.interest_ratio;
    let doubt = (principal.upper + interest).scaled(-DOUBT_BITS);
    (interest + doubt).ceil()
}

/// Whether `accrued` interest has reached the [`threshold`], without finding a root.
///
/// ```text
/// I − F ≥ V·(e^(I/(V + I)) − 1)
/// ```
///
/// It is false below the exact root and true from [`threshold`] on. In the tight domain at most
/// one integer lies between the two.
///
/// # Errors
/// [`Error::InvalidInput`] for a principal of 0, or an amount of 2^128 or more.
pub fn should_compound(principal: U256, accrued: U256, fee: U256) -> Result<bool, Error> {
    let position = Position { principal, fee };
    let (principal, fee) = position.checked()?;
    let interest = check::amount("accrued", accrued)?;
    if fee == 0 {
        return Ok(true);
    }
    let Some(gain) = interest.checked_sub(fee) else {
        return Ok(false);
    };
    // Two amounts cannot wrap a word.
    let share = Upper::from(interest) / Lower::from(position.principal.wrapping_add(accrued));
    Ok(Lower::from(gain).is_at_least(Upper::from(principal) * share.exp_m1()))
}
