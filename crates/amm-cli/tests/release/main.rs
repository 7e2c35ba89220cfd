//! What release 4144d1d promised, and every later one keeps: the bits of its integer code, its
//! files, its JSON fields and its public names.
//!
//! That release wrote the digests, vectors and reports under `stored/`. They are never written
//! again: a failure here is a break, unless the stored result was wrong. They show that results are
//! stable, and say nothing about whether they are right.
#![cfg(test)]

mod api;
mod digest;
mod draw;
mod functions;
mod json;
mod pools;
mod reports;
mod uncatalogued;
mod vectors;

use std::path::{Path, PathBuf};
use std::process::Command;

fn stored(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/release/stored")
        .join(name)
}

fn read(name: &str) -> String {
    std::fs::read_to_string(stored(name)).unwrap()
}

/// What `amm` prints for these arguments in the folder of stored files, if it exits with `status`.
fn amm<'a>(arguments: impl IntoIterator<Item = &'a str>, status: i32) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_amm"));
    command.args(arguments).env_clear().current_dir(stored(""));
    let output = command.output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert_eq!(
        output.status.code(),
        Some(status),
        "{command:?}\n{out}{errors}"
    );
    out
}
