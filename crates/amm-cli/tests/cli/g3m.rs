//! `amm g3m`.

use std::fs;

use serde_json::Value;

use crate::{json, json_in, run, run_in};

/// The text that a command prints, with its lines joined.
fn text(args: &str) -> String {
    String::from_utf8(run(args).stdout)
        .unwrap()
        .replace('\n', " ")
}

fn is_near(value: &Value, expected: f64, tolerance: f64) -> bool {
    value
        .as_f64()
        .is_some_and(|value| (value / expected - 1.0).abs() < tolerance)
}

#[test]
fn continuous_time_has_a_loss_and_no_best_fee() {
    let args = "g3m fees --volatility 0.2 --fees 0,0.3%";
    let market = &json(args)["markets"][0];
    assert!(market["best"].is_null() && market["fees"][0]["loss"].is_null());
    assert!(is_near(
        &market["fees"][1]["loss"],
        7.522_544_501_5e-8,
        1e-9
    ));
    assert!(is_near(&market["fees"][1]["upper"], 1.0 / 1.997, 1e-15));
    let text = text(args);
    assert!(text.contains("no best fee exists") && text.contains("arbitrageurs only"));
}

#[test]
fn the_best_fee_is_found_outside_the_table_s_range() {
    let args = "g3m fees --discount 1e-6 --fees 1% --block-time 12";
    let market = &json(args)["markets"][0];
    assert!(is_near(
        &market["fees"][0]["discrete_loss"],
        2.2e-3 / 1e-6,
        0.02
    ));
    // 0.583·σ√h·σ²/(8ℓ) + σ²ℓ²/96 is least at ℓ = −ln(1 − fee) = 0.12.
    assert!(is_near(&market["best"]["fee"], 0.113, 0.02));
}

#[test]
fn a_search_bound_is_never_called_an_optimum() {
    let text = text("g3m fees --risk-aversion 0 --block-time 1d");
    assert!(text.contains("there is no best fee") && !text.contains("the best fee is"));
}

#[test]
fn a_simulation_agrees_with_the_solver() {
    let args = "g3m simulate --fee 5% --block-time 1d --discount 1 --paths 400";
    let answer = json(args);
    let [loss, error, solved] =
        ["loss", "standard_error", "discrete_loss"].map(|key| answer[key].as_f64().unwrap());
    assert!((loss - solved).abs() < 4.0 * error && error < 0.01 * solved);
}

#[test]
fn a_backtest_compares_pools_with_holding_and_the_mix() {
    let folder = tempfile::tempdir().unwrap();
    let newest_first = "Date;Close\n2024-01-03;400,0\n2024-01-02;50,0\n2024-01-01;100,0\n";
    fs::write(folder.path().join("p.csv"), newest_first).unwrap();
    let answer = json_in(folder.path(), "g3m backtest --prices p.csv --fees 0,90%");
    assert!(is_near(&answer["holding"], 2.5, 1e-12));
    assert!(is_near(&answer["constant_mix"], 0.75 * 4.5, 1e-12));
    assert!(is_near(&answer["pools"][0]["final_value"], 2.0, 1e-12));
    assert!(is_near(&answer["pools"][1]["final_value"], 2.5, 1e-12));
}

#[test]
fn plots_name_their_curves() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("p.csv"), "close\n1\n2\n").unwrap();
    for (args, curve) in [
        (
            "g3m fees --volatility 0.2,0.5 --block-time 1d",
            "volatility 50%",
        ),
        ("g3m backtest --prices p.csv", "constant mix"),
    ] {
        run_in(folder.path(), &format!("{args} --plot plot.svg"));
        let svg = fs::read_to_string(folder.path().join("plot.svg")).unwrap();
        assert_eq!(svg.matches(curve).count(), 2, "once in each panel");
    }
}

