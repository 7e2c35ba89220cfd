//! Every catalogued integer function, in both formats, on the inputs of `amm verify`. Near 2^128 a result shows
//! every bit of the kernel's mantissa, so a single pad that differs does not go unseen.
//!
//! audit.toml says which call of the harness stands for a function, so one that has no port fails here.

use std::fs;
use std::sync::LazyLock;

use alloy_primitives::U256;
use amm_verify::{Case, Error, Function, Ratios, Unit};
use rayon::prelude::*;
use toml::{Table, Value};

use crate::draw::cases;
use crate::port::{Answer, BUILDS, Refusal, call, word, words};

/// A catalogued function in one format, and the calls that give its outputs.
struct Ported {
    function: &'static Function,
    calls: Vec<&'static str>,
    /// For each argument of a call, its place among the catalog's inputs.
    order: Vec<usize>,
}

impl Ported {
    fn new(function: &'static Function, suffix: &str) -> Self {
        let checks =
            function
                .outputs()
                .iter()
                .enumerate()
                .map(|(position, output)| match position {
                    0 => check(&format!("{}{suffix}", function.id())),
                    _ => check(&format!("{}.{}{suffix}", function.id(), output.name)),
                });
        let checks = Vec::from_iter(checks);
        let mut calls = Vec::from_iter(checks.iter().map(|check| check["call"].as_str().unwrap()));
        calls.dedup();
        let place = |name: &Value| {
            let mut inputs = function.inputs().iter();
            inputs
                .position(|input| name.as_str() == Some(input.name))
                .unwrap()
        };
        let order = checks[0]["args"]
            .as_array()
            .unwrap()
            .iter()
            .map(place)
            .collect();
        Self {
            function,
            calls,
            order,
        }
    }

    fn arguments(&self, inputs: &[U256]) -> Vec<U256> {
        self.order.iter().map(|&place| inputs[place]).collect()
    }

    /// What the catalog's example costs, without the CLZ instruction and with it.
    fn gas(&self) -> [u64; 2] {
        let arguments = self.arguments(&words(&self.function.example().inputs()));
        BUILDS.each_ref().map(|build| {
            self.calls
                .iter()
                .map(|function| build.gas(function, &arguments))
                .sum()
        })
    }

    fn answer(&self, inputs: &[U256]) -> Answer {
        let arguments = self.arguments(inputs);
        let answers = self.calls.iter().map(|function| call(function, &arguments));
        Ok(answers.collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// Whether the case has a result.
    fn assert_same_bits(&self, case: &Case) -> bool {
        let rust = case
            .fixed()
            .map(|outputs| words(&outputs))
            .map_err(Refusal::from);
        assert_eq!(
            self.answer(&words(&case.inputs())),
            rust,
            "{}",
            case.replay()
        );
        rust.is_ok()
    }
}

fn check(name: &str) -> &'static Value {
    static AUDIT: LazyLock<Table> =
        LazyLock::new(|| fs::read_to_string("audit.toml").unwrap().parse().unwrap());
    let mut checks = AUDIT["check"].as_array().unwrap().iter();
    checks.find(|check| check["name"].as_str() == Some(name)).unwrap_or_else(|| {
        panic!("{name} has no port: write it in contracts/src, and list it in xtask/src/contracts/markets.rs")
    })
}

fn ported() -> impl Iterator<Item = Ported> {
    let has_integers = |function: &&'static Function| {
        !matches!(function.example().fixed(), Err(Error::NoIntegers(_)))
    };
    amm_verify::catalog()
        .iter()
        .filter(has_integers)
        .flat_map(|function| {
            [(Ratios::Q64, ""), (Ratios::Wad, ".wad")]
                .map(|(format, suffix)| Ported::new(function.with_ratios(format), suffix))
        })
}

#[test]
fn every_integer_function_has_a_port_with_its_bits_and_its_errors() {
    for ported in ported() {
        let drawn = ported.function.cases(1).take(cases()).par_bridge();
        let answered = drawn.filter(|case| ported.assert_same_bits(case)).count();
        assert!(
            answered > cases() / 2,
            "{:?}: too few cases had a result to compare",
            ported.function
        );
    }
}

/// A result below 1 has few bits, so the side on which a WAD exponent is bounded shows only where the exact result is
/// a WAD itself, as (10^-10)^1.7 is.
#[test]
fn powers_of_ten_have_the_same_bits() {
    let pow = amm_verify::find("math.pow")
        .unwrap()
        .with_ratios(Ratios::Wad);
    let ported = Ported::new(pow, ".wad");
    for (zeros, hundredths) in [2, 4, 5, 10, 15]
        .into_iter()
        .flat_map(|zeros| (1..=900).map(move |power| (zeros, power)))
    {
        if zeros * hundredths % 100 == 0 {
            let (x, y) = (format!("1e-{zeros}"), format!("{hundredths}e-2"));
            assert!(ported.assert_same_bits(&pow.case([("x", &*x), ("y", &*y)]).unwrap()));
        }
    }
}

/// Rust's types cannot hold such a ratio, so `amm verify` never draws one.
#[test]
fn an_input_wider_than_128_bits_is_refused_by_name() {
    for ported in ported() {
        let valid = words(&ported.function.example().inputs());
        let inputs = ported.function.inputs().iter().enumerate();
        for (place, input) in inputs.filter(|(_, input)| input.unit != Unit::Word) {
            let (first, below_first) = match input.signed {
                true => (U256::ONE << 127, word(i128::MIN) - U256::ONE),
                false => (U256::ONE << 128, U256::MAX),
            };
            for value in [
                first,
                below_first,
                valid[place] ^ U256::ONE << 128,
                valid[place] ^ U256::ONE << 255,
            ] {
                let mut inputs = valid.clone();
                inputs[place] = value;
                assert_eq!(
                    ported.answer(&inputs),
                    Err(Refusal::invalid_input(input.name, value)),
                    "{:?}: {}",
                    ported.function,
                    input.name
                );
            }
        }
    }
}

#[test]
fn wad_costs_at_most_a_tenth_more_and_clz_saves_gas() {
    for pair in Vec::from_iter(ported()).chunks(2) {
        let (id, q64, wad) = (pair[0].function.id(), pair[0].gas(), pair[1].gas());
        for (q64, wad) in q64.into_iter().zip(wad) {
            assert!(10 * wad <= 11 * q64, "{id}: {wad} gas against {q64}");
        }
        // The cheapest functions look for no highest bit.
        assert!(
            q64[1] < q64[0] || q64[0] < 3500 && q64[1] == q64[0],
            "{id}: {q64:?}"
        );
    }
}
