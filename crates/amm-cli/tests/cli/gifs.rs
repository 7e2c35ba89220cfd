//! `amm gifs compare`.

use std::fs;
use std::path::Path;
use std::process::Output;

use serde_json::Value;

use crate::{json_in, run_in};

fn compare(folder: &Path, args: &str) -> Output {
    run_in(folder, &format!("gifs compare {args}"))
}

fn pools(folder: &Path, args: &str) -> Value {
    json_in(folder, &format!("gifs compare {args}"))["pools"].take()
}

#[test]
fn a_file_gives_the_fees_worked_out_by_hand_in_any_spelling() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("plain.csv", "price\n1\n4\n2.25\n"),
        (
            "export.csv",
            "\u{feff}Datum;Open;Close\r\n15.01.2024;9;2,25\r\n14.01.2024;9;4,00\r\n13.01.2024;9;1,00\r\n",
        ),
    ];
    let [plain, export] = files.map(|(name, text)| {
        fs::write(folder.path().join(name), text).unwrap();
        pools(
            folder.path(),
            &format!("--prices {name} --fee 1% --value 2400"),
        )
    });
    assert_eq!(plain, export);

    // L is 1,200. The first trade takes in 1,200 y, and the second 200 x, which are worth 450.
    let (external, fees) = (&plain[0], 1650.0 / 99.0);
    assert_eq!(external["structure"], "external");
    for (field, expected) in [
        ("fees_earned", fees),
        ("final_value", 3600.0 + fees),
        ("effective_fee", 0.01),
    ] {
        let result = external["positions"][0][field].as_f64().unwrap();
        assert!((result / expected - 1.0).abs() < 1e-12, "{field}: {result}");
    }
}

#[test]
fn a_walk_depends_on_its_seed_alone() {
    let walk = |seed| pools(Path::new("."), &format!("--steps 200 --seed {seed}"));
    assert_eq!(walk(1), walk(1));
    assert_ne!(walk(1), walk(2));
}

#[test]
fn the_position_out_of_range_earns_under_pool_wide_gifs_only() {
    let pools = pools(Path::new("."), "--steps 200");
    assert_eq!(pools[5]["structure"], "gifs_in_range");
    let [external, gifs, in_range] = [3, 4, 5].map(|pool| &pools[pool]["positions"][2]);
    assert_eq!(
        (&gifs["in_range"], &gifs["effective_fee"]),
        (&0.0.into(), &Value::Null)
    );
    assert_eq!(external["fees_earned"], 0.0);
    assert_eq!(in_range["fees_earned"], 0.0);
    assert!(gifs["fees_earned"].as_f64().unwrap() > 0.0);
    assert_eq!(gifs["fees_earned"], gifs["fees_out_of_range"]);
}

#[test]
fn the_report_keeps_its_layout_and_the_plot_names_each_line() {
    let folder = tempfile::tempdir().unwrap();
    let args = "--steps 50 --position 90:110 --position 300:400:500 --plot fees.svg";
    insta::assert_snapshot!(String::from_utf8(compare(folder.path(), args).stdout).unwrap());
    let svg = fs::read_to_string(folder.path().join("fees.svg")).unwrap();
    for name in [
        "position 2, in-range GIFS",
        "position 2, pool-wide GIFS",
        "position 2, external",
        "naive internal",
    ] {
        assert!(svg.contains(name), "{name}");
    }
}

#[test]
fn a_flat_path_and_a_free_pool_earn_nothing() {
    for args in ["--volatility 0", "--steps 50 --fee 0"] {
        let pools = pools(Path::new("."), args);
        let earned = pools.as_array().unwrap().iter().map(|p| &p["fees_earned"]);
        assert_eq!(earned.collect::<Vec<_>>(), [0.0; 6]);
    }
}

#[test]
fn an_unusable_call_names_its_cause() {
    for (args, cause) in [
        ("--fee 1", "--fee must be below 1"),
        ("--value 0", "--value must be above 0"),
        ("--steps 0", "--steps must be from 1"),
        ("--steps 1e12", "--steps must be from 1"),
        ("--volatility -1", "--volatility must be at least 0"),
        ("--volatility 1e6", "lies beyond the ticks"),
        ("--position 110:90", "HIGH above it"),
        ("--position 90", "LOW:HIGH"),
        ("--position 1:1e50", "`position 1` ends at 1e50"),
        ("--prices absent.csv", "absent.csv"),
        ("--prices absent.csv --seed 3", "--seed"),
    ] {
        let output = compare(Path::new("."), args);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2), "{args}");
        assert!(message.contains(cause), "{args}: {message}");
    }
}
