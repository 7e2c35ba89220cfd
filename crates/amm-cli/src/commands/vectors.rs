//! `amm vectors`.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use amm_verify::records::{self, VectorOptions};
use anyhow::ensure;

use crate::output::Output;
use crate::ratios::RatiosArg;
use crate::{Status, files, progress};

/// Write test vectors for a port: inputs, our results, and the exact floor and ceiling
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  amm vectors g3m.out_given_in --ratios wad --amount-bits 64 --format csv\n  amm vectors math.pow --output test/Pow.t.sol"
)]
pub(crate) struct Args {
    /// The function's id, as `amm list` shows it
    id: String,
    #[command(flatten)]
    chosen: RatiosArg,
    /// The number of cases, edges and expected errors included
    #[arg(long, value_name = "N", value_parser = amm_input::count, default_value_t = VectorOptions::default().cases)]
    cases: u64,
    /// The seed of the random inputs
    #[arg(long, value_name = "N", value_parser = amm_input::count, default_value_t = VectorOptions::default().seed)]
    seed: u64,
    /// Keep every amount within this many bits, as 64 for Solana or Move
    #[arg(long, value_name = "BITS", value_parser = clap::value_parser!(u16).range(8..=256))]
    amount_bits: Option<u16>,
    /// How to write them [default: as the name of --output says, else json]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    /// One document, with integers as strings
    Json,
    /// One case a line
    Jsonl,
    /// A table
    Csv,
    /// A Foundry test with one function to fill in
    #[value(alias = "sol")]
    Solidity,
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let function = args.chosen.ratios.find(&args.id)?;
    ensure!(args.cases > 0, "--cases must be at least 1");
    let by_name =
        || clap::ValueEnum::from_str(args.output.as_ref()?.extension()?.to_str()?, true).ok();
    let format = match args.format.or_else(by_name).unwrap_or(Format::Json) {
        Format::Json => records::Format::Json,
        Format::Jsonl => records::Format::JsonLines,
        _ if out.is_json() => {
            anyhow::bail!("--json asks for JSON, but the format is another; leave one out")
        }
        Format::Csv => records::Format::Csv,
        Format::Solidity => records::Format::Solidity,
    };
    let mut options = VectorOptions::default();
    (options.cases, options.seed) = (args.cases, args.seed);
    (options.format, options.amount_bits) = (format, args.amount_bits);
    let is_seen = args.output.is_none() && io::stdout().is_terminal();
    let bar = (!is_seen).then(|| progress::bar("Writing", args.cases));
    let write = |to: &mut dyn Write| {
        let progress = |count| bar.iter().for_each(|bar| bar.set_position(count));
        Ok(records::write_vectors(function, &options, to, progress)?)
    };
    match &args.output {
        Some(path) => files::write_with(path, write)?,
        None => write(out)?,
    }
    Ok(Status::Passed)
}
