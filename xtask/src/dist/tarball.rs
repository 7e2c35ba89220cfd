//! The npm tarball, which tsc compiles and npm packs.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, io};

use anyhow::Result;

use super::catalog::Model;
use super::{deliver, stage, typescript_module, wasm};
use crate::solidity::{install, npm};
use crate::workspace::{copy, run};

pub(super) fn build(models: &[Model], output: &Path) -> Result<PathBuf> {
    let modules = install("tarball")?;
    let folder = stage("js", "package.json", &["ts", "tsconfig.json"])?;
    let (sources, compiled) = (folder.join("ts"), folder.join("compiled"));
    for model in models {
        let file = format!("{}.ts", model.name);
        let has_pools = sources.join("pools").join(&file).exists();
        fs::write(
            sources.join(file),
            typescript_module::source(model, has_pools),
        )?;
    }
    wasm::build(&sources)?;
    copy(
        &modules.join("fzstd/lib/index.d.ts"),
        &sources.join("fzstd.d.ts"),
    )?;
    let tsc = |options: &str| {
        let mut tsc = Command::new("node");
        tsc.arg(modules.join("typescript/bin/tsc"));
        tsc.args(options.split_whitespace()).current_dir(&folder);
        run(tsc.stdout(io::stderr()))
    };
    tsc("--project .")?;

    copy(&sources.join("glue.js"), &compiled.join("glue.js"))?;
    // The decompressor is copied in with its licence, so that the package has no dependencies.
    let read = |file: &str| fs::read_to_string(modules.join("fzstd").join(file));
    let decompressor = format!(
        "/*! fzstd\n{}*/\n{}",
        read("LICENSE")?,
        read("esm/index.mjs")?
    );
    fs::write(compiled.join("fzstd.js"), decompressor)?;
    // The declarations keep their comments. In the code they would only add to the size.
    tsc(
        "compiled/index.js --outDir dist --allowJs --noCheck --removeComments --module nodenext --target es2020",
    )?;

    fs::create_dir(folder.join("built"))?;
    let mut pack = npm();
    pack.args(["pack", "--loglevel=error", "--pack-destination", "built"]);
    run(pack.current_dir(&folder).stdout(Stdio::null()))?;
    deliver(&folder.join("built"), output)
}
