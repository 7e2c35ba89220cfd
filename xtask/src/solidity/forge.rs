//! Runs forge offline, with solc-js as its compiler.

use std::env::consts::{ARCH, OS};
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::install;
use crate::workspace::{build_folder, run};

/// Answers the two calls that forge makes to a native solc. It lies beside `node_modules`.
const SOLC_SHIM: &str = r#"#!/bin/sh
set -e
solc="$(dirname "$0")/node_modules/solc/solc.js"
if [ "$1" = --version ]; then
    echo "Version: $(node "$solc" --version)"
else
    file=$(mktemp)
    trap 'rm -f "$file" "$file.out"' EXIT
    cat >"$file"
    node "$solc" --standard-json <"$file" >"$file.out"
    tail -n 1 "$file.out"
fi
"#;

/// A forge command for the project in `folder`. What it builds goes to the build folder.
pub(crate) fn forge(folder: &Path) -> Result<Command> {
    let modules = install("tools")?;
    // The package's own launcher exits with 0 when a test fails, so call the native binary.
    let platform = format!(
        "{}-{}",
        OS.replace("macos", "darwin"),
        ARCH.replace("x86_64", "amd64").replace("aarch64", "arm64"),
    );
    let binary = modules.join(format!("@foundry-rs/forge-{platform}/bin/forge"));
    ensure!(
        binary.exists(),
        "this task needs Linux or macOS: npm has no forge for {platform}"
    );

    let shim = modules.with_file_name("solc");
    fs::write(&shim, SOLC_SHIM)?;
    run(Command::new("chmod").arg("+x").arg(&shim))?;

    let built = build_folder("forge")?.join(folder.file_name().unwrap_or_default());
    let mut forge = Command::new(binary);
    forge
        .current_dir(folder)
        .env("FOUNDRY_ROOT", folder)
        .env("FOUNDRY_SOLC", shim)
        .env("FOUNDRY_OFFLINE", "true")
        .env("FOUNDRY_OUT", built.join("out"))
        .env("FOUNDRY_CACHE_PATH", built.join("cache"));
    Ok(forge)
}
