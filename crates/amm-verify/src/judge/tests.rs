//! The judge can fail: each test plants one fault in a sound function, and names what must be found.

use amm_fixed::{Error, Q64, U256};
use rayon::ThreadPoolBuilder;

use crate::catalog::entry::Entry;
use crate::{Fault, Function, Input, Options, Output, Report, verify};

/// What a planted body makes of `reserve`, `amount` and the sound outcome.
type Plant = fn(u128, u128, Result<U256, Error>) -> Result<U256, Error>;

const REFUSAL: Result<U256, Error> = Err(Error::DivisionByZero { name: "reserve" });

/// `amount * reserve / 7`, rounded down, for an amount of up to √2 times a positive reserve.
fn sound() -> Entry {
    let result = Output::amount("out", "").down("amount * reserve / 7");
    Entry::new("test.scale", "")
        .input(Input::amount("reserve", "", "1000"))
        .input(Input::amount("amount", "", "10"))
        .require("reserve > 0")
        .draw("reserve", "1", "2^56")
        .draw("amount", "0", "reserve")
        .limit("amount", "sqrt(2) * reserve")
        .output(result.exact_when("amount == 0 or amount == 7"))
        .reference(|x| reference(x.get("reserve"), x.get("amount")))
}

fn reference(reserve: f64, amount: f64) -> Result<f64, amm_core::Error> {
    amm_core::check::positive("reserve", reserve)?;
    Ok(amm_core::check::at_most("amount", amount, 2f64.sqrt() * reserve)? * reserve / 7.0)
}

fn fixed(reserve: U256, amount: U256) -> Result<U256, Error> {
    if reserve.is_zero() || (amount * amount) >> 1 >= reserve * reserve {
        return REFUSAL;
    }
    amm_fixed::check::fits(amount * reserve / U256::from(7))
}

fn planted(entry: Entry, plant: Plant) -> &'static Function {
    let entry = entry.fixed::<Q64, _>(move |x| {
        let reserve = amm_fixed::check::amount("reserve", x.amount("reserve"))?;
        let amount = amm_fixed::check::amount("amount", x.amount("amount"))?;
        plant(
            reserve,
            amount,
            fixed(U256::from(reserve), U256::from(amount)),
        )
    });
    Box::leak(Box::new(Function::new(entry)))
}

fn run(function: &'static Function) -> Report {
    verify(
        &[function],
        &Options {
            cases: 1000,
            ..Options::default()
        },
        || (),
    )
}

fn faults(report: &Report) -> Vec<Fault> {
    assert_eq!(report.passed, report.findings.is_empty());
    assert_eq!(report.passed, report.checks[0].passed);
    report
        .findings
        .iter()
        .map(|finding| finding.fault)
        .collect()
}

fn faults_of(plant: Plant) -> Vec<Fault> {
    faults(&run(planted(sound(), plant)))
}

fn faults_of_reference(body: fn(f64, f64) -> Result<f64, amm_core::Error>) -> Vec<Fault> {
    let entry = sound().reference(move |x| body(x.get("reserve"), x.get("amount")));
    faults(&run(planted(entry, |_, _, sound| sound)))
}

/// `result` less `units`, except where exactness is promised.
fn lower(amount: u128, result: U256, units: u8) -> U256 {
    if amount == 7 {
        result
    } else {
        result.saturating_sub(U256::from(units))
    }
}

fn round_up(reserve: u128, amount: u128, sound: Result<U256, Error>) -> Result<U256, Error> {
    let is_whole = reserve.is_multiple_of(7) || amount.is_multiple_of(7);
    Ok(sound? + U256::from(u8::from(!is_whole)))
}

#[test]
fn sound_code_passes_and_so_does_one_unit_further() {
    assert_eq!(faults_of(|_, _, sound| sound), []);
    assert_eq!(
        faults_of(|_, amount, sound| Ok(lower(amount, sound?, 1))),
        []
    );
}

