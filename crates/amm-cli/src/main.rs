//! The `amm` command: arguments, files and printing. The math lives in the other crates.

mod chart;
mod cli;
mod commands;
mod files;
mod format;
mod output;
mod prices;
mod progress;
mod report;
mod style;
mod table;

use std::io::Write;
use std::process::ExitCode;

use output::Output;

/// How a command that ran to its end turned out. An unusable call or file is an `Err` instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    /// Everything holds.
    Passed,
    /// A check failed, or a case was answered with an error.
    Failed,
}

impl Status {
    fn passed_if(all_hold: bool) -> Self {
        if all_hold { Self::Passed } else { Self::Failed }
    }
}

/// The exit status of an unusable call or file. clap uses the same one.
const UNUSABLE: u8 = 2;

fn main() -> ExitCode {
    let cli = cli::parse();
    let mut out = Output::new(cli.json);
    let outcome = cli.command.run(&mut out);
    let outcome = match out.flush() {
        // A verdict that was reached stands, whether or not anybody reads the report.
        Err(error) if !out.is_closed() => outcome.and(Err(error.into())),
        _ => outcome,
    };
    match outcome {
        Ok(Status::Passed) => ExitCode::SUCCESS,
        Ok(Status::Failed) => ExitCode::FAILURE,
        Err(_) if out.is_closed() => ExitCode::SUCCESS,
        Err(error) => {
            output::report(&error);
            ExitCode::from(UNUSABLE)
        }
    }
}
