//! Runs a prover. Both go on after a mistake with no more than a warning, so a warning is a failure.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, anyhow, ensure};

/// Gappa's remark that two names stand for one expression. It is the only warning that is let pass.
const HARMLESS: &str = "Warning: renaming identifier ";

/// Writes `input` to `file`, and returns what `program` prints for it.
pub(crate) fn run(program: &str, options: &[&str], file: &Path, input: &str) -> Result<String> {
    fs::create_dir_all(file.parent().unwrap_or(file))
        .and_then(|()| fs::write(file, input))
        .with_context(|| format!("writing {}", file.display()))?;
    let mut command = Command::new(program);
    command.args(options).arg(file).stdin(Stdio::null());
    let output = command.output().map_err(|error| match error.kind() {
        ErrorKind::NotFound => anyhow!(
            "{program} is not installed. The proofs need Gappa and Sollya; on Debian or Ubuntu, run \
             `sudo apt-get install --no-install-recommends gappa sollya`"
        ),
        _ => anyhow!("could not start {program}: {error}"),
    })?;
    let complaints = String::from_utf8_lossy(&output.stderr);
    let complaints: Vec<&str> = complaints
        .lines()
        .filter(|line| !line.starts_with(HARMLESS))
        .collect();
    ensure!(
        output.status.success() && complaints.is_empty(),
        "{program} {} {} ({}):\n{}",
        options.join(" "),
        file.display(),
        output.status,
        complaints.join("\n")
    );
    Ok(String::from_utf8(output.stdout)?)
}
