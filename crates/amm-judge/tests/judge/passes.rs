//! What a pass means: each test has wrong code that a weaker judge would pass.

use std::collections::BTreeSet;
use std::sync::Mutex;

use amm_judge::FindingKind::{BeyondTolerance, NotMonotonic, WrongSide};
use amm_judge::{Check, Rounding};

use crate::kinds;

fn same(max: &str) -> Check {
    Check::new("x", Rounding::Down).input("x", 0, max)
}

#[test]
fn a_result_that_is_low_by_a_hair_fails_and_the_true_ceiling_passes() {
    // ln(e^q + 1) is q + ln(1 + e^-q), which is above q.
    let cost = || {
        Check::new("1e18 * ln(exp(q / 1e18) + 1)", Rounding::Up)
            .input("q", "700e18", "2000e18")
            .cases(40)
    };
    let low = cost().run(|q: u128| q).unwrap();
    assert_eq!((low.wrong_side, low.assumed_equal), (40, 0));
    cost().test(|q: u128| q + 1);
}

#[test]
fn a_verdict_that_rests_on_a_tie_says_so() {
    let check =
        || Check::new("sqrt(x + 2 * sqrt(x) + 1) - sqrt(x)", Rounding::Down).values("x", [2, 3]);
    let right = check().run(|_: u8| 1_u8).unwrap();
    assert_eq!(
        (right.passed, right.assumed_equal, right.warnings.len()),
        (true, 2, 1)
    );
    let wrong = check().run(|_: u8| 2_u8).unwrap();
    assert!(wrong.findings[0].assumed_equal && wrong.findings[0].message.contains("no precision"));
}

#[test]
fn a_search_needs_ten_distinct_judged_cases() {
    let answers_below = |check: Check, end: u128| {
        check
            .allow_refusals()
            .run(|x: u128| (x < end).then_some(x))
            .unwrap()
    };
    for domain in ["1e30", "200"] {
        let (few, enough) = (
            answers_below(same(domain), 9),
            answers_below(same(domain), 10),
        );
        assert_eq!(
            (few.passed, few.distinct, few.findings.len()),
            (false, 9, 0),
            "{few}"
        );
        assert_eq!((enough.passed, enough.distinct), (true, 10), "{enough}");
        assert!(enough.warnings[0].starts_with("only "));
    }
    // A formula that hardly ever has a value leaves as little judged.
    let rare = Check::new("require(x < 2); x", Rounding::Down).input("x", 0, "1e30");
    assert!(!answers_below(rare, 2).passed);
    assert!(!answers_below(same("1e30").cases(50), 1).passed);
}

#[test]
fn fewer_will_do_where_the_domain_or_the_budget_has_no_more() {
    same("2").test(|x: u8| x);
    same("1e30").at("x=7").test(|x: u128| x);
    Check::new("require(x < 3); x", Rounding::Down)
        .input("x", 0, 200)
        .test(|x: u8| (x < 3).then_some(x));
    Check::new("x * 50", Rounding::Down)
        .input("x", 0, 255)
        .test(|x: u8| x.checked_mul(50));
    for cases in 1..20 {
        same("1e30").cases(cases).test(|x: u128| x);
    }
}

#[test]
fn min_judged_asks_for_a_share() {
    let passes = |share| {
        same("99")
            .allow_refusals()
            .min_judged(share)
            .run(|x: u8| (x < 40).then_some(x))
            .unwrap()
            .passed
    };
    assert!(passes("40%") && !passes("41%"));
}

