//! The function reference, laid out from what `amm list --json` says of the catalog.

use std::fmt::{self, Write};

use anyhow::{Context, Result};
use serde_json::Value;

use crate::workspace::{amm_output, generate};

const INTRODUCTION: &str = "\
<!-- `cargo xtask docs` writes this page from crates/amm-verify/src/catalog/. Edit it there. -->

# Functions

Every catalogued function, with its exact formula, its domain and what its integer code promises.
`amm describe ID` prints the same. In Rust, `model.name` is `model::wad::name` with ratios in WAD,
`model::fixed::name` with ratios in Q64.64, and `model::reference::name` in `f64`. `math.name` is
`name_down` and `name_up`, in `amm_fixed::wad` and in `amm_fixed`.

Formulas are over real values: a ratio stands for 0.003, not for its raw integer. *Units* are raw: a
token's smallest unit, or 10^-18 of a WAD, or 2^-64 of a Q64.64. Invalid inputs are an error, and so is
a result that does not fit its type. *Tight for* gives the inputs at which a result is within two units of
the exact value. [Verifying](verifying.md#what-is-judged) has all that a function promises.
";

/// Writes docs/functions.md. With `check`, fails instead if it is stale.
pub(crate) fn generate_reference(check: bool) -> Result<()> {
    let catalog = catalog()?;
    let mut page = format!("{INTRODUCTION}\n| Function | Computes |\n|---|---|\n");
    for function in items(&catalog["functions"]) {
        let (id, summary) = (text(&function["id"]), cell(&function["summary"]));
        writeln!(page, "| [`{id}`](#{}) | {summary} |", id.replace('.', ""))?;
    }
    for function in items(&catalog["functions"]) {
        section(&mut page, function)?;
    }
    generate("docs/functions.md", &page, check)
}

fn section(page: &mut String, function: &Value) -> fmt::Result {
    writeln!(
        page,
        "\n## {}\n\n{}.\n",
        text(&function["id"]),
        text(&function["summary"])
    )?;
    writeln!(page, "| Name | Role | Unit | Meaning |\n|---|---|---|---|")?;
    for value in items(&function["inputs"]).chain(items(&function["outputs"])) {
        let role = match value["rounding"].as_str() {
            None => "input".to_owned(),
            Some("any") => "output".to_owned(),
            Some(side) => format!("output, rounds {side}"),
        };
        let sign = if value["signed"] == true && value["unit"] != "real" {
            "signed "
        } else {
            ""
        };
        let (name, unit) = (text(&value["name"]), text(&value["unit"]));
        let unit = unit.replace("q64", "ratio");
        writeln!(
            page,
            "| `{name}` | {role} | {sign}{unit} | {} |",
            cell(&value["meaning"])
        )?;
    }

    writeln!(page, "\n```text")?;
    for output in items(&function["outputs"]) {
        writeln!(
            page,
            "{} = {}",
            text(&output["name"]),
            text(&output["formula"])
        )?;
    }
    for (index, definition) in items(&function["definitions"]).enumerate() {
        writeln!(
            page,
            "{}  {}",
            if index == 0 { "where\n" } else { "" },
            text(definition)
        )?;
    }
    writeln!(page, "```\n")?;

    for (label, key) in [("Valid", "valid"), ("Tight", "tight")] {
        let conditions: Vec<_> = items(&function[key])
            .map(|c| format!("`{}`", text(c)))
            .collect();
        if !conditions.is_empty() {
            writeln!(page, "- {label} for {}.", conditions.join(", "))?;
        }
    }
    for guarantee in items(&function["guarantees"]) {
        writeln!(page, "- {}", text(guarantee))?;
    }
    writeln!(page, "\n```sh\n{}\n```", text(&function["example"]))
}

/// What `amm list --json` prints.
pub(crate) fn catalog() -> Result<Value> {
    serde_json::from_slice(&amm_output(&["list", "--json"])?).context("reading the catalog")
}

pub(crate) fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

/// A string on one line.
pub(crate) fn text(string: &Value) -> String {
    let words = string.as_str().unwrap_or_default().split_whitespace();
    words.collect::<Vec<_>>().join(" ")
}

fn cell(string: &Value) -> String {
    text(string).replace('|', "\\|")
}
