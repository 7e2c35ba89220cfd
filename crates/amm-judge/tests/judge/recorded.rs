//! Cases that are written out, and results that are brought back.

use std::fs;
use std::io::Cursor;

use amm_input::Source;
use amm_judge::FindingKind::{BeyondTolerance, MalformedReturn, NotMonotonic, Revert, WrongSide};
use amm_judge::{AuditFile, CheckReport, Error, Format, Library, Options};

use crate::kinds;

/// A check of a / A, rounded down, with further `keys`. Its two inputs differ only in case.
fn file(keys: &str) -> AuditFile {
    file_of(&format!("expect = 'a / A'\nrounding = 'down'\n{keys}"))
}

/// A check of those inputs with just these `keys`.
fn file_of(keys: &str) -> AuditFile {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("audit.toml");
    let check = "[[check]]\ncall = 'f'";
    let inputs = "inputs = { a = { min = 0, max = '1e30' }, A = { min = 0, max = 9 } }";
    fs::write(&path, [check, keys, inputs].join("\n")).unwrap();
    AuditFile::open(path, &Library::new()).unwrap()
}

fn judge(keys: &str, rows: &str) -> Result<CheckReport, String> {
    judge_by(&file(keys), rows)
}

fn judge_by(file: &AuditFile, rows: &str) -> Result<CheckReport, String> {
    let report = file.judge_results(Source::new("rows", Cursor::new(rows.to_owned())), drop);
    report
        .map(|mut report| report.checks.remove(0))
        .map_err(|error| error.to_string())
}

fn cases(keys: &str, format: Format) -> String {
    let (mut text, mut options) = (Vec::new(), Options::default());
    options.cases = 300;
    assert_eq!(file(keys).write_cases(&options, format, &mut text), Ok(300));
    String::from_utf8(text).unwrap()
}

#[test]
fn written_cases_come_back_with_results_in_either_format() {
    let keys = "increasing = ['a']";
    let result =
        |a: &str, divisor: &str, divide: fn(u128, u128) -> u128| match divisor.parse().unwrap() {
            0 => "error".to_owned(),
            divisor => divide(a.parse().unwrap(), divisor).to_string(),
        };
    let table = cases(keys, Format::Csv);
    let (header, rows) = table.split_once('\n').unwrap();
    assert_eq!(header, "a,A,format_version");
    let down = rows.lines().map(|row| {
        let cells: Vec<_> = row.split(',').collect();
        format!("{row},{}\n", result(cells[0], cells[1], |a, b| a / b))
    });
    let report = judge(
        keys,
        &format!("{header},result\n{}", String::from_iter(down)),
    )
    .unwrap();
    assert_eq!(
        (report.passed, report.cases, report.warnings.len()),
        (true, 300, 0),
        "{report}"
    );

    let lines = cases(keys, Format::JsonLines);
    let up = lines.lines().map(|line| {
        let mut row: serde_json::Value = serde_json::from_str(line).unwrap();
        row["result"] = result(
            row["a"].as_str().unwrap(),
            row["A"].as_str().unwrap(),
            u128::div_ceil,
        )
        .into();
        format!("{row}\n")
    });
    assert_eq!(
        kinds(&judge(keys, &String::from_iter(up)).unwrap()),
        [WrongSide]
    );
}

#[test]
fn a_finding_names_its_line() {
    let report = judge("", "a,A,result\n7,2,3\n7,2,4\n7,2,error\n").unwrap();
    let lines: Vec<_> = report
        .findings
        .iter()
        .map(|found| (found.kind, found.case.line))
        .collect();
    assert_eq!(lines, [(WrongSide, Some(3)), (Revert, Some(4))]);
    assert!(
        report.findings[0]
            .replay
            .ends_with("--check f --results rows")
    );
}

#[test]
fn rows_in_any_order_are_held_against_a_trend() {
    let keys = "increasing = ['a']\ntolerance = 9";
    assert_eq!(
        kinds(&judge(keys, "a,A,result\n9,1,4\n1,1,1\n5,2,2\n5,1,5\n").unwrap()),
        [NotMonotonic]
    );
    let untested = judge(keys, "a,A,result\n9,1,9\n9,1,9\n5,2,2\n").unwrap();
    assert!(untested.passed && untested.warnings[0].contains("not tested"));
}

#[test]
fn one_of_several_outputs_is_judged_and_the_others_are_named() {
    for rows in [
        "a,A,result.used,result.next\n7,2,99,3\n",
        r#"{"a":7,"A":2,"result":{"used":"99","next":"3"}}"#,
    ] {
        let report = judge("output = 'next'", rows).unwrap();
        assert!(
            report.passed && report.warnings[0].contains("`result.used`"),
            "{report}"
        );
        assert!(!judge("output = 'used'", rows).unwrap().passed);
    }
}

