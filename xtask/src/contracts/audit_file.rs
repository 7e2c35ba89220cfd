//! contracts/audit.toml, laid out from the catalog and the [markets].

use std::fmt::{self, Write};

use anyhow::{Context, Result};
use serde_json::Value;

use super::markets::{self, Market};
use crate::docs::{catalog, items, text};

const INTRODUCTION: &str = "\
# `cargo xtask contracts` writes this file from xtask/src/contracts/markets.rs. Edit it there.
#
# Audits the Solidity port against the catalog's exact formulas: amm audit contracts/audit.toml
#
# A check is named by its catalog id, then by its output unless that is the function's first, and then by `wad` if its
# ratios are WADs. A function without ratios is the same in both formats. The inputs are those of working markets, so
# the gas is what users pay. The rest of each domain is covered by `amm verify`, together with the test that the port
# returns the bits of the Rust code.

[contract]
artifact = \"test/Harness.json\"
";

const WIDTH: usize = 120;

/// A format of ratios.
struct Format {
    /// The raw value of 1.
    one: &'static str,
    /// The end of a check's name.
    name: &'static str,
    /// The end of a function's name in the harness.
    call: &'static str,
}

const FORMATS: [Format; 2] = [
    Format {
        one: "2^64",
        name: "",
        call: "",
    },
    Format {
        one: "1e18",
        name: ".wad",
        call: "Wad",
    },
];

/// The file's text: a check for each output of each function, in each format.
pub(super) fn contents() -> Result<String> {
    let catalog = catalog()?;
    let mut file = INTRODUCTION.to_owned();
    for market in markets::all() {
        let function = items(&catalog["functions"])
            .find(|function| function["id"] == market.id)
            .with_context(|| format!("the catalog has no {}", market.id))?;
        for format in &FORMATS {
            for (position, output) in items(&function["outputs"]).enumerate() {
                check(&mut file, &market, function, (position, output), format)?;
            }
        }
    }
    Ok(file)
}

fn check(
    file: &mut String,
    market: &Market,
    function: &Value,
    (position, output): (usize, &Value),
    format: &Format,
) -> fmt::Result {
    let Market { id, call, .. } = market;
    let name = text(&output["name"]);
    let has_ratios = items(&function["inputs"]).any(|input| input["unit"] == "q64");
    let suffix = if has_ratios { format.call } else { "" };
    let part = if position == 0 {
        String::new()
    } else {
        format!(".{name}")
    };
    writeln!(file, "\n[[check]]\nname = \"{id}{part}{}\"", format.name)?;
    match name.as_str() {
        "down" => writeln!(file, "call = \"{call}Down{suffix}\"")?,
        "up" => writeln!(file, "call = \"{call}Up{suffix}\"")?,
        _ => writeln!(file, "call = \"{call}{suffix}\"\noutput = {position}")?,
    }
    writeln!(file, "args = {:?}", Vec::from_iter(market.args.split(' ')))?;

    let scaled = |value: &Value, operator| match value["unit"].as_str() {
        Some("q64") => format!(" {operator} {}", format.one),
        _ => String::new(),
    };
    let argument =
        |input: &Value| format!("{0} = {0}{1}", text(&input["name"]), scaled(input, '/'));
    let arguments = Vec::from_iter(items(&function["inputs"]).map(argument));
    let formula = format!(
        "{id}({}).{name}{}",
        arguments.join(", "),
        scaled(output, '*')
    );
    writeln!(file, "expect = {}", wrapped(&formula))?;
    writeln!(file, "rounding = {}", output["rounding"])?;
    if output["correctly_rounded"] != true {
        writeln!(file, "tolerance = 2")?;
    }
    for range in &market.ranges {
        let [input, min, max] = range.map(|part| part.replace("ONE", format.one));
        let line = format!("inputs.{input} = {{ min = \"{min}\", max = \"{max}\" }}");
        if line.len() <= WIDTH {
            writeln!(file, "{line}")?;
        } else {
            writeln!(
                file,
                "inputs.{input}.min = \"{min}\"\ninputs.{input}.max = \"{max}\""
            )?;
        }
    }
    Ok(())
}

/// A formula as a TOML string, broken after commas if it is too long for a line.
fn wrapped(formula: &str) -> String {
    let margin = r#"expect = """#.len();
    if margin + formula.len() <= WIDTH {
        return format!("\"{formula}\"");
    }
    let mut lines = vec![String::new()];
    for part in formula.split_inclusive(',') {
        match lines.last_mut() {
            Some(line) if margin + line.len() + part.len() <= WIDTH => line.push_str(part),
            _ => lines.push(format!("   {part}")),
        }
    }
    format!("\"\"\"\n{}\"\"\"", lines.join("\n"))
}
