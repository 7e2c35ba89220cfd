//! `amm yieldspace replay`: a scenario, step by step, in integers and in floats.

use std::io::Write;
use std::path::PathBuf;

use amm_input::{TomlFile, printable};
use serde::{Serialize, Serializer};

use super::scenario::Scenario;
use super::twins::{Readings, Twins};
use crate::output::Output;
use crate::table::Table;
use crate::{Status, format, style};

/// Run a scenario on a pool, and show its state after each step
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Example:
  amm yieldspace replay examples/scenario.toml

A scenario has a [pool] with shares, c, g, maturity, time_stretch and, if it is not c, mu. Each
[[step]] has one of sell_shares, buy_fy, sell_fy, buy_shares, mint, burn, accrue and advance.")]
pub(crate) struct Args {
    /// The scenario, in TOML; `-` is standard input
    file: PathBuf,
}

#[derive(Debug, Serialize)]
struct Report {
    steps: Vec<Outcome>,
}

#[derive(Debug, Serialize)]
struct Outcome {
    operation: String,
    value: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    refused: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    caution: Option<&'static str>,
    #[serde(serialize_with = "by_name")]
    amounts: Readings,
    #[serde(serialize_with = "by_name")]
    state: Readings,
}

fn by_name<S: Serializer>(readings: &Readings, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(readings.iter().map(|(name, reading)| (name, reading)))
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let Scenario { pool, terms, steps } = Scenario::read(&TomlFile::open(&args.file)?)?;
    let shares = pool.curve().shares.to_string();
    let mut twins = Twins::new(pool, &terms)?;
    let mut outcomes = vec![Outcome {
        operation: "open".to_owned(),
        value: shares,
        refused: None,
        caution: None,
        amounts: Vec::new(),
        state: twins.state(),
    }];
    for step in steps {
        let caution = twins.caution(step.operation);
        let (amounts, refused) = match twins.apply(step.operation) {
            Ok(amounts) => (amounts, None),
            Err(error) => (Vec::new(), Some(error.to_string())),
        };
        outcomes.push(Outcome {
            operation: step.name,
            value: step.value,
            refused,
            caution,
            amounts,
            state: twins.state(),
        });
    }

    let status = Status::passed_if(outcomes.iter().all(|outcome| outcome.refused.is_none()));
    if out.is_json() {
        out.json(&Report { steps: outcomes })?;
    } else {
        print(&outcomes, out)?;
    }
    Ok(status)
}

fn print(outcomes: &[Outcome], out: &mut Output) -> std::io::Result<()> {
    let mut table = Table::new(["step", "", "integer", "float"]).text_columns(2);
    let mut notes = Vec::new();
    for (number, outcome) in outcomes.iter().enumerate() {
        let mut label = format!("{number} {}", outcome.operation);
        if let Some(reason) = &outcome.refused {
            notes.push(style::bad(format!(
                "Step {label} {} was refused: {reason}.",
                printable(&outcome.value)
            )));
            table.styled_row(style::BAD, [&label, "refused", "", ""]);
            continue;
        }
        notes.extend(
            outcome
                .caution
                .map(|caution| style::warning(format!("Step {label}: {caution}."))),
        );
        for (name, reading) in outcome.amounts.iter().chain(&outcome.state) {
            table.row([
                std::mem::take(&mut label),
                (*name).to_owned(),
                reading.fixed.clone().unwrap_or_else(|| "none".to_owned()),
                reading
                    .reference
                    .map_or_else(|| "none".to_owned(), |value| format::significant(value, 16)),
            ]);
        }
    }
    write!(out, "{table}")?;
    notes
        .iter()
        .try_for_each(|note| writeln!(out).and_then(|()| out.paragraph(note)))
}
