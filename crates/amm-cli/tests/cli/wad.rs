//! `--ratios wad` and `--amount-bits`.

use serde_json::{Value, json};

use crate::{feed, json, run};

const STATE: &str = "--shares 1e27 --fy 1.2e27 --c 1.05 --mu 1.02 --t 0.1 --g 0.95 --amount 1e25";

fn text(arguments: &str) -> String {
    String::from_utf8(run(arguments).stdout).unwrap()
}

#[test]
fn eval_takes_the_format_anywhere_and_rounds_to_18_decimals() {
    for flags in [
        "--ratios wad math.sqrt --x 2",
        "math.sqrt --ratios wad --x 2",
        "math.sqrt --x 2 --ratios=WAD",
    ] {
        // √2 = 1.414213562373095048801…
        let down = &json(&format!("eval {flags}"))["outputs"]["down"];
        assert_eq!(
            [&down["unit"], &down["fixed"]],
            ["wad", "1414213562373095048"]
        );
    }
    let rounded = json("eval math.sqrt --x 2/3 --ratios wad");
    assert_eq!(
        rounded["rounded_inputs"],
        json!({ "x": "wad:666666666666666667" })
    );
    for flags in ["--ratios", "--ratios ray", "--ratios wad --ratios q64"] {
        assert_eq!(
            run(&format!("eval math.sqrt --x 2 {flags}")).status.code(),
            Some(2),
            "{flags}"
        );
    }
}

#[test]
fn eval_says_who_gains_against_the_typed_ratios() {
    let gains = |id: &str, flags: &str| {
        let output = &json(&format!("eval yieldspace.{id} {STATE} {flags}"))["outputs"]["amount"];
        [output["gains"].clone(), output["gains_as_typed"].clone()]
    };
    // Rounding this state to Q64.64 makes shares dearer, for whoever sells them too.
    assert_eq!(gains("shares_out_for_fy_in", ""), ["pool", "pool"]);
    assert_eq!(gains("fy_out_for_shares_in", ""), ["pool", "trader"]);
    assert_eq!(
        gains("fy_out_for_shares_in", "--ratios wad"),
        [json!("pool"), Value::Null]
    );
    let shown = text(&format!("eval yieldspace.fy_out_for_shares_in {STATE}"));
    assert!(
        shown.contains("the trader gains against the ratios as typed"),
        "{shown}"
    );
}

#[test]
fn verify_runs_both_formats_unless_one_is_named() {
    let names = |arguments: &str| -> Vec<_> {
        let report = json(&format!("verify --cases 50 {arguments}"));
        report["checks"]
            .as_array()
            .unwrap()
            .iter()
            .map(|check| check["name"].clone())
            .collect()
    };
    let (q64, wad) = ("g3m.out_given_in.amount", "g3m.out_given_in.amount.wad");
    assert_eq!(names("g3m.out_given_in"), [q64, wad]);
    assert_eq!(names("g3m.out_given_in --ratios wad"), [wad]);
    assert_eq!(names("g3m.out_given_in --ratios q64"), [q64]);
    assert_eq!(
        names("compounding.threshold"),
        ["compounding.threshold.interest"]
    );
}

#[test]
fn batch_takes_the_format_from_its_flag_or_from_a_line() {
    let line = r#"{"function":"math.sqrt","inputs":{"x":"4"}}"#;
    let own = line.replace("{\"f", "{\"ratios\":\"wad\",\"f");
    for (flags, input) in [
        ("--ratios wad", line),
        ("", &own),
        ("--ratios wad --function math.sqrt", "x.raw\n4e18\n"),
    ] {
        let (status, answer) = feed(&format!("batch - {flags}"), input);
        assert!(
            status == 0 && answer.contains(r#""fixed":"2000000000000000000""#),
            "{answer}"
        );
    }
}

#[test]
fn half_of_the_narrow_vectors_are_valid_and_all_fit_and_pass() {
    for function in json("list")["functions"].as_array().unwrap() {
        let id = function["id"].as_str().unwrap();
        if function["outputs"][0]["unit"] == "real" {
            continue;
        }
        let document = text(&format!(
            "vectors {id} --ratios wad --amount-bits 64 --cases 60"
        ));
        let vectors: Value = serde_json::from_str(&document).unwrap();
        let cases = vectors["cases"].as_array().unwrap();
        let valid = cases
            .iter()
            .filter(|case| !case.to_string().contains("error"))
            .count();
        assert!(cases.len() == 60 && valid >= 30, "{id}: {valid}");
        for (list, suffixes) in [
            ("inputs", &[""][..]),
            ("outputs", &[".fixed", ".floor", ".ceil"]),
        ] {
            for value in vectors[list].as_array().unwrap() {
                assert_ne!(value["unit"], "q64");
                let cells = cases.iter().flat_map(|case| {
                    let cell = move |suffix| {
                        case[format!("{}{suffix}", value["name"].as_str().unwrap())].as_str()
                    };
                    suffixes.iter().map(cell)
                });
                for cell in cells
                    .map(Option::unwrap)
                    .filter(|cell| value["unit"] != "wad" && *cell != "error")
                {
                    let fits = if value["signed"] == true {
                        cell.parse::<i64>().is_ok()
                    } else {
                        cell.parse::<u64>().is_ok()
                    };
                    assert!(fits, "{id}: {cell}");
                }
            }
        }
        let results = document.replace(".fixed", ".result");
        assert_eq!(
            feed(&format!("compare {id} - --ratios wad"), &results).0,
            0,
            "{id}"
        );
    }
}

#[test]
fn vectors_in_wad_are_not_judged_as_q64() {
    for format in ["json", "jsonl", "csv"] {
        let vectors = text(&format!(
            "vectors math.ln --ratios wad --cases 5 --format {format}"
        ));
        let (status, error) = feed("compare math.ln -", &vectors.replace(".fixed", ".result"));
        assert!(status == 2 && error.contains("use --ratios wad"), "{error}");
    }
}

#[test]
fn bare_wads_are_named_with_their_cure() {
    // 1e24 · 0.99e18 / (1e24 + 0.99e18) = 989,999,019,900,970,298.03…
    let row =
        "1e24,500000000000000000,1e24,500000000000000000,1e18,10000000000000000,989999019900970298";
    let bare =
        format!("balance_in,weight_in,balance_out,weight_out,amount,fee,amount.result\n{row}\n");
    let (status, error) = feed("compare g3m.out_given_in -", &bare);
    assert_eq!(status, 2);
    assert!(
        ["`fee` is", "--ratios wad", "`fee.raw`"]
            .iter()
            .all(|part| error.contains(part)),
        "{error}"
    );
    assert!(
        !error.contains("q64") && !error.contains("weight"),
        "{error}"
    );
    let (_, error) = feed(
        "compare g3m.out_given_in -",
        &bare.replace(",5000", ",50000000"),
    );
    assert!(
        error.contains("`weight_in.raw`") && error.contains("--ratios wad"),
        "{error}"
    );

    let raw = bare.replace(
        "_in,balance_out,weight_out,amount,fee",
        "_in.raw,balance_out,weight_out.raw,amount,fee.raw",
    );
    assert_eq!(feed("compare g3m.out_given_in - --ratios wad", &raw).0, 0);
    let (status, report) = feed("compare g3m.out_given_in -", &raw);
    assert!(
        status == 1 && report.contains("use --ratios wad"),
        "{report}"
    );
}
