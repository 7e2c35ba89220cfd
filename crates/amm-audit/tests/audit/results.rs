//! Results that are lists and structs, and formulas that use several.

use amm_audit::{Audit, FindingKind};

use crate::{Folder, artifact, fixture, hex, kinds, run};

fn check(keys: &str) -> String {
    format!(
        "contract.artifact = 'Worth.json'\n[[check]]\ninputs.amount = {{ min = 0, max = 1e18 }}\n{keys}"
    )
}

#[test]
fn each_planted_fault_has_its_kind() {
    let report = run(&Audit::open(fixture("worth.toml")).unwrap(), 2_000, 1);
    let found = Vec::from_iter(report.checks.iter().map(kinds));
    assert_eq!(
        found,
        [
            [FindingKind::WrongSide],
            [FindingKind::Assertion],
            [FindingKind::WrongSide]
        ]
    );
    // The error is under 1, and one of two shares is worth at most half of 1e24.
    assert!((4.9e23..=5e23).contains(&report.checks[0].worst_worth.unwrap()));
}

#[test]
fn every_part_of_an_answer_can_be_named() {
    let folder = Folder::new();
    for (call, condition) in [
        (
            "split'\nargs = ['amount']",
            "result.fee + result.1 == amount and result == result.0",
        ),
        (
            "parts'\nargs = ['amount', 3]",
            "result.length == 3 and result.each[2] == ceil(amount / 3) and result.0 == result[1]",
        ),
        (
            "route'\nargs = ['amount']",
            "result.0.1 == ceil(amount / 2) and result.halves.length == 2 and result.1 == amount and result.way.fee == 5 \
             and result.way.legs[1].amount == 2 * amount and result.2.1.1.1 == -amount and result.way.legs.0.change == 0",
        ),
    ] {
        let passes = |condition: &str| {
            folder
                .check(&check(&format!("call = '{call}\nassert = '{condition}'")))
                .passed
        };
        assert!(passes(condition), "{condition}");
        assert!(!passes(&format!("not ({condition})")), "{condition}");
    }
}

#[test]
fn an_item_beyond_the_end_of_a_list_is_a_finding() {
    let report = Folder::new().check(&check(
        "call = 'parts'\nargs = ['amount', 2]\noutput = 2\nexpect = 'amount / 2'\nrounding = 'up'",
    ));
    assert_eq!(kinds(&report), [FindingKind::MalformedReturn]);
}

#[test]
fn a_result_that_is_not_there_or_is_the_judged_one_is_refused_at_once() {
    let errors = [
        "call = 'split'\nassert = 'result.fees == 0'",
        "call = 'split'\nassert = 'result.2 == 0'",
        "call = 'split'\nexpect = 'result.0'\noutput = 'fee'\nrounding = 'up'",
        "call = 'route'\nassert = 'result == 0'",
        "call = 'route'\nassert = 'result.way.leg.0.amount == 0'",
        "call = 'route'\nassert = 'result.total.0 == 0'",
    ];
    let errors = errors.map(|keys| {
        let error = Folder::new()
            .open(&check(&format!("args = ['amount']\n{keys}")))
            .unwrap_err();
        format!("line {}: {}", error.line().unwrap(), error.message())
    });
    insta::assert_snapshot!(errors.join("\n"));
}

/// `split` returns two words, which are here declared as a number and an array of one.
#[test]
fn the_parentheses_around_stated_types_make_no_struct() {
    let folder = Folder::new();
    // Returns (new uint256[](0), its argument).
    folder.write("code.hex", "60405f5260043560205260605ff3");
    for returns in ["(uint256[],uint256)", "uint256[],uint256"] {
        let file = format!(
            "contract.artifact = 'code.hex'\n[[check]]\ncall = 'f(uint256)'\nargs = ['x']\nreturns = '{returns}'
            output = 1\nexpect = 'x'\nrounding = 'down'\ninputs.x = {{ min = 0, max = 99 }}"
        );
        assert!(
            run(&folder.open(&file).unwrap(), 100, 1).passed,
            "{returns}"
        );
    }
}

#[test]
fn an_index_alone_names_an_item_of_a_nameless_array_and_not_a_position() {
    let folder = Folder::new();
    folder.write("code.hex", hex(&artifact("Worth"), "deployedBytecode"));
    let keys = "call = 'split(uint256)'\nargs = ['amount']\nreturns = '(uint256,uint256[1])'\noutput = '[0]'\n\
                expect = 'amount * 0.997'\nrounding = 'up'";
    assert!(
        folder
            .check(&check(keys).replace("Worth.json", "code.hex"))
            .passed
    );
}
