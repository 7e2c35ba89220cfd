//! Runs the scripts in `proofs/` on the kernel's Rust source. `proofs/README.md` has their notation,
//! and `docs/kernel.md` says what a pass means.

mod gappa;
mod prover;
mod reviewed;
mod sollya;
mod source;
mod syntax;
mod theorem;
mod translate;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::source::Source;
pub use crate::theorem::Case;
use crate::theorem::Theorem;

/// The figures that `bounds.sollya` names, as both provers read them.
type Figures = BTreeMap<String, String>;

/// The scripts in a repository, and the code that they are about.
#[derive(Debug)]
pub struct Proof {
    root: PathBuf,
    /// Where the provers' input is written.
    folder: PathBuf,
    source: Source,
    figures: Figures,
}

impl Proof {
    /// Reads the kernel under `root`, and works out the figures that its pads call for.
    ///
    /// # Errors
    /// If the code is not what the scripts were written for, or Sollya is missing.
    pub fn open(root: &Path, folder: &Path) -> Result<Self> {
        let mut proof = Self {
            root: root.into(),
            folder: folder.into(),
            source: Source::read(root)?,
            figures: Figures::new(),
        };
        proof.figures = sollya::figures(&proof)?;
        Ok(proof)
    }

    /// Proves the `chosen` scripts, or all if none is chosen, and gives `report` each claim that holds.
    ///
    /// # Errors
    /// At the first script that is not proved.
    pub fn check(&self, chosen: &[&str], mut report: impl FnMut(&str)) -> Result<()> {
        let scripts = self.scripts()?;
        let chosen: Vec<&str> = chosen
            .iter()
            .map(|name| name.trim_start_matches("proofs/"))
            .collect();
        if let Some(unknown) = chosen
            .iter()
            .find(|&name| !scripts.iter().any(|s| s == name))
        {
            bail!("{unknown} is none of the scripts: {}", scripts.join(", "));
        }
        let mut proved = 0;
        for name in &scripts {
            if chosen.is_empty() || chosen.contains(&name.as_str()) {
                let claim = self.claim(name)?;
                self.prove(name)
                    .with_context(|| format!("proofs/{name} is NOT proved. It claims:\n{claim}"))?;
                report(&format!("proved  {name}\n        {claim}"));
                proved += 1;
            }
        }
        report(&format!("Proved {proved} of {} scripts.", scripts.len()));
        if let Some(caveat) = self.figures.get("CAVEAT") {
            report(caveat);
        }
        Ok(())
    }

    /// The cases of a Gappa script, as Gappa gets them.
    ///
    /// # Errors
    /// If the script is malformed, or the code that it is about cannot be translated.
    pub fn cases(&self, name: &str) -> Result<Vec<Case>> {
        Theorem::parse(name, &self.script(name)?)?.cases(self)
    }

    /// What a script claims: its first paragraph, with the figures filled in.
    ///
    /// # Errors
    /// If it names a figure that there is not.
    pub fn claim(&self, name: &str) -> Result<String> {
        let script = self.script(name)?;
        let lines = script
            .lines()
            .map_while(|line| line.strip_prefix("# ").or(line.strip_prefix("// ")));
        theorem::fill(&lines.collect::<Vec<_>>().join(" "), self, &[])
    }

    fn prove(&self, name: &str) -> Result<()> {
        if name.ends_with(".sollya") {
            sollya::prove(self, name)
        } else {
            gappa::prove_all(&self.cases(name)?, &self.folder)
        }
    }

    /// Every script in the numbered folders of `proofs/`, in order. So none can be forgotten.
    ///
    /// # Errors
    /// If a folder cannot be read.
    pub fn scripts(&self) -> Result<Vec<String>> {
        let mut scripts = Vec::new();
        for part in fs::read_dir(self.root.join("proofs"))? {
            let part = part?;
            let prefix = part.file_name().display().to_string();
            if prefix.starts_with(|first: char| first.is_ascii_digit()) {
                for file in fs::read_dir(part.path())? {
                    let name = file?.file_name().display().to_string();
                    if name.ends_with(".g") || name.ends_with(".sollya") {
                        scripts.push(format!("{prefix}/{name}"));
                    }
                }
            }
        }
        scripts.sort();
        Ok(scripts)
    }

    fn script(&self, name: &str) -> Result<String> {
        read(&self.root, &format!("proofs/{name}"))
    }
}

fn read(root: &Path, path: &str) -> Result<String> {
    fs::read_to_string(root.join(path)).with_context(|| format!("reading {path}"))
}
