//! Installs the npm packages that a lock file in `xtask/npm/` pins.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace::{build_folder, root, run};

/// On Windows npm is a script, which is found only by its whole name.
pub(crate) fn npm() -> Command {
    Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
}

/// The `node_modules` folder for `xtask/npm/<set>`, which is installed if its lock file has changed.
pub(crate) fn install(set: &str) -> Result<PathBuf> {
    let pinned = root().join("xtask/npm").join(set);
    let folder = build_folder(&format!("npm/{set}"))?;
    let modules = folder.join("node_modules");
    // Written last, so that an interrupted installation is repeated.
    let installed = modules.join(".installed-lock.json");
    let lock = fs::read(pinned.join("package-lock.json"))?;
    if fs::read(&installed).is_ok_and(|before| before == lock) {
        return Ok(modules);
    }
    eprintln!("installing the npm packages of xtask/npm/{set}");
    for file in ["package.json", "package-lock.json"] {
        fs::copy(pinned.join(file), folder.join(file))?;
    }
    let mut npm = npm();
    npm.args([
        "ci",
        "--ignore-scripts",
        "--no-audit",
        "--no-fund",
        "--loglevel=error",
    ]);
    run(npm.current_dir(&folder).stdout(std::io::stderr()))
        .context("this task needs Node.js and npm")?;
    fs::write(installed, lock)?;
    Ok(modules)
}
