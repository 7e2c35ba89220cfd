//! The `amm` command.

use std::process::ExitCode;

/// Big numbers come and go by the million, and the system's allocator is slower at that.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    amm_cli::run(std::env::args_os().collect()).into()
}
