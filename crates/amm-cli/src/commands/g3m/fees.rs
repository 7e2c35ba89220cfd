//! `amm g3m fees`.

use std::io::Write;
use std::path::PathBuf;

use amm_input::SECONDS_PER_YEAR;
use g3m::analysis::{HIGHEST_FEE, best_fee, discrete_loss, full_loss};
use g3m::reference::{Error, Terms, expected_loss, no_arbitrage_interval};
use rayon::prelude::*;
use serde::Serialize;

use super::market::{self, ARBITRAGEURS_ONLY, MarketArgs, Setting, block_time};
use crate::Status;
use crate::chart::{self, Axis, Chart, Series};
use crate::format::{decimals, percent, significant};
use crate::output::Output;
use crate::table::Table;
use crate::{progress, style};

const MEANING: &str = "J is the provider's expected discounted loss, as a share of wealth, for a \
    pool that starts at its weight. No arbitrage pays while the weight is between lower and upper.";

const NO_CONTINUOUS_OPTIMUM: &str = "In continuous time J falls to zero with the fee, and is \
    undefined at zero, so no best fee exists.";

/// The segments of each curve in a plot.
const SEGMENTS: u32 = 60;

/// Show the no-arbitrage interval and the provider's expected loss over a range of fees
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  amm g3m fees --volatility 80% --block-time 12s")]
pub(super) struct Args {
    /// The yearly volatility σ; several, with commas between them, give a table each
    #[arg(long, default_value = "0.8", value_delimiter = ',', value_parser = amm_input::real)]
    volatility: Vec<f64>,

    #[command(flatten)]
    market: MarketArgs,

    /// The fees to show, with commas between them
    #[arg(long, alias = "fee", default_value = "0.01%,0.05%,0.3%,1%,3%,10%,30%")]
    #[arg(value_delimiter = ',', value_parser = market::fee)]
    fees: Vec<f64>,

    /// The time between blocks, such as 12s: adds the loss with blocks, and finds the best fee
    #[arg(long, value_name = "TIME", value_parser = block_time)]
    block_time: Option<f64>,

    /// Draw the loss against the fee
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

#[derive(Serialize)]
struct Report {
    block_time_seconds: Option<f64>,
    markets: Vec<Study>,
    notes: [&'static str; 2],
}

#[derive(Serialize)]
struct Study {
    #[serde(flatten)]
    setting: Setting,
    fees: Vec<Row>,
    /// Absent in continuous time, and where the loss never turns upward.
    best: Option<Row>,
    /// Why a solver gave no figure, for each that did not.
    unsolved: Vec<String>,
    #[serde(skip)]
    is_best_unsolved: bool,
}

#[derive(Serialize)]
struct Row {
    fee: f64,
    lower: f64,
    upper: f64,
    /// The closed form. Like `full_loss`, it is undefined for no fee.
    loss: Option<f64>,
    full_loss: Option<f64>,
    discrete_loss: Option<f64>,
}

pub(super) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let years = args.block_time.map(|seconds| seconds / SECONDS_PER_YEAR);
    let bar = progress::bar("Solving", args.volatility.len() as u64);
    let studies = args
        .volatility
        .par_iter()
        .map(|&volatility| study(args, volatility, years));
    let markets: Vec<_> = studies.inspect(|_| bar.inc(1)).collect();
    let markets = markets.into_iter().collect::<Result<Vec<_>, _>>()?;
    if let Some(path) = &args.plot {
        let mut panels = vec![continuous_chart(&markets)?];
        panels.extend(
            years
                .map(|years| discrete_chart(&markets, years))
                .transpose()?,
        );
        chart::save(path, &panels)?;
    }
    drop(bar);

