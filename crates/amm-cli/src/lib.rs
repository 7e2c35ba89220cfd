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

use std::ffi::OsString;
use std::io::Write;

use output::Output;
use status::Status;

/// The exit status of an unusable call or file. clap uses the same one.
const UNUSABLE: u8 = 2;

/// Runs the command, and returns its exit status. The first of `arguments` is the program's name.
///
/// It is for a process that is nothing but `amm`, as the Python package's script is: it ends the process
/// after `--help` or a mistaken flag, and may take over its signals.
pub fn run(arguments: Vec<OsString>) -> u8 {
    let cli = cli::parse(arguments);
    let mut out = Output::new(cli.json);
    let outcome = cli.command.run(cli::definition, &mut out);
    let outcome = match out.flush() {
        // A verdict that was reached stands, whether or not anybody reads the report.
        Err(error) if !out.is_closed() => outcome.and(Err(error.into())),
        _ => outcome,
    };
    match outcome {
        Ok(Status::Passed) => 0,
        Ok(Status::Failed) => 1,
        Err(_) if out.is_closed() => 0,
        Err(error) => {
            output::report(&error);
            UNUSABLE
        }
    }
}
