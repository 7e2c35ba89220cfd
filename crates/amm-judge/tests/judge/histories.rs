//! Histories of a Rust value.

use amm_judge::FindingKind::{Assertion, Gain, Revert};
use amm_judge::{History, HistoryReport};

/// A purse that can be paid into and out of.
#[derive(Clone, Default)]
struct Purse {
    wallet: u64,
    held: u64,
}

/// Each withdrawal of an odd amount pays `bonus` too much.
fn purse(bonus: u64) -> History<'static, Purse> {
    History::new(Purse {
        wallet: 1_000_000,
        held: 0,
    })
    .watch("wallet", |purse| purse.wallet)
    .watch("held", |purse| purse.held)
    .action("deposit", |purse: &mut Purse, amount: u64| {
        (purse.wallet, purse.held) = (purse.wallet - amount, purse.held + amount);
    })
    .input("amount", 1, "before.wallet")
    .action("withdraw", move |purse: &mut Purse, amount: u64| {
        purse.wallet += amount + bonus * (amount % 2);
        purse.held = purse.held.checked_sub(amount)?;
        Some(())
    })
    .input("amount", 1, "2 * before.held")
    .cases(1_500)
}

const GAIN: &str = "after.wallet + after.held - start.wallet";

fn kinds(report: &HistoryReport) -> Vec<amm_judge::FindingKind> {
    report.findings.iter().map(|finding| finding.kind).collect()
}

/// One deposit and 39 withdrawals gain 39, and no history of 40 steps gains more.
#[test]
fn dust_is_repeated_until_it_adds_up() {
    let report = purse(1).gain(GAIN).tolerance(36).steps(40).run().unwrap();
    assert_eq!((kinds(&report), report.worst_gain), (vec![Gain], 39.0));
    let finding = &report.findings[0];
    assert_eq!((finding.gain, finding.steps.len()), (Some(36.0), 37));
    assert!(
        purse(1)
            .gain(GAIN)
            .tolerance(40)
            .steps(40)
            .run()
            .unwrap()
            .passed
    );
}

/// `withdraw` has paid before it refuses, so any trace of a refusal would be a gain.
#[test]
fn a_refused_action_is_counted_and_changes_nothing() {
    let report = purse(0).gain(GAIN).run().unwrap();
    assert!(report.passed && report.warnings.is_empty());
    let withdraw = &report.actions[1];
    assert!(withdraw.succeeded > 0 && withdraw.passed_over > 0);
    assert_eq!(
        (report.worst_gain, withdraw.reverts[0].reason.as_str()),
        (0.0, "None")
    );
}

#[test]
fn a_finding_is_shrunk_and_its_replay_shows_it_again() {
    let history = || purse(1).assert("after.wallet + after.held <= before.wallet + before.held");
    let report = history().run().unwrap();
    assert_eq!(
        report.findings[0].replay,
        r#".at("deposit(amount=1); withdraw(amount=1)")"#
    );
    let again = history()
        .at("deposit(amount=3); withdraw(amount=before.held)")
        .run()
        .unwrap();
    assert_eq!(kinds(&again), [Assertion]);
    insta::assert_snapshot!(again);
}

#[test]
fn a_report_depends_on_the_seed_and_not_on_the_threads() {
    let run = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        serde_json::to_string(&pool.install(|| purse(1).gain(GAIN).seed(seed).run().unwrap()))
            .unwrap()
    };
    assert_eq!(run(1, 5), run(3, 5));
    assert_ne!(run(1, 5), run(1, 6));
}

#[test]
fn too_little_judged_is_no_pass() {
    let why = |history: History<'_, Purse>| history.run().unwrap().shortfall.unwrap();
    let only = |works: fn(u64) -> bool| {
        let history = History::new(Purse::default())
            .watch("held", |purse| purse.held)
            .assert("after.held == 0");
        history
            .action("pay", move |_: &mut Purse, amount: u64| works(amount))
            .input("amount", 0, 99)
            .cases(200)
    };
    assert_eq!(why(only(|_| false)), "no action succeeded");
    assert!(
        why(only(|amount| amount == 0))
            .starts_with("no action succeeded with two different inputs")
    );
    // With an empty wallet the fault is out of reach, and no call is refused.
    let unfunded = History::new(Purse::default())
        .watch("wallet", |purse| purse.wallet)
        .action("double", |purse: &mut Purse, amount: u64| {
            purse.wallet += amount;
        })
        .input("amount", 0, "before.wallet")
        .gain("after.wallet - start.wallet")
        .cases(200);
    assert!(why(unfunded).starts_with("no action succeeded with two different inputs"));

    let report = purse(0)
        .action("never", |_: &mut Purse| false)
        .gain(GAIN)
        .run()
        .unwrap();
    assert!(report.passed);
    assert_eq!(report.warnings, ["`never` never succeeded"]);
}

#[test]
fn a_state_in_which_a_formula_has_no_value_is_a_finding() {
    let history = |condition| purse(0).assert(condition).run().unwrap();
    assert_eq!(
        kinds(&history("after.wallet / after.held >= 0")),
        [amm_judge::FindingKind::NoValue]
    );
    assert!(history("if(after.held > 0, after.wallet / after.held >= 0, 1)").passed);
}

#[test]
fn a_given_step_that_is_refused_is_named() {
    let report = purse(0)
        .gain(GAIN)
        .at("deposit(amount=2); withdraw(amount=4)")
        .run()
        .unwrap();
    assert_eq!(
        report.warnings,
        ["step 2, `withdraw(amount=4)`, reverts with None, and is left out"]
    );
}

#[test]
fn a_watched_value_that_cannot_be_read_is_a_finding_if_a_formula_needs_it() {
    let history = |condition| {
        purse(0)
            .watch("room", |purse| 500_u64.checked_sub(purse.held))
            .assert(condition)
            .run()
            .unwrap()
    };
    assert_eq!(kinds(&history("after.room >= 0")), [Revert]);
    assert!(history("after.held > 500 or after.room >= 0").passed);
}

#[test]
fn a_mistake_in_a_history_is_named() {
    let errors = [
        purse(0),
        purse(0).gain("before.wallet"),
        purse(0).gain("after.walet"),
        purse(0).assert("after.wallet"),
        purse(0).assert("after.held >= 0").tolerance(5),
        purse(0).gain(GAIN).steps(0),
        purse(0).gain(GAIN).tolerance(-5),
        purse(0).gain(GAIN).watch("held", |purse| purse.held),
        purse(0).gain(GAIN).action("deposit", |_: &mut Purse| ()),
        purse(0)
            .gain(GAIN)
            .action("idle", |_: &mut Purse, _: u8| ()),
        purse(0)
            .gain(GAIN)
            .action("narrow", |_: &mut Purse, _: u8| ())
            .values("x", [256]),
        purse(0)
            .gain(GAIN)
            .action("early", |_: &mut Purse, _: u8| ())
            .input("x", 0, "after.held"),
        purse(0)
            .watch("none", |_| None::<u8>)
            .gain("after.none - start.none"),
        purse(0)
            .gain(GAIN)
            .at("deposit(amount=1); withdraw(amount=3)"),
        purse(0).gain(GAIN).at("deposti(amount=1)"),
        purse(0).gain(GAIN).at("amount=1"),
        History::new(Purse::default()).input("x", 0, 1),
        purse(0).assert("after.held < 0").assert("after.held >= 0"),
        purse(0).gain("after.held").gain(GAIN),
    ];
    insta::assert_snapshot!(
        errors
            .map(|history| history.run().unwrap_err().to_string())
            .join("\n")
    );
}
