//! `amm g3m`.

mod backtest;
mod fees;
mod market;
mod simulate;

use crate::Status;
use crate::output::Output;

/// Geometric mean market makers: choose a fee, simulate it, backtest it
#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, clap::Subcommand)]
enum Command {
    Fees(fees::Args),
    Simulate(simulate::Args),
    Backtest(backtest::Args),
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    match &args.command {
        Command::Fees(args) => return fees::run(args, out),
        Command::Simulate(args) => simulate::run(args, out),
        Command::Backtest(args) => backtest::run(args, out),
    }?;
    Ok(Status::Passed)
}