#[test]
fn a_domain_within_the_budget_is_run_whole_and_each_case_once() {
    let seen = Mutex::new(Vec::new());
    // `c` has no choice where `b` is odd or 0, and `b` none where `a` is over 20.
    let check = |cases| {
        let check = Check::new("a + b + c", Rounding::Any)
            .input("b", "a", 20)
            .input("a", -3, 30);
        check
            .values("c", ["b / 2 * b / b", "b / 2 * b / b"])
            .values("unused", [5, 6])
            .cases(cases)
    };
    let sum = |b: i32, a: i32, c: i32, unused: i32| {
        seen.lock().unwrap().push((a, b, c, unused));
        a + b + c
    };
    let pairs = (-3..=20)
        .flat_map(|a| (a..=20).map(move |b| (a, b)))
        .filter(|(_, b)| b % 2 == 0 && *b != 0);
    let all: BTreeSet<_> = pairs
        .flat_map(|(a, b)| [5, 6].map(|unused| (a, b, b / 2, unused)))
        .collect();
    let size = all.len() as u64;

    let report = check(size).run(sum).unwrap();
    assert_eq!(
        (
            report.passed,
            report.exhaustive,
            report.cases,
            report.distinct
        ),
        (true, true, size, size)
    );
    assert_eq!(
        BTreeSet::from_iter(std::mem::take(&mut *seen.lock().unwrap())),
        all
    );
    assert!(!check(size - 1).run(sum).unwrap().exhaustive);
}

#[test]
fn one_wrong_input_of_a_small_domain_is_found_on_every_seed() {
    for seed in 0..3 {
        let report = same("8191")
            .seed(seed)
            .run(|x: u16| if x == 3046 { x + 5 } else { x })
            .unwrap();
        assert_eq!(kinds(&report), [WrongSide, BeyondTolerance]);
        assert_eq!(report.findings[0].case.inputs[0].1, "3046");
    }
}

#[test]
fn a_domain_that_is_mostly_dead_ends_is_searched_and_not_called_whole() {
    let check = Check::new("a + b", Rounding::Any)
        .input("a", 0, "1e30")
        .input("b", "a", 20)
        .cases(300);
    let report = check.run(|a: u128, b: u128| a + b).unwrap();
    assert!(report.passed && !report.exhaustive);
}

#[test]
fn a_whole_run_sees_a_step_back_across_refusals() {
    let check = same("20").tolerance(10).allow_refusals().increasing("x");
    let dip = |x: u8| match x {
        9..=11 => None,
        12 => Some(7),
        _ => Some(x),
    };
    let report = check.run(dip).unwrap();
    assert_eq!(kinds(&report), [NotMonotonic]);
    assert_eq!(report.findings[0].replay, r#".at("x=8").at("x=12")"#);
}

#[test]
fn distinct_cases_are_counted_closely_past_what_is_kept() {
    let seen = Mutex::new(BTreeSet::new());
    let check = Check::new("a", Rounding::Any)
        .input("a", "1e20", "1e30")
        .cases(200_000);
    let report = check.run(|a: u128| {
        seen.lock().unwrap().insert(a);
        a
    });
    // The subject also sees the few cases that bisections try.
    let (counted, seen) = (
        report.unwrap().distinct as f64,
        seen.lock().unwrap().len() as f64,
    );
    assert!(
        seen > 140_000.0 && (counted / seen - 1.0).abs() < 0.02,
        "{counted} of {seen}"
    );
}

#[test]
fn a_bound_that_cannot_be_decided_is_refused() {
    for bound in [
        "exp(1e18) - exp(1e18)",
        "a + exp(1e18) - exp(1e18)",
        "if(a == 777, exp(1e18) - exp(1e18), 1)",
    ] {
        let check = Check::new("b", Rounding::Any)
            .input("a", 0, 999)
            .input("b", 0, bound);
        let error = check.run(|_: u64, b: u64| b).unwrap_err().to_string();
        assert!(
            error.contains(bound) && error.contains("uncertain"),
            "{error}"
        );
    }
}

#[test]
fn a_bound_that_is_too_slow_for_every_case_is_refused() {
    let bound = "root(a, root(b, root(c, exp(c) - exp(b), 0, 90) - a, 0, 80) - y, 0, 70)";
    let check = Check::new("y", Rounding::Any)
        .input("y", 1, 20)
        .input("x", 0, bound);
    let error = check.run(|y: u8, _: u8| y).unwrap_err().to_string();
    assert!(
        error.starts_with("`root(a") && error.contains("takes too long"),
        "{error}"
    );
}

#[test]
fn a_whole_run_says_where_a_bound_left_cases_out() {
    let check = Check::new("x", Rounding::Any)
        .input("x", 0, 20)
        .input("y", 0, "100 / x");
    let report = check.run(|x: u8, _: u8| x.max(1)).unwrap();
    assert!(report.exhaustive && report.warnings[0].contains("a bound has no value"));
}
