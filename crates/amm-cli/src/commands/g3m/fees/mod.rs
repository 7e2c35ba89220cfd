//! `amm g3m fees`.

mod plot;
mod report;
mod study;

use std::path::PathBuf;

use amm_core::check;
use amm_input::SECONDS_PER_YEAR;
use anyhow::{Context, bail};
use rayon::prelude::*;

use self::report::Report;
use self::study::Question;
use super::market::{self, MarketArgs, block_time};
use crate::output::Output;
use crate::prices::{PriceArgs, Used};
use crate::{Status, progress};

/// Ethereum's. LVR has no meaning without blocks.
const USUAL_BLOCK_SECONDS: f64 = 12.0;

/// Show each fee's yearly loss to arbitrage (LVR), the turnover that makes up for it, and the paper's loss
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  amm g3m fees --volatility 80% --block-time 12s
  amm g3m fees --prices examples/prices.csv --fees 0.05%,0.3%,1% --turnover 90,20,4")]
pub(super) struct Args {
    /// The yearly volatility σ; several, with commas between them, give a table each. --prices measures it
    #[arg(long, default_value = "0.8", value_delimiter = ',', value_parser = amm_input::real)]
    #[arg(conflicts_with = "prices")]
    volatility: Vec<f64>,

    #[command(flatten)]
    prices: PriceArgs,

    #[command(flatten)]
    market: MarketArgs,

    /// The fees to show, with commas between them
    #[arg(long, alias = "fee", default_value = "0.01%,0.05%,0.3%,1%,3%,10%,30%")]
    #[arg(value_delimiter = ',', value_parser = market::fee)]
    fees: Vec<f64>,

    /// The other traders' yearly volume over the pool's value, for all fees or for each: adds the net return
    #[arg(long, value_delimiter = ',', value_parser = amm_input::real)]
    turnover: Vec<f64>,

    /// The time between blocks, such as 2s. It also adds the paper's loss with blocks, and the fee that makes
    /// that least [default for LVR: 12s]
    #[arg(long, value_name = "TIME", value_parser = block_time)]
    block_time: Option<f64>,

    /// Also find the best fee of each direction of trade
    #[arg(long, requires = "block_time")]
    by_direction: bool,

    /// Draw the loss against the fee
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

pub(super) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let history = args.prices.read(args.plot.as_deref())?;
    let volatilities = match &history {
        Some(history) => {
            let measured = history.volatility().context(
                "a yearly volatility needs prices with dates; add those, or give --volatility",
            )?;
            vec![check::positive("the prices' volatility", measured)?]
        }
        None => args.volatility.clone(),
    };
    let lvr_block_time_seconds = args.block_time.unwrap_or(USUAL_BLOCK_SECONDS);
    let question = Question {
        fees: &args.fees_with_turnover()?,
        block_time: args.block_time.map(|seconds| seconds / SECONDS_PER_YEAR),
        lvr_block_time: lvr_block_time_seconds / SECONDS_PER_YEAR,
        by_direction: args.by_direction,
    };
    let bar = progress::bar("Solving", volatilities.len() as u64);
    let studies = volatilities
        .par_iter()
        .map(|&volatility| question.study(args.market.at(volatility)?));
    let markets: Vec<_> = studies.inspect(|_| bar.inc(1)).collect();
    let markets = markets.into_iter().collect::<Result<Vec<_>, _>>()?;
    if let Some(path) = &args.plot {
        plot::save(path, &markets, question.block_time)?;
    }
    drop(bar);

    let report = Report {
        block_time_seconds: args.block_time,
        lvr_block_time_seconds,
        history: history.as_ref().map(Used::of),
        markets,
        notes: report::NOTES,
    };
    if out.is_json() {
        out.json(&report)?;
    } else {
        report::print(&report, out)?;
    }
    Ok(Status::passed_if(
        report.markets.iter().all(|study| study.unsolved.is_empty()),
    ))
}

impl Args {
    fn fees_with_turnover(&self) -> anyhow::Result<Vec<(f64, Option<f64>)>> {
        let (count, fees) = (self.turnover.len(), self.fees.len());
        if count > 1 && count != fees {
            bail!("--turnover has {count} figures; give one, or one for each of the {fees} fees");
        }
        for &turnover in &self.turnover {
            check::non_negative("--turnover", turnover)?;
        }
        let mut turnovers = self.turnover.iter().copied().cycle();
        Ok(self
            .fees
            .iter()
            .map(|&fee| (fee, turnovers.next()))
            .collect())
    }
}
