//! `amm verify`.

use std::path::PathBuf;

use amm_verify::{Options, Shard};
use anyhow::ensure;

use crate::format::plural;
use crate::output::Output;
use crate::{Status, progress, report};

/// Hold the integer code and the f64 reference against the exact formulas
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  amm verify yieldspace --cases 100000 --shard 1/4")]
pub(crate) struct Args {
    /// A function's id, or a part of the ids to run [default: all]
    filter: Option<String>,
    /// Cases for each function
    #[arg(long, value_name = "N", value_parser = amm_input::count, default_value_t = Options::default().cases)]
    cases: u64,
    /// The seed of the random inputs
    #[arg(long, value_name = "N", value_parser = amm_input::count, default_value_t = Options::default().seed)]
    seed: u64,
    /// Run only part I of N; the parts 1/N to N/N together are the whole run
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Also write the report as one self-contained page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let functions = amm_verify::select(args.filter.as_deref().unwrap_or_default())?;
    let shard = args.shard.unwrap_or(Shard::WHOLE);
    let options = Options {
        cases: args.cases,
        seed: args.seed,
        shard,
    };
    let share = shard.of(args.cases);
    ensure!(
        !share.is_empty(),
        "--cases {} leaves this run no case to judge",
        args.cases
    );

    let total = (share.end - share.start).saturating_mul(functions.len() as u64);
    let bar = progress::bar("Verifying", total);
    let report = amm_verify::verify(&functions, &options, || bar.inc(1));
    drop(bar);

    let shard = args
        .shard
        .map(|shard| format!(", shard {shard}"))
        .unwrap_or_default();
    let run = format!(
        "of {} (seed {}{shard})",
        plural(functions.len(), "function"),
        args.seed
    );
    let page = || report.page("amm verify: integer code against the exact formulas");
    report::deliver(
        &report,
        &run,
        args.html.as_deref().map(|path| (path, page())),
        out,
    )
}
