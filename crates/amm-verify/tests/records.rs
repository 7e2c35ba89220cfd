//! Batches, vectors and recorded results, as files.
#![cfg(test)]

use std::io::Cursor;

use amm_input::Source;
use amm_verify::records::{self, Format, Standard};
use amm_verify::{Fault, Report, Unit, catalog, find};
use serde_json::Value;

fn source(text: &str) -> Source {
    Source::new("file", Cursor::new(text.to_owned()))
}

fn batch(function: Option<&str>, text: &str) -> String {
    let mut answers = Vec::new();
    let function = function.map(|id| find(id).unwrap());
    records::batch(source(text), function, &mut answers, drop).unwrap();
    String::from_utf8(answers).unwrap()
}

fn vectors(id: &str, cases: u64, format: Format) -> String {
    let mut text = Vec::new();
    records::vectors(find(id).unwrap(), cases, 1, format, &mut text, drop).unwrap();
    String::from_utf8(text).unwrap()
}

fn compare(id: &str, text: &str, tolerance: Option<&str>) -> Result<Report, String> {
    let tolerance = tolerance.map(|text| text.parse().unwrap());
    let report = records::compare(
        source(text),
        find(id).unwrap(),
        &Standard {
            tolerance,
            exact_ratios: false,
        },
        drop,
    );
    report.map_err(|error| error.to_string())
}

/// The faults of results for 10·`b` / 3, given as `b,result` rows.
fn faults(rows: &str, tolerance: Option<&str>) -> Vec<Fault> {
    let rows: String = rows.split(' ').map(|row| format!("10,3,{row}\n")).collect();
    let report = compare(
        "math.mul_div",
        &format!("a,divisor,b,down.result\n{rows}"),
        tolerance,
    )
    .unwrap();
    assert_eq!(report.unreadable.unwrap().first, [""; 0]);
    report
        .findings
        .iter()
        .map(|finding| finding.fault)
        .collect()
}

#[test]
fn each_bad_line_of_a_batch_fails_alone_and_says_why() {
    let lines = [
        r#"{"function":"math.mul_div","inputs":{"a":100000000000000000000001,"b":"1","divisor":"0x2"},"why":[1]}"#,
        "",
        r#"{"function":"math.sqr","inputs":{"x":"2"}}"#,
        r#"{"function":"math.sqrt","inputs":{"y":"2"}}"#,
        r#"{"function":"math.pow","inputs":{"x":"2"}}"#,
        r#"{"function":"math.sqrt","inputs":{"x":"1e999999999"}}"#,
        r#"{"function":"math.sqrt","inputs":{"x":true}}"#,
        r#"{"function":"math.sqrt","inputs":["2"]}"#,
        r#"{"function":"math.mul_div","inputs":{"a":"1.5","b":"1","divisor":"1"}}"#,
        r#"{"function":"math.ln","inputs":{"x":0}}"#,
        r#"{"inputs":{"x":"2"}}"#,
        r#"{"function":"math.sqrt","#,
        r#"{"function":"math.sqrt","x":"2","format_version":2}"#,
        r#"{"function":"math.sqrt","inputs":{"x":2.25}}"#,
    ];
    insta::assert_snapshot!(batch(None, &lines.join("\n")));
}

#[test]
fn a_table_in_any_dress_gives_the_answers_of_its_json() {
    let expected = batch(
        None,
        r#"{"function":"math.pow","inputs":{"x":"1.5","y":"0.25"}}"#,
    );
    assert!(expected.contains("\"outputs\""));
    for text in [
        "x,y\n1.5,0.25\n",
        "\u{feff}My cases\r\n\r\nNote;Y;X\r\nfirst;0,25;1,5\r\n",
        "x\ty.raw\n3/2\t4611686018427387904\n",
        r#"{"x":1.5,"y":"25%"}"#,
        "[\n{\"inputs\": {\"x\": 1.5,\n\"y\": 0.25}}\n]",
    ] {
        assert_eq!(batch(Some("math.pow"), text), expected, "{text}");
    }
}

