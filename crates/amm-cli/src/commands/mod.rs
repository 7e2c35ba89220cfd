//! One module a command, each with its `Args` and a `run`.

mod completions;

use crate::Status;
use crate::output::Output;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(&self, out: &mut Output) -> anyhow::Result<Status> {
        match self {
            Self::Completions(args) => completions::run(args, out),
        }
    }
}
