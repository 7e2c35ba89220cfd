//! A Rust function as the subject.

use std::panic::catch_unwind;

use amm_judge::FindingKind::{BeyondTolerance, NoValue, Revert, WrongSide};
use amm_judge::{Check, Rounding};
use ruint::aliases::U256;

use crate::kinds;

/// A constant-product swap of u64 amounts with a fee of 30 basis points, as on Solana.
fn swap(fee: fn(u128) -> u128) -> impl Fn(u64, u64, u64) -> Option<u64> + Sync {
    move |reserve_in, reserve_out, amount| {
        let net = u128::from(amount) - fee(u128::from(amount) * 30);
        (u128::from(reserve_out) * net / (u128::from(reserve_in) + net))
            .try_into()
            .ok()
    }
}

fn swap_check() -> Check {
    Check::new(
        "reserve_out * amount * 0.997 / (reserve_in + amount * 0.997)",
        Rounding::Down,
    )
    .input("reserve_in", "1e6", "1e18")
    .input("reserve_out", "1e6", "1e18")
    .input("amount", 0, "reserve_in")
    .tolerance("1 + reserve_out / reserve_in")
}

#[test]
fn a_swap_whose_fee_rounds_for_the_pool_passes() {
    swap_check()
        .increasing("amount")
        .test(swap(|product| product.div_ceil(10_000)));
}

#[test]
fn a_swap_whose_fee_rounds_for_the_trader_fails_with_its_shrunk_case() {
    let for_the_trader = || swap(|product| product / 10_000);
    let failure = catch_unwind(|| swap_check().test(for_the_trader())).unwrap_err();
    let failure = failure.downcast_ref::<String>().unwrap();
    // The crate's page shows the first finding.
    let page = include_str!("../../README.md");
    let shown = page
        .split("```text\n")
        .nth(1)
        .and_then(|rest| rest.split("```").next());
    assert!(failure.contains(shown.unwrap()), "{failure}");

    // By hand: the fee on one unit is 0, so it buys 1e9 / (1e6 + 1) = 999.999…, where 996.999… is due.
    let report = swap_check()
        .at("reserve_in=1e6,reserve_out=1e9,amount=1")
        .run(for_the_trader());
    let finding = report.unwrap().findings.remove(0);
    assert_eq!(
        (finding.kind, finding.case.result.as_deref()),
        (WrongSide, Some("999"))
    );
    assert!(finding.case.exact.unwrap().starts_with("996.999"));
}

#[test]
fn a_panic_an_error_and_none_are_refusals() {
    #[derive(Debug)]
    struct TooLarge(#[expect(dead_code, reason = "it is only printed")] u32);
    let half = || Check::new("x / 2", Rounding::Down).input("x", 0, 99);
    let reports = [
        half().run(|x: u32| [0; 90][x as usize] + x / 2),
        half().run(|x: u32| if x < 90 { Ok(x / 2) } else { Err(TooLarge(x)) }),
        half().run(|x: u32| (x < 90).then_some(x / 2)),
    ];
    for (report, reason) in
        reports
            .into_iter()
            .zip(["a panic: index out of bounds", "TooLarge", "None"])
    {
        let report = report.unwrap();
        assert_eq!((kinds(&report)[0], report.judged), (Revert, 90));
        assert!(report.reverts[0].reason.starts_with(reason), "{report}");
    }
    assert!(
        half()
            .allow_refusals()
            .run(|x: u32| (x < 90).then_some(x / 2))
            .unwrap()
            .passed
    );
}

#[test]
fn a_refusal_is_right_only_where_the_result_s_type_is_too_narrow() {
    let product = || {
        Check::new("a * b", Rounding::Any)
            .input("a", 0, u64::MAX)
            .input("b", 0, u64::MAX)
            .cases(500)
    };
    product().test(|a: u64, b: u64| a.checked_mul(b));
    let narrow = product().run(|a: u64, b: u64| a.checked_mul(b).map(u128::from));
    assert_eq!(kinds(&narrow.unwrap()), [Revert]);
    let wrapped = product().run(|a: u64, b: u64| a.wrapping_mul(b));
    assert_eq!(kinds(&wrapped.unwrap()), [BeyondTolerance]);
}

#[test]
fn wide_and_signed_integers_keep_their_values() {
    let third = Check::new("x / 3", Rounding::Down)
        .input("x", 0, U256::MAX)
        .cases(500);
    third.test(|x: U256| x / U256::from(3));
    let signed = || {
        Check::new("x / 3", Rounding::Down)
            .input("x", i128::MIN, i128::MAX)
            .cases(500)
    };
    signed().test(|x: i128| x.div_euclid(3));
    assert_eq!(kinds(&signed().run(|x: i128| x / 3).unwrap()), [WrongSide]);
}

#[test]
fn the_edge_of_a_guard_is_found_without_seeing_the_code() {
    const CAP: u64 = 7_777_777_777_777_123;
    let check = Check::new(&format!("require(a + b <= {CAP}); a + b"), Rounding::Any);
    let check = check.input("a", "3e15", "5e15").input("b", "3e15", "5e15");
    let report = check
        .run(|a: u64, b: u64| (a + b <= CAP + 1).then_some(a + b))
        .unwrap();
    assert_eq!(kinds(&report), [NoValue]);
}

#[test]
fn a_mistake_in_a_check_is_named() {
    let check = |formula| Check::new(formula, Rounding::Down);
    let errors = [
        check("amuont / 2").input("amount", 0, 9).run(|x: u8| x),
        check("x").input("x", 0, "2^(").run(|x: u8| x),
        check("x").input("x", 9, 0).run(|x: u8| x),
        check("x").input("x", 0, 256).run(|x: u8| x),
        check("x").input("x", 0, 9).run(|x: u8, _: u8| x),
        check("x").input("x", 0, 9).increasing("y").run(|x: u8| x),
        check("x").input("x", 0, 9).near("y", [1]).run(|x: u8| x),
        check("x").input("x", 0, 9).min_judged(50).run(|x: u8| x),
        check("x").input("x", 0, 9).at("x=10").run(|x: u8| x),
    ];
    insta::assert_snapshot!(
        errors
            .map(|report| report.unwrap_err().to_string())
            .join("\n")
    );
}
