//! `amm-glue MODULE FOLDER` writes a WebAssembly module's JavaScript side, as `wasm-bindgen --target web`
//! does, and the module itself as a string.
//!
//! A string needs no loading, so the package works at once under any runtime and bundler. Base64 hides
//! repetitions from gzip, so the module is compressed first.

use std::fs;
use std::path::Path;

use anyhow::{Result, bail};
use base64::prelude::{BASE64_STANDARD, Engine};
use wasm_bindgen_cli_support::Bindgen;

const ZSTD_LEVEL: i32 = 19;

fn main() -> Result<()> {
    let [_, module, folder] = &Vec::from_iter(std::env::args_os())[..] else {
        bail!("usage: amm-glue MODULE FOLDER");
    };
    let folder = Path::new(folder);
    Bindgen::new()
        .input_path(module)
        .out_name("glue")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(folder)?;
    let compressed = zstd::bulk::compress(&fs::read(folder.join("glue_bg.wasm"))?, ZSTD_LEVEL)?;
    let text = BASE64_STANDARD.encode(compressed);
    let source = format!("export const MODULE: string = \"{text}\";\n");
    Ok(fs::write(folder.join("module.ts"), source)?)
}
