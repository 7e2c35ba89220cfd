//! The gas of each ported function, in each format and under each setting of the compiler.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::{built_without_ir, folder, markets, without_ir};
use crate::docs::items;
use crate::workspace::{audit, build_folder, run};

/// Audits three builds of the harness, and prints each function's median gas. `options` go to `amm audit`.
pub(crate) fn measure(options: &[&str]) -> Result<()> {
    run(&mut without_ir(true)?)?;
    let reports = [
        audited(&folder().join("test/Harness.json"), options)?,
        audited(&folder().join("test/HarnessClz.json"), options)?,
        audited(
            &built_without_ir(true)?.join("out/Harness.sol/Harness.json"),
            options,
        )?,
    ];
    println!(
        "{:<32}{:>16}{:>16}{:>16}",
        "", "via-IR", "and CLZ", "no via-IR"
    );
    println!(
        "{:<32}{}",
        "Function",
        "  Q64.64     WAD".repeat(reports.len())
    );
    for market in markets::all() {
        print!("{:<32}", market.id);
        for report in &reports {
            for name in names(market.id) {
                let mut checks = items(&report["checks"]);
                let check = checks.find(|check| check["name"] == *name);
                let gas = check.and_then(|check| check["gas"]["median"].as_u64());
                print!("{:>8}", gas.with_context(|| format!("{name} has no gas"))?);
            }
        }
        println!();
    }
    Ok(())
}

/// The checks of a function's first output.
fn names(id: &str) -> [String; 2] {
    [id.to_owned(), format!("{id}.wad")]
}

/// The report of contracts/audit.toml on another artifact.
fn audited(artifact: &Path, options: &[&str]) -> Result<Value> {
    let copy = build_folder("gas")?.join("audit.toml");
    fs::copy(folder().join("audit.toml"), &copy)?;
    fs::copy(artifact, build_folder("gas/test")?.join("Harness.json"))?;
    let names = Vec::from_iter(markets::all().flat_map(|market| names(market.id)));
    let checks = names.iter().flat_map(|name| ["--check", name]);
    let report = audit(
        &copy,
        &Vec::from_iter(checks.chain(options.iter().copied())),
    )?;
    ensure!(
        report["passed"] == true,
        "the audit of {} failed",
        artifact.display()
    );
    Ok(report)
}
