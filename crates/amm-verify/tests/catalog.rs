//! What must hold of every entry, and of the inputs that are drawn for it.
#![cfg(test)]

use std::collections::BTreeSet;

use amm_exact::Formula;
use amm_verify::{Function, IBig, Options, Ratios, Unit, catalog, find, library, select, verify};
use dashu_base::BitTest;

fn in_both_formats() -> Vec<&'static Function> {
    let with_ratios = catalog()
        .iter()
        .filter(|function| function.ratios().is_some());
    catalog()
        .iter()
        .chain(with_ratios.map(|function| function.with_ratios(Ratios::Wad)))
        .collect()
}

#[test]
fn every_function_keeps_the_number_contract_on_inputs_of_every_kind() {
    let options = Options {
        cases: 1000,
        seed: 2,
        ..Options::default()
    };
    let report = verify(&in_both_formats(), &options, || ());
    assert!(report.passed, "{:#?}", report.findings);
    for check in &report.checks {
        assert!(
            check.tight >= 250,
            "{}: only {} tight cases",
            check.name,
            check.tight
        );
        assert!(check.worst_share_of_tolerance.is_some(), "{}", check.name);
        // Every ratio has a square root, and no root is large.
        assert!(
            check.refused > 0 || check.function == "math.sqrt",
            "{}",
            check.name
        );
    }
}

#[test]
fn amounts_are_drawn_at_every_size_up_to_their_limit_and_past_it() {
    for function in catalog() {
        let cases: Vec<_> = function
            .cases(1)
            .take(1000)
            .map(|case| case.inputs())
            .collect();
        let inputs = function.inputs().iter().enumerate();
        for (at, input) in inputs.filter(|(_, input)| input.unit == Unit::Amount) {
            let bytes: BTreeSet<_> = cases
                .iter()
                .map(|case| case[at].bit_len().div_ceil(8))
                .collect();
            assert!(
                (0..=17).chain([32]).all(|n| bytes.contains(&n)),
                "{function:?} {}",
                input.name
            );
        }
    }
}

#[test]
fn the_corners_of_a_tight_domain_are_visited() {
    let cases = find("math.pow").unwrap().cases(1).take(200);
    let cases: BTreeSet<_> = cases.map(|case| case.inputs()).collect();
    let (one, hundred) = (IBig::ONE << 64, IBig::from(100) << 64);
    // The least base at y = 100 is 2^-0.64, which is 0.64.
    let is_least_base = |x: &IBig| x * 100 / &one == IBig::from(64);
    assert!(cases.contains(&vec![IBig::ONE, IBig::ZERO]));
    assert!(
        cases
            .iter()
            .any(|case| is_least_base(&case[0]) && case[1] == hundred)
    );
}

#[test]
fn a_replay_command_spells_its_own_case() {
    for function in in_both_formats() {
        for case in function.cases(3).take(100) {
            let replay = case.replay();
            assert_eq!(
                replay.contains(" --ratios wad "),
                function.ratios() == Some(Unit::Wad)
            );
            let replay = replay.replace(" --ratios wad", "");
            let words: Vec<_> = replay.split(' ').skip(3).collect();
            let read = function.case(words.chunks(2).map(|pair| (&pair[0][2..], pair[1])));
            assert_eq!(read.unwrap().inputs(), case.inputs(), "{replay}");
        }
    }
}

#[test]
fn ids_are_distinct_and_examples_are_ordinary() {
    let ids: BTreeSet<_> = catalog().iter().map(|function| function.id()).collect();
    assert_eq!(ids.len(), catalog().len());
    for function in in_both_formats() {
        assert!(function.example().explain().unwrap().tight, "{function:?}");
    }
}

#[test]
fn a_whole_id_selects_one_function_and_a_part_selects_all_that_have_it() {
    assert_eq!(select("math.").unwrap().len(), 5);
    assert_eq!(select("gifs.trade").unwrap().len(), 1);
    let error = select("math.sqr t").unwrap_err();
    assert!(
        error.to_string().ends_with("the nearest is `math.sqrt`"),
        "{error}"
    );
}

#[test]
fn other_formulas_call_the_catalog_with_real_values_within_its_domain() {
    let value = |text| Formula::parse_with(text, &[], library()).unwrap().eval(&[]);
    assert_eq!(
        value("math.pow(x = 2.25, y = 1.5).up * 8").unwrap().floor(),
        27.into()
    );
    assert!(value("math.mul_div(a = 1, b = 1, divisor = -1).down").is_err());
}

#[test]
fn a_short_run_or_a_small_shard_is_not_failed_for_its_invalid_cases() {
    for (cases, shard) in [(12, "1/1"), (20, "1/1"), (100, "1/1"), (200, "2/8")] {
        let options = Options {
            cases,
            seed: 1,
            shard: shard.parse().unwrap(),
        };
        assert!(
            verify(&select("g3m").unwrap(), &options, || ()).passed,
            "{cases} {shard}"
        );
    }
}
