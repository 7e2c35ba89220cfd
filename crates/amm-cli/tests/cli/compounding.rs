//! `amm compounding plan`.

use std::process::Output;

use serde_json::{Value, json};

fn plan(args: &str) -> Output {
    crate::run(&format!("compounding plan {args}"))
}

#[test]
fn json_gives_the_times_in_years_whatever_the_unit() {
    for horizon in ["2", "730d", "24mo"] {
        let args = format!("--principal 1000 --fee 20 --rate 20% --horizon {horizon} --json");
        let answer: Value = serde_json::from_slice(&plan(&args).stdout).unwrap();
        // (1000·(1 + 0.2·t) − 20)·(1 + 0.2·(2 − t)) peaks at t = 1.05.
        assert!((answer["final_value"].as_f64().unwrap() - 1416.1).abs() < 1e-9);
        assert!((answer["times"][0].as_f64().unwrap() - 1.05).abs() < 1e-12);
        assert_eq!(answer["times"][1], Value::Null);
        let counts = answer["strategies"].as_array().unwrap().iter();
        let counts: Vec<_> = counts
            .map(|s| json!([s["name"], s["reinvestments"]]))
            .collect();
        let expected = json!([
            ["best", 1],
            ["rule", 2],
            ["daily", 729],
            ["weekly", 104],
            ["never", 0]
        ]);
        assert_eq!(json!(counts), expected);
    }
}

#[test]
fn every_kind_of_answer_is_put_in_words_and_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let svg = folder.path().join("plan.svg");
    let mut texts = String::new();
    for args in [
        "--principal 1000 --fee 20 --rate 20% --horizon 2",
        "--principal 1000 --fee 20 --rate 20% --horizon 20",
        "--principal 2.5 --fee 0.001 --fee-rate 1bps --rate 40% --horizon 90d",
        "--principal 1000 --fee-rate 10% --rate 20%",
        "--principal 1000 --rate 20% --horizon 1",
        "--principal 1000 --rate 20%",
        "--principal 1000 --fee 20 --rate 0",
        "--principal 1000 --fee 5000 --rate 20% --horizon 5",
        "--principal 1000 --fee 20 --rate 20% --horizon 0",
    ] {
        let output = plan(&format!("{args} --plot {}", svg.display()));
        assert!(output.status.success(), "{output:?}");
        assert!(
            std::fs::read_to_string(&svg)
                .unwrap()
                .contains("even intervals")
        );
        std::fs::remove_file(&svg).unwrap();
        texts += &format!("$ {args}\n{}\n", String::from_utf8(output.stdout).unwrap());
    }
    insta::assert_snapshot!(texts);
}

#[test]
fn impossible_input_is_named_and_unusable() {
    for (args, cause) in [
        ("--principal -5 --rate 1", "principal must be above 0"),
        ("--principal 1 --rate -5%", "rate must be at least 0"),
        ("--principal 1 --rate NaN", "`NaN` is not a number"),
        ("--principal 1,000 --rate 1", "`1,000` is ambiguous"),
        ("--principal 1 --rate 1 --fee 1%", "goes in --fee-rate"),
        (
            "--principal 1 --rate 1 --fee-rate 100%",
            "fee_rate must be below 1",
        ),
        ("--principal 1 --rate 1 --horizon -1d", "`-1d` is negative"),
        ("--principal 1 --rate 1 --horizon 1000", "too large"),
    ] {
        let output = plan(args);
        assert_eq!(output.status.code(), Some(2), "{args}");
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(cause),
            "{output:?}"
        );
    }
}
