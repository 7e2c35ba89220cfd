//! The price process and the liquidity provider's preferences.

use amm_core::{Error, check};

/// A price that follows a geometric Brownian motion, and a provider with mean-variance
/// preferences. All rates share one unit of time, usually the year.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Market {
    /// The growth rate μ. The price drifts at μ − r.
    pub drift: f64,
    /// The discount rate r; positive.
    pub discount: f64,
    /// The volatility σ; positive.
    pub volatility: f64,
    /// The risk aversion λ, which scales the penalty ½λσ²(w − θ)² of eq. 8; zero or more.
    pub risk_aversion: f64,
}

impl Market {
    pub(crate) fn check(&self) -> Result<(), Error> {
        check::finite("drift", self.drift)?;
        check::positive("discount", self.discount)?;
        check::positive("volatility", self.volatility)?;
        check::non_negative("risk_aversion", self.risk_aversion)?;
        Ok(())
    }

    /// μ − r − wσ², which times w(1 − w) is the drift of the weight (eq. 7).
    pub(crate) fn excess_return(&self, weight: f64) -> f64 {
        self.drift - self.discount - weight * self.volatility.powi(2)
    }

    /// The mean and the standard deviation of the logarithm of the price's move over `time`.
    pub(crate) fn log_return(&self, time: f64) -> (f64, f64) {
        (
            self.excess_return(0.5) * time,
            self.volatility * time.sqrt(),
        )
    }

    /// The penalty per unit of time for a weight that is `gap` from its target (eq. 8).
    pub(crate) fn penalty(&self, gap: f64) -> f64 {
        0.5 * self.risk_aversion * (self.volatility * gap).powi(2)
    }
}

/// The weight (μ − r)/σ² at which wealth grows fastest.
///
/// It does not depend on the risk aversion. Outside (0, 1) it calls for borrowing or selling
/// short, which no pool can do.
///
/// # Errors
/// If a field of `market` is outside its range, or the weight overflows.
pub fn growth_optimal_weight(market: &Market) -> Result<f64, Error> {
    market.check()?;
    check::result(
        "weight",
        (market.drift - market.discount) / market.volatility.powi(2),
    )
}
