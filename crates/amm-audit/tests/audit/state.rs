//! `setup`, cheatcodes, senders, values and waits.

use amm_audit::{FindingKind, HistoryReport, Options};
use serde_json::json;

use crate::{Folder, artifact, hex, kinds, run};

const CONTRACT: &str = "[contract]\nartifact = 'Cheating.json'\nsetup = 'setUp'\n";

fn check(keys: &str) -> String {
    format!("{CONTRACT}[[check]]\n{keys}")
}

fn history(keys: &str, action: &str) -> HistoryReport {
    let file = format!(
        "{CONTRACT}[[history]]\nwatch = {{ next = 'next', count = 'count', time = 'time', held = 'held', room = 'room' }}\n{keys}\n\
         [[history.action]]\nargs = ['x']\ninputs.x = {{ min = 0, max = 20 }}\n{action}"
    );
    run(&Folder::new().open(&file).unwrap(), 300, 1)
        .histories
        .remove(0)
}

/// `cargo xtask findings` runs the same function under forge.
#[test]
fn the_cheatcodes_do_what_they_do_under_forge() {
    let report = Folder::new().check(&check("call = 'testCheatcodes'\nassert = 'true'"));
    assert!(report.passed, "{report}");
}

#[test]
fn a_set_up_that_is_left_out_is_noted() {
    let file = check("call = 'testCheatcodes'\nassert = 'true'").replace("setup = 'setUp'\n", "");
    let report = run(&Folder::new().open(&file).unwrap(), 10, 1);
    assert!(!report.passed && report.notes[0].contains("`setup = \"setUp\"`"));
}

#[test]
fn a_check_sets_its_sender_value_and_wait() {
    let report = Folder::new().check(&check(
        "call = 'sent'\nsender = 'x + 1000'\nvalue = '2 * x'\nwait = 'x'\ninputs.x = { min = 0, max = 1e18 }\n\
         assert = 'result.sender == x + 1000 and result.value == 2 * x and result.when == 1000 + x'",
    ));
    assert!(report.passed, "{report}");
}

#[test]
fn a_failed_assumption_is_no_finding_and_a_failed_assertion_is_one() {
    let (folder, inputs) = (
        Folder::new(),
        "args = ['x']\nrounding = 'down'\ninputs.x = { min = 0, max = 1e30 }",
    );
    let assumed = folder.check(&check(&format!(
        "call = 'even'\nexpect = 'x / 2'\n{inputs}"
    )));
    assert!(assumed.passed && assumed.reverts[0].reason == "a failed `assume`");
    let asserted = folder.check(&check(&format!(
        "call = 'small'\nexpect = 'x'\nreverts = 'allow'\n{inputs}"
    )));
    assert_eq!(kinds(&asserted), [FindingKind::Assertion]);
}

#[test]
fn another_cheatcode_is_an_error_that_names_it() {
    let folder = Folder::new();
    let audit = folder
        .open(&check("call = 'runsACommand'\nassert = 'result == 1'"))
        .unwrap();
    let in_call = audit.run(&Default::default(), |_| {}).unwrap_err();
    let in_setup = folder
        .open(&check("call = 'time'\nassert = 'true'").replace("setUp", "runsACommand"))
        .unwrap_err();
    for (error, line) in [(in_call, 5), (in_setup, 3)] {
        assert!(
            error.message().contains("the cheatcode `ffi(string[])`"),
            "{error}"
        );
        assert_eq!(error.line(), Some(line));
    }
}

/// `add` warps by a second and adds its amount before it reverts, and `next` writes to the count.
#[test]
fn a_step_lasts_and_neither_a_revert_nor_a_watch_leaves_a_trace() {
    let report = history(
        "assert = 'let x = after.count - before.count; x <= 10 and after.time == before.time + 2 * x + 1 \
         and after.held == after.count and after.next == after.count + 1 and start.time == 1000'",
        "call = 'add'\nvalue = 'x'\nwait = '2 * x'",
    );
    assert!(
        report.passed && report.actions[0].reverts[0].reason == "\"too much\"",
        "{report}"
    );
}

#[test]
fn a_handler_s_own_assert_and_a_watch_that_reverts_are_findings() {
    let kind = |report: HistoryReport| (report.findings[0].kind, report.findings[0].steps.len());
    assert_eq!(
        kind(history("assert = 'after.count >= 0'", "call = 'addUpTo25'")),
        (FindingKind::Assertion, 2)
    );
    assert_eq!(
        kind(history("assert = 'after.room >= 0'", "call = 'add'")),
        (FindingKind::Revert, 3)
    );
}

