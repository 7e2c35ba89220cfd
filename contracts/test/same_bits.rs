//! The compiled port returns the Rust code's results, and reverts where that errs, on the inputs of
//! `amm verify`. Near 2^128 a result shows every bit of the kernel's mantissa, so a single pad that
//! differs does not go unseen.

#![allow(
    clippy::unwrap_used,
    clippy::panic,
    reason = "a test fails by panicking"
)]

mod kernel;

use alloy_primitives::{I256, U256, keccak256};
use amm_audit::{Audit, Contract, Options, Outcome};
use amm_verify::IBig;
use compounding::fixed::should_compound;
use rayon::prelude::*;

/// Cases for each function. `AMM_PORT_CASES` asks for more.
fn cases() -> usize {
    std::env::var("AMM_PORT_CASES").map_or(5000, |cases| cases.parse().unwrap())
}

const CURVE: &str = "(uint256,uint256,uint256,uint256,uint256,uint256)";
const SWAP: &str = "(uint256,uint256,uint256,uint256,uint256)";

/// The port's errors, by the kind of the Rust error that each stands for.
const ERRORS: [(&str, &str); 4] = [
    ("invalid_input", "InvalidInput(bytes32,uint256,uint256)"),
    (
        "insufficient_reserves",
        "InsufficientReserves(uint256,uint256)",
    ),
    ("overflow", "Overflow(uint256,uint256)"),
    ("division_by_zero", "DivisionByZero(bytes32)"),
];

/// The returned words, or the kind of error.
type Answer = Result<Vec<U256>, &'static str>;

fn harness() -> Contract {
    Contract::open("test/Harness.json").unwrap()
}

fn word(value: &IBig) -> U256 {
    let text = value.to_string();
    text.parse()
        .unwrap_or_else(|_| text.parse::<I256>().unwrap().into_raw())
}

fn call(contract: &Contract, signature: &str, words: &[U256]) -> Answer {
    let mut calldata = keccak256(signature)[..4].to_vec();
    calldata.extend(words.iter().flat_map(U256::to_be_bytes::<32>));
    match contract.call(&calldata).outcome {
        Outcome::Returned(data) => Ok(data.chunks(32).map(U256::from_be_slice).collect()),
        Outcome::Reverted(data) => {
            let known = ERRORS
                .iter()
                .find(|(_, error)| data.starts_with(&keccak256(error)[..4]));
            Err(
                known.map_or("a revert that is none of the port's errors", |(kind, _)| {
                    kind
                }),
            )
        }
        other => panic!("{signature} on {words:?}: {other:?}"),
    }
}

/// The catalogued function `id` is the calls `signatures`, one after the other. They take its inputs
/// in `order`.
fn assert_same_bits(id: &str, signatures: &[String], order: &[usize]) {
    let (contract, function) = (harness(), amm_verify::find(id).unwrap());
    let answered = function.cases(1).take(cases()).par_bridge().filter(|case| {
        let inputs = case.inputs();
        let words: Vec<U256> = order.iter().map(|&input| word(&inputs[input])).collect();
        let calls = signatures
            .iter()
            .map(|signature| call(&contract, signature, &words));
        let solidity: Answer = calls
            .collect::<Result<Vec<_>, _>>()
            .map(|words| words.concat());
        let rust = case
            .fixed()
            .map(|outputs| outputs.iter().map(word).collect());
        assert_eq!(
            solidity,
            rust.map_err(|error| error.kind()),
            "{}",
            case.replay()
        );
        solidity.is_ok()
    });
    assert!(
        answered.count() > cases() / 2,
        "{id}: too few cases had a result to compare"
    );
}

#[test]
fn math() {
    for (id, name, types, order) in [
        (
            "math.mul_div",
            "mulDiv",
            "uint256,uint256,uint256",
            &[0, 1, 2][..],
        ),
        ("math.sqrt", "sqrt", "uint256", &[0]),
        ("math.ln", "ln", "uint256", &[0]),
        ("math.exp", "exp", "int256", &[0]),
        ("math.pow", "pow", "uint256,uint256", &[0, 1]),
    ] {
        assert_same_bits(
            id,
            &["Down", "Up"].map(|side| format!("{name}{side}({types})")),
            order,
        );
    }
}

