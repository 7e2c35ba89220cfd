//! The Solidity port: its formatting, its lints, its compiled test contracts and its audit file.

mod audit_file;
mod gas;
mod harness;
mod markets;

use std::path::PathBuf;
use std::thread;

use anyhow::{Result, anyhow};

pub(crate) use self::gas::measure;
use self::harness::Harness;
use crate::fixtures;
use crate::solidity::{Solc, artifact, forge};
use crate::workspace::{build_folder, generate, root, run};

/// Puts the file that uses the CLZ instruction in place of the one that does not.
const CLZ_REMAPPING: &str = "src/TopBit.sol=src/clz/TopBit.sol";

/// The contracts beside the harness whose artifacts are committed: each one's source, and its name.
const CONTRACTS: [(&str, &str); 5] = [
    ("test/KernelHarness.sol", "KernelHarness"),
    ("example/YieldSpacePool.sol", "YieldSpacePool"),
    ("example/PoolHandler.sol", "PoolHandler"),
    ("example/Tokens.sol", "TestToken"),
    ("example/Tokens.sol", "TestVault"),
];

fn folder() -> PathBuf {
    root().join("contracts")
}

/// Compiles the port and the audit's fixtures. With `check`, fails if a file is stale or badly formatted.
pub(crate) fn compile(check: bool) -> Result<()> {
    run(forge(&folder())?
        .arg("fmt")
        .args(check.then_some("--check")))?;
    run(forge(&folder())?.args(["lint", "--deny", "notes"]))?;
    generate("contracts/audit.toml", &audit_file::text()?, check)?;
    for optimizer in [false, true] {
        without_ir(optimizer)?;
    }

    let (plain, clz) = (Harness::new(via_ir()?)?, Harness::new(with_clz()?)?);
    let (plain, clz) = thread::scope(|scope| {
        let clz = scope.spawn(|| clz.assemble());
        (plain.assemble(), clz.join())
    });
    let clz = clz.map_err(|_| anyhow!("the compiler's thread panicked"))?;
    generate("contracts/test/Harness.json", &plain?, check)?;
    generate("contracts/test/HarnessClz.json", &clz?, check)?;

    let output = via_ir()?.compile(&folder(), &CONTRACTS.map(|(source, _)| source))?;
    for (source, name) in CONTRACTS {
        let path = PathBuf::from("contracts").join(source).with_file_name(name);
        generate(
            &format!("{}.json", path.display()),
            &artifact(&output, name)?,
            check,
        )?;
    }
    fixtures::compile(check)
}

/// The settings of contracts/foundry.toml.
fn via_ir() -> Result<Solc> {
    let mut solc = Solc::pinned()?;
    solc.settings["viaIR"] = true.into();
    solc.settings["evmVersion"] = "shanghai".into();
    Ok(solc)
}

fn with_clz() -> Result<Solc> {
    let mut solc = via_ir()?;
    solc.settings["evmVersion"] = "osaka".into();
    solc.settings["remappings"] = [CLZ_REMAPPING].into();
    Ok(solc)
}

/// Has forge compile everything without via-IR, and gives the harness's artifact.
fn without_ir(optimizer: bool) -> Result<PathBuf> {
    let built = build_folder(&format!("forge/contracts-optimizer-{optimizer}"))?;
    run(forge(&folder())?
        .args(["build", "--quiet"])
        .env("FOUNDRY_VIA_IR", "false")
        .env("FOUNDRY_OPTIMIZER", optimizer.to_string())
        .env("FOUNDRY_OUT", built.join("out"))
        .env("FOUNDRY_CACHE_PATH", built.join("cache")))?;
    Ok(built.join("out/Harness.sol/Harness.json"))
}
