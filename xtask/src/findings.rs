//! Runs the Foundry tests that `amm audit --emit-test` writes under forge itself.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::solidity::forge;
use crate::workspace::{amm, build_folder, json_of, root};

const CONTRACTS: &str = "crates/amm-audit/tests/contracts";

/// The audit files whose findings become tests.
const AUDITS: [&str; 5] = ["planted", "linked", "shapes", "gas", "worth"];

/// Those whose histories do, with the budget that finds each fault.
const HISTORIES: [(&str, &str); 4] = [
    ("histories/lending", "4000"),
    ("histories/withdrawals", "1500"),
    ("histories/interest", "1500"),
    ("cheating", "300"),
];

/// What the test of each kind of finding must fail with.
const REASONS: [(&str, &str); 7] = [
    ("assertion", "the results break the assertion"),
    ("wrong_side", "the result is too"),
    ("beyond_tolerance", "the result is too"),
    ("no_value", "the call must revert"),
    ("not_monotonic", "the result moves the wrong way"),
    ("revert", "the call reverts"),
    ("out_of_gas", "the call uses all its gas"),
];

/// Each finding's test must fail for that finding's reason, and pass once the fault is mended.
/// A history's must pass.
pub(crate) fn test() -> Result<()> {
    let project = build_folder("findings")?;
    let tests = build_folder("findings/test")?;
    let findings = AUDITS
        .iter()
        .map(|audit| emit(audit, "1000", "checks", &tests));
    let findings = findings.collect::<Result<Vec<_>>>()?;
    let proofs = HISTORIES
        .iter()
        .map(|(audit, cases)| emit(audit, cases, "histories", &tests));
    let proofs = proofs.collect::<Result<Vec<_>>>()?;
    // The same function is what the audit's own cheatcodes are tested by.
    fs::copy(
        root().join(CONTRACTS).join("Cheating.sol"),
        tests.join("Cheating.sol"),
    )?;
    write_mended(&tests)?;

    let suites = json_of(forge(&project)?.arg("test"))?;
    let results_of = |name: &str| {
        let suite = &suites[format!("test/{name}.t.sol:FindingsTest")]["test_results"];
        suite
            .as_object()
            .context(format!("forge ran no test of {name}"))
    };
    for (audit, kinds) in AUDITS.into_iter().zip(findings) {
        let results = results_of(audit)?;
        for (kind, number) in kinds.iter().zip(1..) {
            let result = results
                .iter()
                .find(|(name, _)| name.starts_with(&format!("test_{number}_")));
            let reason = result
                .and_then(|(_, result)| result["reason"].as_str())
                .unwrap_or_default();
            let is_reproduced = REASONS
                .iter()
                .any(|(of, start)| kind == of && reason.starts_with(start));
            ensure!(
                is_reproduced,
                "finding {number} of {audit}.toml is {kind}, but its test gives {reason:?}"
            );
        }
        println!(
            "{audit}.toml: forge reproduces {} of {} findings",
            results.len(),
            kinds.len()
        );
    }
    for (name, result) in results_of("mended")? {
        ensure!(
            result["status"] == "Success",
            "{name} fails on the sound twin: {}",
            result["reason"]
        );
    }
    println!("planted.toml: the same tests pass on the sound twins");
    for ((audit, _), kinds) in HISTORIES.into_iter().zip(proofs) {
        let results = results_of(&audit.replace('/', "_"))?;
        let passed = results
            .values()
            .filter(|result| result["status"] == "Success")
            .count();
        ensure!(
            passed > 0 && passed == kinds.len(),
            "forge does not replay each history of {audit}.toml: {results:?}"
        );
        println!(
            "{audit}.toml: forge replays {passed} of {} histories",
            kinds.len()
        );
    }
    let cheats = &suites["test/Cheating.sol:Cheating"]["test_results"]["testCheatcodes()"];
    ensure!(
        cheats["status"] == "Success",
        "forge's cheatcodes differ: {}",
        cheats["reason"]
    );
    Ok(())
}

/// Writes an audit's test, and returns the kinds of the findings of its `checks` or `histories`.
fn emit(audit: &str, cases: &str, part: &str, tests: &Path) -> Result<Vec<Value>> {
    let mut amm = amm();
    amm.args([
        "audit",
        &format!("{CONTRACTS}/{audit}.toml"),
        "--cases",
        cases,
        "--emit-test",
    ]);
    let report = json_of(amm.arg(tests.join(format!("{}.t.sol", audit.replace('/', "_")))))?;
    let checks = report[part].as_array().into_iter().flatten();
    let findings = checks
        .filter_map(|check| check["findings"].as_array())
        .flatten();
    Ok(findings.map(|finding| finding["kind"].clone()).collect())
}

/// Points the planted faults' test at their sound twins, as its comment tells a user to.
fn write_mended(tests: &Path) -> Result<()> {
    fs::copy(
        root().join(CONTRACTS).join("Planted.sol"),
        tests.join("Planted.sol"),
    )?;
    let emitted = fs::read_to_string(tests.join("planted.t.sol"))?;
    let mended = emitted.replace("subject = 0x", "subject = address(new Sound()); // 0x");
    Ok(fs::write(
        tests.join("mended.t.sol"),
        mended + "import {Sound} from \"./Planted.sol\";\n",
    )?)
}
