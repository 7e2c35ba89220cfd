//! Verdicts that rest on the EVM: state that was never set, gas, and a library's selectors.

use amm_audit::FindingKind::{OutOfGas, Revert, Uninitialised};
use amm_audit::{Audit, CheckReport, Contract, Error, Outcome, Report, starter_file};
use serde_json::{Value, json};

use crate::{ECHO, Folder, artifact, fixture, hex, kinds, read, run};

fn without(mut artifact: Value, part: &str) -> String {
    artifact.as_object_mut().unwrap().remove(part).unwrap();
    artifact.to_string()
}

/// An audit of `code`, with `keys` in its `[contract]`.
fn audit(code: &str, keys: &str, checks: &str) -> Result<Report, Error> {
    let folder = Folder::new();
    folder.write("code", code);
    let audit = folder.open(&format!("[contract]\nartifact = 'code'\n{keys}\n{checks}"))?;
    Ok(run(&audit, 100, 1))
}

/// A check that `function` returns its one argument, from 0 to 200. `keys` are added to it.
fn identity(function: &str, keys: &str) -> String {
    format!(
        "[[check]]\ncall = '{function}(uint256)'\nargs = ['x']\nexpect = 'x'\nrounding = 'down'
        inputs.x = {{ min = 0, max = 200 }}\n{keys}\n"
    )
}

/// Each of these passes if the fee and the rebate are zero.
fn fee_checks() -> String {
    ["afterFee", "afterRebate", "same"]
        .map(|function| identity(function, "reverts = 'allow'"))
        .concat()
}

/// What the check's one finding says of its case, which must be about state that was not set.
fn unset_read(check: &CheckReport) -> &str {
    assert_eq!(kinds(check), [Uninitialised], "{check:#?}");
    assert!(!check.passed && check.judged == 0);
    check.findings[0].case.failure.as_ref().unwrap()
}

const IMMUTABLE: &str = "reads an immutable that was never set";
const STORAGE: &str = "reads storage that was never set";

#[test]
fn state_that_no_constructor_set_is_a_finding_unless_allowed() {
    let (solc, vyper) = (artifact("Fee"), artifact("foreign/Fee"));
    for (what, code) in [
        ("a constructor that fails", solc.to_string()),
        ("its creation code", hex(&solc, "bytecode").into()),
        ("its runtime code", hex(&solc, "deployedBytecode").into()),
        ("its runtime code and ABI", without(solc, "bytecode")),
        ("a constructor with arguments", vyper.to_string()),
        ("Vyper's creation code", hex(&vyper, "bytecode").into()),
        ("Vyper without an ABI", without(vyper.clone(), "abi")),
        ("Vyper's runtime code and ABI", without(vyper, "bytecode")),
    ] {
        let report = audit(&code, "", &fee_checks()).unwrap();
        assert_eq!(unset_read(&report.checks[0]), IMMUTABLE, "{what}");
        assert_eq!(unset_read(&report.checks[1]), STORAGE, "{what}");
        assert!(report.checks[2].passed, "{what}");

        let allowed = audit(&code, "uninitialised = 'allow'", &fee_checks()).unwrap();
        assert!(allowed.passed, "{what}");
        for report in [report, allowed] {
            assert!(report.notes[0].starts_with("Immutables and storage are zero"));
        }
    }
}

#[test]
fn vyper_s_runtime_code_alone_shows_its_immutables() {
    let vyper = artifact("foreign/Fee");
    let report = audit(hex(&vyper, "deployedBytecode"), "", &fee_checks()).unwrap();
    assert_eq!(unset_read(&report.checks[0]), IMMUTABLE);
    assert!(report.checks[2].passed);
}

#[test]
fn a_constructor_needs_all_its_arguments_and_may_set_zeros() {
    let vyper = artifact("foreign/Fee");
    let given = |list| audit(hex(&vyper, "bytecode"), list, &fee_checks());
    for too_few in ["constructor = []", "constructor = [0]"] {
        let error = given(too_few).unwrap_err();
        assert!(error.message().contains("more arguments"), "{error}");
    }
    let report = given("constructor = [0, 0]").unwrap();
    assert!(report.passed && report.notes.is_empty());
}