#[test]
fn rounding_the_wrong_way_is_caught_and_shrunk() {
    let report = run(planted(sound(), round_up));
    assert_eq!(faults(&report), [Fault::WrongSide]);
    assert_eq!(report.checks[0].wrong_side, report.findings[0].count);
    assert_eq!(
        report.findings[0].case.replay,
        "amm eval test.scale --reserve 1 --amount 1"
    );
    insta::assert_snapshot!(serde_json::to_string_pretty(&report).unwrap());
}

#[test]
fn two_or_three_units_loose_is_caught() {
    assert!(faults_of(|_, amount, sound| Ok(lower(amount, sound?, 2))).contains(&Fault::TooLoose));
    assert!(faults_of(|_, amount, sound| Ok(lower(amount, sound?, 3))).contains(&Fault::TooLoose));
}

#[test]
fn beyond_the_tight_domain_the_bound_is_wider_but_still_holds() {
    assert_eq!(
        faults_of(|_, _, sound| sound.map(|out| out - (out >> 112))),
        []
    );
    let too_far: Plant = |_, _, sound| sound.map(|out| out - (out >> 113) * U256::from(32));
    assert_eq!(faults_of(too_far), [Fault::TooLoose]);
}

#[test]
fn a_fault_at_one_edge_is_caught() {
    let at_zero: Plant = |_, amount, sound| Ok(sound? + U256::from(u8::from(amount == 0)));
    let at_a_corner: Plant = |reserve, amount, sound| {
        Ok(sound? + U256::from(u8::from((reserve, amount) == (1 << 56, 1 << 56))))
    };
    let at_the_top: Plant = |reserve, _, sound| {
        sound.or_else(|error| {
            if reserve == u128::MAX {
                Ok(U256::ZERO)
            } else {
                Err(error)
            }
        })
    };
    assert_eq!(faults_of(at_zero), [Fault::WrongSide]);
    assert_eq!(faults_of(at_a_corner), [Fault::WrongSide]);
    assert!(faults_of(at_the_top).contains(&Fault::MissedOverflow));
}

#[test]
fn a_broken_promise_of_exactness_is_caught() {
    assert_eq!(
        faults_of(|_, _, sound| Ok(sound?.saturating_sub(U256::ONE))),
        [Fault::NotExact]
    );
}

#[test]
fn refusing_a_valid_input_is_caught_unless_it_is_within_a_unit_of_the_limit() {
    fn refuse_within(
        units: u128,
        reserve: u128,
        amount: u128,
        sound: Result<U256, Error>,
    ) -> Result<U256, Error> {
        let more = U256::from(amount) + U256::from(units);
        let is_close = reserve < 1 << 120
            && amount < 1 << 120
            && (more * more) >> 1 >= U256::from(reserve).pow(U256::from(2));
        if is_close { REFUSAL } else { sound }
    }
    assert_eq!(
        faults_of(|_, amount, sound| if amount == 1 { REFUSAL } else { sound }),
        [Fault::RefusedValid]
    );
    assert_eq!(
        faults_of(|reserve, amount, sound| refuse_within(1, reserve, amount, sound)),
        []
    );
    assert_eq!(
        faults_of(|reserve, amount, sound| refuse_within(2, reserve, amount, sound)),
        [Fault::RefusedValid]
    );
}

#[test]
fn accepting_an_invalid_input_is_caught() {
    let no_reserve: Plant = |reserve, _, sound| if reserve == 0 { Ok(U256::ZERO) } else { sound };
    let one_past_the_limit: Plant = |reserve, amount, sound| match sound {
        REFUSAL => fixed(U256::from(reserve), U256::from(amount.saturating_sub(1))),
        other => other,
    };
    assert_eq!(faults_of(no_reserve), [Fault::AcceptedInvalid]);
    assert_eq!(faults_of(one_past_the_limit), [Fault::AcceptedInvalid]);
}

