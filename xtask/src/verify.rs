//! `amm verify`, optimised and without the EVM.

use std::process::ExitCode;

use anyhow::{Context, Result};

use crate::workspace::{cargo, root};

/// Runs in the caller's folder, so that a relative `--html` path means what it says, and ends with
/// the status of `amm`.
pub(crate) fn run(options: &[&str]) -> Result<ExitCode> {
    let status = cargo()
        .current_dir(".")
        .args([
            "run",
            "--profile=verify",
            "--package",
            "amm-cli",
            "--no-default-features",
            "--manifest-path",
        ])
        .arg(root().join("Cargo.toml"))
        .args(["--", "verify"])
        .args(options)
        .status()
        .context("could not start cargo")?;
    let code = status.code().and_then(|code| u8::try_from(code).ok());
    Ok(code.map_or(ExitCode::FAILURE, ExitCode::from))
}
