//! Properties of the formulas.
#![cfg(feature = "std")]

use compounding::fixed::{self, Position, Q64, U256};
use compounding::reference::{self, Terms};
use proptest::prelude::*;
use proptest::test_runner::{FileFailurePersistence, RngSeed};

/// Integers of up to `bits` bits, of every length alike.
fn spread(bits: u32) -> impl Strategy<Value = u128> {
    (any::<u128>(), 128 - bits..128).prop_map(|(value, shift)| value >> shift)
}

fn position(bits: u32) -> impl Strategy<Value = Position> {
    (spread(bits), spread(bits)).prop_map(|(principal, fee)| Position {
        principal: U256::from(principal.max(1)),
        fee: U256::from(fee.max(1)),
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(
            "../../proptest-regressions/compounding-properties.txt",
        ))),
        ..ProptestConfig::with_cases(20_000)
    })]

    #[test]
    fn the_keeper_compounds_from_the_threshold_on(position in position(128), more in spread(128)) {
        if let Ok(threshold) = fixed::threshold(&position) {
            for more in [0, 1, more] {
                let accrued = U256::from(threshold.to::<u128>().saturating_add(more));
                prop_assert_eq!(fixed::should_compound(position.principal, accrued, position.fee), Ok(true));
            }
        }
    }

    #[test]
    fn the_keeper_waits_until_the_threshold(position in position(112), less in spread(112)) {
        let threshold = fixed::threshold(&position).unwrap();
        for less in [2, less.max(2)] {
            let accrued = threshold.saturating_sub(U256::from(less));
            prop_assert_eq!(fixed::should_compound(position.principal, accrued, position.fee), Ok(false));
        }
    }

    #[test]
    fn the_float_keeper_switches_at_the_threshold(position in position(128)) {
        let (principal, fee) = (position.principal.into(), position.fee.into());
        let position = reference::Position { principal, fee };
        let threshold = reference::threshold(&position).unwrap();
        for (factor, expected) in [(1.0 - 1e-12, false), (1.0 + 1e-12, true)] {
            prop_assert_eq!(reference::should_compound(position.principal, threshold * factor, position.fee), Ok(expected));
        }
    }

    #[test]
    fn the_optimum_leads_back_to_its_fee(fee in spread(64)) {
        let fee = Q64::from_bits(fee).min(Q64::lit("0.999"));
        let best = fixed::optimum(fee).unwrap();
        let from_ratio = fixed::retention_from_interest_ratio(best.interest_ratio);
        for retention in [from_ratio, fixed::retention_from_efficiency(best.efficiency).unwrap()] {
            // Both round towards a higher fee, and β moves at most e times as fast as γ.
            let shortfall = (Q64::ONE - fee).checked_sub(retention);
            prop_assert!(shortfall.is_some_and(|gap| gap.to_bits() <= 4));
        }
    }

    #[test]
    fn no_period_beats_the_best(rate in 0.01..5.0, fee in 1e-6..0.5, factor in 0.1..10.0_f64) {
        let terms = Terms { rate, fee };
        let period = reference::best_period(&terms).unwrap();
        let best = reference::growth(&terms, 1.0 / period).unwrap();
        prop_assert!((best.ln() - reference::equivalent_rate(&terms).unwrap()).abs() < 1e-14);
        prop_assert!(reference::growth(&terms, factor / period).unwrap() <= best * (1.0 + 1e-14));
        prop_assert!(best < reference::frictionless_growth(rate).unwrap());
    }

    #[test]
    fn even_intervals_beat_uneven_ones(
        rate in 0.01..5.0,
        fee in 0.0..0.5,
        mut intervals in prop::collection::vec(0.01..1.0_f64, 1..12),
    ) {
        intervals.push(2.0);
        let total: f64 = intervals.iter().sum();
        let shares: Vec<_> = intervals.iter().map(|interval| interval / total).collect();
        let terms = Terms { rate, fee };
        let even = reference::growth(&terms, shares.len() as f64).unwrap();
        prop_assert!(reference::uneven_growth(&terms, &shares).unwrap() < even);
    }

    #[test]
    fn any_ratios_get_an_answer_or_a_typed_error(rate in spread(128), fee in spread(66), time in spread(128)) {
        let [rate, fee, time] = [rate, fee, time].map(Q64::from_bits);
        let terms = fixed::Terms { rate, fee };
        let outcomes = [
            fixed::growth(&terms, time),
            fixed::uneven_growth(&terms, &[time, rate]),
            fixed::best_period(&terms),
            fixed::equivalent_rate(&terms),
        ];
        for outcome in outcomes {
            let is_invalid = outcome.is_err_and(|error| error.kind() == "invalid_input");
            prop_assert!(is_invalid == (fee >= 1) || time == 0 || rate == 0);
        }
        prop_assert!(fixed::retention_from_interest_ratio(rate) <= 1);
    }
}