#[test]
fn a_linked_library_s_immutables_count_too() {
    // `half` as `x / 2 + IMMUTABLE`: PUSH32 0, CALLDATALOAD(4) >> 1, ADD, and return.
    let library = format!("7f{:064}60043560011c015f5260205ff3", 0);
    let folder = Folder::new();
    folder.write("Halving.json", library);
    assert_eq!(unset_read(&folder.check(&read("linked.toml"))), IMMUTABLE);
}

#[test]
fn code_that_only_looks_unset_is_judged() {
    for (what, prelude) in [
        // CODECOPY(0, CODESIZE, 32)
        ("clearing memory", "6020385f39".to_owned()),
        // ADDRESS, PUSH32 0, EQ, POP
        ("a library's own address", format!("307f{:064}1450", 0)),
        // SLOAD(0), POP
        ("storage without a constructor", "5f5450".to_owned()),
    ] {
        let echo = format!("{prelude}{ECHO}");
        let report = audit(&echo, "", &identity("f", "")).unwrap();
        assert!(report.passed, "{what}");
        assert_eq!(report.notes.len(), usize::from(what.starts_with("storage")));
    }
}

#[test]
fn running_out_of_gas_is_a_finding_however_it_is_passed_on() {
    let audit = Audit::open(fixture("gas.toml")).unwrap();
    let report = run(&audit, 100, 1);
    for check in &report.checks {
        assert_eq!(kinds(check), [OutOfGas], "{}", check.name);
        assert!(check.reverts.is_empty());
    }
    // The emitted test must fail at the gas that the finding used, which here is far from the limit.
    let used = report.checks[3].findings[0].case.gas;
    assert!((5_000..10_000).contains(&used));
    let demand = format!("used <= {},", used / 10 * 9);
    assert!(audit.foundry_test(&report).contains(&demand));
}

#[test]
fn a_revert_for_another_reason_is_a_revert_whatever_gas_it_used() {
    let thirsty = read("Thirsty.json");
    let only = |function, keys: &str| {
        let mut report = audit(&thirsty, "", &identity(function, keys)).unwrap();
        report.checks.remove(0)
    };
    let limit = only("late", "").gas.unwrap().max;
    let late = only("late", &format!("gas_limit = {limit}"));
    assert_eq!(kinds(&late), [Revert]);
    assert!(late.findings[0].case.gas > limit / 100 * 95);

    let probing = only("probing", "");
    assert_eq!(kinds(&probing), [Revert]);
    assert_eq!(probing.reverts[0].reason, "\"too large\"");
}

#[test]
fn an_old_library_s_division_by_zero_is_a_revert() {
    let check = "[[check]]\ncall = 'over'\nargs = ['x']\nexpect = '12 / x'\nrounding = 'down'
        inputs.x = { min = 0, max = 12 }";
    let report = audit(&read("foreign/Old.json"), "name = 'Old'", check).unwrap();
    assert!(report.passed, "{report:#?}");
    assert_eq!(report.checks[0].reverts[0].reason, "no data");

    // The 1/64 that the library leaves of so little is too little to pass its revert on.
    let tight = format!(
        "{check}\ngas_limit = {}",
        report.checks[0].gas.unwrap().max + 200
    );
    let report = audit(&read("foreign/Old.json"), "name = 'Old'", &tight).unwrap();
    assert!(report.passed, "{report:#?}");
}

#[test]
fn the_gas_limit_is_exact_under_the_floor_for_calldata() {
    // It takes 19 gas, as `gas_is_that_of_execution_alone` counts.
    let at = |limit| audit(ECHO, "", &identity("f", limit)).unwrap();
    assert!(at("gas_limit = 19").passed);
    assert_eq!(kinds(&at("gas_limit = 18").checks[0]), [OutOfGas]);

    // Returns GAS, which itself costs 2. The floor for this calldata is above the limit.
    let contract = Contract::open(Folder::new().write("code", "5a5f5260205ff3")).unwrap();
    let left = [&[0; 28][..], &2_999_998_u32.to_be_bytes()].concat();
    let outcome = contract.call(&vec![7; 200_000]).outcome;
    assert_eq!(outcome, Outcome::Returned(left));
}

