//! The Solidity port: its formatting, its lints, its compiled test contracts and its audit file.

mod audit_file;
mod gas;
mod harness;
mod markets;

use std::path::PathBuf;
use std::process::Command;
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
    generate("contracts/audit.toml", &audit_file::contents()?, check)?;

    // Optimizing the two harnesses takes about as long as all the rest, so they run side by side.
    let harnesses = [
        ("Harness", Harness::new(via_ir()?)?),
        ("HarnessClz", Harness::new(with_clz()?)?),
    ];
    thread::scope(|scope| {
        let assembled = scope.spawn(|| {
            harnesses.iter().try_for_each(|(name, harness)| {
                generate(
                    &format!("contracts/test/{name}.json"),
                    &harness.assemble()?,
                    check,
                )
            })
        });
        run(&mut without_ir(false)?)?;
        run(&mut without_ir(true)?)?;
        compile_contracts(check)?;
        fixtures::compile(check)?;
        assembled
            .join()
            .map_err(|_| anyhow!("the compiler's thread panicked"))?
    })
}

fn compile_contracts(check: bool) -> Result<()> {
    // Code for the libraries that they import would only take time.
    let mut solc = via_ir()?;
    let outputs = solc.settings["outputSelection"]["*"]["*"].take();
    let named = CONTRACTS.map(|(_, name)| (name.to_owned(), outputs.clone()));
    solc.settings["outputSelection"]["*"] = serde_json::Value::from_iter(named);
    let output = solc.compile(&folder(), &CONTRACTS.map(|(source, _)| source))?;
    for (source, name) in CONTRACTS {
        let path = PathBuf::from("contracts").join(source).with_file_name(name);
        generate(
            &format!("{}.json", path.display()),
            &artifact(&output, name)?,
            check,
        )?;
    }
    Ok(())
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

/// Where forge builds without via-IR.
fn built_without_ir(optimizer: bool) -> Result<PathBuf> {
    build_folder(&format!("forge/contracts-optimizer-{optimizer}"))
}

/// The command that compiles everything without via-IR.
fn without_ir(optimizer: bool) -> Result<Command> {
    let (mut forge, built) = (forge(&folder())?, built_without_ir(optimizer)?);
    forge
        .args(["build", "--quiet"])
        .env("FOUNDRY_VIA_IR", "false")
        .env("FOUNDRY_OPTIMIZER", optimizer.to_string())
        .env("FOUNDRY_OUT", built.join("out"))
        .env("FOUNDRY_CACHE_PATH", built.join("cache"));
    Ok(forge)
}
