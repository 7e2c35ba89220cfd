//! `amm yieldspace`: tools for the fixed-rate curve.

mod opening;
mod replay;
mod scenario;
mod twins;
mod values;

use crate::Status;
use crate::output::Output;

/// YieldSpace: replay a pool's history
#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(subcommand)]
    tool: Tool,
}

#[derive(Debug, clap::Subcommand)]
enum Tool {
    Replay(replay::Args),
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    match &args.tool {
        Tool::Replay(args) => replay::run(args, out),
    }
}