#[test]
fn yieldspace() {
    for (id, name) in [
        ("yieldspace.fy_out_for_shares_in", "fyOutForSharesIn"),
        ("yieldspace.shares_in_for_fy_out", "sharesInForFyOut"),
        ("yieldspace.shares_out_for_fy_in", "sharesOutForFyIn"),
        ("yieldspace.fy_in_for_shares_out", "fyInForSharesOut"),
        ("yieldspace.lp_value", "lpValue"),
    ] {
        assert_same_bits(
            id,
            &[format!("{name}({CURVE},uint256)")],
            &[0, 1, 2, 3, 4, 5, 6],
        );
    }
    for (id, name) in [
        ("yieldspace.max_fy_in", "maxFyIn"),
        ("yieldspace.max_fy_out", "maxFyOut"),
        ("yieldspace.max_shares_in", "maxSharesIn"),
        ("yieldspace.max_shares_out", "maxSharesOut"),
    ] {
        assert_same_bits(id, &[format!("{name}({CURVE})")], &[0, 1, 2, 3, 4, 5]);
    }
}

#[test]
fn g3m() {
    for (id, name) in [
        ("g3m.out_given_in", "outGivenIn"),
        ("g3m.in_given_out", "inGivenOut"),
    ] {
        assert_same_bits(
            id,
            &[format!("{name}({SWAP},uint256)")],
            &[0, 1, 2, 3, 5, 4],
        );
    }
}

#[test]
fn gifs() {
    assert_same_bits(
        "gifs.trade",
        &[format!("trade({CURVE})")],
        &[0, 1, 2, 3, 4, 5],
    );
}

/// At and around each threshold, where the answer turns.
#[test]
fn compounding() {
    let contract = harness();
    let thresholds = amm_verify::find("compounding.threshold")
        .unwrap()
        .cases(1)
        .take(cases() / 4);
    thresholds.par_bridge().for_each(|case| {
        let [principal, fee] = [0, 1].map(|input| word(&case.inputs()[input]));
        let turn = case
            .fixed()
            .map_or(U256::from(u128::MAX), |outputs| word(&outputs[0]));
        let below = [0, 1, 2].map(|units| turn.saturating_sub(U256::from(units)));
        for accrued in below
            .into_iter()
            .chain([turn - (turn >> 120), turn << 1, fee, U256::ZERO])
        {
            let rust = should_compound(principal, accrued, fee);
            assert_eq!(
                call(
                    &contract,
                    "shouldCompound(uint256,uint256,uint256)",
                    &[principal, accrued, fee]
                ),
                rust.map(|answer| vec![U256::from(answer)])
                    .map_err(|error| error.kind()),
                "{accrued} accrued, at {}",
                case.replay(),
            );
        }
    });
}

/// Rust's types cannot hold these, so `amm verify` never draws them.
#[test]
fn a_ratio_wider_than_128_bits_is_refused() {
    let (contract, one) = (harness(), U256::ONE << 64);
    for (signature, valid) in [
        ("sqrtUp(uint256)".to_owned(), vec![one]),
        ("lnDown(uint256)".to_owned(), vec![one]),
        ("expDown(int256)".to_owned(), vec![one]),
        ("powUp(uint256,uint256)".to_owned(), vec![one, one]),
        (
            format!("outGivenIn({SWAP},uint256)"),
            vec![one, one, one, one, one >> 8, one],
        ),
        (
            format!("maxFyIn({CURVE})"),
            vec![one, one, one, one, one >> 8, one],
        ),
        (
            format!("trade({CURVE})"),
            vec![one, one, one, one, one, one >> 8],
        ),
    ] {
        assert!(call(&contract, &signature, &valid).is_ok(), "{signature}");
        for (position, bit) in
            (0..valid.len()).flat_map(|position| [(position, 128), (position, 255)])
        {
            let mut words = valid.clone();
            words[position] |= U256::ONE << bit;
            assert_eq!(
                call(&contract, &signature, &words),
                Err("invalid_input"),
                "{signature} {position}"
            );
        }
    }
}

#[test]
fn the_audit_passes() {
    let options = Options {
        cases: 300,
        seed: 1,
    };
    let report = Audit::open("audit.toml")
        .unwrap()
        .run(&options, |_| ())
        .unwrap();
    assert!(report.passed, "{report:#?}");
}
