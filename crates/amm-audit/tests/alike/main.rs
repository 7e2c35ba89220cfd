//! The faults of `Planted.sol` are caught through the EVM, a closure and a program alike, and their
//! sound twins pass. With the argument `serve`, this binary is that program.
#![cfg(test)]

mod twins;

use std::io::{self, BufRead};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use alloy_primitives::U256;
use amm_audit::Audit;
use amm_judge::FindingKind::{self, BeyondTolerance, NotMonotonic, OutOfGas, Revert, WrongSide};
use amm_judge::{Answer, AuditFile, Check, CheckReport, Library, Options, Program};
use libtest_mimic::{Arguments, Trial};
use serde_json::json;
use tempfile::TempDir;
use toml::{Table, Value};
use twins::Stop;

const FAULTS: [(&str, FindingKind); 9] = [
    ("direction", WrongSide),
    ("wrap", BeyondTolerance),
    ("exact division", BeyondTolerance),
    ("square", WrongSide),
    ("constant", WrongSide),
    ("step back", NotMonotonic),
    ("revert", Revert),
    ("endless loop", OutOfGas),
    ("sum", WrongSide),
];

/// Two faults are at one value that only the code holds. The search reads that from a contract's
/// bytecode, and has to be told it for any other subject.
const NEEDLES: [(&str, &str, &str); 2] = [
    ("constant", "amount", "0x1d3f5b * 2^72"),
    ("sum", "b", "777777777777777777777123 - a"),
];

const CASES: u64 = 1_000;

type Judge = fn(&str, bool, u64) -> CheckReport;

fn main() {
    if let [_, serve, twin] = &env::args().collect::<Vec<_>>()[..]
        && serve == "serve"
    {
        return answer_lines(twin == "faulty");
    }
    let subjects: [(&str, Judge); 3] = [
        ("evm", in_evm),
        ("closure", as_closure),
        ("program", as_program),
    ];
    let mut tests = Vec::new();
    for (subject, judge) in subjects {
        for (name, fault) in FAULTS {
            tests.push(Trial::test(
                format!("{subject}::{}", name.replace(' ', "_")),
                move || {
                    let sound = judge(name, false, 1);
                    assert!(sound.passed && sound.judged == sound.cases, "{sound}");
                    if (subject, fault) == ("program", OutOfGas) {
                        an_endless_loop_is_named_with_its_case();
                        return Ok(());
                    }
                    for seed in 1..=3 {
                        let faulty = judge(name, true, seed);
                        assert!(
                            faulty.findings.iter().any(|found| found.kind == fault),
                            "seed {seed}: {faulty}"
                        );
                    }
                    Ok(())
                },
            ));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), tests).exit();
}

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/contracts")
        .join(name)
}

/// The one check of `planted.toml` that has this name, with its needle if `is_blind`.
fn check(name: &str, is_blind: bool) -> Value {
    let file: Table = fs::read_to_string(fixture("planted.toml"))
        .unwrap()
        .parse()
        .unwrap();
    let mut checks = file["check"].as_array().unwrap().iter();
    let mut check = checks
        .find(|check| check["name"].as_str() == Some(name))
        .unwrap()
        .clone();
    for (_, input, point) in NEEDLES.iter().filter(|needle| is_blind && needle.0 == name) {
        let keys = check["inputs"][input].as_table_mut().unwrap();
        keys.insert("near".to_owned(), vec![*point].into());
    }
    check
}

fn write(tables: Table) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("audit.toml");
    fs::write(&path, tables.to_string()).unwrap();
    (folder, path)
}

