//! `amm yieldspace replay`: a scenario, step by step, in integers and in floats.

use std::io::Write;
use std::path::PathBuf;

use amm_input::{TomlFile, printable};
use anyhow::Context;
use serde::{Serialize, Serializer};
use yieldspace::generic::Ratio;

use super::scenario::Scenario;
use super::twins::{Readings, Twins};
use super::values::{ParseRatio, Values};
use crate::output::Output;
use crate::ratios::Ratios;
use crate::table::Table;
use crate::{Status, format, style};

/// Run a scenario on a pool, and show its state after each step
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Example:
  amm yieldspace replay examples/scenario.toml

A scenario has a [pool] with shares, c, g, maturity, time_stretch and, if it is not c, mu. A running
pool also has supply, either fy (virtual fyTokens included) or real_fy, and optionally now.

Each [[step]] has one of sell_shares, buy_fy, sell_fy, buy_shares, mint, mint_from,
mint_from_shares, burn, burn_to_shares, accrue and advance. With preview = true it changes nothing.")]
pub(crate) struct Args {
    /// The scenario, in TOML; `-` is standard input
    file: PathBuf,

    /// The format of the integer pool's ratios
    #[arg(
        long,
        value_enum,
        default_value_t,
        ignore_case = true,
        value_name = "FORMAT"
    )]
    ratios: Ratios,
}

#[derive(Debug, Serialize)]
struct Report {
    steps: Vec<Outcome>,
}

#[derive(Debug, Serialize)]
struct Outcome {
    operation: String,
    value: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    preview: bool,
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
    let file = TomlFile::open(&args.file)?;
    let outcomes = match args.ratios {
        Ratios::Q64 => replay(&file, amm_input::ratio)?,
        Ratios::Wad => replay(&file, amm_input::wad)?,
    };
    let status = Status::passed_if(outcomes.iter().all(|outcome| outcome.refused.is_none()));
    if out.is_json() {
        out.json(&Report { steps: outcomes })?;
    } else {
        print(&outcomes, out)?;
    }
    Ok(status)
}

/// The opening, and the outcome of each step.
fn replay<R: Ratio>(file: &TomlFile, parse_ratio: ParseRatio<R>) -> anyhow::Result<Vec<Outcome>> {
    let scenario = Scenario::read(&Values { file, parse_ratio })?;
    let shares = scenario.pool.curve().shares.to_string();
    let mut twins = Twins::new(scenario.pool, &scenario.opening).context(
        "the integer pool opens, but the float pool cannot with its terms rounded to f64",
    )?;
    let mut outcomes = vec![Outcome {
        operation: "open".to_owned(),
        value: shares,
        preview: false,
        refused: None,
        caution: None,
        amounts: Vec::new(),
        state: twins.state(),
    }];
    for step in scenario.steps {
        let mut after = twins.clone();
        let (amounts, refused, caution) = match after.apply(step.operation) {
            Ok(amounts) => (amounts, None, twins.caution(step.operation)),
            Err(error) => (Vec::new(), Some(error.to_string()), None),
        };
        outcomes.push(Outcome {
            operation: step.name,
            value: step.value,
            preview: step.preview,
            refused,
            caution,
            amounts,
            state: after.state(),
        });
        if !step.preview {
            twins = after;
        }
    }
    Ok(outcomes)
}

fn print(outcomes: &[Outcome], out: &mut Output) -> std::io::Result<()> {
    let mut table = Table::new(["step", "", "integer", "float"]).text_columns(2);
    let mut notes = Vec::new();
    for (number, outcome) in outcomes.iter().enumerate() {
        let preview = if outcome.preview { "preview " } else { "" };
        let mut label = format!("{number} {preview}{}", outcome.operation);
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

#[cfg(test)]
mod tests {
    use super::*;

    fn replayed(g: &str, steps: &[&str]) -> anyhow::Result<Vec<Outcome>> {
        let pool = format!(
            "[pool]\nshares = 1e24\nc = 1.05\ng = {g}\nmaturity = '1y'\ntime_stretch = '10y'\n"
        );
        let text = (steps.iter()).fold(pool, |text, step| format!("{text}[[step]]\n{step}\n"));
        replay(&TomlFile::new("scenario", text), amm_input::ratio)
    }

    /// Many mints are tried, since the float supply ends above the integer one only after some.
    #[test]
    fn burning_everything_empties_both_pools() {
        for tokens in 80..100 {
            let mint = format!("mint_from_shares = {tokens}e18");
            let outcomes = replayed("0.95", &["sell_fy = 1e23", &mint, "burn = 'max'"]).unwrap();
            for (name, left) in &outcomes[3].state {
                let expected = left.fixed.as_ref().map(|_| 0.0);
                assert_eq!(left.reference, expected, "{name} after {mint}");
            }
        }
    }

    #[test]
    fn a_refused_accrual_gets_no_caution() {
        let outcomes = replayed("0.95", &["accrue = 0", "accrue = 1"]).unwrap();
        assert!(outcomes[1].refused.is_some());
        assert_eq!(outcomes[1].caution, None);
        assert_eq!(outcomes[2].caution, Some("the share price falls"));
    }

    /// t is a tenth, and g is above it by less than a float can tell.
    #[test]
    fn terms_that_only_the_float_pool_refuses_are_blamed_on_it() {
        let error = replayed("0.100000000000000001", &[]).unwrap_err();
        assert!(error.to_string().contains("float pool"), "{error:#}");
    }
}
