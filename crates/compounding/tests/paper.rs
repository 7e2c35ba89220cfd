//! The paper's figures, and values from mpmath for the formulas outside the catalog.
#![cfg(feature = "std")]

use compounding::fixed::{self, Q64, U256};
use compounding::reference;

fn assert_rounds_to(value: f64, printed: &str) {
    let places = printed
        .split_once('.')
        .map_or(0, |(_, digits)| digits.len());
    assert_eq!(format!("{value:.places$}"), printed);
}

#[test]
fn efficiency_and_interest_ratio() {
    for (fee, printed) in [
        (0.2, "0.472"),
        (0.1, "0.608"),
        (0.01, "0.865"),
        (0.001, "0.956"),
    ] {
        assert_rounds_to(reference::optimum(fee).unwrap().efficiency, printed);
        assert_rounds_to(
            fixed::optimum(Q64::from_num(fee))
                .unwrap()
                .efficiency
                .to_num(),
            printed,
        );
    }
    assert_rounds_to(reference::optimum(0.1).unwrap().interest_ratio, "0.644");
    assert_rounds_to(
        fixed::optimum(Q64::lit("0.1"))
            .unwrap()
            .interest_ratio
            .to_num(),
        "0.644",
    );
}

#[test]
fn thresholds() {
    for (principal, fee, printed) in [(100.0, 1.0, "14.5"), (1000.0, 20.0, "207")] {
        let interest = reference::threshold(&reference::Position { principal, fee });
        assert_rounds_to(interest.unwrap(), printed);
        let (principal, fee) = (U256::from(principal * 1e6), U256::from(fee * 1e6));
        let interest = fixed::threshold(&fixed::Position { principal, fee });
        assert_rounds_to(f64::from(interest.unwrap()) / 1e6, printed);
    }
}

#[test]
fn the_rest_of_the_paper() {
    let (rate, fee, intervals) = (0.25, 1.0 / 64.0, [0.5, 2.5, 3.0]);
    let float = reference::Terms { rate, fee };
    let q = Q64::from_num::<f64>;
    let terms = fixed::Terms {
        rate: q(rate),
        fee: q(fee),
    };
    // Each exact value is in units of 2^-64, rounded in its function's direction.
    let cases = [
        (
            fixed::frictionless_growth(q(rate)),
            reference::frictionless_growth(rate),
            23_686_088_245_777_032_822_u128,
        ),
        (
            fixed::uneven_growth(&terms, &intervals.map(q)),
            reference::uneven_growth(&float, &intervals),
            ((63_u128.pow(3) * 9 * 13 * 7) << 64) / (64_u128.pow(3) * 8 * 8 * 4),
        ),
        (
            fixed::best_period(&terms),
            reference::best_period(&float),
            14_806_995_512_193_054_944,
        ),
        (
            fixed::equivalent_rate(&terms),
            reference::equivalent_rate(&float),
            3_840_920_098_515_460_734,
        ),
        (
            Ok(fixed::retention_from_interest_ratio(q(0.5))),
            reference::retention_from_interest_ratio(0.5),
            17_163_003_487_768_158_385,
        ),
        (
            fixed::retention_from_efficiency(q(0.75)),
            reference::retention_from_efficiency(0.75),
            17_764_566_184_332_774_616,
        ),
    ];
    for (integer, float, exact) in cases {
        assert_eq!(integer.unwrap().to_bits(), exact);
        let ratio = float.unwrap() / Q64::from_bits(exact).to_num::<f64>();
        assert!((ratio - 1.0).abs() < 1e-15, "{ratio}");
    }
}

#[test]
fn without_a_fee_the_answers_are_exact() {
    let best = fixed::optimum(Q64::ZERO).unwrap();
    assert_eq!(
        (best.interest_ratio, best.efficiency),
        (Q64::ZERO, Q64::ONE)
    );
    let position = fixed::Position {
        principal: U256::from(u128::MAX),
        fee: U256::ZERO,
    };
    assert_eq!(fixed::threshold(&position), Ok(U256::ZERO));
    assert_eq!(
        fixed::should_compound(position.principal, U256::ONE, position.fee),
        Ok(true)
    );
    let idle = fixed::Terms {
        rate: Q64::ZERO,
        fee: Q64::ZERO,
    };
    assert_eq!(fixed::growth(&idle, Q64::MAX), Ok(Q64::ONE));
}
