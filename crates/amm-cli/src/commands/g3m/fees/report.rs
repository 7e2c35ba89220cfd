//! The studies as tables and words.

use std::io::{self, Write};

use g3m::analysis::HIGHEST_FEE;
use serde::Serialize;

use super::study::{Pair, Row, Study};
use crate::commands::g3m::market::ARBITRAGEURS_ONLY;
use crate::format::{decimals, percent, significant};
use crate::output::Output;
use crate::prices::Used;
use crate::style;
use crate::table::Table;

const ADVICE: &str = "LVR is what arbitrageurs take in a year, after the fees that they pay, as a share \
    of the pool's value. Turnover is the other traders' yearly volume over that value; at the break-even \
    turnover their fees make up for the LVR.";

const NET_RETURN: &str = "The net return is fee × turnover − LVR, beside a portfolio that is rebalanced \
    free of charge. A higher fee drives traders away, so give --turnover one figure for each fee to compare them.";

const MEANING: &str = "J is the provider's expected discounted loss, as a share of wealth, for a \
    pool that starts at its weight. No arbitrage pays while the weight is between lower and upper.";

const NO_CONTINUOUS_OPTIMUM: &str = "In continuous time J falls to zero with the fee, and is \
    undefined at zero, so no best fee exists.";

#[derive(Serialize)]
pub(super) struct Report {
    pub(super) block_time_seconds: Option<f64>,
    pub(super) lvr_block_time_seconds: f64,
    /// Where the volatility comes from, unless it is given.
    pub(super) history: Option<Used>,
    pub(super) markets: Vec<Study>,
    pub(super) notes: [&'static str; 2],
}

pub(super) const NOTES: [&str; 2] = [NO_CONTINUOUS_OPTIMUM, ARBITRAGEURS_ONLY];

pub(super) fn print(report: &Report, out: &mut Output) -> io::Result<()> {
    if let Some(history) = &report.history {
        out.paragraph(&format!("The volatility is that of {history}."))?;
    }
    for study in &report.markets {
        out.paragraph(&study.setting.describe())?;
        let blocks = significant(report.lvr_block_time_seconds, 6);
        let title = style::strong(format!(
            "What a fee must earn, with a block every {blocks} s"
        ));
        writeln!(out, "\n{title}\n{}", advice(study))?;
        let title = style::strong("The paper's expected loss J, with arbitrageurs only");
        writeln!(
            out,
            "{title}\n{}",
            losses(study, report.block_time_seconds.is_some())
        )?;
        let seconds = report
            .block_time_seconds
            .filter(|_| !study.is_best_unsolved);
        let best = seconds.map(|seconds| verdict(study, seconds));
        let pair = study.best_by_direction.as_ref().map(by_direction);
        for remark in study.unsolved.iter().chain(&best).chain(&pair) {
            out.paragraph(remark)?;
            writeln!(out)?;
        }
    }
    out.paragraph(ADVICE)?;
    if report.markets.iter().any(has_turnover) {
        out.paragraph(NET_RETURN)?;
    }
    writeln!(out)?;
    out.paragraph(MEANING)?;
    out.paragraph(NO_CONTINUOUS_OPTIMUM)?;
    if report.block_time_seconds.is_none() {
        out.paragraph("A chain trades in blocks, where one does: give --block-time to find it.")?;
    }
    Ok(())
}

fn has_turnover(study: &Study) -> bool {
    study.fees.iter().any(|row| row.turnover.is_some())
}

fn advice(study: &Study) -> Table {
    let earnings = ["turnover", "net return"]
        .into_iter()
        .filter(|_| has_turnover(study));
    let headers = ["fee", "LVR a year", "break-even turnover"]
        .into_iter()
        .chain(earnings);
    let (mut table, times) = (Table::new(headers).text_columns(0), |turnover| {
        significant(turnover, 3) + "×"
    });
    for row in &study.fees {
        let needed = row.break_even_turnover.map_or("none".to_owned(), times);
        let earnings = [
            row.turnover.map(times),
            row.net_return.map(|net| percent(net, 3)),
        ];
        table.row(
            [percent(row.fee, 4), percent(row.lvr, 3), needed]
                .into_iter()
                .chain(earnings.into_iter().flatten()),
        );
    }
    table
}

fn by_direction(pair: &Pair) -> String {
    let [risky, numeraire] = [pair.fee_risky, pair.fee_numeraire].map(|fee| percent(fee, 3));
    format!(
        "Chosen separately, the best fees are {risky} on the risky asset paid in and {numeraire} on the numéraire, where J is {:.3e}.",
        pair.discrete_loss
    )
}

fn losses(study: &Study, has_blocks: bool) -> Table {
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
            "{blocks} and no other traders, the best fee is {}, where J is {loss:.3e}, or {:.3e} a year.",
            percent(fee, 4),
            loss * study.setting.discount,
        ),
        None => format!(
            "{blocks} there is no best fee: J does not turn upward at any fee up to {}. This \
             provider does as well by holding.",
            percent(HIGHEST_FEE, 2),
        ),
    }
}
