//! The path of prices: a file, or a seeded random walk.

use amm_core::check;
use anyhow::{Context, ensure};
use gifs::reference::SqrtPrice;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

use crate::chart::Axis;
use crate::format::{grouped, percent};
use crate::prices::{self, PriceArgs, Used};

/// The longest walk, which takes 80 MB.
const MAX_STEPS: u64 = 10_000_000;

const SECONDS_PER_DAY: f64 = 86_400.0;

#[derive(Debug, clap::Args)]
pub(super) struct PathArgs {
    #[command(flatten)]
    file: PriceArgs,

    /// The seed of the random walk that is used without --prices
    #[arg(long, default_value = "0", value_parser = amm_input::count, conflicts_with = "prices")]
    seed: u64,

    /// The walk's number of trades
    #[arg(long, default_value = "8760", value_parser = amm_input::count, conflicts_with = "prices")]
    steps: u64,

    /// Its length, in years or with a unit such as 90d
    #[arg(long, default_value = "1", value_parser = amm_input::years, conflicts_with = "prices")]
    horizon: f64,

    /// Its yearly volatility
    #[arg(long, default_value = "50%", value_parser = amm_input::real, conflicts_with = "prices")]
    volatility: f64,

    /// Its first price
    #[arg(long, default_value = "100", value_parser = amm_input::real, conflicts_with = "prices")]
    start: f64,
}

/// At least two prices, each within those of the ticks.
pub(super) struct Path {
    pub(super) prices: Vec<f64>,
    /// Where they come from, in words.
    pub(super) source: String,
    /// Unless they are a walk.
    pub(super) history: Option<Used>,
    clock: Clock,
}

enum Clock {
    Rows,
    DaysPerStep(f64),
    Seconds(Vec<f64>),
}

impl PathArgs {
    pub(super) fn read(&self, plot: Option<&std::path::Path>) -> anyhow::Result<Path> {
        let path = match self.file.read(plot)? {
            Some(history) => Path {
                source: Used::of(&history).to_string(),
                history: Some(Used::of(&history)),
                prices: history.prices,
                clock: history.times.map_or(Clock::Rows, Clock::Seconds),
            },
            None => self.walk()?,
        };
        ensure!(path.prices.len() > 1, "a path needs two prices or more");
        for (number, &price) in (1..).zip(&path.prices) {
            SqrtPrice::from_price(price).with_context(|| {
                format!("price {number} of {} lies beyond the ticks", path.source)
            })?;
        }
        Ok(path)
    }

    /// Gaussian steps in the logarithm of the price, without drift.
    fn walk(&self) -> anyhow::Result<Path> {
        ensure!(
            (1..=MAX_STEPS).contains(&self.steps),
            "--steps must be from 1 to {}",
            grouped(MAX_STEPS)
        );
        let years_per_step = check::positive("--horizon", self.horizon)? / self.steps as f64;
        let size = check::non_negative("--volatility", self.volatility)? * years_per_step.sqrt();
        let start = check::positive("--start", self.start)?;
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        let step = |price: &f64| Some(price * (size * rng.sample::<f64, _>(StandardNormal)).exp());
        let prices = std::iter::successors(Some(start), step);
        Ok(Path {
            prices: prices.take(self.steps as usize + 1).collect(),
            source: format!(
                "a random walk with {} volatility and seed {}",
                percent(self.volatility, 4),
                self.seed
            ),
            history: None,
            clock: Clock::DaysPerStep(
                years_per_step * amm_input::SECONDS_PER_YEAR / SECONDS_PER_DAY,
            ),
        })
    }
}

impl Path {
    pub(super) fn first(&self) -> f64 {
        self.prices[0]
    }

    pub(super) fn last(&self) -> f64 {
        self.prices[self.trades()]
    }

    pub(super) fn trades(&self) -> usize {
        self.prices.len() - 1
    }

    /// The lowest price and the highest.
    pub(super) fn extremes(&self) -> (f64, f64) {
        prices::extremes(&self.prices)
    }

    /// The axis for [`time`](Self::time).
    pub(super) fn axis(&self) -> Axis {
        match self.clock {
            Clock::Rows => Axis::linear("Trade"),
            Clock::DaysPerStep(_) => Axis::linear("Day"),
            Clock::Seconds(_) => Axis::dates(),
        }
    }

    /// When the price at `index` is reached.
    pub(super) fn time(&self, index: usize) -> f64 {
        match &self.clock {
            Clock::Rows => index as f64,
            Clock::DaysPerStep(days) => index as f64 * days,
            Clock::Seconds(times) => times[index],
        }
    }
}
