//! Faults that only the code's own comparisons lead to, at the default budget.

use amm_audit::{Audit, FindingKind};

use crate::{fixture, kinds, run};

#[test]
fn a_product_a_difference_and_a_chain_of_guards_are_solved_on_every_seed() {
    let audit = Audit::open(fixture("guards.toml")).unwrap();
    for seed in 1..=5 {
        for check in run(&audit, 10_000, seed).checks {
            assert!(
                kinds(&check).contains(&FindingKind::WrongSide),
                "{}, seed {seed}",
                check.name
            );
        }
    }
}

#[test]
fn a_fault_just_under_a_threshold_in_few_states_is_found_on_every_seed() {
    let audit = Audit::open(fixture("tick.toml")).unwrap();
    for seed in 1..=5 {
        assert_eq!(
            kinds(&run(&audit, 10_000, seed).checks[0]),
            [FindingKind::Assertion],
            "seed {seed}"
        );
    }
    assert!(run(&Audit::open(fixture("tick-sound.toml")).unwrap(), 10_000, 1).passed);
}
