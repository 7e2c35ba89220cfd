//! The `amm` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    amm_cli::run(std::env::args_os().collect()).into()
}
