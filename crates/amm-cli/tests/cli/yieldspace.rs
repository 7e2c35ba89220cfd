//! `amm yieldspace replay`.

use serde_json::Value;

use crate::feed;

/// √shares + √fy = 2,000, with no fee.
const POOL: &str = r#"[pool]
shares = 1_000_000
c = 1
g = 1
maturity = "1y"
time_stretch = "2y"
"#;

fn scenario(steps: &[&str]) -> String {
    steps.iter().fold(POOL.to_owned(), |text, step| {
        format!("{text}[[step]]\n{step}\n")
    })
}

#[test]
fn both_pools_follow_the_curve() {
    let (status, text) = feed(
        "yieldspace replay - --json",
        &scenario(&["sell_fy = 500_000", "burn = 'max'"]),
    );
    let report: Value = serde_json::from_str(&text).unwrap();
    assert_eq!((status, &report["version"]), (0, &1.into()));

    let sale = &report["steps"][1];
    let paid = 1e6 - (2000.0 - 1.5e6_f64.sqrt()).powi(2);
    assert_eq!(
        sale["amounts"]["shares_out"]["fixed"],
        paid.floor().to_string()
    );
    assert!((sale["amounts"]["shares_out"]["reference"].as_f64().unwrap() - paid).abs() < 1e-6);
    let rate = sale["state"]["rate"]["fixed"]
        .as_str()
        .unwrap()
        .parse::<f64>()
        .unwrap();
    assert!((rate - (1.5e6 / (1e6 - paid.floor()) - 1.0)).abs() < 1e-12);

    let burn = &report["steps"][2];
    assert_eq!(burn["amounts"]["fy_out"]["fixed"], "500000");
    assert!(burn["state"]["rate"]["fixed"].is_null());
}

#[test]
fn a_refused_step_is_reported_and_the_rest_go_on() {
    let steps = [
        "buy_fy = 1",
        "accrue = 1.5",
        "advance = '2y'",
        "sell_fy = 10",
        "burn = 1000",
    ];
    let (status, text) = feed("yieldspace replay -", &scenario(&steps));
    assert_eq!(status, 1);
    insta::assert_snapshot!(text);
}

#[test]
fn a_mistake_in_the_file_is_named_at_its_line() {
    let mistakes = [
        scenario(&["sell_fyy = 1"]),
        scenario(&["sell_fy = 1\nmint = 1"]),
        scenario(&["mint = 1.5"]),
        scenario(&["advance = '400ms'"]),
        POOL.replace("\"2y\"", "10"),
        POOL.replace("maturity", "maturty"),
        format!("version = 2\n{POOL}"),
    ];
    let messages = mistakes.map(|text| feed("yieldspace replay -", &text));
    assert!(
        messages.iter().all(|(status, _)| *status == 2),
        "{messages:?}"
    );
    insta::assert_snapshot!(messages.map(|(_, message)| message).concat());
}
