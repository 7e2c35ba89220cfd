//! Writes findings as a Foundry test.

use std::collections::BTreeMap;

use alloy_primitives::{B256, hex};
use amm_judge::engine::{Expected, FORMAT_VERSION, listed};
use amm_judge::{Case, CheckReport, Finding, HistoryFinding, Report, Step, Transaction};

use crate::abi::Location;
use crate::binding::Binding;
use crate::evm::{CALLER, CHEATS, Contract};
use crate::world::{Bindings, EMITS_FAILURE};

const TEMPLATE: &str = include_str!("Findings.t.sol.in");

/// `checks` and `histories` have the bindings of each by its name.
pub(crate) fn test_file(
    contract: &Contract,
    checks: &BTreeMap<String, Binding>,
    histories: &BTreeMap<String, Bindings>,
    report: &Report,
) -> String {
    let findings = report
        .checks
        .iter()
        .flat_map(|check| check.findings.iter().map(move |each| (check, each)));
    let tests = findings.zip(1..).filter_map(|((check, finding), number)| {
        test(number, check, finding, checks.get(&check.name)?)
    });
    let findings = report
        .histories
        .iter()
        .flat_map(|history| history.findings.iter().map(move |each| (history, each)));
    let proofs = findings
        .zip(1..)
        .filter_map(|((history, finding), number)| {
            let actions = Vec::from_iter(history.actions.iter().map(|action| action.name.as_str()));
            let body = proof(finding, &actions, histories.get(&history.name)?)?;
            let comments = [format!("{}: {}.", history.name, finding.message)];
            Some(function(
                &format!("history_{number}"),
                &history.name,
                &comments,
                &body,
            ))
        });
    // Users' text goes in last, so that nothing in it is taken for a gap to fill.
    TEMPLATE
        .replace("{version}", &FORMAT_VERSION.to_string())
        .replace("{relays}", &may_prank(contract).to_string())
        .replace("{caller}", &CALLER.to_string())
        .replace("{state}", &state(contract).join("\n        "))
        .replace("{tests}", &tests.chain(proofs).collect::<String>())
}

/// Whether some code may prank. Forge refuses some pranks within another, so the test then uses none.
fn may_prank(contract: &Contract) -> bool {
    let has_address = |bytes: &[u8]| {
        bytes
            .windows(CHEATS.len())
            .any(|part| part == CHEATS.as_slice())
    };
    contract.accounts().values().any(|account| {
        has_address(account.code)
            || account
                .storage
                .values()
                .any(|word| has_address(&word.to_be_bytes::<32>()))
    })
}

/// The statements that install the audited chain.
fn state(contract: &Contract) -> Vec<String> {
    let mut state = Vec::new();
    for (address, account) in contract.accounts() {
        if !account.code.is_empty() {
            state.push(format!(
                "VM.etch({address}, hex\"{}\");",
                hex::encode(account.code)
            ));
        }
        let store = |(slot, value)| {
            format!(
                "VM.store({address}, {}, {});",
                B256::from(slot),
                B256::from(value)
            )
        };
        state.extend(account.storage.into_iter().map(store));
        state.extend(
            (!account.balance.is_zero())
                .then(|| format!("VM.deal({address}, {});", account.balance)),
        );
        state.extend(
            (account.nonce > 0)
                .then(|| format!("VM.setNonceUnsafe({address}, {});", account.nonce)),
        );
    }
    let [time, number] = contract.block();
    state.extend([format!("VM.warp({time});"), format!("VM.roll({number});")]);
    state.push(format!("subject = {};", contract.address));
    state
}

/// The `Call` that sends `transaction`.
fn call(transaction: &Transaction, binding: &Binding) -> String {
    let Transaction {
        calldata,
        sender,
        value,
        wait,
        ..
    } = transaction;
    let (data, limit) = (calldata.trim_start_matches("0x"), binding.gas_limit);
    let [value, wait] = [value, wait].map(|number| number.as_deref().unwrap_or("0"));
    let sender = sender.as_deref().unwrap_or("CALLER");
    format!("Call(hex\"{data}\", {limit}, {sender}, {value}, {wait})")
}

