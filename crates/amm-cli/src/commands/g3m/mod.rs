//! `amm g3m`.

mod backtest;
mod fees;
mod market;
mod simulate;

use crate::Status;
use crate::output::Output;

/// What every result here leaves out.
const ARBITRAGEURS_ONLY: &str = "The model has arbitrageurs only, and no other traders. A real pool \
    also earns fees from those, and loses their trade as its fee rises.";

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

/// Reads a fee. The models would refuse a bad one too, but by the name of one direction's fee.
fn fee(text: &str) -> anyhow::Result<f64> {
    let fee = amm_input::real(text)?;
    anyhow::ensure!(
        (0.0..1.0).contains(&fee),
        "a fee must be at least 0 and below 1, such as 0.3%"
    );
    Ok(fee)
}
