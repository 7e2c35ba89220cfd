//! Audits of the contracts in `tests/contracts`, which `cargo xtask contracts` compiles.
//!
//! The files are one test binary, since each binary links the whole EVM.
#![cfg(test)]

mod artifacts;
mod calls;
mod causes;
mod histories;
mod mistakes;
mod planted;
mod results;
mod sources;
mod state;
mod steering;
mod vaults;
mod verdicts;

use std::fs;
use std::path::{Path, PathBuf};

use amm_audit::{Audit, CheckReport, Error, FindingKind, Location, Options, Report};
use serde_json::Value;
use tempfile::TempDir;

/// Runtime code that returns its first argument.
const ECHO: &str = "6004355f5260205ff3";

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/contracts")
        .join(name)
}

fn read(name: &str) -> String {
    fs::read_to_string(fixture(name)).unwrap()
}

fn artifact(name: &str) -> Value {
    serde_json::from_str(&read(&format!("{name}.json"))).unwrap()
}

/// The digits of an artifact's `bytecode` or `deployedBytecode`.
fn hex<'a>(artifact: &'a Value, part: &str) -> &'a str {
    artifact[part]["object"].as_str().unwrap()
}

/// A folder with the fixtures' artifacts, for audit files that a test writes.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for name in [
            "Sound", "Faulty", "Shapes", "Linked", "Halving", "Cheating", "Standard", "Worth",
        ] {
            let file = format!("{name}.json");
            folder.write(&file, read(&file));
        }
        folder
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.path().join(name);
        fs::write(&path, contents).unwrap();
        path
    }

    fn open(&self, audit_file: &str) -> Result<Audit, Error> {
        Audit::open(self.write("audit.toml", audit_file))
    }

    /// The report on the first check of `audit_file`.
    fn check(&self, audit_file: &str) -> CheckReport {
        run(&self.open(audit_file).unwrap(), 300, 1)
            .checks
            .remove(0)
    }
}

fn run(audit: &Audit, cases: u64, seed: u64) -> Report {
    audit.run(&Options { cases, seed }, |_| {}).unwrap()
}

/// The number of the one line of a fixture that has `text`.
fn line_with(name: &str, text: &str) -> usize {
    let source = read(name);
    let lines = (1..)
        .zip(source.lines())
        .filter(|(_, line)| line.contains(text));
    let [(number, _)] = Vec::from_iter(lines)[..] else {
        panic!("{name} does not have `{text}` on just one line");
    };
    number
}

/// The file, the line and the function of each frame.
fn lines(location: &Location) -> Vec<(&str, usize, &str)> {
    let frames = location.stack.iter();
    frames
        .map(|frame| (&frame.file[..], frame.line, &frame.function[..]))
        .collect()
}

fn kinds(check: &CheckReport) -> Vec<FindingKind> {
    check.findings.iter().map(|finding| finding.kind).collect()
}
