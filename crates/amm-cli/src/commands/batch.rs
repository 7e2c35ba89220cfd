//! `amm batch`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use amm_input::Source;
use amm_verify::records;
use anyhow::ensure;

use crate::output::{self, Output};
use crate::ratios::RatiosArg;
use crate::{Status, progress};

/// Answer many cases in order, one line of JSON each
#[derive(Debug, clap::Args)]
#[command(after_help = r#"Examples:
  echo '{"function":"math.sqrt","inputs":{"x":"2"}}' | amm batch -
  amm batch --function g3m.out_given_in swaps.csv"#)]
pub(crate) struct Args {
    /// The cases, as JSON Lines; `-` is standard input
    file: PathBuf,
    /// The function of the cases that name none. With it, FILE may be CSV with a column per input
    #[arg(long, value_name = "ID")]
    function: Option<String>,
    #[command(flatten)]
    chosen: RatiosArg,
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let function = args.function.as_deref().map(amm_verify::find).transpose()?;
    let mut source = Source::open(&args.file)?;
    let is_named_table = |end| {
        args.file
            .extension()
            .is_some_and(|own| own.eq_ignore_ascii_case(end))
    };
    ensure!(
        function.is_some()
            || !["csv", "tsv"].map(is_named_table).contains(&true)
            || source.starts_with_json()?,
        "{}: to read a table, name its function with --function ID",
        source.name()
    );
    // Answers on a terminal are their own progress, and a counter would be drawn across them.
    let counter = (!io::stdout().is_terminal()).then(|| progress::counter("Answered"));
    let answered =
        records::batch_with_ratios(source, function, args.chosen.ratios.into(), out, |so_far| {
            counter
                .iter()
                .for_each(|counter| counter.set_position(so_far.cases));
        })?;
    drop(counter);
    if answered.cases == 0 {
        output::note("there was no case to answer");
    }
    Ok(Status::passed_if(answered.errors == 0))
}