#[test]
fn impossible_parameters_are_named() {
    for (args, name) in [
        ("g3m fees --theta 0", "theta"),
        ("g3m fees --theta 1", "theta"),
        ("g3m fees --fees 1", "--fees"),
        ("g3m fees --volatility NaN", "--volatility"),
        ("g3m fees --discount 0", "discount"),
        ("g3m fees --block-time 0", "--block-time"),
        ("g3m simulate --fee 1% --block-time 1d --paths 1", "paths"),
        ("g3m backtest", "--prices"),
        ("g3m fees --turnover 1,2", "--turnover"),
        ("g3m fees --turnover=-1", "--turnover"),
        ("g3m fees --by-direction", "--block-time"),
    ] {
        let output = run(args);
        assert_eq!(output.status.code(), Some(2), "{args}");
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(name),
            "{args}"
        );
    }
}

#[test]
fn a_solver_that_gives_up_loses_no_other_figure() {
    let args = "g3m fees --fees 1%,99.9999% --block-time 12s";
    let output = run(args);
    assert_eq!(output.status.code(), Some(1));
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(
        text.contains("unsolved") && text.contains("At a fee of 99.9999%"),
        "{text}"
    );
    // The yearly loss at 1% is that of a simulation.
    assert!(
        text.contains("2.22") && text.contains("the best fee is"),
        "{text}"
    );
}

#[test]
fn each_fee_has_its_lvr_its_break_even_turnover_and_its_net_return() {
    // σ√h is 4.935e-4, so LVR is 0.08/(1 + 1.7164·0.0030045/4.935e-4) = 0.6987%.
    let answer = json("g3m fees --fees 0,0.3% --turnover 0,10");
    let [free, usual] = [0, 1].map(|row| &answer["markets"][0]["fees"][row]);
    assert!(is_near(&free["lvr"], 0.08, 1e-12) && free["break_even_turnover"].is_null());
    assert!(is_near(&usual["lvr"], 0.006_987, 1e-3));
    assert!(is_near(&usual["break_even_turnover"], 2.329, 1e-3));
    assert!(is_near(&usual["net_return"], 0.03 - 0.006_987, 1e-3));
}

#[test]
fn with_no_drift_both_directions_have_the_same_best_fee() {
    let market = &json("g3m fees --fees 1% --block-time 1d --by-direction")["markets"][0];
    for direction in ["fee_risky", "fee_numeraire"] {
        assert!(is_near(
            &market["best_by_direction"][direction],
            market["best"]["fee"].as_f64().unwrap(),
            0.01
        ));
    }
}

#[test]
fn each_command_says_which_rows_it_used_and_plots_them_by_date() {
    let folder = tempfile::tempdir().unwrap();
    let rows = "2022-12-31,0\n2023-01-01,1\n2023-01-02,20\n2023-03-15,10\n2023-03-16,\n";
    fs::write(folder.path().join("p.csv"), format!("date,close\n{rows}")).unwrap();
    let window = "--prices p.csv --from 2023-01-01 --to 2023-03-15";
    for (command, has_history_plot) in [
        ("g3m backtest", true),
        ("gifs compare", true),
        ("g3m fees", false),
    ] {
        let output = run_in(
            folder.path(),
            &format!("{command} {window} --plot plot.svg"),
        );
        let [text, warnings] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8(bytes).unwrap().replace('\n', " "));
        assert!(
            text.contains("3 rows of column `close`, 2023-01-01 to 2023-03-15"),
            "{text}"
        );
        assert!(warnings.starts_with("warning: p.csv, line 4"), "{warnings}");
        let history = &json_in(folder.path(), &format!("{command} {window}"))["history"];
        assert!(history["rows"] == 3 && history["last_date"] == "2023-03-15");
        let svg = fs::read_to_string(folder.path().join("plot.svg")).unwrap();
        assert_eq!(
            svg.contains("2023-02-") && svg.contains("logarithmic"),
            has_history_plot
        );
    }
    // In a fifth of a year: √(5·(ln² 20 + ln² 2)).
    let answer = json_in(folder.path(), &format!("g3m fees {window}"));
    assert!(is_near(&answer["markets"][0]["volatility"], 6.8756, 1e-4));
}
