//! The price and the invariant of a pool at rest.

use amm_fixed::bound::{Lower, Upper};
use amm_fixed::convert::Rounding;
use amm_fixed::generic::{check, from_fraction};
use amm_fixed::{Error, Ratio, U256, product};

use super::weight::split;

/// What a pool holds. Both reserves are above 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reserves {
    /// The reserve of the asset that prices are quoted in.
    pub numeraire: U256,
    /// The reserve of the risky asset.
    pub risky: U256,
}

impl Reserves {
    pub(super) fn checked(&self) -> Result<(u128, u128), Error> {
        Ok((
            check::positive_amount("numeraire", self.numeraire)?,
            check::positive_amount("risky", self.risky)?,
        ))
    }
}

/// The result of [`spot`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spot<R> {
    /// The marginal price of the risky asset before fees, correctly rounded down.
    pub price: R,
    /// The weighted geometric mean of the reserves, rounded down.
    pub invariant: U256,
}

/// The price and the invariant of a pool in which the risky asset has the weight `theta`.
///
/// ```text
/// price = θ/(1 − θ) · numeraire/risky        invariant = numeraire^(1−θ) · risky^θ
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] if a reserve is 0 or not an amount, or `theta` is not in (0, 1), and
/// [`Error::Overflow`] if the price's raw value is 2^128 or more.
pub fn spot<R: Ratio>(reserves: &Reserves, theta: R) -> Result<Spot<R>, Error> {
    let (numeraire, risky) = reserves.checked()?;
    let weights = split("theta", theta)?;
    let price = from_fraction(
        product(weights.1, numeraire),
        product(weights.0, risky),
        Rounding::Down,
    )?;

    // The mean is the smaller reserve and a gain on it, so equal reserves give it exactly.
    let smaller = numeraire.min(risky);
    let weight_of_larger = R::from_raw(if numeraire > risky {
        weights.0
    } else {
        weights.1
    });
    let lead = Lower::from(numeraire.abs_diff(risky)) / Upper::from(smaller);
    let gain = Lower::from(smaller) * lead.compound(weight_of_larger.into());
    Ok(Spot {
        price,
        invariant: U256::from(smaller).saturating_add(gain.floor()?),
    })
}
