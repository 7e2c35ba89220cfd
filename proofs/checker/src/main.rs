//! `prove FOLDER [SCRIPT]...`, run from the repository's root. It leaves the provers' input in FOLDER.

use std::path::Path;
use std::process::ExitCode;

use amm_proofs::Proof;
use anyhow::{Context, Result};

fn main() -> ExitCode {
    match prove() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            error.chain().for_each(|cause| eprintln!("{cause}"));
            ExitCode::FAILURE
        }
    }
}

fn prove() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (folder, chosen) = arguments
        .split_first()
        .context("usage: prove FOLDER [SCRIPT]...")?;
    let chosen: Vec<&str> = chosen.iter().map(String::as_str).collect();
    Proof::open(Path::new("."), Path::new(folder))?.check(&chosen, |line| println!("{line}"))
}