/// Statements that play a history, and hold each watched value against the report's at its end.
fn proof(finding: &HistoryFinding, actions: &[&str], bindings: &Bindings) -> Option<Vec<String>> {
    let mut body = vec!["bytes memory answer;".to_owned()];
    for (step, number) in finding.steps.iter().zip(1..) {
        let binding = &bindings.actions[actions.iter().position(|&name| name == step.action)?];
        let call = call(&step.transaction, binding);
        let mut lines = vec![format!(
            "// {}",
            ascii(&format!(
                "{}({})",
                step.action,
                listed(step.inputs.iter().cloned())
            ))
        )];
        lines.push(match step.failure.as_deref() {
            None | Some(EMITS_FAILURE) => format!("require(step({call}), \"a step reverts\");"),
            Some(_) => format!("require(!step({call}), \"the last step succeeds\");"),
        });
        if number == finding.steps.len() {
            // A step that fails has left the values that were there before it.
            let at = if step.failure.is_some() {
                0
            } else {
                lines.len()
            };
            lines.splice(at..at, watched(step, bindings)?);
        }
        body.extend(lines);
    }
    Some(body)
}

/// Statements that hold each watched value against the report's.
fn watched(step: &Step, bindings: &Bindings) -> Option<Vec<String>> {
    let mut lines = Vec::new();
    for ((name, value), (binding, _)) in step.after.iter().zip(&bindings.watches) {
        let call = call(&binding.transaction(&[])?, binding);
        match (value, &binding.outputs[0]) {
            (Some(value), Some(location)) => lines.extend([
                format!("answer = answerOf({call});"),
                format!(
                    "require({} == {value}, \"{name} is not as reported\");",
                    location.in_solidity()
                ),
            ]),
            _ => lines.push(format!("// {name} cannot be read here.")),
        }
    }
    Some(lines)
}

fn test(
    number: usize,
    check: &CheckReport,
    finding: &Finding,
    binding: &Binding,
) -> Option<String> {
    let (case, judged) = (&finding.case, binding.outputs[0].as_ref());
    let call = |case: &Case| call(&case.transaction, binding);
    let answer = |case: &Case| format!("answer = answerOf({});", call(case));
    let result = |name: &str, location: &Location| {
        let ty = if location.word.is_signed() {
            "int256"
        } else {
            "uint256"
        };
        format!("{ty} {name} = {};", location.in_solidity())
    };
    let first = format!("bytes memory {}", answer(case));
    let body = match (&finding.expected, &finding.higher_case) {
        (Expected::Between(lo, hi), _) => vec![
            first,
            result("result", judged?),
            format!("require(result >= {lo}, \"the result is too low\");"),
            format!("require(result <= {hi}, \"the result is too high\");"),
        ],
        (Expected::Order(order), Some(higher)) => vec![
            first,
            result("first", judged?),
            answer(higher),
            result("second", judged?),
            format!("require(first {order} second, \"the result moves the wrong way\");"),
        ],
        (Expected::Other(results), _) => {
            let known = binding.outputs.iter().zip(results);
            let differs = known.filter_map(|(location, result)| {
                Some(format!(
                    "{} != {}",
                    location.as_ref()?.in_solidity(),
                    result.as_ref()?
                ))
            });
            let differs = differs.reduce(|all, next| format!("{all} || {next}"))?;
            vec![
                first,
                format!("require({differs}, \"the results break the assertion\");"),
            ]
        }
        (Expected::Return, _) => vec![format!("answerOf({});", call(case))],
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
    Some(function(&number.to_string(), &check.name, &comments, &body))
}

fn function(number: &str, name: &str, comments: &[String], body: &[String]) -> String {
    let comments: String = comments
        .iter()
        .map(|line| format!("    // {}\n", ascii(line)))
        .collect();
    let name: String = name
        .chars()
        .take(60)
        .map(|c| if c.is_ascii_alphanumeric() { c } else { '_' })
        .collect();
    format!(
        "\n{comments}    function test_{number}_{name}() public {{\n        {}\n    }}\n",
        body.join("\n        ")
    )
}

fn describe(check: &CheckReport, case: &Case) -> String {
    let outcome = case
        .result
        .as_ref()
        .map(|result| format!("returns {result}"))
        .or(case.failure.clone());
    let outcome =
        outcome.unwrap_or_else(|| format!("returns {}", listed(case.results.iter().cloned())));
    let exact = case
        .exact
        .as_ref()
        .map(|exact| format!("the exact value is {exact}"));
    let exact = exact
        .or(case.no_value.clone())
        .map(|text| format!("; {text}"));
    format!(
        "With {}, {} {outcome}{}.",
        listed(case.inputs.iter().cloned()),
        check.call,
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
