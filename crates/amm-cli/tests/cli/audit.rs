//! `amm audit`.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::command;

/// Halves its argument and rounds down, so the second check fails. Its name is hard to quote.
const FILE: &str = r#"
[contract]
artifact = "half.hex"

[[check]]
name = "down"
call = "half(uint256)"
args = ["x"]
expect = "x / 2"
rounding = "down"
inputs.x = { min = 0, max = 9 }

[[check]]
name = "-it's <b>$(up)"
call = "half(uint256)"
args = ["x"]
expect = "x / 2"
rounding = "up"
inputs.x = { values = [1, 2] }
"#;

fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("half.hex"), "60043560011c5f5260205ff3").unwrap();
    fs::write(folder.path().join("my audit.toml"), FILE).unwrap();
    folder
}

fn audit(folder: &Path, args: &[&str]) -> Output {
    let mut amm = command("audit");
    amm.current_dir(folder)
        .arg("my audit.toml")
        .args(args)
        .output()
        .unwrap()
}

#[test]
fn the_report_and_the_exit_status() {
    let folder = folder();
    let failed = audit(folder.path(), &["--cases", "100"]);
    assert_eq!(failed.status.code(), Some(1));
    insta::assert_snapshot!(String::from_utf8(failed.stdout).unwrap());
    assert_eq!(
        audit(folder.path(), &["--check", "down"]).status.code(),
        Some(0)
    );
    for unusable in [["--check", "up"], ["--cases", "0"], ["--at", "x=1"]] {
        assert_eq!(
            audit(folder.path(), &unusable).status.code(),
            Some(2),
            "{unusable:?}"
        );
    }
}

#[test]
fn json_has_counts_and_gas_as_numbers() {
    let output = audit(folder().path(), &["--json", "--cases", "50", "--seed", "9"]);
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!([&report["version"], &report["seed"]], [1, 9]);
    let (sound, faulty) = (&report["checks"][0], &report["checks"][1]);
    assert_eq!([&sound["passed"], &faulty["passed"]], [true, false]);
    assert_eq!([&sound["cases"], &sound["gas"]["median"]], [10, 25]);
    assert_eq!(
        (&sound["distinct"], &sound["exhaustive"]),
        (&json!(10), &json!(true))
    );
    assert_eq!(faulty["findings"][0]["kind"], "wrong_side");
    assert_eq!(faulty["findings"][0]["case"]["inputs"], json!({ "x": "1" }));
}

#[cfg(unix)]
#[test]
fn a_replay_command_runs_in_a_shell() {
    let folder = folder();
    let report: Value = serde_json::from_slice(&audit(folder.path(), &["--json"]).stdout).unwrap();
    let replay = report["checks"][1]["findings"][0]["replay"]
        .as_str()
        .unwrap();
    let script = replay.replacen("amm", "\"$0\"", 1);
    let mut shell = Command::new("sh");
    let output = shell
        .current_dir(&folder)
        .args(["-c", &script, env!("CARGO_BIN_EXE_amm")])
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stdout).unwrap().contains(replay));
}

#[test]
fn a_file_that_cannot_be_written_costs_neither_the_report_nor_the_other_file() {
    let folder = folder();
    let output = audit(
        folder.path(),
        &["--html", "report.html", "--emit-test", "no/Findings.t.sol"],
    );
    assert_eq!(output.status.code(), Some(2));
    assert!(
        String::from_utf8(output.stdout)
            .unwrap()
            .contains("Failed:")
    );
    let page = fs::read_to_string(folder.path().join("report.html")).unwrap();
    assert!(page.contains("$(up)") && !page.contains("<b>"));
}

/// The victim has 100 coins, and no history can take more than that.
#[test]
fn a_history_is_reported_in_json_and_on_the_page_and_its_command_replays_it() {
    let file = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../examples/audit/shares.toml"
    );
    let (folder, mut amm) = (
        folder(),
        command("audit --json --cases 2000 --html page.html"),
    );
    let output = amm.arg(file).current_dir(&folder).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let (history, finding) = (
        &report["histories"][0],
        &report["histories"][0]["findings"][0],
    );
    assert_eq!(
        (&history["cases"], &finding["kind"]),
        (&json!(2000), &json!("gain"))
    );
    assert!((9e19..=1e20).contains(&history["worst_gain"].as_f64().unwrap()));
    let last = finding["steps"].as_array().unwrap().last().unwrap();
    assert_eq!(last["call"], "redeem");

    let page = fs::read_to_string(folder.path().join("page.html")).unwrap();
    assert!(page.contains("<dd>victimDeposits()"), "{page}");

    let steps = finding["replay"]
        .as_str()
        .unwrap()
        .split(" --at ")
        .nth(1)
        .unwrap();
    let again = command("audit --json")
        .args([file, "--at", steps.trim_matches('\'')])
        .output()
        .unwrap();
    let again: Value = serde_json::from_slice(&again.stdout).unwrap();
    assert_eq!(
        again["histories"][0]["findings"][0]["steps"],
        finding["steps"]
    );
}
