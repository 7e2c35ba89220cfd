//! `amm g3m backtest`.

use std::io::Write;
use std::path::PathBuf;

use amm_input::PriceHistory;
use anyhow::Context;
use g3m::analysis::{BacktestError, Valuation, backtest};
use g3m::reference::Terms;
use rayon::prelude::*;
use serde::Serialize;

use super::market::{self, ARBITRAGEURS_ONLY};
use crate::chart::{self, Axis, Chart, Series};
use crate::format::{decimals, grouped, percent, significant};
use crate::output::Output;
use crate::prices::{self, PriceArgs, Used};
use crate::progress;
use crate::table::Table;

const MEANING: &str = "Values are in the numéraire, for a deposit worth 1. The constant mix is \
    rebalanced to the weight at every price, free of charge.";

/// About how many valuations of a run a plot keeps.
const PLOTTED: usize = 2_000;

/// Prices between two updates of the progress bar, which the runs share.
const PROGRESS_STEP: usize = 1_000;

/// Run the integer pool along a price history, against holding and a constant mix
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Example:\n  amm g3m backtest --prices examples/prices.csv --fees 0.05%,0.3%,1%"
)]
#[command(mut_arg("prices", |prices| prices.required(true)))]
pub(super) struct Args {
    #[command(flatten)]
    prices: PriceArgs,

    /// The risky asset's weight θ
    #[arg(long, default_value = "0.5", value_parser = amm_input::real)]
    theta: f64,

    /// The fees to compare, with commas between them
    #[arg(long, alias = "fee", default_value = "0,0.05%,0.3%,1%,3%,10%")]
    #[arg(value_delimiter = ',', value_parser = market::fee)]
    fees: Vec<f64>,

    /// Draw each strategy's value along the history
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

#[derive(Serialize)]
struct Report<'a> {
    theta: f64,
    column: &'a str,
    prices: usize,
    history: Used,
    first_price: f64,
    last_price: f64,
    holding: f64,
    constant_mix: f64,
    pools: Vec<Row>,
    notes: [&'static str; 1],
}

#[derive(Serialize)]
struct Row {
    fee: f64,
    final_value: f64,
    fees_earned: f64,
    arbitrage_profit: f64,
    trades: u64,
}

/// One pool's history.
struct Run {
    fee: f64,
    end: Valuation,
    /// Evenly spaced valuations and the last, each with the index of its price.
    samples: Vec<(usize, Valuation)>,
}

pub(super) fn run(args: &Args, out: &mut Output) -> anyhow::Result<()> {
    let history = args
        .prices
        .read(args.plot.as_deref())?
        .context("give a price history with --prices")?;
    let &[first_price, .., last_price] = history.prices.as_slice() else {
        anyhow::bail!("a backtest needs at least two prices");
    };
    let runs = run_pools(args, &history.prices)?;
    let any = runs.first().context("give at least one fee")?;
    if let Some(path) = &args.plot {
        chart::save(path, &charts(&history, &runs, any))?;
    }
    let row = |&Run { fee, end, .. }: &Run| Row {
        fee,
        final_value: end.pool,
        fees_earned: end.fees,
        arbitrage_profit: end.arbitrage_profit,
        trades: end.trades,
    };
    let report = Report {
        theta: args.theta,
        column: &history.column,
        prices: history.prices.len(),
        history: Used::of(&history),
        first_price,
        last_price,
        holding: any.end.holding,
        constant_mix: any.end.constant_mix,
        pools: runs.iter().map(row).collect(),
        notes: [ARBITRAGEURS_ONLY],
    };
    if out.is_json() {
        Ok(out.json(&report)?)
    } else {
        print(&report, out)
    }
}

fn run_pools(args: &Args, prices: &[f64]) -> Result<Vec<Run>, BacktestError> {
    let bar = progress::bar("Prices", (prices.len() * args.fees.len()) as u64);
    let stride = prices.len().div_ceil(PLOTTED);
    let run = |&fee: &f64| {
        let (mut index, mut samples) = (0, Vec::new());
        let end = backtest(&Terms::symmetric(args.theta, fee), prices, |now| {
            if index % stride == 0 || index + 1 == prices.len() {
                samples.push((index, *now));
            }
            index += 1;
            if index % PROGRESS_STEP == 0 {
                bar.inc(PROGRESS_STEP as u64);
            }
        })?;
        Ok(Run { fee, end, samples })
    };
    args.fees.par_iter().map(run).collect()
}

fn print(report: &Report, out: &mut Output) -> anyhow::Result<()> {
    out.paragraph(&format!(
        "{}; prices from {} to {}; weight {}",
        report.history,
        significant(report.first_price, 8),
        significant(report.last_price, 8),
        significant(report.theta, 6),
    ))?;
    let against =
        |value: f64, other: f64| format!("{}%", decimals(100.0 * (value / other - 1.0), 3));
    let standing = |name: String, value| {
        [
            name,
            decimals(value, 6),
            against(value, report.holding),
            against(value, report.constant_mix),
        ]
    };
    let mut table = Table::new([
        "strategy",
        "final value",
        "vs holding",
        "vs mix",
        "fees earned",
        "arbitrage profit",
        "trades",
    ]);
    table.row(standing("holding".to_owned(), report.holding));
    table.row(standing("constant mix".to_owned(), report.constant_mix));
    for pool in &report.pools {
        let trading = [
            decimals(pool.fees_earned, 6),
            decimals(pool.arbitrage_profit, 6),
            grouped(pool.trades),
        ];
        table.row(
            standing(label(pool.fee), pool.final_value)
                .into_iter()
                .chain(trading),
        );
    }
    writeln!(out, "\n{table}")?;
    out.paragraph(MEANING)?;
    Ok(out.paragraph(ARBITRAGEURS_ONLY)?)
}

/// The values, and below them the same over holding, where the fees can be told apart.
fn charts(history: &PriceHistory, runs: &[Run], any: &Run) -> [Chart; 2] {
    let time = history.times.as_deref();
    let x = |index: usize| time.map_or(index as f64, |time| time[index]);
    let panel = |title: &str, y: Axis, scale: fn(f64, &Valuation) -> f64| {
        let points = |run: &Run, value: fn(&Valuation) -> f64| -> Vec<_> {
            run.samples
                .iter()
                .map(|(index, now)| (x(*index), scale(value(now), now)))
                .collect()
        };
        let pools = runs
            .iter()
            .map(|run| Series::line(&label(run.fee), points(run, |now| now.pool)));
        let others = [
            Series::dashed("holding", points(any, |now| now.holding)),
            Series::dashed("constant mix", points(any, |now| now.constant_mix)),
        ];
        Chart {
            title: title.to_owned(),
            x: time.map_or(Axis::linear("Row"), |_| Axis::dates()),
            y,
            series: pools.chain(others).collect(),
        }
    };
    [
        panel(
            "The value of a deposit worth 1",
            prices::axis("Value", &history.prices),
            |value, _| value,
        ),
        panel(
            "The same against holding",
            Axis::linear("Gain").percent(),
            |value, now| value / now.holding - 1.0,
        ),
    ]
}

fn label(fee: f64) -> String {
    format!("pool, fee {}", percent(fee, 4))
}
