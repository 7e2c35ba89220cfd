//! Arguments, results and reverts of each shape, and how each is judged.

use amm_audit::FindingKind::{
    BeyondTolerance, MalformedReturn, NoValue, OutOfGas, Revert, Undecided, WrongSide,
};
use amm_audit::{Audit, CheckReport, Contract, Outcome};

use crate::{ECHO, Folder, fixture, kinds, run};

/// The report on one check of `artifact`, whose keys are `lines`.
fn check(folder: &Folder, artifact: &str, lines: &[&str]) -> CheckReport {
    folder.check(&format!(
        "contract.artifact = '{artifact}'\n[[check]]\n{}",
        lines.join("\n")
    ))
}

fn of_shapes(lines: &[&str]) -> CheckReport {
    check(&Folder::new(), "Shapes.json", lines)
}

/// The report on runtime code that takes one word, `x`, from 0 to 9.
fn of_code(code: &str, lines: &[&str]) -> CheckReport {
    let folder = Folder::new();
    folder.write("code.hex", code);
    let common = [
        "call = 'f(uint256)'",
        "args = ['x']",
        "inputs.x = { min = 0, max = 9 }",
    ];
    check(&folder, "code.hex", &[lines, &common].concat())
}

#[test]
fn signed_narrow_integers_and_booleans() {
    let rounding = |side| {
        of_shapes(&[
            "call = 'third(int64 x, bool negate)'",
            "args = ['x', 'negate']",
            "expect = 'if(negate, -x, x) / 3'",
            side,
            "inputs = { x = { min = '-2^63', max = '2^63 - 1' }, negate = { values = [false, true] } }",
        ])
    };
    assert!(rounding("rounding = 'any'").passed);
    let finding = rounding("rounding = 'down'").findings.remove(0);
    assert_eq!(finding.kind, WrongSide);
    assert!(finding.case.exact.unwrap().starts_with('-'));
}

#[test]
fn structs_in_and_out() {
    for (args, output, expect) in [
        ("[['a', 'c'], [2, 3]]", "0", "c > 0"),
        ("[['a', 'c'], [2, 3]]", "1", "2 * a"),
        ("['a', 'c', 2, 3]", "2", "3 * c"),
        ("['a', 'c', [2, 3]]", "'moved.change'", "3 * c"),
    ] {
        let check = of_shapes(&[
            "call = 'move((uint128,int16),uint8[2])'",
            &format!("args = {args}\noutput = {output}\nexpect = '{expect}'\nrounding = 'any'"),
            "inputs = { a = { min = 0, max = '2^128 - 1' }, c = { min = -1e4, max = 10_000 } }",
            "reverts = 'allow'",
        ]);
        assert!(check.passed && check.judged > 100, "{check:#?}");
        assert_eq!(check.worst_error, 0.0);
    }
}

#[test]
fn arrays_addresses_and_bytes_in_any_spelling() {
    let check = of_shapes(&[
        "call = 'sum'",
        "args = [['a', '1.5 ether', 1e24], '0x00000000000000000000000000000000000000ff', 0x0102]",
        "expect = 'a + 1.5e18 + 1e24 + 255 + 258'",
        "rounding = 'down'",
        "tolerance = 0",
        "inputs.a = { min = '1 gwei', max = '1_000 ether' }",
    ]);
    assert!(check.passed, "{check:#?}");
}

#[test]
fn a_linked_contract_has_its_constructor_s_state_at_every_call() {
    let check = run(&Audit::open(fixture("linked.toml")).unwrap(), 300, 1)
        .checks
        .remove(0);
    assert_eq!((kinds(&check), check.worst_error), (vec![WrongSide], 0.5));
}

#[test]
fn a_constructor_that_does_not_run_is_noted() {
    let file = crate::read("linked.toml").replace("constructor =", "# constructor =");
    let report = run(&Folder::new().open(&file).unwrap(), 10, 1);
    assert!(report.notes[0].starts_with("Immutables and storage are zero"));
}

#[test]
fn reverts_are_decoded() {
    let audit = Audit::open(fixture("shapes.toml"))
        .unwrap()
        .only(&["reverts"])
        .unwrap();
    let check = run(&audit, 300, 1).checks.remove(0);
    assert_eq!(kinds(&check), [Revert; 4]);
    let failures: Vec<_> = check
        .findings
        .iter()
        .flat_map(|each| &each.case.failure)
        .collect();
    let custom = format!(
        "reverts with TooLarge({}, -4)",
        check.findings[1].case.inputs[0].1
    );
    let expected = [
        "reverts with \"one\n*/ <b>\x1b[2J\"\"",
        &custom,
        "reverts with no data",
        "reverts with panic 0x12, division by zero",
    ];
    assert_eq!(failures, expected);
    assert_eq!(
        check.reverts.iter().map(|each| each.count).sum::<u64>(),
        check.cases - check.judged
    );
}

