//! `amm eval`.

use std::io::{self, Write};

use amm_verify::{Case, Explanation, Fault, Instance};
use anyhow::{Context, bail};
use serde_json::json;

use super::{describe, tiers};
use crate::output::{self, Output, hanging};
use crate::ratios::{Ratios, RatiosArg};
use crate::{Status, style};

/// Run one case in all three tiers, and show the error and who gains from it
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Example:
  amm eval math.pow --ratios wad --x 1.05 --y 1/3

Amounts count a token's smallest unit: 1000000, 1.5e18, 0xde0b6b3a7640000, '1.5 ether'.
Ratios: 0.003, 0.3%, 30bps, 1/3, wad:3000000000000000, q64:55340232221128655.")]
pub(crate) struct Args {
    /// The function's id, as `amm list` shows it
    id: String,
    #[command(flatten)]
    chosen: RatiosArg,
    /// Each of its inputs, as `--NAME VALUE`; `amm describe ID` names them
    #[arg(
        value_name = "--NAME VALUE",
        allow_hyphen_values = true,
        trailing_var_arg = true
    )]
    inputs: Vec<String>,
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    // From the first input on, clap leaves every word to us, its own flags too.
    let (json, mut words): (Vec<_>, Vec<_>) = args
        .inputs
        .iter()
        .map(String::as_str)
        .partition(|word| *word == "--json");
    if !json.is_empty() {
        out.use_json();
    }
    let ratios = take_ratios(&mut words)?.unwrap_or(args.chosen.ratios);
    let function = ratios.find(&args.id)?;
    if words.iter().any(|word| ["--help", "-h"].contains(word)) {
        describe::print(&function.describe(), out)?;
        return Ok(Status::Passed);
    }
    let example = || format!("for example:\n  {}", function.describe().example);
    let case = match function.case(pairs(&words)?) {
        Err(error @ amm_verify::Error::MissingInput(_)) => bail!("{error}; {}", example()),
        case => case?,
    };
    let explanation = match case.explain() {
        Ok(explanation) => explanation,
        Err(error) => {
            print_refusal(&case, &error, out)?;
            return Ok(Status::Failed);
        }
    };
    if out.is_json() {
        out.json(&explanation)?;
    } else {
        print(&explanation, ratios, out)?;
    }
    Ok(Status::passed_if(explanation.faults.is_empty()))
}

/// Takes a `--ratios` from among the inputs.
fn take_ratios(words: &mut Vec<&str>) -> anyhow::Result<Option<Ratios>> {
    let Some(at) = words
        .iter()
        .position(|word| word.split('=').next() == Some("--ratios"))
    else {
        return Ok(None);
    };
    let end = words
        .len()
        .min(at + if words[at].contains('=') { 1 } else { 2 });
    let (_, format) = pairs(&Vec::from_iter(words.drain(at..end)))?[0];
    let ratios = clap::ValueEnum::from_str(format, true).ok();
    ratios.map(Some).context("--ratios is `q64` or `wad`")
}

/// Reads `--name value` and `--name=value`.
fn pairs<'a>(words: &[&'a str]) -> anyhow::Result<Vec<(&'a str, &'a str)>> {
    let mut words = words.iter().copied();
    let mut pairs = Vec::new();
    while let Some(word) = words.next() {
        let flag = word.strip_prefix("--").with_context(|| {
            format!("`{word}` is not an input's name: write `--NAME VALUE`, and quote a value that has a space")
        })?;
        let mut value = || words.next().filter(|value| !value.starts_with("--"));
        let pair = flag.split_once('=').or_else(|| Some((flag, value()?)));
        pairs.push(pair.with_context(|| format!("`{word}` needs a value"))?);
    }
    Ok(pairs)
}

fn print_refusal(case: &Case, error: &amm_verify::Error, out: &mut Output) -> io::Result<()> {
    let id = case.function().id();
    if out.is_json() {
        let error = json!({ "kind": error.kind(), "message": error.to_string() });
        return out.json(&json!({ "function": id, "error": error }));
    }
    let Instance {
        exact, reference, ..
    } = case.into();
    let others = format!(
        "  exact      {exact}\n  reference  {}",
        reference.unwrap_or_default()
    );
    output::report(&anyhow::anyhow!(
        "{id} refuses this case: {error}\n{others}"
    ));
    print_faults(&case.faults(), out)
}

fn print(explanation: &Explanation, ratios: Ratios, out: &mut Output) -> io::Result<()> {
    tiers::print(&explanation.answer, out)?;
    writeln!(out)?;
    let place = if explanation.tight { "in" } else { "beyond" };
    writeln!(out, "The case lies {place} the tight domain.")?;
    let rounded = explanation
        .rounded_inputs
        .iter()
        .map(|(name, used)| format!("{name}={used}"));
    let rounded: Vec<_> = rounded.collect();
    if !rounded.is_empty() {
        hanging(
            &format!("Rounded to {} for all three tiers: ", ratios.title()),
            &rounded.join(" "),
            out,
        )?;
    }
    print_faults(&explanation.faults, out)
}

fn print_faults(faults: &[Fault], out: &mut Output) -> io::Result<()> {
    for fault in faults {
        writeln!(out, "{} {fault}.", style::bad("Failed:"))?;
    }
    Ok(())
}
