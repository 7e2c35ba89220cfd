//! `amm describe`.

use std::io::{self, Write};

use amm_verify::{Description, Rounding, Unit};

use super::tiers;
use crate::output::{Output, hanging};
use crate::ratios::RatiosArg;
use crate::table::Table;
use crate::{Status, style};

/// Show a function's formula, domain, rounding and an example
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  amm describe g3m.out_given_in")]
pub(crate) struct Args {
    /// The function's id, as `amm list` shows it
    id: String,
    #[command(flatten)]
    chosen: RatiosArg,
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let function = args.chosen.ratios.find(&args.id)?;
    let description = function.describe();
    if out.is_json() {
        out.json(&description)?;
    } else {
        print(&description, out)?;
        writeln!(
            out,
            "\n{}\n  {}\n",
            style::strong("Example"),
            description.example
        )?;
        tiers::print(&function.example().answer()?, out)?;
    }
    Ok(Status::Passed)
}

/// Prints all but the example.
pub(super) fn print(function: &Description, out: &mut Output) -> io::Result<()> {
    writeln!(out, "{}", style::strong(function.id))?;
    out.paragraph(function.summary)?;
    let unit = |unit: Unit, signed: bool| match unit {
        Unit::Amount | Unit::Q64 | Unit::Wad if signed => format!("signed {unit}"),
        _ => unit.to_string(),
    };
    let mut inputs = Table::new(["input", "unit", "meaning"]).text_columns(3);
    for input in &function.inputs {
        inputs.row([input.name, &unit(input.unit, input.signed), input.meaning]);
    }
    let mut outputs = Table::new(["output", "unit", "rounds", "meaning"]).text_columns(4);
    for output in &function.outputs {
        let rounds = if output.rounding == Rounding::Any {
            "-".to_owned()
        } else {
            output.rounding.to_string()
        };
        outputs.row([
            output.name,
            &unit(output.unit, output.signed),
            &rounds,
            output.meaning,
        ]);
    }
    write!(out, "\n{inputs}\n{outputs}")?;

    let results = function
        .outputs
        .iter()
        .map(|output| format!("{} = {}", output.name, output.formula));
    let sections = [
        ("Formula", results.collect()),
        ("Where", function.definitions.clone()),
        ("Valid for", function.valid.clone()),
        ("Tight for", function.tight.clone()),
        ("Guarantees", function.guarantees.clone()),
    ];
    for (heading, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
        writeln!(out, "\n{}", style::strong(heading))?;
        for line in lines {
            hanging(
                "  - ",
                &line.split_whitespace().collect::<Vec<_>>().join(" "),
                out,
            )?;
        }
    }
    Ok(())
}