#[test]
fn echidna_s_event_is_a_finding() {
    let report = history("assert = 'after.count >= 0'", "call = 'addAndReport'");
    assert_eq!(
        report.findings[0].message,
        "`addAndReport` emits `AssertionFailed`"
    );
}

/// Two steps bring the count to at most 20, so a watch that adds 6 can pass 25, and one that adds 5 cannot.
#[test]
fn a_watch_s_own_assertion_is_a_finding_though_no_formula_needs_it() {
    let folder = Folder::new();
    // Without the ABI, a watch may call a function that returns nothing.
    folder.write("code", hex(&artifact("Cheating"), "bytecode"));
    let found = |function: &str, amount: u8| {
        let file = format!(
            "contract.artifact = 'code'\n[[history]]\nsteps = 2\nassert = 'true'
            watch.own = {{ call = '{function}(uint256)', args = [{amount}] }}
            [[history.action]]\ncall = 'addUpTo25(uint256)'\nargs = ['x']\ninputs.x = {{ min = 0, max = 10 }}"
        );
        let report = run(&folder.open(&file).unwrap(), 300, 1);
        Vec::from_iter(report.histories[0].findings.iter().map(|each| each.kind))
    };
    for function in ["addUpTo25", "addAndReport"] {
        assert_eq!(found(function, 6), [FindingKind::Assertion], "{function}");
        assert_eq!(found(function, 5), [], "{function}");
    }
}

#[test]
fn a_watch_that_runs_out_of_gas_is_a_finding_though_no_formula_needs_it() {
    let file = "[[history]]\nassert = 'true'\nwatch.time = { call = 'time', gas_limit = 10 }
        [[history.action]]\ncall = 'addUpTo25'\nargs = ['x']\ninputs.x = { min = 0, max = 1 }";
    let audit = Folder::new().open(&format!("{CONTRACT}{file}")).unwrap();
    let findings = run(&audit, 100, 1).histories.remove(0).findings;
    assert_eq!(findings[0].kind, FindingKind::OutOfGas);
}

#[test]
fn a_cheatcode_s_stop_counts_before_an_assert_that_fails_on_it() {
    let outcome = |cheatcode: &str| {
        // `try VM.cheatcode(0) {} catch {} assert(false);`
        let selector = &alloy_primitives::keccak256(cheatcode).to_string()[2..10];
        let code = format!(
            "63{selector}5f525f5f6024601c5f737109709ecfa91a80626ff3989d68f67f5b1dd12d5af1\
             634e487b715f5260016020526024601cfd"
        );
        let folder = Folder::new();
        let artifact = json!({ "abi": artifact("Cheating")["abi"], "deployedBytecode": code });
        folder.write("code", artifact.to_string());
        let file = "contract.artifact = 'code'\n[[history]]\nassert = 'true'\n[[history.action]]\ncall = 'time'";
        let options = Options { cases: 10, seed: 1 };
        folder.open(file).unwrap().run(&options, drop)
    };
    let assumed = outcome("assume(bool)").unwrap().histories.remove(0);
    assert!(assumed.findings.is_empty(), "{assumed}");
    assert_eq!(assumed.actions[0].reverts[0].reason, "a failed `assume`");
    let error = outcome("chainId(uint256)").unwrap_err();
    assert!(error.message().contains("`chainId(uint256)`"), "{error}");
}

/// `setUp` deals 5 wei to the address 7.
#[test]
fn a_sender_that_was_dealt_ether_can_spend_no_more() {
    let report = history(
        "assert = 'after.held <= 5'",
        "call = 'add'\nsender = 7\nvalue = 'x'",
    );
    assert!(report.passed, "{report}");
    assert_eq!(
        report.actions[0].reverts[0].reason,
        "a sender that lacks the ether"
    );
}

#[test]
fn a_handler_s_starter_file_has_a_history_that_does_not_pass() {
    let file =
        amm_audit::starter_file(crate::fixture("histories/LendingHandler.json"), None).unwrap();
    let file = file.replace("# constructor = ", "constructor = [true] # ");
    let history = run(&Folder::new().open(&file).unwrap(), 50, 1)
        .histories
        .remove(0);
    assert_eq!((history.actions.len(), history.start.len()), (6, 6));
    assert_eq!(history.findings[0].kind, FindingKind::NoValue);
}
