//! Compiles the harness through IR, with a dispatcher whose cost does not depend on the function.
//!
//! Without via-IR, solc finds a function by a binary search. With it, solc tries each selector in turn, at 22 gas a
//! try. Among the harness's functions that would add up to 1,900 gas, by the luck of a name. So this asks for the IR,
//! turns its one `switch` into a binary search, and hands it to the optimizer as solc itself would have.

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::solidity::{Solc, artifact};

/// The most selectors that are tried in turn.
const LEAF: usize = 3;

/// The harness as the compiler's first stage leaves it.
pub(super) struct Harness {
    abi: Value,
    ir: String,
    /// With the settings for Yul.
    solc: Solc,
}

impl Harness {
    /// Compiles contracts/test/Harness.sol to IR.
    pub(super) fn new(mut solc: Solc) -> Result<Self> {
        let mut settings = solc.settings.clone();
        solc.settings["outputSelection"] = json!({ "*": { "Harness": ["abi", "ir"] } });
        let output = solc.compile(&super::folder(), &["test/Harness.sol"])?;
        let contract = &output["contracts"]["test/Harness.sol"]["Harness"];
        let ir = contract["ir"].as_str().context("solc gave no IR")?;
        if let Some(settings) = settings.as_object_mut() {
            settings.retain(|key, _| !["viaIR", "remappings"].contains(&key.as_str()));
        }
        solc.settings = settings;
        Ok(Self {
            abi: contract["abi"].clone(),
            ir: with_binary_search(ir).context("solc's IR has no dispatcher of the known form")?,
            solc,
        })
    }

    /// Optimizes and assembles it, and gives the text of its artifact.
    pub(super) fn assemble(&self) -> Result<String> {
        let sources = json!({ "Harness.yul": { "content": self.ir } });
        let input =
            json!({ "language": "Yul", "sources": sources, "settings": self.solc.settings });
        let output = self.solc.call(&input, &super::folder())?;

        let objects = output["contracts"]["Harness.yul"].as_object();
        let evm = objects.and_then(|objects| Some(&objects.values().next()?["evm"]));
        ensure!(evm.is_some(), "solc reports:\n{}", output["errors"]);
        let contract = json!({ "abi": self.abi, "evm": evm });
        artifact(
            &json!({ "contracts": { "": { "Harness": contract } } }),
            "Harness",
        )
    }
}

fn with_binary_search(ir: &str) -> Option<String> {
    let (before, rest) = ir.split_once("switch selector")?;
    let (cases, after) = rest.split_once("default {}")?;
    // solc lists them by rising selector.
    let cases = cases
        .split("case ")
        .skip(1)
        .map(|case| case.split_once('\n'));
    let cases: Vec<_> = cases.collect::<Option<_>>()?;
    Some(format!("{before}{}{after}", search(&cases)))
}

/// Yul that runs the body of the selector's case. A body never falls through.
fn search(cases: &[(&str, &str)]) -> String {
    if cases.len() <= LEAF {
        let case = |(selector, body): &(&str, &str)| format!("case {selector} {body}");
        let cases: String = cases.iter().map(case).collect();
        return format!("switch selector {cases} default {{}}\n");
    }
    let (lower, upper) = cases.split_at(cases.len() / 2);
    let (middle, _) = upper[0];
    format!(
        "if lt(selector, {middle}) {{ {} }} {}",
        search(lower),
        search(upper)
    )
}
