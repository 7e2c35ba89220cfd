//! `amm completions`.

use std::io::Write;

use clap_complete::Shell;
use serde_json::json;

use crate::Status;
use crate::output::Output;

/// Print a script that completes amm's commands and flags in a shell
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  source <(amm completions bash)")]
pub(crate) struct Args {
    /// The shell to write the script for
    shell: Shell,
}

pub(crate) fn run(
    args: &Args,
    mut definition: clap::Command,
    out: &mut Output,
) -> anyhow::Result<Status> {
    // The generator panics when a write fails, so it never sees the pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut definition, "amm", &mut script);
    if out.is_json() {
        let script = String::from_utf8(script)?;
        out.json(&json!({ "shell": args.shell.to_string(), "script": script }))?;
    } else {
        out.write_all(&script)?;
    }
    Ok(Status::Passed)
}