    let notes = [NO_CONTINUOUS_OPTIMUM, ARBITRAGEURS_ONLY];
    let report = Report {
        block_time_seconds: args.block_time,
        markets,
        notes,
    };
    if out.is_json() {
        out.json(&report)?;
    } else {
        print(&report, out)?;
    }
    Ok(Status::passed_if(
        report.markets.iter().all(|study| study.unsolved.is_empty()),
    ))
}

fn study(args: &Args, volatility: f64, block_time: Option<f64>) -> Result<Study, Error> {
    let setting = args.market.at(volatility)?;
    let mut unsolved = Vec::new();
    let rows = args
        .fees
        .iter()
        .map(|&fee| row(&setting, fee, block_time, &mut unsolved));
    let fees = rows.collect::<Result<_, _>>()?;
    let search = block_time.map(|time| best_fee(setting.theta, &setting.market(), time));
    let search = solved(search, "For the best fee", &mut unsolved)?;
    let best = search
        .flatten()
        .map(|best| row(&setting, best.fee, block_time, &mut unsolved));
    Ok(Study {
        best: best.transpose()?,
        setting,
        fees,
        unsolved,
        is_best_unsolved: search.is_none(),
    })
}

/// A solver's result. One that does not converge is noted, so that the other figures are not lost.
fn solved<T>(
    result: Option<Result<T, Error>>,
    place: &str,
    unsolved: &mut Vec<String>,
) -> Result<Option<T>, Error> {
    match result.transpose() {
        Err(error @ Error::NoConvergence { .. }) => {
            unsolved.push(format!("{place}, {error}."));
            Ok(None)
        }
        result => result,
    }
}

fn row(
    setting: &Setting,
    fee: f64,
    block_time: Option<f64>,
    unsolved: &mut Vec<String>,
) -> Result<Row, Error> {
    let (theta, market) = (setting.theta, setting.market());
    let terms = Terms::symmetric(theta, fee);
    let interval = no_arbitrage_interval(&terms)?;
    let (has_fee, place) = (fee > 0.0, format!("At a fee of {}", percent(fee, 6)));
    let mut solved = |loss| solved(loss, &place, unsolved);
    Ok(Row {
        fee,
        lower: interval.lower,
        upper: interval.upper,
        loss: solved(has_fee.then(|| expected_loss(&terms, &market, theta)))?,
        full_loss: solved(has_fee.then(|| full_loss(&terms, &market, theta)))?,
        discrete_loss: solved(block_time.map(|time| discrete_loss(&terms, &market, time, theta)))?,
    })
}

fn print(report: &Report, out: &mut Output) -> anyhow::Result<()> {
    for study in &report.markets {
        out.paragraph(&study.setting.describe())?;
        writeln!(
            out,
            "\n{}",
            table(study, report.block_time_seconds.is_some())
        )?;
        let seconds = report
            .block_time_seconds
            .filter(|_| !study.is_best_unsolved);
        for remark in study
            .unsolved
            .iter()
            .cloned()
            .chain(seconds.map(|seconds| verdict(study, seconds)))
        {
            out.paragraph(&remark)?;
            writeln!(out)?;
        }
    }
    out.paragraph(MEANING)?;
    out.paragraph(NO_CONTINUOUS_OPTIMUM)?;
    if report.block_time_seconds.is_none() {
        out.paragraph("A chain trades in blocks, where one does: give --block-time to find it.")?;
    }
    Ok(out.paragraph(ARBITRAGEURS_ONLY)?)
}

fn table(study: &Study, has_blocks: bool) -> Table {
    let mut headers = vec![
        "fee",
        "lower",
        "upper",
        "J, closed form",
        "J, full dynamics",
    ];
    if has_blocks {
        headers.extend(["J, with blocks", "a year (r·J)"]);
    }
    let cells = |row: &Row| {
        let interval = [
            percent(row.fee, 4),
            decimals(row.lower, 6),
            decimals(row.upper, 6),
        ];
        let missing = if row.fee == 0.0 {
            "undefined"
        } else {
            "unsolved"
        };
        let cell =
            move |loss: Option<f64>| loss.map_or(missing.to_owned(), |loss| format!("{loss:.3e}"));
        let yearly = row.discrete_loss.map(|loss| loss * study.setting.discount);
        let losses = [row.loss, row.full_loss, row.discrete_loss, yearly];
        interval.into_iter().chain(
            losses
                .into_iter()
                .take(if has_blocks { 4 } else { 2 })
                .map(cell),
        )
    };
    let mut table = Table::new(headers).text_columns(0);
    study.fees.iter().for_each(|row| table.row(cells(row)));
    table
}

fn verdict(study: &Study, seconds: f64) -> String {
    let blocks = format!("With a block every {} s", significant(seconds, 6));
    match study
        .best
        .as_ref()
        .and_then(|best| Some((best.fee, best.discrete_loss?)))
    {
        Some((fee, loss)) => format!(
            "{blocks} the best fee is {}, where J is {loss:.3e}, or {:.3e} a year.",
            style::strong(percent(fee, 4)),
            loss * study.setting.discount,
        ),
        None => format!(
            "{blocks} there is no best fee: J does not turn upward at any fee up to {}. This \
             provider does as well by holding.",
            percent(HIGHEST_FEE, 2),
        ),
    }
}

/// The paper's Figure 1, up to the highest fee in the table.
fn continuous_chart(studies: &[Study]) -> Result<Chart, Error> {
    let curve = |study: &Study| {
        let (theta, market) = (study.setting.theta, study.setting.market());
        let highest = fee_range(study).1;
        let fees = (0..=SEGMENTS).map(|i| highest * f64::from(i).max(0.01) / f64::from(SEGMENTS));
        let point = |fee| {
            Ok((
                fee,
                expected_loss(&Terms::symmetric(theta, fee), &market, theta)?,
            ))
        };
        Ok(Series::line(
            &label(study),
            fees.map(point).collect::<Result<Vec<_>, Error>>()?,
        ))
    };
    Ok(Chart {
        title: "In continuous time the loss falls to zero with the fee".to_owned(),
        x: Axis::linear("Fee").percent(),
        y: Axis::linear("Expected loss J"),
        series: studies.iter().map(curve).collect::<Result<_, Error>>()?,
    })
}

fn discrete_chart(studies: &[Study], block_time: f64) -> Result<Chart, Error> {
    let mut series = Vec::new();
    for (index, study) in studies.iter().enumerate() {
        let (theta, market) = (study.setting.theta, study.setting.market());
        let (lowest, highest) = fee_range(study);
        let point = |i: u32| {
            let fee = lowest * (highest / lowest).powf(f64::from(i) / f64::from(SEGMENTS));
            Ok((
                fee,
                discrete_loss(&Terms::symmetric(theta, fee), &market, block_time, theta)?,
            ))
        };
        let points: Result<Vec<_>, Error> = (0..=SEGMENTS).into_par_iter().map(point).collect();
        let best = study
            .best
            .as_ref()
            .and_then(|best| Some((best.fee, best.discrete_loss?)));
        series.push(Series::line(&label(study), points?).colour(index));
        series.push(Series::markers("", best).colour(index));
    }
    Ok(Chart {
        title: "With blocks, arbitrage makes low fees costly; a dot marks a best fee".to_owned(),
        x: Axis::log("Fee").percent(),
        y: Axis::log("Expected loss J"),
        series,
    })
}

/// The fees that a plot spans: those of the table and the best one, and at least a factor of ten.
fn fee_range(study: &Study) -> (f64, f64) {
    let fees = || {
        study
            .fees
            .iter()
            .chain(&study.best)
            .map(|row| row.fee)
            .filter(|&fee| fee > 0.0)
    };
    let highest = fees().reduce(f64::max).unwrap_or(HIGHEST_FEE);
    (fees().fold(highest / 10.0, f64::min), highest)
}

fn label(study: &Study) -> String {
    format!("volatility {}", percent(study.setting.volatility, 4))
}
