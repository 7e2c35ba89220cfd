//! Cases that are written out, and results that are brought back.

use std::fs;
use std::io::Cursor;

use amm_input::Source;
use amm_judge::FindingKind::{MalformedReturn, NotMonotonic, Revert, WrongSide};
use amm_judge::{AuditFile, CheckReport, Format, Library, Options};

use crate::kinds;

/// A check of a / A, rounded down, with further `keys`. Its two inputs differ only in case.
fn file(keys: &str) -> AuditFile {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("audit.toml");
    let check = "[[check]]\ncall = 'f'\nexpect = 'a / A'\nrounding = 'down'";
    let inputs = "inputs = { a = { min = 0, max = '1e30' }, A = { min = 0, max = 9 } }";
    fs::write(&path, [check, keys, inputs].join("\n")).unwrap();
    AuditFile::open(path, &Library::new()).unwrap()
}

fn judge(keys: &str, rows: &str) -> Result<CheckReport, String> {
    let report = file(keys).judge_results(Source::new("rows", Cursor::new(rows.to_owned())), drop);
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
