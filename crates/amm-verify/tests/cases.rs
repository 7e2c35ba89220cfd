//! Cases whose values mpmath computed at 1,200 bits, run through `batch` in all three tiers.
//!
//! `expect` is `"error"`, or gives each output's `exact` value, cut after 12 decimals, and the
//! correctly `rounded` integer. `traps.jsonl` holds the kinds of fault that deployed code has had.
#![cfg(test)]

use amm_input::Source;
use amm_verify::{IBig, records};
use serde_json::Value;

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn assert_output(expected: &Value, found: &Value, why: &str) {
    let Some(rounded) = expected["rounded"].as_str() else {
        let number = |value| text(value).parse::<f64>().unwrap();
        let exact = number(&expected["exact"]);
        assert!(
            (number(&found["exact"]) / exact - 1.0).abs() < 1e-15,
            "{why}"
        );
        assert!(
            (found["reference"].as_f64().unwrap() / exact - 1.0).abs() < 1e-9,
            "{why}"
        );
        return;
    };
    assert_eq!(found["exact"], expected["exact"], "{why}");
    let over = text(&found["fixed"]).parse::<IBig>().unwrap() - rounded.parse::<IBig>().unwrap();
    let further = if found["rounding"] == "up" {
        over
    } else {
        -over
    };
    assert!(further.is_zero() || further.is_one(), "{why}");
}

/// The promises of exactness and the reference's tolerance are the judge's to check.
fn assert_judged_sound(case: &Value) {
    let inputs = case["inputs"].as_object().unwrap().iter();
    let function = amm_verify::find(text(&case["function"])).unwrap();
    let read = function.case(inputs.map(|(name, value)| (name.as_str(), text(value))));
    assert_eq!(read.unwrap().faults(), [], "{case}");
}

fn assert_all_hold(file: &'static str, count: u64) {
    let mut answers = Vec::new();
    let answered = records::batch(
        Source::new("cases", file.as_bytes()),
        None,
        &mut answers,
        drop,
    );
    assert_eq!(answered.unwrap().cases, count);
    for (case, answer) in file
        .lines()
        .zip(String::from_utf8(answers).unwrap().lines())
    {
        let why = format!("\n{case}\n{answer}");
        let [case, answer] =
            [case, answer].map(|line| serde_json::from_str::<Value>(line).unwrap());
        assert_judged_sound(&case);
        let Some(outputs) = case["expect"].as_object() else {
            let refusals = ["invalid_input", "insufficient_reserves", "overflow"];
            assert!(
                refusals.iter().any(|kind| answer["error"]["kind"] == *kind),
                "{why}"
            );
            continue;
        };
        assert_eq!(
            answer["outputs"].as_object().map(|all| all.len()),
            Some(outputs.len()),
            "{why}"
        );
        for (name, expected) in outputs {
            assert_output(expected, &answer["outputs"][name], &why);
        }
    }
}

#[test]
fn the_worked_cases_hold() {
    assert_all_hold(include_str!("cases/worked.jsonl"), 39);
}

#[test]
fn the_traps_are_avoided() {
    assert_all_hold(include_str!("cases/traps.jsonl"), 33);
}
