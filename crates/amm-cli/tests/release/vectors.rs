//! Stored vectors stay valid, and new ones keep their columns. Which cases a seed gives is free.

use serde_json::{Value, json};

use crate::{amm, json, read};

const FUNCTION: &str = "g3m.in_given_out";
const CASES: usize = 16;

fn released(extension: &str) -> String {
    read(&format!("vectors/in_given_out.{extension}"))
}

fn today(format: &str) -> String {
    amm(
        ["vectors", FUNCTION, "--cases", "100", "--format", format],
        0,
    )
}

/// The stored vectors as a port returns them: with a column of results, here a copy of `column`.
fn with_results(format: &str, column: &str) -> String {
    let text = released(format);
    let position = text
        .lines()
        .next()
        .unwrap()
        .split(',')
        .position(|heading| heading == column);
    let add = |line: &str| match (position, line.split_once(&format!("\"{column}\":"))) {
        (Some(at), _) => match line.split(',').nth(at).unwrap() {
            heading if heading == column => format!("{line},amount.result\n"),
            cell => format!("{line},{cell}\n"),
        },
        (None, Some((_, rest))) => {
            let cell = rest.split([',', '}']).next().unwrap();
            line.replacen('}', &format!(",\"amount.result\":{cell}}}"), 1) + "\n"
        }
        (None, None) => format!("{line}\n"),
    };
    text.lines().map(add).collect()
}

fn compare(format: &str, column: &str, status: i32) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join(format!("results.{format}"));
    std::fs::write(&file, with_results(format, column)).unwrap();
    let report = amm(
        ["compare", FUNCTION, file.to_str().unwrap(), "--json"],
        status,
    );
    serde_json::from_str(&report).unwrap()
}

#[test]
fn stored_vectors_pass_with_our_results_and_fail_with_the_other_rounding() {
    for format in ["json", "jsonl", "csv"] {
        let report = compare(format, "amount.fixed", 0);
        assert_eq!(report["cases"], CASES, "{format}");
        let report = compare(format, "amount.floor", 1);
        assert_eq!(report["findings"][0]["fault"], "wrong_side", "{format}");
    }
}

#[test]
fn stored_vectors_are_answered_with_their_stored_results() {
    let rows = json::documents(&released("jsonl"));
    let arguments = ["batch", "--function", FUNCTION, "vectors/in_given_out.csv"];
    let answers = json::documents(&amm(arguments, 1));
    for index in 0..CASES {
        let result = answers[index].pointer("/outputs/amount/fixed");
        assert_eq!(
            result.unwrap_or(&json!("error")),
            &rows[index]["amount.fixed"]
        );
    }
}

#[test]
fn new_vectors_have_the_released_columns() {
    for (format, kept) in [
        (
            "json",
            &["function", "version", "name", "unit", "rounding"][..],
        ),
        ("jsonl", &["function", "format_version"]),
    ] {
        let [released, today] =
            [released(format), today(format)].map(|text| json::documents(&text));
        assert_eq!(json::breaks(&released, &today, kept), [""; 0]);
    }
    assert!(today("csv").starts_with(released("csv").lines().next().unwrap()));
}

#[test]
fn the_solidity_form_is_filled_in_at_the_same_places() {
    let (released, today) = (released("t.sol"), today("solidity"));
    for place in [
        "contract ",
        "uint256 internal constant EXTRA_TOLERANCE",
        "bool internal constant SAME_BITS",
        "function port(",
        "revert(\"point port()",
    ] {
        let line = released
            .lines()
            .find(|line| line.trim_start().starts_with(place))
            .unwrap();
        assert!(today.lines().any(|new| new == line), "{line}");
    }
}