#[test]
fn a_revert_is_right_where_no_result_could_be() {
    let refusing = |expect| {
        let keys = "call = 'refuse'\nargs = ['x']\nrounding = 'down'\ninputs.x.values = [0, 3, 4]";
        of_shapes(&[keys, &format!("expect = '{expect}'")])
    };
    for no_result in [
        "12 / x",
        "if(x, 12 / x, -0.5)",
        "if(x, 12 / x, 2^256)",
        "if(x, 12 / x, 9^9^9)",
    ] {
        assert!(refusing(no_result).passed, "{no_result}");
    }
    assert_eq!(kinds(&refusing("if(x, 12 / x, 2^256 - 0.5)")), [Revert]);
}

#[test]
fn a_check_that_judged_nothing_fails() {
    let check = of_shapes(&[
        "call = 'refuse'\nargs = ['x']\nexpect = 'x'\nrounding = 'any'\nreverts = 'allow'",
        "inputs.x = { min = 5, max = 99 }",
    ]);
    assert_eq!(
        (check.passed, check.judged, check.findings.len()),
        (false, 0, 0)
    );
}

#[test]
fn a_result_needs_a_value_that_is_near() {
    for (expect, kind) in [
        ("x * x / x", NoValue),
        ("if(x, x, 2^2000)", BeyondTolerance),
        ("x + exp(1e18) - exp(1e18)", Undecided),
    ] {
        let check = of_code(ECHO, &[&format!("expect = '{expect}'"), "rounding = 'any'"]);
        assert_eq!(kinds(&check), [kind], "{expect}");
    }
}

#[test]
fn a_tolerance_is_strict_and_may_be_relative() {
    let passes = |tolerance| {
        let keys = format!("expect = 'x * 1.25'\nrounding = 'down'\ntolerance = '{tolerance}'");
        of_code(ECHO, &[&keys]).passed
    };
    assert!(passes("2.26") && passes("0.21 * expect") && passes("x / 3"));
    assert!(!passes("2.25") && !passes("0.2 * expect"));
}

#[test]
fn an_answer_outside_its_type_is_a_finding() {
    for keys in ["returns = 'bool'", "output = 1"] {
        let check = of_code(ECHO, &[keys, "expect = 'x'", "rounding = 'any'"]);
        assert_eq!(kinds(&check), [MalformedReturn], "{keys}");
    }
}

#[test]
fn a_contract_that_always_loops_ends_the_search_early() {
    let keys = "expect = 'x'\nrounding = 'any'\nreverts = 'allow'\ngas_limit = 50_000";
    let folder = Folder::new();
    folder.write("code.hex", "5b5f56");
    let call = "call = 'f(uint256)'\nargs = ['x']\ninputs.x = { min = 0, max = 99 }";
    let check = check(&folder, "code.hex", &[keys, call]);
    assert!(!check.exhaustive);
    assert_eq!((kinds(&check), check.cases), (vec![OutOfGas], 32));
}

#[test]
fn reasons_that_never_repeat_are_not_all_kept() {
    // Reverts with the low four bytes of its argument, as if they were an error's selector.
    let folder = Folder::new();
    folder.write("code.hex", "6004355f526004601cfd");
    let keys = "call = 'f(uint32)'\nargs = ['x']\nexpect = 'x'\nrounding = 'any'";
    let check = check(
        &folder,
        "code.hex",
        &[keys, "inputs.x = { min = 0, max = 1e9 }"],
    );
    assert_eq!((check.reverts.len(), check.findings.len()), (17, 17));
}

#[test]
fn gas_is_that_of_execution_alone() {
    // PUSH1 3, CALLDATALOAD 3, PUSH0 2, MSTORE 3 + 3 for memory, PUSH1 3, PUSH0 2, RETURN 0
    let gas = of_code(ECHO, &["expect = 'x'", "rounding = 'any'"])
        .gas
        .unwrap();
    assert_eq!((gas.min, gas.median, gas.max), (19, 19, 19));

    let contract = Contract::open(Folder::new().write("code.hex", ECHO)).unwrap();
    let call = contract.call(&[7; 5_000]);
    assert_eq!(
        (call.outcome, call.gas),
        (Outcome::Returned(vec![7; 32]), 19)
    );
}
