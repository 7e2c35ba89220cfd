//! Looks for the inflation attack on other projects' ERC-4626 vaults, with the audit's own template.

use std::fs::{self, File};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::solidity::{Solc, artifact};
use crate::workspace::{amm, audit, root, run};

/// Each contract of `examples/peers/Vaults.sol`, what it wraps, and whether that can be inflated.
const VAULTS: [(&str, &str, bool); 3] = [
    ("OpenZeppelin47", "OpenZeppelin 4.7.3", true),
    ("Solmate", "solmate 6.2.0", true),
    ("OpenZeppelin49", "OpenZeppelin 4.9.6", false),
];
const SEEDS: [&str; 5] = ["1", "2", "3", "4", "5"];

/// Fails unless each seed takes a tenth of the victim's deposit from the first two, and nothing from the last.
pub(crate) fn attack(modules: &Path, folder: &Path) -> Result<()> {
    let solc = Solc::of_peers(modules)?;
    let output = solc.compile(&root().join("examples/peers"), &["Vaults.sol"])?;
    println!(
        "\nA first depositor's gain, as a share of the victim's one deposit, on seeds 1 to 5:"
    );
    for (name, title, is_open) in VAULTS {
        let (code, file) = (
            folder.join(format!("out/{name}.json")),
            folder.join(format!("{name}.toml")),
        );
        fs::write(&code, artifact(&output, name)?)?;
        run(amm()
            .args(["audit", "--template", "erc4626", "--init"])
            .arg(code)
            .stdout(File::create(&file)?))?;
        let mut cells = String::new();
        for seed in SEEDS {
            let report = audit(&file, &["--check", "first depositor", "--seed", seed])?;
            let share = share(&report["histories"][0]).context("the report lacks a field")?;
            ensure!(
                if is_open { share >= 0.1 } else { share <= 0.0 },
                "{title}, seed {seed}: the gain is {share} of the deposit"
            );
            cells += &format!("{:>7.0}%", 100.0 * share);
        }
        println!("{title:<22}{cells}");
    }
    Ok(())
}

/// The finding's gain over the victim's deposit, or without a finding the worst gain itself.
fn share(history: &Value) -> Option<f64> {
    let Some(finding) = history["findings"].get(0) else {
        return history["worst_gain"]
            .as_f64()
            .filter(|_| history["passed"] == true);
    };
    let deposit = finding["steps"].as_array()?.last()?["after"]["victim"].as_str()?;
    Some(finding["gain"].as_f64()? / deposit.parse::<f64>().ok()?)
}
