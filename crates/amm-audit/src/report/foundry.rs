//! Writes findings as a Foundry test.

use alloy_primitives::{B256, hex};
use amm_exact::{IBig, RBig, Value};
use amm_verify::toolkit::{Rounding, within};

use super::{Case, CheckReport, Finding, Report};
use crate::abi::Word;
use crate::evm::CALLER;
use crate::file::{Check, short};
use crate::search::{Fault, Trial};
use crate::{Contract, FORMAT_VERSION};

const TEMPLATE: &str = include_str!("Findings.t.sol.in");

/// What a contract without the fault would do with a finding's case.
#[derive(Clone, Debug)]
pub(super) struct Assertion {
    output: (usize, Word),
    gas_limit: u64,
    demand: Demand,
}

#[derive(Clone, Debug)]
enum Demand {
    /// It returns a result from the first to the second.
    Between(IBig, IBig),
    Reverts,
    /// It returns or reverts well before it has used this gas, as the finding did.
    Ends(u64),
    /// Its result compares so with that of the higher case.
    Order(&'static str),
    /// The fault is the audit file's.
    Nothing,
}

impl Assertion {
    pub(super) fn new(check: &Check, fault: &Fault, trial: &Trial) -> Self {
        let [least, greatest] = check.output.1.range();
        let demand = match (fault, &trial.exact) {
            (Fault::Trend(trend), _) => {
                Demand::Order(if trend.is_increasing { "<=" } else { ">=" })
            }
            (Fault::OutOfGas, _) => Demand::Ends(trial.gas),
            (Fault::Undecided | Fault::Uninitialised, _) => Demand::Nothing,
            (_, Err(_)) => Demand::Reverts,
            (_, Ok(exact)) => match allowed(exact, &trial.tolerance, check.rounding) {
                [lo, hi] if hi < least || lo > greatest => Demand::Reverts,
                [lo, hi] => Demand::Between(lo.max(least), hi.min(greatest)),
            },
        };
        Self {
            output: check.output,
            gas_limit: check.gas_limit,
            demand,
        }
    }
}

/// The least and the greatest result that the judge accepts. They cross if it accepts none.
fn allowed(exact: &Value, tolerance: &RBig, rounding: Rounding) -> [IBig; 2] {
    let is_near = |result: &IBig| within(result, exact, tolerance) == Ok(true);
    let (floor, ceil, reach) = (exact.floor(), exact.ceil(), tolerance.floor());
    // The farthest result on a side is `reach` from the nearest there, or one less.
    let lo = &floor - &reach;
    let lo = if is_near(&lo) {
        lo
    } else {
        (lo + 1_u8).min(ceil.clone())
    };
    let hi = &ceil + reach;
    let hi = if is_near(&hi) {
        hi
    } else {
        (hi - 1_u8).max(floor.clone())
    };
    match rounding {
        Rounding::Down => [lo, floor],
        Rounding::Up => [ceil, hi],
        _ => [lo, hi],
    }
}

pub(crate) fn foundry_test(contract: &Contract, report: &Report) -> String {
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
        .map(|((check, finding), number)| test(number, check, finding))
        .collect();
    // Users' text goes in last, so that nothing in it is taken for a gap to fill.
    TEMPLATE
        .replace("{version}", &FORMAT_VERSION.to_string())
        .replace("{caller}", &CALLER.to_string())
        .replace("{state}", &state.join("\n        "))
        .replace("{tests}", &tests)
}

fn test(number: usize, check: &CheckReport, finding: &Finding) -> String {
    let Assertion {
        output: (index, word),
        gas_limit,
        demand,
    } = &finding.assertion;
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
    let body = match (demand, &finding.higher_case) {
        (Demand::Between(lo, hi), _) => vec![
            result("result", case),
            format!("require(result >= {lo}, \"the result is too low\");"),
            format!("require(result <= {hi}, \"the result is too high\");"),
        ],
        (Demand::Order(order), Some(higher)) => vec![
            result("first", case),
            result("second", higher),
            format!("require(first {order} second, \"the result moves the wrong way\");"),
        ],
        (Demand::Reverts, _) => vec![
            format!("(bool returned,,) = run({});", call(case)),
            "require(!returned, \"the call must revert\");".to_owned(),
        ],
        (Demand::Ends(gas), _) => vec![
            format!("(bool returned,, uint256 used) = run({});", call(case)),
            format!(
                "require(returned || used <= {}, \"the call uses all its gas\");",
                gas / 10 * 9
            ),
        ],
        _ => return String::new(),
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
    format!(
        "\n{comments}    function test_{number}_{name}() public {{\n        {}\n    }}\n",
        body.join("\n        ")
    )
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

#[cfg(test)]
mod tests {
    use amm_exact::Formula;

    use super::*;

    #[test]
    fn the_allowed_results_are_those_under_the_tolerance_on_the_safe_side() {
        for (exact, tolerance, rounding, ends) in [
            ("10", "1", Rounding::Any, [10, 10]),
            ("10", "0", Rounding::Down, [10, 10]),
            ("10", "2.5", Rounding::Any, [8, 12]),
            ("10.25", "1", Rounding::Any, [10, 11]),
            ("10.25", "1", Rounding::Down, [10, 10]),
            ("10.25", "2.5", Rounding::Up, [11, 12]),
            ("10.25", "0.5", Rounding::Up, [11, 10]),
            ("-sqrt(2)", "2", Rounding::Down, [-3, -2]),
        ] {
            let [exact, tolerance] = [exact, tolerance]
                .map(|text| Formula::parse(text, &[]).unwrap().eval(&[]).unwrap());
            assert_eq!(
                allowed(&exact, &tolerance.approx(), rounding),
                ends.map(IBig::from)
            );
        }
    }
}
