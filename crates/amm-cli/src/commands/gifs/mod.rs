//! `amm gifs`.

mod compare;
mod comparison;
mod path;
mod plot;
mod positions;
mod report;

use crate::Status;
use crate::output::Output;

/// Fees by scaling liquidity: compare them with the older fee structures
#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, clap::Subcommand)]
enum Command {
    Compare(compare::Args),
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let Command::Compare(args) = &args.command;
    compare::run(args, out)?;
    Ok(Status::Passed)
}
