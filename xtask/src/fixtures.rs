//! The compiled contracts that the audit, its examples and its tests run on.

use anyhow::Result;

use crate::solidity::{Solc, artifact, forge};
use crate::workspace::{generate, root, run};

/// Each folder, its sources, and the contracts whose artifacts are committed beside them.
const FIXTURES: [(&str, &[&str], &[&str]); 4] = [
    (
        "examples/audit",
        &["Vault.sol", "ShareVault.sol"],
        &["Vault", "ShareHandler"],
    ),
    (
        "crates/amm-audit/src/erc4626",
        &["Handler.sol"],
        &["VaultHandler", "Asset"],
    ),
    (
        "crates/amm-audit/tests/contracts",
        &[
            "Cheating.sol",
            "Guards.sol",
            "Planted.sol",
            "Shapes.sol",
            "Standard.sol",
            "Tick.sol",
            "Verdicts.sol",
            "Worth.sol",
        ],
        &[
            "Sound", "Faulty", "Shapes", "Linked", "Halving", "Fee", "Thirsty", "Pairs", "Wrapper",
            "Tick", "Cheating", "Guards", "Standard", "Worth",
        ],
    ),
    (
        "crates/amm-audit/tests/contracts/histories",
        &[
            "Handler.sol",
            "Rounding.sol",
            "Token.sol",
            "Drained.sol",
            "Interest.sol",
            "Lending.sol",
            "Withdrawals.sol",
        ],
        &[
            "DrainedHandler",
            "InterestHandler",
            "LendingHandler",
            "WithdrawalsHandler",
        ],
    ),
];

/// Compiles the fixtures. With `check`, fails if one is stale, badly formatted or linted.
pub(crate) fn compile(check: bool) -> Result<()> {
    // The peers' wrappers import what only `cargo xtask peers` installs, so they are only formatted.
    // So are the invariant tests, which only `cargo xtask race` runs.
    for folder in ["examples/peers", "xtask/race"] {
        run(forge(&root().join(folder))?
            .arg("fmt")
            .args(check.then_some("--check"))
            .arg("."))?;
    }
    let solc = Solc::pinned()?;
    for (folder, sources, contracts) in FIXTURES {
        let path = root().join(folder);
        run(forge(&path)?
            .arg("fmt")
            .args(check.then_some("--check"))
            .args(sources))?;
        run(forge(&path)?
            .args(["lint", "--deny", "notes"])
            .args(sources))?;
        let output = solc.compile(&path, sources)?;
        for name in contracts {
            generate(
                &format!("{folder}/{name}.json"),
                &artifact(&output, name)?,
                check,
            )?;
        }
    }
    Ok(())
}
