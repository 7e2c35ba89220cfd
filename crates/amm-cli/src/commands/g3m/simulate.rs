//! `amm g3m simulate`.

use std::io::Write;

use amm_input::SECONDS_PER_YEAR;
use g3m::analysis::{Simulation, discrete_loss, simulate};
use g3m::reference::Terms;
use serde::Serialize;

use super::market::{self, ARBITRAGEURS_ONLY, MarketArgs, Setting, block_time};
use crate::format::{percent, plural, significant};
use crate::output::Output;
use crate::progress;
use crate::table::Table;

/// Play the game between price and arbitrageur at one fee, beside the solver's answer
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  amm g3m simulate --fee 5% --block-time 1d --paths 200")]
pub(super) struct Args {
    /// The fee, in both directions
    #[arg(long, value_parser = market::fee)]
    fee: f64,

    /// The time between blocks. A path lasts 4/r years on average, so short blocks take long
    #[arg(long, value_name = "TIME", value_parser = block_time)]
    block_time: f64,

    /// The yearly volatility σ
    #[arg(long, default_value = "0.8", value_parser = amm_input::real)]
    volatility: f64,

    #[command(flatten)]
    market: MarketArgs,

    /// The number of price paths
    #[arg(long, default_value = "100", value_parser = amm_input::count)]
    paths: u64,

    /// The seed of the paths
    #[arg(long, default_value = "1", value_parser = amm_input::count)]
    seed: u64,
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    setting: Setting,
    fee: f64,
    block_time_seconds: f64,
    paths: u64,
    seed: String,
    penalty: f64,
    arbitrage_cost: f64,
    loss: f64,
    standard_error: f64,
    discrete_loss: f64,
    notes: [&'static str; 1],
}

pub(super) fn run(args: &Args, out: &mut Output) -> anyhow::Result<()> {
    let Args {
        fee,
        block_time,
        paths,
        seed,
        ..
    } = *args;
    let setting = args.market.at(args.volatility)?;
    let (terms, market) = (Terms::symmetric(setting.theta, fee), setting.market());
    let simulation = Simulation {
        block_time: block_time / SECONDS_PER_YEAR,
        paths,
        seed,
    };
    let solved = discrete_loss(&terms, &market, simulation.block_time, terms.theta)?;
    let bar = progress::bar("Paths", paths);
    bar.tick();
    let estimate = simulate(&terms, &market, &simulation, terms.theta, || bar.inc(1))?;
    drop(bar);

    let report = Report {
        setting,
        fee,
        block_time_seconds: block_time,
        paths,
        seed: seed.to_string(),
        penalty: estimate.penalty,
        arbitrage_cost: estimate.arbitrage_cost,
        loss: estimate.loss,
        standard_error: estimate.standard_error,
        discrete_loss: solved,
        notes: [ARBITRAGEURS_ONLY],
    };
    if out.is_json() {
        Ok(out.json(&report)?)
    } else {
        print(&report, out)
    }
}

fn print(report: &Report, out: &mut Output) -> anyhow::Result<()> {
    out.paragraph(&report.setting.describe())?;
    let (fee, seconds) = (
        percent(report.fee, 4),
        significant(report.block_time_seconds, 6),
    );
    let paths = plural(report.paths, "path");
    writeln!(
        out,
        "Fee {fee}, a block every {seconds} s, {paths} from seed {}",
        report.seed
    )?;

    let mut table = Table::new(["", "share of wealth"]);
    for (name, value) in [
        ("penalty", report.penalty),
        ("arbitrage cost", report.arbitrage_cost),
        ("J, simulated", report.loss),
        ("standard error", report.standard_error),
        ("J, solved", report.discrete_loss),
    ] {
        table.row([name, &format!("{value:.3e}")]);
    }
    writeln!(out, "\n{table}")?;
    Ok(out.paragraph(ARBITRAGEURS_ONLY)?)
}
