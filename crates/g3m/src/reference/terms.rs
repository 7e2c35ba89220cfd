//! A pool's weight and fees, and the band of weights that they leave free of arbitrage.

use amm_core::{Error, check};

use crate::asset::Asset;

/// What a pool's designer chooses: the weight, and a fee for each direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Terms {
    /// The weight θ of the risky asset; in (0, 1).
    pub theta: f64,
    /// The fee 1 − γ₁ when the risky asset is paid in; in [0, 1).
    pub fee_risky: f64,
    /// The fee 1 − γ₂ when the numéraire is paid in; in [0, 1).
    pub fee_numeraire: f64,
}

impl Terms {
    /// Terms that charge the same fee in both directions.
    #[must_use]
    pub const fn symmetric(theta: f64, fee: f64) -> Self {
        Self {
            theta,
            fee_risky: fee,
            fee_numeraire: fee,
        }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        check::open_unit("theta", self.theta)?;
        check::fee("fee_risky", self.fee_risky)?;
        check::fee("fee_numeraire", self.fee_numeraire)?;
        Ok(())
    }

    /// The weights of the asset paid in and of the asset paid out.
    pub(super) fn weights(&self, paid_in: Asset) -> (f64, f64) {
        paid_in.first((1.0 - self.theta, self.theta))
    }

    pub(super) fn fee(&self, paid_in: Asset) -> f64 {
        paid_in.first((self.fee_numeraire, self.fee_risky)).0
    }

    /// Refuses a pool with no fee, whose loss in continuous time is undefined.
    pub(crate) fn check_some_fee(&self) -> Result<(), Error> {
        if self.fee_risky == 0.0 && self.fee_numeraire == 0.0 {
            return Err(Error::Undefined {
                reason: "fee_risky and fee_numeraire are both zero: with no fee the no-arbitrage \
                         interval is a point, and the expected loss is undefined",
            });
        }
        Ok(())
    }
}

/// The result of [`no_arbitrage_interval`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct NoArbitrageInterval {
    /// The weight below which it pays to sell the risky asset to the pool.
    pub lower: f64,
    /// The weight above which it pays to buy it.
    pub upper: f64,
}

impl NoArbitrageInterval {
    /// Accepts a weight in the interval. One that misses an end only by rounding becomes that end.
    pub(crate) fn admit(&self, weight: f64) -> Result<f64, Error> {
        let nearest = check::open_unit("weight", weight)?
            .max(self.lower)
            .min(self.upper);
        if (weight - nearest).abs() <= 4.0 * f64::EPSILON * nearest {
            return Ok(nearest);
        }
        let relation = if weight < nearest {
            "in the no-arbitrage interval, which starts at"
        } else {
            "in the no-arbitrage interval, which ends at"
        };
        Err(Error::OutOfRange {
            name: "weight",
            value: weight,
            relation,
            limit: nearest,
        })
    }
}

/// The risky asset's shares of the pool's value, at the market price, at which no trade profits:
/// from γ₁θ/(1 − θ + γ₁θ) to θ/(γ₂(1 − θ) + θ).
///
/// # Errors
/// If a field of `terms` is outside its range.
pub fn no_arbitrage_interval(terms: &Terms) -> Result<NoArbitrageInterval, Error> {
    terms.check()?;
    let Terms {
        theta,
        fee_risky,
        fee_numeraire,
    } = *terms;
    let (risky, numeraire) = (
        (1.0 - fee_risky) * theta,
        (1.0 - fee_numeraire) * (1.0 - theta),
    );
    Ok(NoArbitrageInterval {
        lower: risky / (1.0 - theta + risky),
        upper: theta / (numeraire + theta),
    })
}
