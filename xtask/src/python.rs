//! Virtual environments of Python.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace::{root, run};

/// A virtual environment, by the folder of its programs.
pub(crate) struct Environment(PathBuf);

impl Environment {
    /// Sets one up in `folder`, with the `requirements` of a file under the root.
    pub(crate) fn new(folder: &Path, requirements: &str) -> Result<Self> {
        let (python, programs) = match cfg!(windows) {
            true => ("python", "Scripts"),
            false => ("python3", "bin"),
        };
        run(Command::new(python).args(["-m", "venv"]).arg(folder))
            .context("this task needs Python 3, with its module venv")?;
        let environment = Self(folder.join(programs));
        let requirements = root().join(requirements);
        run(environment.pip().arg("--requirement").arg(requirements))?;
        Ok(environment)
    }

    pub(crate) fn programs(&self) -> &Path {
        &self.0
    }

    pub(crate) fn program(&self, name: &str) -> Command {
        Command::new(self.0.join(name))
    }

    /// `pip install`.
    pub(crate) fn pip(&self) -> Command {
        let mut pip = self.program("pip");
        pip.args(["install", "--quiet", "--disable-pip-version-check"]);
        pip
    }
}