#[test]
fn saturating_and_panicking_are_caught() {
    let saturate: Plant = |_, _, sound| match sound {
        Err(Error::Overflow { .. }) => Ok(U256::from(u128::MAX)),
        other => other,
    };
    assert_eq!(faults_of(saturate), [Fault::MissedOverflow]);
    assert_eq!(
        faults_of(|reserve, _, sound| if reserve == 0 { panic!() } else { sound }),
        [Fault::Panicked]
    );
}

#[test]
fn a_reference_that_is_off_or_has_another_domain_is_caught() {
    assert_eq!(
        faults_of_reference(|r, a| Ok(reference(r, a)? * (1.0 + 9e-13))),
        []
    );
    assert_eq!(
        faults_of_reference(|r, a| Ok(reference(r, a)? * (1.0 + 2e-12))),
        [Fault::ReferenceGap]
    );
    assert_eq!(
        faults_of_reference(|r, a| Ok(reference(r, a)? * a / a)),
        [Fault::ReferenceGap]
    );
    assert_eq!(
        faults_of_reference(|r, a| Ok(r * a / 7.0)),
        [Fault::ReferenceAccepted]
    );
    let no_zero = |r, a| reference(r, amm_core::check::positive("amount", a)?);
    assert_eq!(faults_of_reference(no_zero), [Fault::ReferenceRefused]);
}

#[test]
fn a_function_of_reals_is_held_to_its_own_tolerance() {
    let faults_at = |factor: f64| {
        let entry = Entry::new("test.root", "")
            .input(Input::real("x", "", "2"))
            .require("x >= 0")
            .output(
                Output::real("y", "")
                    .formula("sqrt(x)")
                    .reference_tolerance(1e-9),
            )
            .reference(
                move |x| Ok(amm_core::check::non_negative("x", x.get("x"))?.sqrt() * factor),
            );
        faults(&run(Box::leak(Box::new(Function::new(entry)))))
    };
    assert_eq!(faults_at(1.0 + 9e-10), []);
    assert_eq!(faults_at(1.0 + 2e-9), [Fault::ReferenceGap]);
}

#[test]
fn the_report_does_not_depend_on_the_number_of_threads() {
    let function = planted(sound(), round_up);
    let on = |threads| {
        let report = ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| run(function));
        (
            serde_json::to_string(&report).unwrap(),
            report.page("").html(),
        )
    };
    assert_eq!(on(1), on(5));
}

#[test]
fn shards_together_run_exactly_the_cases_of_the_whole() {
    // Each count depends on every input of every case, the climbing ones too.
    let function = planted(sound(), round_up);
    let counts = |shard: &str| {
        let (cases, seed, shard) = (5000, 9, shard.parse().unwrap());
        let check = &verify(&[function], &Options { cases, seed, shard }, || ()).checks[0];
        [check.cases, check.tight, check.refused, check.wrong_side]
    };
    let parts = ["1/3", "2/3", "3/3"].map(counts);
    assert_eq!(
        [0, 1, 2, 3].map(|at| parts.iter().map(|part| part[at]).sum::<u64>()),
        counts("1/1")
    );
    assert_eq!(parts.map(|part| part[0]), [1666, 1667, 1667]);
}

#[test]
fn the_search_aims_at_exact_divisions() {
    // One too low only where a long prime divides a large product, which chance never brings about.
    const PRIME: u128 = 1_000_000_000_039;
    let entry = Entry::new("test.share", "")
        .input(Input::amount("a", "", "1e15"))
        .input(Input::amount("b", "", "1e15"))
        .output(
            Output::word("out", "")
                .down(format!("(a + b) / {PRIME}"))
                .correctly_rounded(),
        )
        .reference(|x| Ok((x.get("a") + x.get("b")) / PRIME as f64))
        .fixed::<Q64, _>(|x| {
            let a = U256::from(amm_fixed::check::amount("a", x.amount("a"))?);
            let b = U256::from(amm_fixed::check::amount("b", x.amount("b"))?);
            Ok((a + b).saturating_sub(U256::ONE) / U256::from(PRIME))
        });
    let report = run(Box::leak(Box::new(Function::new(entry))));
    assert_eq!(faults(&report), [Fault::NotExact]);
}