#[test]
fn a_stated_type_decides_what_may_be_refused_and_returned() {
    let rows = r#"{"a":256,"A":1,"error":""}
                  {"a":255,"A":1,"result":255}"#;
    assert!(judge("returns = 'u8'", rows).unwrap().passed);
    assert_eq!(kinds(&judge("", rows).unwrap()), [Revert]);
    assert_eq!(
        kinds(&judge("returns = 'int8'", rows).unwrap()),
        [MalformedReturn]
    );
}

#[test]
fn no_result_is_dropped_and_nothing_judged_is_no_pass() {
    let good = r#"{"a":7,"A":2,"result":3}"#;
    let files = [
        "a,A,result\n7,0,error\n".to_owned(),
        "a,A,result\n7,2,3\n7,10,0\n7,2,\n7,,3\n7,2,3.5\n1e30,3,3.33333E+29\n".to_owned(),
        "a,result\n7,4\na,A,result\n7,2,3\n".to_owned(),
        "a;A\n7;2;4\na,A,result\n7,2,3\n".to_owned(),
        "a,A,result\n7,2,revert\na,A,result,format_version\n7,2,3,1\n".to_owned(),
        "Results\n{\"a\":7,\"A\":2,\"result\":4}\na,A,result\n7,2,3\n".to_owned(),
        "a,A,result,error\n7,2,3,overflow\n".to_owned(),
        "a,A,result,reslt\n7,2,3,4\n".to_owned(),
        "a,A,result,result.0\n7,2,3,4\n".to_owned(),
        format!("{good}\n{}", r#"{"a":7,"A":2,"reslt":4}"#),
        format!(
            "{good}\n{}",
            r#"{"a":7,"A":2,"result":3,"second_result":4}"#
        ),
        format!("{good}\n{}", r#"{"a":7,"A":2,"result":3,"Result":4}"#),
        format!("{good}\n{}", r#"{"a":7,"A":2,"result":true}"#),
        format!(
            "{good}\n{}",
            r#"{"a":7,"A":2,"result":3,"format_version":2}"#
        ),
    ];
    let why = |rows: String| match judge("", &rows) {
        Ok(report) => {
            assert!(!report.passed && report.findings.is_empty(), "{rows}");
            let causes = report
                .shortfall
                .into_iter()
                .chain(report.unreadable.unwrap().first);
            Vec::from_iter(causes).join("\n  ")
        }
        Err(error) => error,
    };
    insta::assert_snapshot!(files.map(why).join("\n"));
}

#[test]
fn a_title_and_other_columns_do_no_harm() {
    let rows = "Exported,2024-01-31\nRun,2026,3\nid,a,A,result_gas,error,test_result,result\n1,7,2,950,-0.5,ok,3\n";
    assert!(judge("", rows).unwrap().passed);
}

#[test]
fn each_result_that_a_formula_uses_is_read_from_its_own_column_or_item() {
    let assert = "assert = 'result.rest == a - result * A'";
    let table = judge(assert, "a,A,result,result.rest\n7,2,3,1\n9,2,4,0\n").unwrap();
    assert_eq!(kinds(&table), [amm_judge::FindingKind::Assertion]);
    assert_eq!((table.judged, table.findings[0].case.line), (2, Some(3)));
    assert!(!judge(assert, "a,A,result\n7,2,3\n").unwrap().passed);

    let assert = "assert = 'result.length == 2 and result[1] == a - result * A'";
    assert!(
        judge(assert, r#"{"a":7,"A":2,"result":[3,1]}"#)
            .unwrap()
            .passed
    );
    assert_eq!(
        kinds(&judge("", r#"{"a":7,"A":2,"result":[4]}"#).unwrap())[0],
        amm_judge::FindingKind::WrongSide
    );
}

#[test]
fn a_refusal_of_one_output_hides_no_result_that_breaks_the_assertion() {
    let rows = "a,A,result,result.rest\n7,2,3,1\n7,2,error,999\n";
    let report = judge("assert = 'result.rest < A'", rows).unwrap();
    assert!(kinds(&report).contains(&amm_judge::FindingKind::Assertion));
}

#[test]
fn a_result_far_below_a_huge_value_is_a_finding() {
    let huge = file_of("expect = '2^(1100 + A)'\nrounding = 'down'");
    let report = judge_by(&huge, "a,A,result\n7,2,3\n").unwrap();
    assert_eq!(kinds(&report), [BeyondTolerance]);
}

#[test]
fn a_check_of_a_trend_alone_needs_rows_that_test_it() {
    let trend = file_of("expect = 'a'\nrounding = 'any'\ntolerance = 'any'\nincreasing = ['a']");
    let passes = |rows| judge_by(&trend, rows).unwrap().passed;
    assert!(!passes("a,A,result\n1,1,500\n2,2,0\n"));
    assert!(passes("a,A,result\n1,1,500\n2,1,500\n"));
}

#[test]
fn a_report_of_no_check_is_no_pass() {
    let none = file("").only(&[""; 0]).unwrap();
    let report = none.report(
        &Options::default(),
        &mut drop,
        |_, _| Err(Error::new("there is no check")),
        |_, _| Err(Error::new("there is no history")),
    );
    assert!(!report.unwrap().passed);
}
