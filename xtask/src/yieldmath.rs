//! Shows why YieldMath errs for the trader.
//!
//! Its `log_2` and `pow_2` stop 64 bits early, with the other steps in comments. That is no rounding, and
//! it hides those that there are. So the library is audited again with the steps put back.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::docs::{items, text};
use crate::solidity::{Solc, artifact};
use crate::workspace::{audit, build_folder, root};

const POWERS: &str = "@yield-protocol/yieldspace-tv/src/Exp64x64.sol";
const FILE: &str = "yieldmath.toml";

/// `checks` are the reports on the libraries as they are published, and `options` go to `amm audit`.
pub(crate) fn explain(checks: &[Value], modules: &Path, options: &[&str]) -> Result<()> {
    println!("\nThe causes of YieldMath's bias, as it is published:");
    print(checks);

    let (folder, examples) = (build_folder("peers/whole")?, root().join("examples/peers"));
    let powers = folder.join(POWERS);
    fs::create_dir_all(powers.parent().unwrap_or(&folder))?;
    fs::write(
        powers,
        with_every_step(&fs::read_to_string(modules.join(POWERS))?)?,
    )?;
    for file in ["YieldMath.sol", FILE] {
        fs::copy(examples.join(file), folder.join(file))?;
    }
    let output = Solc::of_peers(modules)?.compile(&folder, &["YieldMath.sol", POWERS])?;
    let path = build_folder("peers/whole/out")?.join("YieldMath.json");
    fs::write(path, artifact(&output, "YieldMath")?)?;
    let report = audit(&folder.join(FILE), options)?;
    println!("\nAnd with the steps of `log_2` and `pow_2` that it has in comments:");
    print(
        report["checks"]
            .as_array()
            .context("the report has no checks")?,
    );
    Ok(())
}

/// Each such comment opens at the end of a line of code. The line numbers stay.
fn with_every_step(source: &str) -> Result<String> {
    let (mut is_open, mut count) = (false, 0);
    let lines =
        source.lines().map(
            |line| match (line.strip_suffix("/*"), line.strip_suffix("*/")) {
                (Some(code), _) if line.starts_with(' ') && !code.trim().is_empty() => {
                    (is_open, count) = (true, count + 1);
                    code
                }
                (_, Some(code)) if std::mem::take(&mut is_open) => code,
                _ => line,
            },
        );
    let whole = Vec::from_iter(lines).join("\n");
    ensure!(
        count == 2,
        "{POWERS} has {count} blocks of steps in comments, not 2"
    );
    Ok(whole)
}

fn print(checks: &[Value]) {
    let number = |value: &Value| value.as_f64().unwrap_or(f64::NAN);
    for check in checks
        .iter()
        .filter(|check| text(&check["name"]).starts_with("YieldMath"))
    {
        println!(
            "{}: {:.0}% for the trader, by at most {:.1e} wei",
            text(&check["name"]),
            100.0 * number(&check["wrong_side"]) / number(&check["judged"]),
            number(&check["wrong_side_errors"]["worst_error"]),
        );
        let findings = items(&check["findings"]);
        for finding in findings.filter(|finding| finding["kind"] == "wrong_side") {
            for cause in items(&finding["causes"]) {
                let frame =
                    |frame: &Value| format!("{}:{}", text(&frame["function"]), frame["line"]);
                let stack = Vec::from_iter(items(&cause["stack"]).map(frame));
                println!(
                    "  moves {:.1e}  {}",
                    number(&cause["moves"]),
                    stack.join(" from ")
                );
            }
            finding["causes_note"]
                .as_str()
                .inspect(|note| println!("  {note}"));
        }
    }
}
