//! The compiled contracts that the audit, its examples and its tests run on.

use anyhow::Result;

use crate::solidity::{Solc, artifact, forge};
use crate::workspace::{generate, root, run};

/// Each folder, its sources, and the contracts whose artifacts are committed beside them.
const FIXTURES: [(&str, &[&str], &[&str]); 4] = [
    (
        "examples/audit",
        &["Vault.sol", "ShareVault.sol"],
        &["Vault", "ShareHandler", "ShareVault"],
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
            "CreditLine",
            "ManagedPool",
            "Market",
            "StablePool",
        ],
    ),
];

/// The folders whose artifacts have source maps.
const MAPPED: [&str; 2] = [
    "examples/audit",
    "crates/amm-audit/tests/contracts/histories",
];
const CAUSES: &str = "crates/amm-audit/tests/contracts/causes";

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
    for (folder, sources, contracts) in FIXTURES {
        let solc = match MAPPED.contains(&folder) {
            true => Solc::pinned()?.with_sources(),
            false => Solc::pinned()?,
        };
        lint(folder, sources, check)?;
        let output = solc.compile(&root().join(folder), sources)?;
        for name in contracts {
            let path = format!("{folder}/{name}.json");
            generate(&path, &artifact(&output, name)?, check)?;
        }
    }
    compile_causes(check)
}

fn lint(folder: &str, sources: &[&str], check: bool) -> Result<()> {
    let path = root().join(folder);
    run(forge(&path)?
        .arg("fmt")
        .args(check.then_some("--check"))
        .args(sources))?;
    run(forge(&path)?
        .args(["lint", "--deny", "notes"])
        .args(sources))
}

/// Writes solc's whole output under each setting that makes another source map.
fn compile_causes(check: bool) -> Result<()> {
    let sources = ["Fixed.sol", "Sites.sol"];
    lint(CAUSES, &sources, check)?;
    for (name, optimizes, via_ir) in [
        ("plain", false, false),
        ("optimized", true, false),
        ("via-ir", true, true),
    ] {
        let mut solc = Solc::pinned()?.with_sources();
        solc.settings["optimizer"]["enabled"] = optimizes.into();
        solc.settings["viaIR"] = via_ir.into();
        let output = solc.compile(&root().join(CAUSES), &sources)?;
        generate(
            &format!("{CAUSES}/{name}.json"),
            &format!("{output}\n"),
            check,
        )?;
    }
    Ok(())
}
