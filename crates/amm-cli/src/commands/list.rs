//! `amm list`.

use std::io::Write;

use serde::Serialize;

use crate::Status;
use crate::output::Output;
use crate::table::Table;

/// List the catalogued functions
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  amm list g3m")]
pub(crate) struct Args {
    /// A part of the ids to list [default: all]
    filter: Option<String>,
}

#[derive(Serialize)]
struct Listing {
    functions: Vec<amm_verify::Description>,
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let functions = amm_verify::select(args.filter.as_deref().unwrap_or_default())?;
    if out.is_json() {
        let functions = functions
            .iter()
            .map(|function| function.describe())
            .collect();
        out.json(&Listing { functions })?;
    } else {
        let mut table = Table::new(["function", "computes"]).text_columns(2);
        for function in functions {
            table.row([function.id(), function.summary()]);
        }
        write!(out, "{table}")?;
    }
    Ok(Status::Passed)
}
