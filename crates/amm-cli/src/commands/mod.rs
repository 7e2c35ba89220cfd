//! One module a command, each with its `Args` and a `run`. `tiers` is shared by two of them.

mod audit;
mod batch;
mod compare;
mod completions;
mod compounding;
mod describe;
mod eval;
mod g3m;
mod gifs;
mod list;
mod tiers;
mod vectors;
mod verify;
mod yieldspace;

use crate::Status;
use crate::output::Output;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Verify(verify::Args),
    List(list::Args),
    Describe(describe::Args),
    Eval(eval::Args),
    Batch(batch::Args),
    Vectors(vectors::Args),
    Compare(compare::Args),
    Audit(audit::Args),
    Yieldspace(yieldspace::Args),
    Gifs(gifs::Args),
    G3m(g3m::Args),
    Compounding(compounding::Args),
    Completions(completions::Args),
}

impl Command {
    /// `definition` is the whole tree of commands, which `amm completions` describes.
    pub(crate) fn run(
        &self,
        definition: fn() -> clap::Command,
        out: &mut Output,
    ) -> anyhow::Result<Status> {
        match self {
            Self::Verify(args) => verify::run(args, out),
            Self::List(args) => list::run(args, out),
            Self::Describe(args) => describe::run(args, out),
            Self::Eval(args) => eval::run(args, out),
            Self::Batch(args) => batch::run(args, out),
            Self::Vectors(args) => vectors::run(args, out),
            Self::Compare(args) => compare::run(args, out),
            Self::Audit(args) => audit::run(args, out),
            Self::Yieldspace(args) => yieldspace::run(args, out),
            Self::Gifs(args) => gifs::run(args, out),
            Self::G3m(args) => g3m::run(args, out),
            Self::Compounding(args) => compounding::run(args, out),
            Self::Completions(args) => completions::run(args, definition(), out),
        }
    }
}