/// The signatures that solc gives the functions of `Pairs`, with arguments for which each returns `x`.
const PAIRS: [(&str, &str); 6] = [
    ("corner(Pairs.Pair[2][])", "[[[[1, 2], [3, 'x']]]]"),
    ("first(Pairs.Pair)", "['x', 1]"),
    ("first(Pairs.Twin)", "[1, 'x']"),
    ("picked(Pairs.Nest,Pairs.Pick[1])", "['x', 7, 1, 1]"),
    ("size(Order,Side,Token,uint128)", "[1, 0, 9, 1, 9, 'x']"),
    ("sum(Pairs.Pair)", "['x - 1', 1]"),
];

fn pairs_check(call: &str, args: &str) -> String {
    format!(
        "[[check]]\ncall = '{call}'\nargs = {args}\nexpect = 'x'\nrounding = 'down'
        inputs.x = {{ min = 1, max = 1e30 }}\n"
    )
}

/// `Pairs` with the `methodIdentifiers` of which only the keys are read.
fn listed_pairs() -> String {
    let signatures = PAIRS.iter().map(|(signature, _)| *signature);
    let mut pairs = artifact("Pairs");
    pairs["methodIdentifiers"] = (signatures.chain(["stored(Pairs.Pair storage)"]))
        .map(|signature| (signature, ""))
        .collect();
    pairs.to_string()
}

#[test]
fn a_library_s_selectors_name_its_types() {
    let checks = PAIRS.map(|(call, args)| pairs_check(call, args)).concat()
        + &pairs_check("sum", "['x', 0]")
        + &pairs_check("sum((uint256,uint256))", "['x', 0]");
    let creation_only = without(artifact("Pairs"), "deployedBytecode");
    for code in [read("Pairs.json"), listed_pairs(), creation_only] {
        let report = audit(&code, "", &checks).unwrap();
        assert!(report.passed, "{report:#?}");
        assert_eq!(report.checks[7].call, "sum(Pairs.Pair)");
    }
}

#[test]
fn a_contract_that_calls_a_library_keeps_its_own_selector() {
    let both = json!({ "contracts": { "Verdicts.sol": {
        "Wrapper": artifact("Wrapper"), "Pairs": artifact("Pairs"),
    } } });
    let check = pairs_check("sum", "['x', 0]");
    let report = audit(&both.to_string(), "name = 'Wrapper'", &check).unwrap();
    assert!(report.passed);
    assert_eq!(report.checks[0].call, "sum((uint256,uint256))");
}

#[test]
fn a_library_function_that_cannot_be_called_says_why() {
    for code in [read("Pairs.json"), listed_pairs()] {
        for (call, reason) in [
            ("stored", "storage pointer"),
            ("stored(Pairs.Pair storage)", "storage pointer"),
            ("first((uint256,uint256))", "`first(Pairs.Twin)` or"),
        ] {
            let error = audit(&code, "", &pairs_check(call, "['x', 0]")).unwrap_err();
            assert!(error.message().contains(reason), "{error}");
        }
    }
}

#[test]
fn a_library_s_starter_file_reaches_each_function() {
    let file = starter_file(fixture("Pairs.json"), None).unwrap();
    let report = run(&Folder::new().open(&file).unwrap(), 300, 1);
    let mut calls: Vec<_> = report.checks.iter().map(|check| &check.call).collect();
    calls.sort();
    assert_eq!(calls, PAIRS.map(|(signature, _)| signature));
    assert!(
        report
            .checks
            .iter()
            .all(|check| kinds(check).contains(&amm_audit::FindingKind::NoValue))
    );
}
