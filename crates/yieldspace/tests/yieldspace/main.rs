//! Properties of the curve and of the pool. `amm verify` holds each formula to its exact value.

#![cfg(feature = "std")]
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

mod curve;
mod history;
mod liquidity;
mod moves;
mod people;
mod pool;
mod precision;
mod running;
#[cfg(feature = "serde")]
mod stored;
mod wad;

use proptest::prelude::*;
use proptest::test_runner::{Config, FileFailurePersistence, RngSeed};
use yieldspace::fixed::{Q64, U256};
use yieldspace::generic::Ratio;

const YEAR: u64 = 365 * 86_400;

fn config(cases: u32) -> Config {
    let regressions = FileFailurePersistence::Direct("../../proptest-regressions/yieldspace.txt");
    Config {
        cases,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: Some(Box::new(regressions)),
        ..Config::default()
    }
}

/// Below 2^`bits`, with every length as likely as any other.
fn sized(bits: u32) -> impl Strategy<Value = u128> {
    (any::<u128>(), 0..=bits).prop_map(|(value, length)| value.unbounded_shr(128 - length))
}

/// `part` of `whole`, where `part` is below 1.
fn part_of(whole: U256, part: Q64) -> U256 {
    (whole * U256::from(part.to_bits())) >> 64
}

/// A ratio below 1, of any magnitude.
fn part() -> impl Strategy<Value = Q64> {
    prop_oneof![sized(64), any::<u64>().prop_map(u128::from)].prop_map(Q64::from_bits)
}

/// Whether a float is within 1e-12 of `scale`, and `units`, of an integer.
fn agrees(fixed: U256, reference: f64, scale: f64, units: f64) -> bool {
    (fixed.to::<u128>() as f64 - reference).abs() <= 1e-12 * scale + units
}

/// `value` in either format. A multiple of 2^-18 is exact in both.
fn ratio<R: Ratio>(value: f64) -> R {
    let steps = f64::from(1 << 18);
    R::from_raw((value * steps).round() as u128 * (R::SCALE >> 18))
}
