//! The price and the invariant of a pool at rest.

use amm_core::{Error, check};

/// What a pool holds. Both reserves are positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reserves {
    /// The reserve of the asset that prices are quoted in.
    pub numeraire: f64,
    /// The reserve of the risky asset.
    pub risky: f64,
}

impl Reserves {
    pub(super) fn check(&self) -> Result<(), Error> {
        check::positive("numeraire", self.numeraire)?;
        check::positive("risky", self.risky)?;
        Ok(())
    }
}

/// The result of [`spot`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spot {
    /// The marginal price of the risky asset, before fees.
    pub price: f64,
    /// The weighted geometric mean of the reserves.
    pub invariant: f64,
}

/// The price θ/(1 − θ)·numeraire/risky and the invariant numeraire^(1−θ)·risky^θ.
///
/// # Errors
/// If a reserve is not positive, `theta` is not in (0, 1), or the price overflows.
pub fn spot(reserves: &Reserves, theta: f64) -> Result<Spot, Error> {
    reserves.check()?;
    check::open_unit("theta", theta)?;
    let Reserves { numeraire, risky } = *reserves;
    Ok(Spot {
        price: check::result("price", theta / (1.0 - theta) * (numeraire / risky))?,
        invariant: check::result("invariant", numeraire.powf(1.0 - theta) * risky.powf(theta))?,
    })
}
