//! A pool's weight and fees, and the band of weights that they leave free of arbitrage.

use amm_fixed::convert::Rounding;
use amm_fixed::generic::{check, from_fraction};
use amm_fixed::{Error, Ratio, product};

use super::spot::Reserves;
use super::swap::Swap;
use super::weight::split;
use crate::asset::Asset;

/// What a pool's designer chooses: the weight, and a fee for each direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terms<R> {
    /// The weight θ of the risky asset; in (0, 1).
    pub theta: R,
    /// The fee 1 − γ₁ when the risky asset is paid in; below 1.
    pub fee_risky: R,
    /// The fee 1 − γ₂ when the numéraire is paid in; below 1.
    pub fee_numeraire: R,
}

/// Valid terms, as raw values in pairs of (numéraire, risky).
pub(super) struct CheckedTerms {
    pub(super) weights: (u128, u128),
    /// 1 − fee, for the asset paid in.
    pub(super) gammas: (u128, u128),
}

impl<R: Ratio> Terms<R> {
    /// Terms that charge the same fee in both directions.
    #[must_use]
    pub const fn symmetric(theta: R, fee: R) -> Self {
        Self {
            theta,
            fee_risky: fee,
            fee_numeraire: fee,
        }
    }

    pub(super) fn checked(&self) -> Result<CheckedTerms, Error> {
        let weights = split("theta", self.theta)?;
        let risky = check::after_fee("fee_risky", self.fee_risky)?;
        let numeraire = check::after_fee("fee_numeraire", self.fee_numeraire)?;
        Ok(CheckedTerms {
            weights,
            gammas: (numeraire.raw(), risky.raw()),
        })
    }

    pub(super) fn swap(&self, reserves: &Reserves, paid_in: Asset) -> Swap<R> {
        let (balance_in, balance_out) = paid_in.first((reserves.numeraire, reserves.risky));
        let rest = R::from_raw(R::SCALE.saturating_sub(self.theta.raw()));
        let (weight_in, weight_out) = paid_in.first((rest, self.theta));
        let (fee, _) = paid_in.first((self.fee_numeraire, self.fee_risky));
        Swap {
            balance_in,
            weight_in,
            balance_out,
            weight_out,
            fee,
        }
    }
}

/// The result of [`no_arbitrage_interval`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NoArbitrageInterval<R> {
    /// The weight below which it pays to sell the risky asset to the pool, rounded down.
    pub lower: R,
    /// The weight above which it pays to buy it, rounded up.
    pub upper: R,
}

/// The risky asset's shares of the pool's value, at the market price, at which no trade profits.
/// Both ends are correctly rounded, outward.
///
/// ```text
/// lower = γ₁θ / (1 − θ + γ₁θ)        upper = θ / (γ₂(1 − θ) + θ)
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] for a field outside the range that [`Terms`] states.
pub fn no_arbitrage_interval<R: Ratio>(terms: &Terms<R>) -> Result<NoArbitrageInterval<R>, Error> {
    let CheckedTerms { weights, gammas } = terms.checked()?;
    let risky_share = |numeraire_factor, risky_factor, rounding| {
        let (numeraire, risky) = (
            product(numeraire_factor, weights.0),
            product(risky_factor, weights.1),
        );
        from_fraction(risky, numeraire.saturating_add(risky), rounding)
    };
    Ok(NoArbitrageInterval {
        lower: risky_share(R::SCALE, gammas.1, Rounding::Down)?,
        upper: risky_share(gammas.0, R::SCALE, Rounding::Up)?,
    })
}
