//! Writes findings as a Foundry test.

use std::collections::BTreeMap;

use alloy_primitives::{B256, hex};
use amm_judge::engine::{Expected, FORMAT_VERSION, short};
use amm_judge::{Case, CheckReport, Finding, Report};

use crate::abi::Word;
use crate::binding::Binding;
use crate::evm::{CALLER, Contract};

const TEMPLATE: &str = include_str!("Findings.t.sol.in");

/// `bindings` has each check's by its name.
pub(crate) fn test_file(
    contract: &Contract,
    bindings: &BTreeMap<String, Binding>,
    report: &Report,
) -> String {
    let mut state = Vec::new();
    for (address, (code, storage)) in contract.accounts() {
        state.push(format!("VM.etch({address}, hex\"{}\");", hex::encode(code)));
        let store = |(slot, value)| {
            format!(
                "VM.store({address}, {}, {});",
                B256::from(slot),
                B256::from(value)
            )
        };
        state.extend(storage.into_iter().map(store));
    }
    state.push(format!("subject = {};", contract.address));
    let findings = report
        .checks
        .iter()
        .flat_map(|check| check.findings.iter().map(move |each| (check, each)));
    let tests: String = findings
        .zip(1..)
        .filter_map(|((check, finding), number)| {
            test(number, check, finding, bindings.get(&check.name)?)
        })
        .collect();
    // Users' text goes in last, so that nothing in it is taken for a gap to fill.
    TEMPLATE
        .replace("{version}", &FORMAT_VERSION.to_string())
        .replace("{caller}", &CALLER.to_string())
        .replace("{state}", &state.join("\n        "))
        .replace("{tests}", &tests)
}

fn test(
    number: usize,
    check: &CheckReport,
    finding: &Finding,
    binding: &Binding,
) -> Option<String> {
    let ((index, word), gas_limit) = (binding.output, binding.gas_limit);
    let ty = if word.is_signed() {
        "int256"
    } else {
        "uint256"
    };
    let call = |case: &Case| {
        format!(
            "hex\"{}\", {gas_limit}",
            case.calldata.trim_start_matches("0x")
        )
    };
    let result = |name: &str, case: &Case| {
        let shift = if let Word::Bytes(_) = word {
            format!(" >> {}", 256 - word.bits())
        } else {
            String::new()
        };
        format!(
            "{ty} {name} = {ty}(resultOf({}, {index}){shift});",
            call(case)
        )
    };
    let case = &finding.case;
    let body = match (&finding.expected, &finding.higher_case) {
        (Expected::Between(lo, hi), _) => vec![
            result("result", case),
            format!("require(result >= {lo}, \"the result is too low\");"),
            format!("require(result <= {hi}, \"the result is too high\");"),
        ],
        (Expected::Order(order), Some(higher)) => vec![
            result("first", case),
            result("second", higher),
            format!("require(first {order} second, \"the result moves the wrong way\");"),
        ],
        (Expected::Refusal, _) => vec![
            format!("(bool returned,,) = run({});", call(case)),
            "require(!returned, \"the call must revert\");".to_owned(),
        ],
        (Expected::End, _) => vec![
            format!("(bool returned,, uint256 used) = run({});", call(case)),
            format!(
                "require(returned || used <= {}, \"the call uses all its gas\");",
                case.gas / 10 * 9
            ),
        ],
        _ => return None,
    };
    let mut comments = vec![format!("{}: {}.", check.name, finding.message)];
    comments.extend(
        [case]
            .into_iter()
            .chain(&finding.higher_case)
            .map(|case| describe(check, case)),
    );
    let comments: String = comments
        .iter()
        .map(|line| format!("    // {}\n", ascii(line)))
        .collect();
    let name: String = check
        .name
        .chars()
        .take(60)
        .map(|c| if c.is_ascii_alphanumeric() { c } else { '_' })
        .collect();
    Some(format!(
        "\n{comments}    function test_{number}_{name}() public {{\n        {}\n    }}\n",
        body.join("\n        ")
    ))
}

fn describe(check: &CheckReport, case: &Case) -> String {
    let inputs: Vec<_> = case
        .inputs
        .iter()
        .map(|(name, value)| format!("{name} = {}", short(value)))
        .collect();
    let outcome = case
        .result
        .as_ref()
        .map(|result| format!("returns {result}"))
        .or(case.failure.clone());
    let exact = case
        .exact
        .as_ref()
        .map(|exact| format!("the exact value is {exact}"))
        .or(case.no_value.clone());
    format!(
        "With {}, {} {}; {}.",
        inputs.join(", "),
        check.call,
        outcome.unwrap_or_default(),
        exact.unwrap_or_default()
    )
}

/// Text that stays a comment: on one line, in ASCII, and with nothing that solc or forge obeys.
fn ascii(text: &str) -> String {
    let escape = |c: char| {
        if c == ' ' || c.is_ascii_graphic() {
            c.to_string()
        } else {
            c.escape_default().to_string()
        }
    };
    let text: String = text.chars().map(escape).collect();
    text.replace("SPDX-", "SPDX ")
        .replace("forge-config:", "forge-config ")
}
