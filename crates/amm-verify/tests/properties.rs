//! The number contract on inputs that owe nothing to the ranges that the entries declare.
#![cfg(test)]

use amm_input::Source;
use amm_verify::{Input, Ratios, Unit, catalog, records};
use proptest::prelude::*;
use proptest::test_runner::{FileFailurePersistence, RngSeed};

const WAD: u128 = 10_u128.pow(18);

/// The text of a value for `input`: `bits` cut to `length`, and scaled to the input's type.
fn value(input: &Input, (bits, length, is_fraction): (u128, u32, bool)) -> String {
    let raw = bits.checked_shr(128 - length).unwrap_or(0);
    let sign = if input.signed && bits % 4 == 0 {
        "-"
    } else {
        ""
    };
    match input.unit {
        Unit::Amount => raw.to_string(),
        Unit::Word => format!("0x{raw:x}{bits:032x}"),
        Unit::Wad if is_fraction && bits % 3 == 0 => {
            format!("wad:{sign}{}", WAD - 1 - ((raw % WAD) >> (length % 60)))
        }
        Unit::Wad if is_fraction => format!("wad:{sign}{}", raw % WAD),
        Unit::Wad => format!("wad:{sign}{}", raw >> u32::from(input.signed)),
        // Most ratios are valid only below 1, and are hardest at either end.
        _ if is_fraction && bits % 3 == 0 => {
            format!("q64:{sign}{}", u64::MAX - (raw as u64 >> (length % 64)))
        }
        _ if is_fraction => format!("q64:{sign}{}", raw as u64),
        _ => format!("q64:{sign}{}", raw >> u32::from(input.signed)),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(
            "../../proptest-regressions/amm-verify-properties.txt",
        ))),
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_function_keeps_the_contract_on_any_input(
        draws in prop::array::uniform12((any::<u128>(), 0..=128_u32, prop::bool::weighted(0.8))),
    ) {
        for function in catalog().iter().flat_map(|function| [function, function.with_ratios(Ratios::Wad)]) {
            let inputs = function.inputs().iter().zip(draws);
            let inputs: Vec<_> = inputs.map(|(input, draw)| (input.name, value(input, draw))).collect();
            let case = function.case(inputs.iter().map(|(name, text)| (*name, text.as_str())));
            let case = case.unwrap();
            prop_assert_eq!(case.faults(), [], "{}", case.replay());
        }
    }

    #[test]
    fn any_line_of_a_batch_gets_exactly_one_answer(line in r#"[{}\[\]":,\\a-z0-9 .\-]{0,40}|\{"function":"math\.exp","inputs":\{"x":"\PC{0,12}"\}\}"#) {
        let file = format!("{{}}\n.{line}\n{line} \n{{}}");
        let source = Source::new("file", std::io::Cursor::new(file));
        let answered = records::batch(source, None, &mut std::io::sink(), drop).unwrap();
        prop_assert_eq!(answered.cases, if line.trim().is_empty() { 3 } else { 4 });
    }
}
