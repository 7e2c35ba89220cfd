//! Lints and type-checks the example programs. The manual's test runs them.

use std::process::Command;

use anyhow::Result;

use crate::python::Environment;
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
    Environment::new(&python, "xtask/requirements.txt")?;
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
