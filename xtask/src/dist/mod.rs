//! The Python wheel and the npm tarball.
//!
//! Each is built from a copy of its folder in `bindings/`, to which a module for each model is added
//! from the catalog.

mod catalog;
mod installed;
mod python_module;
mod tarball;
mod typescript_module;
mod wasm;
mod wheel;

use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};

pub(crate) use self::installed::{measure, test};
use crate::workspace::{build_folder, cargo, copy, root};

const USAGE: &str = "usage: cargo xtask dist --output DIR [--only python|js]";

pub(crate) fn build(options: &[&str]) -> Result<()> {
    let (mut output, mut only) = (None, None);
    let mut words = options
        .iter()
        .flat_map(|option| match option.split_once('=') {
            Some((name, value)) if name.starts_with("--") => vec![name, value],
            _ => vec![*option],
        });
    while let Some(option) = words.next() {
        match (option, words.next()) {
            ("--output" | "-o", Some(folder)) => output = Some(path::absolute(folder)?),
            ("--only", Some(package @ ("python" | "js"))) => only = Some(package),
            _ => bail!(USAGE),
        }
    }
    let output = output.context(USAGE)?;
    fs::create_dir_all(&output).with_context(|| format!("creating {}", output.display()))?;
    let models = catalog::models()?;
    if only != Some("js") {
        println!("{}", wheel::build(&models, "release", &output)?.display());
    }
    if only != Some("python") {
        println!("{}", tarball::build(&models, &output)?.display());
    }
    Ok(())
}

/// A cargo command in the bindings' workspace. It shares our build folder.
fn bindings_cargo() -> Result<Command> {
    let mut cargo = cargo();
    cargo
        .current_dir(root().join("bindings"))
        .env("CARGO_TARGET_DIR", build_folder("")?);
    Ok(cargo)
}

/// A fresh folder with these `entries` of `bindings/<package>`, its README and the licences. Its
/// `manifest` has the workspace's version in place of 0.0.0.
fn stage(package: &str, manifest: &str, entries: &[&str]) -> Result<PathBuf> {
    let source = root().join("bindings").join(package);
    let folder = build_folder("dist")?.join(package);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir(&folder)?;
    for entry in entries.iter().chain(&["README.md"]) {
        copy(&source.join(entry), &folder.join(entry))?;
    }
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        copy(&root().join(licence), &folder.join(licence))?;
    }
    let text = fs::read_to_string(source.join(manifest))?;
    let text = text.replacen("0.0.0", env!("CARGO_PKG_VERSION"), 1);
    fs::write(folder.join(manifest), text)?;
    Ok(folder)
}

/// Copies the one file that a tool has written to `built` into `output`, and returns its path there.
fn deliver(built: &Path, output: &Path) -> Result<PathBuf> {
    let file = fs::read_dir(built)?
        .next()
        .context("no package was built")??;
    let delivered = output.join(file.file_name());
    copy(&file.path(), &delivered)?;
    Ok(delivered)
}
