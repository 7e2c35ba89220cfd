//! The flags that describe the pool's weight, its fee and the market.

use g3m::reference::{Error, Market, growth_optimal_weight};
use serde::Serialize;

use crate::format::{percent, significant};

/// What every result here leaves out.
pub(super) const ARBITRAGEURS_ONLY: &str = "The model has arbitrageurs only, and no other traders. A real pool \
    also earns fees from those, and loses their trade as its fee rises.";

#[derive(Debug, clap::Args)]
pub(super) struct MarketArgs {
    /// The risky asset's weight θ, which is also the provider's target
    #[arg(long, default_value = "0.5", value_parser = amm_input::real)]
    pub(super) theta: f64,

    /// The yearly growth rate μ; the price drifts at μ − r [default: r + θσ², at which θ is the
    /// growth-optimal weight]
    #[arg(long, value_parser = amm_input::real)]
    drift: Option<f64>,

    /// The yearly discount rate r
    #[arg(long, default_value = "0.05", value_parser = amm_input::real)]
    discount: f64,

    /// The risk aversion λ; 1 stands for a provider who maximises growth
    #[arg(long, default_value = "1", value_parser = amm_input::real)]
    risk_aversion: f64,
}

/// A weight and a market, as the output states them.
#[derive(Debug, Serialize)]
pub(super) struct Setting {
    pub(super) theta: f64,
    pub(super) volatility: f64,
    drift: f64,
    pub(super) discount: f64,
    risk_aversion: f64,
    growth_optimal_weight: f64,
}

impl MarketArgs {
    pub(super) fn at(&self, volatility: f64) -> Result<Setting, Error> {
        let Self {
            theta,
            drift,
            discount,
            risk_aversion,
        } = *self;
        let drift = drift.unwrap_or(discount + theta * volatility * volatility);
        let market = Market {
            drift,
            discount,
            volatility,
            risk_aversion,
        };
        let growth_optimal_weight = growth_optimal_weight(&market)?;
        Ok(Setting {
            theta,
            volatility,
            drift,
            discount,
            risk_aversion,
            growth_optimal_weight,
        })
    }
}

impl Setting {
    pub(super) fn market(&self) -> Market {
        let Self {
            drift,
            discount,
            volatility,
            risk_aversion,
            ..
        } = *self;
        Market {
            drift,
            discount,
            volatility,
            risk_aversion,
        }
    }

    pub(super) fn describe(&self) -> String {
        format!(
            "Weight {}, volatility {}, drift {}, discount {}, risk aversion {}; growth-optimal weight {}",
            significant(self.theta, 6),
            percent(self.volatility, 4),
            percent(self.drift, 4),
            percent(self.discount, 4),
            significant(self.risk_aversion, 4),
            significant(self.growth_optimal_weight, 4),
        )
    }
}

/// Reads the time between blocks, in seconds.
pub(super) fn block_time(text: &str) -> anyhow::Result<f64> {
    let seconds = amm_input::seconds(text)?;
    anyhow::ensure!(seconds > 0.0, "a block time must be above 0, such as 12s");
    Ok(seconds)
}

/// Reads a fee. The models would refuse a bad one too, but by the name of one direction's fee.
pub(super) fn fee(text: &str) -> anyhow::Result<f64> {
    let fee = amm_input::real(text)?;
    anyhow::ensure!(
        (0.0..1.0).contains(&fee),
        "a fee must be at least 0 and below 1, such as 0.3%"
    );
    Ok(fee)
}
