//! What a fault is worth, assertions, and several results.

use amm_judge::FindingKind::{Assertion, MalformedReturn, NoValue, Revert, WrongSide};
use amm_judge::{Answer, Check, Rounding};

use crate::kinds;

fn redemption() -> Check {
    Check::new("amount * supply / cash", Rounding::Up)
        .input("cash", 1, "1e18")
        .input("supply", 2, "1e18")
        .input("amount", 0, "cash")
        .tolerance("any")
}

/// The error is under 1 and a share is worth at most 1e18 / 2, so no case is worth 5e17.
#[test]
fn the_search_climbs_on_worth_and_shrinking_keeps_most_of_it() {
    let check = || redemption().worth("error * cash / supply");
    let report = check()
        .run(|cash: u128, supply: u128, amount: u128| amount * supply / cash)
        .unwrap();
    let worst = report.worst_worth.unwrap();
    assert!((4.9e17..=5e17).contains(&worst), "{worst}");
    assert_eq!(report.costliest_case.as_ref().unwrap().worth, Some(worst));
    assert_eq!(kinds(&report), [WrongSide]);
    assert!(report.findings[0].case.worth.unwrap() >= 0.9 * worst);

    let sound = check()
        .run(|cash: u128, supply: u128, amount: u128| (amount * supply).div_ceil(cash))
        .unwrap();
    assert!(sound.passed && sound.costliest_case.is_none());
    assert_eq!(sound.worst_worth, Some(0.0));
}

#[test]
fn the_two_sides_errors_are_kept_apart_and_any_tolerance_judges_the_side_alone() {
    let check = || {
        Check::new("x", Rounding::Down)
            .input("x", 1_000, 2_000)
            .tolerance("any")
    };
    assert!(check().run(|x: u64| x - 700).unwrap().passed);
    let report = check()
        .run(|x: u64| if x == 1_500 { x + 3 } else { x - 700 })
        .unwrap();
    let (wrong, safe) = (&report.wrong_side_errors, &report.safe_side_errors);
    assert_eq!(
        (wrong.worst_error, wrong.worst_relative_error),
        (3.0, 0.002)
    );
    assert_eq!((safe.worst_error, safe.worst_relative_error), (700.0, 0.7));
    assert_eq!(
        (kinds(&report), report.worst_worth),
        (vec![WrongSide], None)
    );

    // No value is too large to have a side.
    let huge = |rounding| {
        Check::new("2^(1100 + x)", rounding)
            .input("x", 0, 9)
            .tolerance("any")
            .run(|x: u8| x)
    };
    assert_eq!(kinds(&huge(Rounding::Up).unwrap()), [WrongSide]);
}

/// The window is a millionth of the range, and no constant or corner is near it.
#[test]
fn the_search_solves_an_assertion_s_comparisons() {
    let check = Check::that("result.0 < 7.77e20 or result.0 > 7.77001e20 or result.1 != y")
        .input("x", 0, "1e21")
        .input("y", 0, "1e21");
    let report = check.run(|x: u128, y: u128| (x / 3 + y, y)).unwrap();
    assert_eq!(kinds(&report), [Assertion]);
}

#[test]
fn a_formula_may_use_the_other_results() {
    let split = |fee_of: fn(u64) -> u64| {
        move |amount: u64| Answer::named([("fee", fee_of(amount)), ("rest", amount - amount / 10)])
    };
    let check = || {
        Check::new("amount - result.fee", Rounding::Any)
            .output("rest")
            .input("amount", 0, 99)
    };
    assert!(check().run(split(|amount| amount / 10)).unwrap().passed);
    assert!(!check().run(split(|amount| amount / 11)).unwrap().passed);
}

#[test]
fn an_assertion_demands_a_result_unless_its_inputs_rule_one_out() {
    let check = |condition| Check::that(condition).input("x", 0, 99);
    let below_50 = |x: u8| (x < 50).then_some(x);
    assert_eq!(
        kinds(&check("result <= x").run(below_50).unwrap()),
        [Revert]
    );
    assert!(
        check("require(x < 50); result <= x")
            .run(below_50)
            .unwrap()
            .passed
    );
    assert_eq!(
        kinds(&check("require(x < 40); result <= x").run(below_50).unwrap()),
        [NoValue]
    );
    // A condition on the missing result excuses no refusal.
    assert_eq!(
        kinds(
            &check("require(result > 0); result <= 99")
                .run(|x: u8| below_50(x).map(|x| x + 1))
                .unwrap()
        ),
        [Revert]
    );
}

#[test]
fn an_item_that_a_list_lacks_is_a_finding_unless_the_formula_asks_first() {
    let run = |condition| {
        Check::that(condition)
            .input("n", 0, 20)
            .run(|n: usize| vec![7_u8; n])
            .unwrap()
    };
    assert_eq!(kinds(&run("result[2] == 7")), [MalformedReturn]);
    assert!(run("result.length == n and (n <= 2 or result[2] == 7)").passed);
}

#[test]
fn inputs_called_result_error_or_any_keep_their_meaning() {
    let check = Check::new("result + error", Rounding::Down)
        .values("result", [5])
        .values("error", [100])
        .values("any", [2])
        .tolerance("any")
        .worth("error");
    let report = check.run(|_: u8, _: u8, _: u8| 108_u8).unwrap();
    assert_eq!(
        (report.findings.len(), report.worst_worth),
        (2, Some(100.0))
    );
}

#[test]
fn a_given_case_may_be_written_with_formulas() {
    let report = redemption()
        .at("amount=min(cash, 2^40) / 4,cash=supply * 3,supply=1_000")
        .run(|_: u64, _: u64, _: u64| 250_u64)
        .unwrap();
    let values = report
        .worst_case
        .unwrap()
        .inputs
        .into_iter()
        .map(|(_, value)| value);
    assert_eq!(Vec::from_iter(values), ["3000", "1000", "750"]);
}

#[test]
fn a_check_that_could_not_fail_is_refused() {
    let pair = |x: u8| (x, x);
    let errors = [
        Check::new("result", Rounding::Down),
        Check::new("result.0", Rounding::Down),
        Check::new("result.1 + 0", Rounding::Down).output(1),
        Check::new("x", Rounding::Any).tolerance("any"),
        Check::that("result - x + 2"),
        Check::that("result.2 == x"),
        Check::that("result == x").tolerance(2),
        Check::that("result == x").at("x=x + 1"),
        Check::that("result == x").at("x=1/2 + 1"),
        Check::that("result > x").assert("result == x"),
    ];
    let errors = errors.map(|check| check.input("x", 0, 9).run(pair).unwrap_err().to_string());
    insta::assert_snapshot!(errors.join("\n"));
}
