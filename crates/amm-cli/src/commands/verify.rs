//! `amm verify`.

use std::path::PathBuf;

use amm_verify::{Function, Options, Shard};
use anyhow::ensure;

use crate::format::plural;
use crate::output::Output;
use crate::ratios::Ratios;
use crate::{Status, progress, report};

/// Hold the integer code and the f64 reference against the exact formulas
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  amm verify yieldspace --cases 100000 --shard 1/4")]
pub(crate) struct Args {
    /// A function's id, or a part of the ids to run [default: all]
    filter: Option<String>,
    /// Cases for each function in each format
    #[arg(long, value_name = "N", value_parser = amm_input::count, default_value_t = Options::default().cases)]
    cases: u64,
    /// The seed of the random inputs
    #[arg(long, value_name = "N", value_parser = amm_input::count, default_value_t = Options::default().seed)]
    seed: u64,
    /// The one format to run the ratios in [default: both]
    #[arg(long, value_name = "FORMAT", value_enum, ignore_case = true)]
    ratios: Option<Ratios>,
    /// Run only part I of N; the parts 1/N to N/N together are the whole run
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Also write the report as one self-contained page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let selected = amm_verify::select(args.filter.as_deref().unwrap_or_default())?;
    let formats = args
        .ratios
        .map_or(vec![Ratios::Q64, Ratios::Wad], |only| vec![only]);
    let in_formats = |&function: &&'static Function| {
        formats
            .iter()
            .map(move |&format| function.with_ratios(format.into()))
    };
    let mut functions: Vec<_> = selected.iter().flat_map(in_formats).collect();
    functions.dedup_by(|a, b| std::ptr::eq(*a, *b));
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
    let formats = match args.ratios {
        Some(only) => format!(" in {}", only.title()),
        None if functions.len() > selected.len() => " in Q64.64 and WAD".to_owned(),
        None => String::new(),
    };
    let run = format!(
        "of {}{formats} (seed {}{shard})",
        plural(selected.len(), "function"),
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
