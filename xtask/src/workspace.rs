//! What every task needs: the repository's folders, other programs, and generated files.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use serde_json::{Deserializer, Value};

/// The repository's root.
pub(crate) fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

/// A folder inside cargo's build folder, which is created if it is missing.
pub(crate) fn build_folder(name: &str) -> Result<PathBuf> {
    let target = env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into());
    let folder = root().join(target).join(name);
    fs::create_dir_all(&folder).with_context(|| format!("creating {}", folder.display()))?;
    Ok(folder)
}

/// A cargo command, run from the root.
pub(crate) fn cargo() -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.current_dir(root());
    cargo
}

/// `amm` with all its features. The dev profile is fast enough, and spares a second build of the EVM.
pub(crate) fn amm() -> Command {
    amm_with(&[])
}

/// What `amm` prints with these arguments. It is the quickest build: no EVM, and not optimised.
pub(crate) fn amm_output(arguments: &[&str]) -> Result<Vec<u8>> {
    let mut amm = amm_with(&["--no-default-features"]);
    let output = amm.args(arguments).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "amm failed ({})", output.status);
    Ok(output.stdout)
}

/// The program that `XTASK_AMM` names, or else what cargo builds with these options.
fn amm_with(options: &[&str]) -> Command {
    if let Some(built) = env::var_os("XTASK_AMM") {
        let mut amm = Command::new(built);
        amm.current_dir(root());
        return amm;
    }
    let mut amm = cargo();
    amm.args(["run", "--quiet", "--package", "amm-cli"]);
    amm.args(options).arg("--");
    amm
}

/// Builds the optimised `amm` of the workspace in `folder`, so that neither cargo nor the dev profile
/// is timed.
pub(crate) fn release_amm(folder: &Path, target: &Path) -> Result<PathBuf> {
    let mut cargo = cargo();
    cargo.current_dir(folder).env("CARGO_TARGET_DIR", target);
    run(cargo.args(["build", "--release", "--locked", "--package", "amm-cli"]))?;
    Ok(target.join("release/amm"))
}

/// Runs `command` to its end, and fails if it does.
pub(crate) fn run(command: &mut Command) -> Result<()> {
    let program = command.get_program().display().to_string();
    let status = command
        .status()
        .with_context(|| format!("could not start {program}"))?;
    ensure!(status.success(), "{program} failed ({status})");
    Ok(())
}

/// Writes a generated file at `path` under the root. With `check`, fails instead if it would change.
pub(crate) fn generate(path: &str, text: &str, check: bool) -> Result<()> {
    let file = root().join(path);
    if fs::read_to_string(&file).is_ok_and(|before| before == text) {
        return Ok(());
    }
    ensure!(
        !check,
        "{path} is stale; run this task without --check, and commit the result"
    );
    fs::write(file, text).with_context(|| format!("writing {path}"))
}

/// The JSON report of an audit.
pub(crate) fn audit(file: &Path, options: &[&str]) -> Result<Value> {
    json_of(amm().arg("audit").arg(file).args(options))
}

/// What `amm` or forge prints with `--json`. A finding or a failed test is no error.
pub(crate) fn json_of(command: &mut Command) -> Result<Value> {
    let output = command.arg("--json").output()?;
    let log = String::from_utf8_lossy(&output.stderr);
    ensure!(
        matches!(output.status.code(), Some(0 | 1)),
        "{command:?} ended with {}:\n{log}",
        output.status
    );
    // With a corpus, forge prints its progress as JSON too, before the report.
    let values = Deserializer::from_slice(&output.stdout).into_iter();
    let values: Result<Vec<Value>, _> = values.collect();
    let report = values.ok().and_then(|mut values| values.pop());
    report.with_context(|| format!("{command:?} printed no JSON:\n{log}"))
}

/// Copies a file, or a folder with all that is in it.
pub(crate) fn copy(from: &Path, to: &Path) -> Result<()> {
    if !from.is_dir() {
        fs::copy(from, to).with_context(|| format!("copying {}", from.display()))?;
        return Ok(());
    }
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let name = entry?.file_name();
        copy(&from.join(&name), &to.join(&name))?;
    }
    Ok(())
}

pub(crate) fn median(mut figures: Vec<f64>) -> Option<f64> {
    figures.sort_by(f64::total_cmp);
    let (lower, upper) = (figures.len().saturating_sub(1) / 2, figures.len() / 2);
    Some(figures.get(lower)?.midpoint(*figures.get(upper)?))
}
