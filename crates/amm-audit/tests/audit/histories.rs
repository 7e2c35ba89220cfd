//! Planted faults that take several calls, each beside its sound twin.
//!
//! A short search is the start of a long one, so what these find the default budget finds too.
//! `cargo xtask race` runs that budget, on five seeds.

use amm_audit::{Audit, FindingKind};

use crate::{fixture, line_with, run};

/// `fault` is the source file, and a part of the faulty line.
fn is_found_and_its_twin_passes(name: &str, kind: FindingKind, cases: u64, fault: [&str; 2]) {
    let open = |twin: &str| Audit::open(fixture(&format!("histories/{name}{twin}.toml"))).unwrap();
    let audit = open("");
    let history = run(&audit, cases, 1).histories.remove(0);
    let [finding] = &history.findings[..] else {
        panic!("{history}");
    };
    assert_eq!(finding.kind, kind);

    let ([file, text], cause) = (fault, &finding.explanation.causes[0]);
    let (line, stack) = (
        line_with(&format!("histories/{file}"), text),
        &cause.division.location.stack,
    );
    assert!(
        stack
            .iter()
            .any(|frame| (&frame.file[..], frame.line) == (file, line)),
        "{cause:?}"
    );
    let step = &finding.steps[cause.step.unwrap() - 1];
    assert!(step.action.starts_with(&stack.last().unwrap().function));

    let script = finding
        .replay
        .split(" --at ")
        .nth(1)
        .unwrap()
        .trim_matches('\'');
    let again = audit.replay(&[script]).unwrap().histories.remove(0);
    assert_eq!(
        again.findings[0].steps.last().unwrap().after,
        finding.steps.last().unwrap().after
    );

    let twin = run(&open("-sound"), cases, 1).histories.remove(0);
    assert!(
        twin.passed && twin.actions.iter().all(|action| action.succeeded > 0),
        "{twin}"
    );
}

#[test]
fn a_redemption_that_frees_collateral_after_a_donation() {
    is_found_and_its_twin_passes(
        "lending",
        FindingKind::Gain,
        4_000,
        ["Lending.sol", "release(SOUND ?"],
    );
}

#[test]
fn a_rounding_that_matters_only_in_a_drained_pool() {
    is_found_and_its_twin_passes(
        "drained",
        FindingKind::Assertion,
        600,
        ["Drained.sol", "scaled = SOUND ?"],
    );
}

#[test]
fn small_withdrawals_that_add_up() {
    is_found_and_its_twin_passes(
        "withdrawals",
        FindingKind::Gain,
        1_500,
        ["Withdrawals.sol", "idle -= SOUND ?"],
    );
}

#[test]
fn interest_that_is_lost_when_accrued_every_second() {
    is_found_and_its_twin_passes(
        "interest",
        FindingKind::Assertion,
        1_500,
        ["Interest.sol", "due / (1e18 * YEAR)"],
    );
}
