//! Inputs that the property tests share.

use g3m::fixed::{Asset, Q64, Reserves, Terms, U256};
use g3m::reference;
use proptest::prelude::*;
use proptest::test_runner::{FileFailurePersistence, RngSeed};

pub(crate) fn config(regressions: &'static str) -> ProptestConfig {
    ProptestConfig {
        cases: 4_000,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(regressions))),
        ..ProptestConfig::default()
    }
}

/// An integer from 1 to 2^`bits` − 1, of any length.
pub(crate) fn up_to_bits(bits: u32) -> impl Strategy<Value = u128> {
    (any::<u128>(), 1..=bits).prop_map(|(raw, bits)| (raw | 1 << 127) >> (128 - bits))
}

/// A ratio in (0, 1), often close to an end.
pub(crate) fn fraction() -> impl Strategy<Value = Q64> {
    let near_one = up_to_bits(64).prop_map(|gap| (1 << 64) - gap);
    prop_oneof![1..1_u128 << 64, up_to_bits(64), near_one].prop_map(Q64::from_bits)
}

pub(crate) fn any_terms() -> impl Strategy<Value = Terms> {
    let fee = || prop_oneof![1 => Just(Q64::ZERO), 4 => fraction()];
    (fraction(), fee(), fee()).prop_map(|(theta, fee_risky, fee_numeraire)| Terms {
        theta,
        fee_risky,
        fee_numeraire,
    })
}

pub(crate) fn any_reserves() -> impl Strategy<Value = Reserves> {
    (up_to_bits(128), up_to_bits(128)).prop_map(|(numeraire, risky)| reserves(numeraire, risky))
}

pub(crate) fn asset() -> impl Strategy<Value = Asset> {
    prop_oneof![Just(Asset::Numeraire), Just(Asset::Risky)]
}

/// Terms that a real pool might have.
pub(crate) fn usual_terms() -> impl Strategy<Value = reference::Terms> {
    let fee = || prop_oneof![Just(0.0), 1e-4..0.01, 0.01..0.5];
    (0.02..0.98, fee(), fee()).prop_map(|(theta, fee_risky, fee_numeraire)| reference::Terms {
        theta,
        fee_risky,
        fee_numeraire,
    })
}

pub(crate) fn to_fixed(terms: &reference::Terms) -> Terms {
    Terms {
        theta: Q64::from_num(terms.theta),
        fee_risky: Q64::from_num(terms.fee_risky),
        fee_numeraire: Q64::from_num(terms.fee_numeraire),
    }
}

pub(crate) fn reserves(numeraire: u128, risky: u128) -> Reserves {
    Reserves {
        numeraire: U256::from(numeraire),
        risky: U256::from(risky),
    }
}