#[test]
fn a_line_states_its_format_in_any_case() {
    for ratios in ["wad", "WAD"] {
        let line = format!(r#"{{"x":"4","ratios":"{ratios}"}}"#);
        let answer: Value = serde_json::from_str(&batch(Some("math.sqrt"), &line)).unwrap();
        assert_eq!(answer["outputs"]["down"]["fixed"], "2000000000000000000");
    }
}

#[test]
fn every_function_s_vectors_pass_as_results_in_every_format() {
    for function in catalog()
        .iter()
        .filter(|function| function.outputs()[0].unit != Unit::Real)
    {
        for format in [Format::Json, Format::JsonLines, Format::Csv] {
            let results = vectors(function.id(), 40, format).replace(".fixed", ".result");
            let report = compare(function.id(), &results, None).unwrap();
            assert!(report.passed && report.cases == 40, "{report:#?}");
        }
    }
}

#[test]
fn vectors_hold_floor_ceiling_and_expected_errors_as_strings() {
    let document: Value =
        serde_json::from_str(&vectors("math.mul_div", 200, Format::Json)).unwrap();
    let cases = document["cases"].as_array().unwrap();
    assert_eq!((&document["version"], cases.len()), (&1.into(), 200));
    // The example is 1e40 · 2e40 / 3e50.
    assert_eq!(cases[0]["up.floor"], "6".repeat(30));
    assert_eq!(cases[0]["down.ceil"], "6".repeat(29) + "7");
    assert!(
        cases
            .iter()
            .any(|case| case["divisor"] == "0" && case["down.fixed"] == "error")
    );
}

#[test]
fn a_seed_s_vectors_keep_their_layout() {
    let texts = [
        Format::Json,
        Format::JsonLines,
        Format::Csv,
        Format::Solidity,
    ];
    insta::assert_snapshot!(texts.map(|format| vectors("math.ln", 3, format)).join("\n"));
}

#[test]
fn a_port_is_held_to_the_number_contract() {
    assert_eq!(faults("1,3 3,10 0,0", None), []);
    assert_eq!(faults("1,3 1,4", None), [Fault::WrongSide]);
    assert_eq!(faults("1,2", None), [Fault::NotExact]);
    assert_eq!(faults("1,1", None), [Fault::TooLoose]);
    assert_eq!(faults("1,3 1,ERROR", None), [Fault::RefusedValid]);
    assert_eq!(faults("1e77,error", None), []);
    assert_eq!(faults("1e77,5", None), [Fault::MissedOverflow]);
}

#[test]
fn a_tolerance_widens_the_safe_side_only() {
    assert_eq!(faults("3,6", Some("5")), []);
    assert_eq!(faults("3,5", Some("5")), [Fault::TooLoose]);
    assert_eq!(faults("3,11", Some("1 gwei")), [Fault::WrongSide]);
    assert_eq!(faults("300,991", Some("exact / 100")), []);
    assert_eq!(faults("30,91", Some("exact / 100")), [Fault::TooLoose]);
    for refused in ["0", "-1", "lots"] {
        assert!(refused.parse::<records::Tolerance>().is_err(), "{refused}");
    }
}

#[test]
fn a_port_in_decimals_is_judged_at_its_ratios_as_written() {
    // With equal weights the result is 1e27 · 997e21 / (1e24 + 997e21), or 997e27 / 1997.
    let result = 997 * 10_u128.pow(27) / 1997;
    let file = format!(
        "balance_in,weight_in,balance_out,weight_out,amount,fee,amount.result\n1e24,1,1e27,1,1e24,30bps,{result}"
    );
    let rounded = compare("g3m.out_given_in", &file, None).unwrap();
    assert!(rounded.findings[0].case.rounded_ratios);
    let standard = Standard {
        tolerance: None,
        exact_ratios: true,
    };
    let as_written = records::compare(
        source(&file),
        find("g3m.out_given_in").unwrap(),
        &standard,
        drop,
    );
    assert!(as_written.unwrap().passed);
}

#[test]
fn damaged_rows_are_named_and_not_judged() {
    let file = "x,y,down.result\n1,5,18446744073709551616\n2,1,3.68935E+19\n2,1,36893488147419100000\n\
                2,1,\n2,1,2.5\n2,1\n2,9223372036854775808,26087635650665564424\n";
    let report = compare("math.pow", file, None).unwrap();
    assert!(!report.passed && report.findings.is_empty() && report.cases == 1);
    assert_eq!(report.checks.len(), 1, "`up` is not recorded");
    assert!(report.page("").html().contains("Failed: "));
    insta::assert_snapshot!(report.unreadable.unwrap().first.join("\n"));
}

#[test]
fn an_unusable_file_says_why() {
    let later = vectors("math.sqrt", 1, Format::Json).replace("\"version\": 1", "\"version\": 2");
    let files = [
        "",
        "x,down.result\n",
        "x,down.fixed\n1,1\n",
        "z,down.result\n1,1\n",
        &later,
        &vectors("math.ln", 1, Format::Json),
        &vectors("math.ln", 1, Format::Csv).replace(".fixed", ".result"),
    ];
    insta::assert_snapshot!(
        files
            .map(|file| compare("math.sqrt", file, None).unwrap_err())
            .join("\n")
    );
}

#[test]
fn a_revert_of_one_output_hides_nothing_about_another() {
    let faults = |row: &str| {
        let file = format!("a,b,divisor,down.result,up.result\n{row}\n");
        let report = compare("math.mul_div", &file, None).unwrap();
        report
            .findings
            .iter()
            .map(|finding| finding.fault)
            .collect::<Vec<_>>()
    };
    assert_eq!(faults("1,1,0,5,error"), [Fault::AcceptedInvalid]);
    assert_eq!(faults("1,1,2,0,error"), [Fault::RefusedValid]);
    assert_eq!(faults("1,1,0,error,error"), []);
}

#[test]
fn only_recorded_results_count_as_cases() {
    let file = "a,b,divisor,down.result,up.result\n1,1,2,0,1\n1,3,2,1,\n";
    let report = compare("math.mul_div", file, None).unwrap();
    let counts: Vec<_> = report
        .checks
        .iter()
        .map(|check| (check.cases, check.tight))
        .collect();
    assert_eq!(counts, [(2, 2), (1, 1)]);

    let refusal =
        compare("math.mul_div", &file.replace("up.result", "up.reslt"), None).unwrap_err();
    assert!(
        refusal.contains("up.result") && refusal.contains("up.reslt"),
        "{refusal}"
    );
}

#[test]
fn a_result_cut_short_without_a_plus_sign_is_named_too() {
    let file = "a,b,divisor,down.result\n2e18,1,3,6.66667E17\n";
    assert!(
        compare("math.mul_div", file, None)
            .unwrap_err()
            .contains("cut short")
    );
}

#[test]
fn a_result_under_another_name_is_not_passed_over_and_other_figures_are() {
    let passes = |key: &str, value: &str| {
        let row = format!(r#"{{"x":"4","down.result":"36893488147419103232","{key}":"{value}"}}"#);
        compare("math.sqrt", &row, None).is_ok_and(|report| report.passed)
    };
    for key in [
        "up",
        "up_res",
        "up.value",
        "upp.result",
        "result",
        "up.reslt",
    ] {
        assert!(!passes(key, "5") && !passes(key, "error"), "{key}");
    }
    assert!(!passes("up.reslt", "revert"));
    assert!(
        ["up.gas", "up.fixed", "result_gas", "id"]
            .iter()
            .all(|key| passes(key, "5"))
    );
}
