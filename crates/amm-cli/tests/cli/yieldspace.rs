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

/// √shares + √fy = 2,000 again, with 440,000 real fyTokens.
const RUNNING: &str = r#"[pool]
shares = 640_000
fy = 1_440_000
supply = 1_000_000
c = 1
g = 1
now = 1_700_000_000
maturity = 1_731_536_000
time_stretch = "2y"
"#;

fn scenario(steps: &[&str]) -> String {
    scenario_on(POOL, steps)
}

fn scenario_on(pool: &str, steps: &[&str]) -> String {
    steps.iter().fold(pool.to_owned(), |text, step| {
        format!("{text}[[step]]\n{step}\n")
    })
}

/// The `steps` of a run in which nothing is refused.
fn replayed(options: &str, scenario: &str) -> Value {
    let (status, text) = feed(&format!("yieldspace replay - --json {options}"), scenario);
    assert_eq!(status, 0, "{text}");
    serde_json::from_str::<Value>(&text).unwrap()["steps"].take()
}

/// Both tiers are within `units` of `expected`.
#[track_caller]
fn assert_reads(reading: &Value, expected: f64, units: f64) {
    let fixed: f64 = reading["fixed"].as_str().unwrap().parse().unwrap();
    for value in [fixed, reading["reference"].as_f64().unwrap()] {
        assert!(
            (value - expected).abs() <= units + 1e-12 * expected.abs(),
            "{reading}"
        );
    }
}

#[test]
fn a_running_pool_opens_from_either_count_of_fy_and_at_any_rate() {
    let steps = replayed("", RUNNING);
    let real = RUNNING.replace("fy = 1_440_000", "real_fy = 440_000");
    assert_eq!(replayed("", &real), steps);
    assert_reads(&steps[0]["state"]["real_fy"], 440_000.0, 0.0);
    // 1,440,000/640,000 is 1.5², over a stretch of two years.
    assert_reads(&steps[0]["state"]["apr"], 0.5, 0.0);

    let negative = replayed("", &RUNNING.replace("640_000", "2_250_000"));
    assert_reads(&negative[0]["state"]["rate"], -0.36, 0.0);
    assert_reads(&negative[0]["state"]["apr"], -0.2, 0.0);
}

#[test]
fn offers_and_one_sided_steps_follow_the_curve() {
    let amounts = |step| replayed("", &scenario_on(RUNNING, &[step]))[1]["amounts"].take();
    let offer = amounts("mint_from = { shares = 64_000, fy = '1e6' }");
    assert_reads(&offer["lp_out"], 100_000.0, 0.0);
    assert_reads(&offer["fy_in"], 44_000.0, 0.0);

    // A tenth more supply needs 40,000 fyTokens, and the shares that they leave grow by a tenth.
    let shares = 1.1 * (2000.0 - 1.4e6_f64.sqrt()).powi(2) - 640_000.0;
    let join = format!("mint_from_shares = {}", shares.ceil());
    assert_reads(&amounts(&join)["lp_out"], 100_000.0, 3.0);

    // Half of the pool is left, and buys 220,000 fyTokens.
    let left = (2e6_f64.sqrt() - 940_000_f64.sqrt()).powi(2);
    let exit = amounts("burn_to_shares = 500_000");
    assert_reads(&exit["shares_out"], 640_000.0 - left, 1.0);
}

#[test]
fn in_wad_a_typed_decimal_is_exact() {
    let pool = POOL
        .replace("1_000_000", "1e27")
        .replace("c = 1", "c = 1.05");
    let scenario = scenario_on(
        &pool,
        &["accrue = 1.1", "advance = '1y'", "buy_shares = 1e26"],
    );
    let steps = replayed("--ratios wad", &scenario);
    assert_eq!(
        steps[0]["state"]["supply"]["fixed"],
        format!("105{:025}", 0)
    );
    // At maturity a share costs c.
    assert_eq!(
        steps[3]["amounts"]["fy_in"]["fixed"],
        format!("11{:025}", 0)
    );
    assert_reads(&steps[3]["amounts"]["fy_in"], 1.1e26, 0.0);
    assert_ne!(replayed("", &scenario)[3]["amounts"], steps[3]["amounts"]);
}

#[test]
fn a_preview_shows_its_step_and_leaves_the_pool() {
    let steps = ["sell_fy = 1000\npreview = true", "sell_fy = 1000"];
    let mut steps = replayed("", &scenario_on(RUNNING, &steps));
    let flag = steps[1].as_object_mut().unwrap().remove("preview");
    assert_eq!((flag, &steps[1]), (Some(true.into()), &steps[2]));
    assert_reads(&steps[2]["state"]["real_fy"], 441_000.0, 0.0);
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
        scenario(&["preview = true"]),
        scenario(&["mint_from = 1000"]),
        scenario(&["mint_from = { shares = 1000 }"]),
        format!("{POOL}now = 5"),
        format!("{RUNNING}real_fy = 5"),
        RUNNING.replace("supply = 1_000_000", ""),
        RUNNING.replace("1_440_000", "440_000"),
        RUNNING.replace("now = 1_700_000_000", ""),
        RUNNING.replace("1_440_000", "1e6").replace("640_000", "0"),
    ];
    let messages = mistakes.map(|text| feed("yieldspace replay -", &text));
    assert!(
        messages.iter().all(|(status, _)| *status == 2),
        "{messages:?}"
    );
    insta::assert_snapshot!(messages.map(|(_, message)| message).concat());
}
