//! A copy of the kernel and its proofs, to make mistakes in.

#![allow(clippy::unwrap_used, reason = "these are tests")]

use std::fs;
use std::path::{Path, PathBuf};

use amm_proofs::Proof;
use tempfile::TempDir;

pub(crate) const CONSTANTS: &str = "crates/amm-fixed/src/bound/constants.rs";
pub(crate) const EXP: &str = "crates/amm-fixed/src/bound/exp.rs";
pub(crate) const LOG: &str = "crates/amm-fixed/src/bound/log.rs";

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) struct Sandbox(TempDir);

impl Sandbox {
    pub(crate) fn new() -> Self {
        let root = TempDir::new().unwrap();
        for folder in ["proofs", "crates/amm-fixed/src", "crates/g3m/src"] {
            copy(&repository().join(folder), &root.path().join(folder));
        }
        Self(root)
    }

    pub(crate) fn rewrite(self, path: &str, change: impl FnOnce(&str) -> String) -> Self {
        let file = self.0.path().join(path);
        let before = fs::read_to_string(&file).unwrap();
        let after = change(&before);
        assert_ne!(before, after, "the edit of {path} changes nothing");
        fs::write(file, after).unwrap();
        self
    }

    pub(crate) fn replace(self, path: &str, from: &str, to: &str) -> Self {
        self.rewrite(path, |text| text.replacen(from, to, 1))
    }

    /// Where the provers' input goes.
    pub(crate) fn folder(&self) -> PathBuf {
        self.0.path().join("target")
    }

    pub(crate) fn proof(&self) -> anyhow::Result<Proof> {
        Proof::open(self.0.path(), &self.folder())
    }

    /// The report of a proof that passes. With no `scripts`, it is of all.
    pub(crate) fn passes(&self, scripts: &[&str]) -> String {
        let mut report = String::new();
        let proof = self.proof().unwrap();
        proof.check(scripts, |line| report += line).unwrap();
        report
    }

    /// The proof fails, and says `why`. Returns all that it says.
    pub(crate) fn fails(&self, scripts: &[&str], why: &str) -> String {
        let outcome = self.proof().and_then(|proof| proof.check(scripts, |_| {}));
        let message = format!("{:#}", outcome.unwrap_err());
        assert!(message.contains(why), "`{why}` is not in: {message}");
        message
    }
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap() {
        let name = entry.unwrap().file_name();
        let (from, to) = (from.join(&name), to.join(&name));
        if from.is_dir() {
            copy(&from, &to);
        } else {
            fs::copy(from, to).unwrap();
        }
    }
}