fn in_evm(name: &str, is_faulty: bool, seed: u64) -> CheckReport {
    let artifact = fixture(if is_faulty {
        "Faulty.json"
    } else {
        "Sound.json"
    });
    let contract = Table::from_iter([("artifact".to_owned(), artifact.to_str().unwrap().into())]);
    let checks = vec![check(name, false)].into();
    let (_folder, path) = write(Table::from_iter([
        ("contract".to_owned(), contract.into()),
        ("check".to_owned(), checks),
    ]));
    // With no hint, the sum takes a bisection that one case in 128 starts.
    let cases = if name == "sum" && is_faulty {
        10 * CASES
    } else {
        CASES
    };
    let report = Audit::open(path)
        .unwrap()
        .run(&amm_audit::Options { cases, seed }, drop);
    report.unwrap().checks.remove(0)
}

fn as_closure(name: &str, is_faulty: bool, seed: u64) -> CheckReport {
    let keys = check(name, true);
    let text = |value: &Value| value.as_str().map_or(value.to_string(), str::to_owned);
    let list = |value: Option<&Value>| -> Vec<_> {
        value
            .and_then(Value::as_array)
            .into_iter()
            .flatten()
            .map(text)
            .collect()
    };
    let rounding = keys["rounding"].clone().try_into().unwrap();
    let mut check = Check::new(&text(&keys["expect"]), rounding)
        .cases(CASES)
        .seed(seed);
    let inputs = list(keys.get("args"));
    for name in &inputs {
        let range = &keys["inputs"][name];
        check = check
            .input(name, text(&range["min"]), text(&range["max"]))
            .near(name, list(range.get("near")));
    }
    check = keys
        .get("tolerance")
        .into_iter()
        .fold(check, Check::tolerance);
    check = list(keys.get("increasing"))
        .iter()
        .fold(check, |check, name| check.increasing(name));
    let call = |args: &[U256]| match twins::call(&text(&keys["call"]), args, is_faulty) {
        Ok(result) => Answer::result(result.to_string().parse::<amm_judge::IBig>().unwrap()),
        Err(Stop::Underflow) => panic!("attempt to subtract with overflow"),
        Err(Stop::Endless) => Answer::out_of_gas(1_000),
    };
    let report = match inputs.len() {
        1 => check.run(|a: U256| call(&[a])),
        2 => check.run(|a: U256, b: U256| call(&[a, b])),
        _ => check.run(|a: U256, b: U256, c: U256| call(&[a, b, c])),
    };
    report.unwrap()
}

fn try_program(
    name: &str,
    is_faulty: bool,
    seed: u64,
    timeout: u64,
) -> Result<CheckReport, amm_judge::Error> {
    let (_folder, path) = write(Table::from_iter([(
        "check".to_owned(),
        vec![check(name, true)].into(),
    )]));
    let twin = if is_faulty { "faulty" } else { "sound" };
    let command = [env::current_exe().unwrap(), "serve".into(), twin.into()];
    let program = Program::start(&command, Duration::from_secs(timeout))?;
    let mut options = Options::default();
    (options.cases, options.seed) = (CASES, seed);
    Ok(AuditFile::open(path, &Library::new())?
        .run(&program, &options, drop)?
        .checks
        .remove(0))
}

fn as_program(name: &str, is_faulty: bool, seed: u64) -> CheckReport {
    try_program(name, is_faulty, seed, 60).unwrap()
}

/// A program has no gas to run out of, so its loop ends the audit.
fn an_endless_loop_is_named_with_its_case() {
    let error = try_program("endless loop", true, 1, 5)
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("gave no answer") && error.contains(r#""args":["0"]"#),
        "{error}"
    );
}

fn answer_lines(is_faulty: bool) {
    for line in io::stdin().lock().lines() {
        let case: serde_json::Value = serde_json::from_str(&line.unwrap()).unwrap();
        let args = case["args"].as_array().unwrap().iter();
        let args: Vec<_> = args
            .map(|arg| arg.as_str().unwrap().parse().unwrap())
            .collect();
        let answer = match twins::call(case["call"].as_str().unwrap(), &args, is_faulty) {
            Ok(result) => json!({ "result": result.to_string() }),
            Err(Stop::Underflow) => json!({ "error": "underflow" }),
            Err(Stop::Endless) => loop {
                std::thread::park();
            },
        };
        println!("{answer}");
    }
}
