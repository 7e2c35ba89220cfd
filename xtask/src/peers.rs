//! Audits other projects' libraries. Their sources and bytecode stay in the build folder.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::solidity::{Solc, artifact, install};
use crate::workspace::{self, build_folder, root};
use crate::{balancer, vaults, yieldmath};

/// Each contract of `examples/peers`, and the npm package of its compiler if that is an older one.
/// Its source has its name, and its audit file has that name in lower case.
const PEERS: [(&str, Option<&str>); 3] = [
    ("YieldMath", None),
    ("Balancer", Some("solc07")),
    ("Powers", None),
];

/// Wei in a token.
const TOKEN: f64 = 1e18;

/// Compiles and audits each peer, and prints a line a check. `options` go to `amm audit`.
pub(crate) fn audit(options: &[&str]) -> Result<()> {
    let (modules, examples) = (install("peers")?, root().join("examples/peers"));
    let (folder, artifacts) = (build_folder("peers")?, build_folder("peers/out")?);
    let mut checks = Vec::new();
    for (name, compiler) in PEERS {
        let mut solc = Solc::of_peers(&modules)?;
        solc.package = compiler.map_or(solc.package, |package| modules.join(package));
        let output = solc.compile(&examples, &[&format!("{name}.sol")])?;
        fs::write(
            artifacts.join(format!("{name}.json")),
            artifact(&output, name)?,
        )?;

        let file = format!("{}.toml", name.to_lowercase());
        fs::copy(examples.join(&file), folder.join(&file))?;
        checks.extend(checks_of(&folder.join(file), options)?);
    }
    print(&checks);
    yieldmath::explain(&checks, &modules, options)?;
    balancer::compare(&folder.join("balancer.toml"))?;
    vaults::attack(&modules, &folder)?;
    println!(
        "\nThe findings and their inputs are in the pages {}/*.html",
        folder.display()
    );
    Ok(())
}

fn checks_of(file: &Path, options: &[&str]) -> Result<Vec<Value>> {
    let page = file.with_extension("html");
    let report = workspace::audit(
        file,
        &[options, &["--html", &page.to_string_lossy()]].concat(),
    )?;
    report["checks"]
        .as_array()
        .cloned()
        .context("the report has no checks")
}

fn print(checks: &[Value]) {
    let row = |cells: [&str; 7]| {
        let [name, cases, side, median, worst, tokens, gas] = cells;
        println!("{name:<32}{cases:>8}{side:>12}{median:>12}{worst:>11}{tokens:>14}{gas:>8}");
    };
    row([
        "Check",
        "Cases",
        "Wrong side",
        "Median, wei",
        "Worst, wei",
        "Worst, tokens",
        "Gas",
    ]);
    for check in checks {
        let number = |key: &str| check[key].as_f64().unwrap_or(f64::NAN);
        let side = match check["rounding"].as_str() {
            Some("any") => "–".to_owned(),
            _ => format!("{:.1}%", 100.0 * number("wrong_side") / number("judged")),
        };
        row([
            check["name"].as_str().unwrap_or_default(),
            &check["cases"].to_string(),
            &side,
            &format!("{:.1e}", number("median_error")),
            &format!("{:.1e}", number("worst_error")),
            &format!("{:.1e}", number("worst_error") / TOKEN),
            &check["gas"]["median"].to_string(),
        ]);
    }
    println!("\nA result on the wrong side favours the trader. A token has 18 decimals.\n");
    checks.iter().for_each(print_cases);
}

/// Shows a case in which the trader gains, and the worst case if that is more than dust.
fn print_cases(check: &Value) {
    let findings = check["findings"].as_array().into_iter().flatten();
    let gains = findings.filter(|finding| finding["kind"] == "wrong_side");
    let is_large = check["worst_error"]
        .as_f64()
        .is_some_and(|worst| worst > TOKEN);
    let worst = is_large.then_some(&check["worst_case"]);
    for case in gains.map(|finding| &finding["case"]).chain(worst) {
        let parts = [
            &check["name"],
            &case["inputs"]["amount"],
            &case["result"],
            &case["exact"],
        ];
        let [name, amount, result, exact] = parts.map(|part| part.as_str().unwrap_or_default());
        println!("{name}: a trade of {amount} gives {result}, not {exact}");
    }
}
