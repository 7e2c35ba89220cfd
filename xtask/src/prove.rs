//! The kernel's proofs. Their checker is a package of its own, so that no other task builds it.

use anyhow::Result;

use crate::workspace::{build_folder, cargo, run};

pub(crate) fn check(scripts: &[&str]) -> Result<()> {
    run(cargo()
        .args(["run", "--quiet", "--package", "amm-proofs", "--"])
        .arg(build_folder("proofs")?)
        .args(scripts))
}

/// The checker's tests, with those that need the provers.
pub(crate) fn test() -> Result<()> {
    run(cargo().args(["test", "--package", "amm-proofs", "--", "--include-ignored"]))
}
