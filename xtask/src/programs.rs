//! Lints and type-checks the example programs. The manual's test runs them.

use std::process::Command;

use anyhow::{Context, Result};

use crate::solidity::install;
use crate::workspace::{build_folder, root, run};

pub(crate) fn lint() -> Result<()> {
    let examples = root().join("examples/programs");
    let tool = |path| {
        let mut command = Command::new(path);
        command.current_dir(&examples);
        command
    };

    let python = build_folder("python")?;
    run(Command::new("python3").args(["-m", "venv"]).arg(&python))
        .context("this task needs Python 3")?;
    run(tool(python.join("bin/pip"))
        .args([
            "install",
            "--quiet",
            "--disable-pip-version-check",
            "--requirement",
        ])
        .arg(root().join("xtask/requirements.txt")))?;
    run(tool(python.join("bin/ruff")).args(["check", "--no-cache"]))?;
    run(tool(python.join("bin/ruff")).args(["format", "--no-cache", "--check"]))?;
    run(tool(python.join("bin/mypy"))
        .args(["--strict", ".", "--cache-dir"])
        .arg(python.join("cache")))?;

    let modules = install("lint")?;
    run(tool(modules.join(".bin/oxlint")).arg("--deny-warnings"))?;
    run(tool(modules.join(".bin/tsc"))
        .args(["--noEmit", "--strict", "--checkJs", "--allowJs", "swap.mjs"])
        .args([
            "--module",
            "nodenext",
            "--target",
            "es2022",
            "--types",
            "node",
            "--typeRoots",
        ])
        .arg(modules.join("@types")))
}
