//! The `amm` command: arguments, files and printing. The math lives in the other crates.

mod chart;
mod cli;
mod commands;
mod files;
mod format;
mod output;
mod prices;
mod progress;
mod ratios;
mod report;
mod status;
mod style;
mod table;

use std::io::Write;
use std::process::ExitCode;

use output::Output;
use status::Status;

/// The exit status of an unusable call or file. clap uses the same one.
const UNUSABLE: u8 = 2;

fn main() -> ExitCode {
    let cli = cli::parse();
    let mut out = Output::new(cli.json);
    let outcome = cli.command.run(cli::definition, &mut out);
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
