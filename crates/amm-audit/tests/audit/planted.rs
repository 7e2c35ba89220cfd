//! The search finds each planted fault, and nothing in its sound twin.

use amm_audit::FindingKind::{BeyondTolerance, NotMonotonic, OutOfGas, Revert, WrongSide};
use amm_audit::{Audit, FindingKind, Options};

use crate::{Folder, fixture, kinds, read, run};

const FAULTS: [(&str, FindingKind); 8] = [
    ("direction", WrongSide),
    ("wrap", BeyondTolerance),
    ("exact division", BeyondTolerance),
    ("square", WrongSide),
    ("constant", WrongSide),
    ("step back", NotMonotonic),
    ("revert", Revert),
    ("endless loop", OutOfGas),
];

fn faulty() -> Audit {
    Audit::open(fixture("planted.toml")).unwrap()
}

/// A short run is the start of a long one, so the default run finds at least as much.
#[test]
fn a_twentieth_of_the_default_run_finds_each_fault_for_any_seed() {
    let audit = faulty().only(&FAULTS.map(|(name, _)| name)).unwrap();
    for seed in (0..15).chain([u64::MAX]) {
        let report = run(&audit, Options::default().cases / 20, seed);
        assert_eq!(report.checks.len(), FAULTS.len());
        for (check, (name, fault)) in report.checks.iter().zip(FAULTS) {
            assert_eq!(
                (check.name.as_str(), check.passed),
                (name, false),
                "seed {seed}"
            );
            assert!(kinds(check).contains(&fault), "{name}, seed {seed}");
        }
    }
}

#[test]
fn the_default_run_finds_a_fault_at_one_sum_of_two_inputs() {
    let audit = faulty().only(&["sum"]).unwrap();
    for seed in 0..5 {
        let check = run(&audit, Options::default().cases, seed).checks.remove(0);
        assert_eq!(
            check.findings[0].case.exact.as_deref(),
            Some("777777777777777777777123")
        );
    }
}

#[test]
fn the_default_run_passes_each_sound_twin() {
    let audit = Folder::new().open(&read("planted.toml").replace("Faulty.json", "Sound.json"));
    for check in audit
        .unwrap()
        .run(&Options::default(), |_| {})
        .unwrap()
        .checks
    {
        assert!(check.passed, "{check:#?}");
        assert_eq!((check.cases, check.judged), (10_000, 10_000));
    }
}

#[test]
fn a_step_back_is_found_though_every_result_is_within_tolerance() {
    let check = run(&faulty().only(&["step back"]).unwrap(), 500, 1)
        .checks
        .remove(0);
    assert_eq!(kinds(&check), [NotMonotonic]);
    // The floor of the square root of 7e45, from mpmath.
    let (finding, last) = (&check.findings[0], 83_666_002_653_407_554_797_817_u128);
    assert_eq!(finding.case.inputs[0].1, last.to_string());
    assert_eq!(
        finding.higher_case.as_ref().unwrap().inputs[0].1,
        (last + 1).to_string()
    );
}

#[test]
fn findings_are_shrunk_to_round_inputs() {
    let check = run(&faulty().only(&["direction"]).unwrap(), 500, 7)
        .checks
        .remove(0);
    let inputs = &check.findings[0].case.inputs;
    assert_eq!(
        inputs,
        &[("amount".into(), "1".into()), ("rate".into(), "1".into())]
    );
}

#[test]
fn each_finding_replays() {
    for check in run(&faulty(), 500, 1).checks {
        let audit = faulty().only(&[&check.name]).unwrap();
        for finding in check.findings {
            let cases: Vec<_> = finding.replay.split(" --at ").skip(1).collect();
            let again = audit.replay(&cases).unwrap().checks.remove(0);
            assert!(kinds(&again).contains(&finding.kind), "{}", finding.replay);
        }
    }
}

#[test]
fn a_report_depends_on_the_seed_and_not_on_the_threads() {
    let audit = faulty();
    let report = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        serde_json::to_string(&pool.install(|| run(&audit, 600, seed)).checks).unwrap()
    };
    let alone = report(1, 3);
    assert_eq!(alone, report(5, 3));
    assert_ne!(alone, report(1, 4));
}

#[test]
fn the_search_climbs_to_an_error_that_chance_does_not_reach() {
    // `gap` is exact, so the error is the formula's own bump: 1,000 at its peak,
    // and above 999 only in a band that covers a millionth of the domain.
    let check = Folder::new()
        .open(
            r#"contract.artifact = "Sound.json"
            [[check]]
            call = "gap"
            args = ["a", "b"]
            expect = "abs(a - b) + 1000 / (1 + abs(a - b - 4.1234567e20) / 1e18)"
            rounding = "down"
            tolerance = 999
            inputs = { a = { min = "1e21", max = "3e21" }, b = { min = "1e21", max = "3e21" } }"#,
        )
        .map(|audit| run(&audit, 10_000, 1).checks.remove(0))
        .unwrap();
    assert_eq!(kinds(&check), [BeyondTolerance], "{}", check.worst_error);
}
