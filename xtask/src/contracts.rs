//! The Solidity port: its formatting, its lints and its compiled harness.

use anyhow::Result;

use crate::fixtures;
use crate::solidity::{Solc, artifact, forge};
use crate::workspace::{generate, root, run};

/// Compiles the harness and the audit's fixtures. With `check`, fails if one is stale or badly formatted.
pub(crate) fn compile(check: bool) -> Result<()> {
    let folder = root().join("contracts");
    run(forge(&folder)?.arg("fmt").args(check.then_some("--check")))?;
    run(forge(&folder)?.args(["lint", "--deny", "notes"]))?;

    // The same settings as in contracts/foundry.toml.
    let mut solc = Solc::pinned()?;
    solc.settings["viaIR"] = true.into();
    solc.settings["evmVersion"] = "shanghai".into();
    let output = solc.compile(&folder, &["test/Harness.sol", "test/KernelHarness.sol"])?;
    for name in ["Harness", "KernelHarness"] {
        generate(
            &format!("contracts/test/{name}.json"),
            &artifact(&output, name)?,
            check,
        )?;
    }
    fixtures::compile(check)
}
