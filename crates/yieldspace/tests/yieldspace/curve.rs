//! The stateless functions.

use proptest::prelude::*;
use yieldspace::fixed::{self, Curve, Error, Q64, Quoter, SignedQ64, U256};
use yieldspace::reference;

use crate::{YEAR, agrees, config, part, part_of, sized};

/// A curve of a working market, with reserves of any size.
fn market() -> impl Strategy<Value = Curve> {
    (
        sized(100),
        0.5..3.0,
        0.5..2.0,
        0.5..2.0,
        0.0..0.6,
        0.8..=1.0,
    )
        .prop_map(
            |(shares, growth, c, mu, t, g): (u128, f64, f64, f64, f64, f64)| Curve {
                shares: U256::from(shares),
                fy: U256::from((shares as f64 * mu * growth) as u128),
                c: Q64::from_num(c),
                mu: Q64::from_num(mu),
                t: Q64::from_num(t),
                g: Q64::from_num(g),
            },
        )
}

/// A curve anywhere in the domain, or outside it.
fn anything() -> impl Strategy<Value = Curve> {
    let ratio = || sized(128).prop_map(Q64::from_bits);
    let below_one = || prop_oneof![part(), part().prop_map(|part| Q64::ONE - part), ratio()];
    (
        any_amount(),
        any_amount(),
        ratio(),
        ratio(),
        below_one(),
        below_one(),
    )
        .prop_map(|(shares, fy, c, mu, t, g)| Curve {
            shares,
            fy,
            c,
            mu,
            t,
            g,
        })
}

fn any_amount() -> impl Strategy<Value = U256> {
    (sized(128), 0..20_u8).prop_map(|(amount, rare)| match rare {
        0 => U256::MAX - U256::from(amount),
        1 => U256::from(u128::MAX - amount),
        _ => U256::from(amount),
    })
}

fn in_floats(curve: &Curve) -> reference::Curve {
    reference::Curve {
        shares: curve.shares.to::<u128>() as f64,
        fy: curve.fy.to::<u128>() as f64,
        c: curve.c.to_num(),
        mu: curve.mu.to_num(),
        t: curve.t.to_num(),
        g: curve.g.to_num(),
    }
}

fn simple(shares: u64, fy: u64, c: f64, t: f64) -> Curve {
    let (shares, fy) = (U256::from(shares), U256::from(fy));
    Curve {
        shares,
        fy,
        c: Q64::from_num(c),
        mu: Q64::ONE,
        t: Q64::from_num(t),
        g: Q64::ONE,
    }
}

#[test]
fn at_maturity_results_and_limits_are_exact() {
    let curve = simple(200, 300, 1.5, 0.0);
    let units = |result: Result<U256, Error>| result.map(|amount| amount.to::<u64>());
    assert_eq!(units(fixed::max_fy_in(&curve)), Ok(300));
    assert_eq!(
        units(fixed::shares_out_for_fy_in(&curve, U256::from(300))),
        Ok(200)
    );
    assert_eq!(
        units(fixed::fy_out_for_shares_in(&curve, U256::from(200))),
        Ok(300)
    );
    assert_eq!(
        units(fixed::shares_in_for_fy_out(&curve, U256::from(3))),
        Ok(2)
    );
    assert_eq!(
        units(fixed::shares_in_for_fy_out(&curve, U256::from(4))),
        Ok(3)
    );
    let refused = fixed::shares_out_for_fy_in(&curve, U256::from(301)).unwrap_err();
    assert_eq!(
        refused.to_string(),
        "`amount` is 301, but the reserves allow at most 300"
    );
}

#[test]
fn a_pool_with_no_shares_still_sells_fy() {
    // √shares + √fy = 100, so 5,000 fyTokens cost (100 − √5000)² = 857.86 shares.
    let curve = simple(0, 10_000, 1.0, 0.5);
    assert_eq!(
        fixed::shares_in_for_fy_out(&curve, U256::from(5000)),
        Ok(U256::from(858))
    );
    assert_eq!(
        fixed::fy_out_for_shares_in(&curve, U256::from(857)),
        Ok(U256::from(4997))
    );
    assert!(matches!(
        fixed::shares_out_for_fy_in(&curve, U256::ONE),
        Err(Error::InsufficientReserves { .. })
    ));
    assert_eq!(
        fixed::spot(&curve),
        Err(Error::DivisionByZero { name: "shares" })
    );
}

#[test]
fn the_accrual_condition_is_strict() {
    // g = 1 against t·(3 + 1).
    let edge = simple(1, 1, 3.0, 0.25);
    assert_eq!(fixed::accrual_is_safe(&edge), Ok(false));
    assert_eq!(
        fixed::accrual_is_safe(&Curve {
            t: edge.t - Q64::DELTA,
            ..edge
        }),
        Ok(true)
    );
    assert_eq!(reference::accrual_is_safe(&in_floats(&edge)), Ok(false));
    assert_eq!(
        reference::accrual_is_safe(&in_floats(&simple(1, 1, 1.1, 0.1))),
        Ok(true)
    );
}

#[test]
fn time_is_stretched() {
    // 2^64/10 = 1844674407370955161.6
    assert_eq!(
        fixed::stretched_time(YEAR, 10 * YEAR),
        Ok(Q64::from_bits(1_844_674_407_370_955_161))
    );
    assert_eq!(reference::stretched_time(YEAR, 10 * YEAR), Ok(0.1));
    assert!(fixed::stretched_time(1, 0).is_err() && reference::stretched_time(1, 0).is_err());
}

type FixedSwap = fn(&Curve, U256) -> Result<U256, Error>;
type ReferenceSwap = fn(&reference::Curve, f64) -> Result<f64, reference::Error>;
type QuotedSwap = fn(&Quoter, U256) -> Result<U256, Error>;

const SWAPS: [(FixedSwap, ReferenceSwap, QuotedSwap); 4] = [
    (
        fixed::fy_out_for_shares_in,
        reference::fy_out_for_shares_in,
        Quoter::fy_out_for_shares_in,
    ),
    (
        fixed::shares_in_for_fy_out,
        reference::shares_in_for_fy_out,
        Quoter::shares_in_for_fy_out,
    ),
    (
        fixed::shares_out_for_fy_in,
        reference::shares_out_for_fy_in,
        Quoter::shares_out_for_fy_in,
    ),
    (
        fixed::fy_in_for_shares_out,
        reference::fy_in_for_shares_out,
        Quoter::fy_in_for_shares_out,
    ),
];

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn integers_match_floats(curve in market(), part in part()) {
        let amount = part_of(curve.shares.min(curve.fy), part) >> 3;
        for (fixed, reference, _) in SWAPS {
            let float = reference(&in_floats(&curve), U256::to::<u128>(&amount) as f64).unwrap();
            prop_assert!(agrees(fixed(&curve, amount).unwrap(), float, float, 2.0));
        }
    }

    #[test]
    fn a_round_trip_never_pays_the_trader(curve in market(), part in part(), fee in any::<bool>()) {
        // At a negative rate the two exponents favour the trader, which is why a pool stays out of it.
        let curve = if fee { curve } else { Curve { g: Q64::ONE, ..curve } };
        prop_assume!(!fee || fixed::spot(&curve).is_ok_and(|spot| spot.rate >= 0));

        let sold = part_of(curve.shares, part) >> 3;
        let fetched = fixed::shares_out_for_fy_in(&curve, sold).unwrap_or_default();
        let after = Curve { shares: curve.shares - fetched, fy: curve.fy + sold, ..curve };
        prop_assert!(fixed::fy_out_for_shares_in(&after, fetched).unwrap() <= sold);
        prop_assert!(fixed::shares_in_for_fy_out(&after, sold).unwrap() >= fetched);
    }

    #[test]
    fn what_a_trader_gets_is_at_most_what_the_same_costs(curve in anything(), amount in any_amount()) {
        if let Ok(fy) = fixed::fy_out_for_shares_in(&curve, amount) {
            prop_assert!(fy <= curve.fy);
        }
        if let (Ok(down), Ok(up)) = (fixed::max_fy_in(&curve), fixed::fy_in_for_shares_out(&curve, curve.shares)) {
            prop_assert!(down <= up);
        }
    }

    #[test]
    fn a_reported_maximum_is_accepted(curve in prop_oneof![market(), anything()]) {
        if let Ok(most) = fixed::max_fy_in(&curve) {
            prop_assert!(fixed::shares_out_for_fy_in(&curve, most).is_ok());
            prop_assert!(fixed::shares_out_for_fy_in(&curve, most + U256::ONE).is_err());
        }
        if let Ok(most) = fixed::max_shares_in(&curve) {
            prop_assert!(fixed::fy_out_for_shares_in(&curve, most).is_ok());
        }
    }

    #[test]
    fn a_quoter_returns_the_same_bits(curve in prop_oneof![market(), anything()], amount in any_amount()) {
        for (fixed, _, quoted) in SWAPS {
            prop_assert_eq!(Quoter::new(&curve).and_then(|quoter| quoted(&quoter, amount)), fixed(&curve, amount));
        }
    }

    #[test]
    fn any_input_is_answered_or_refused(curve in anything(), amount in any_amount(), rate in any::<i128>(), shift in 0..128_u32) {
        let valid = curve.shares.bit_len() <= 128 && curve.fy.bit_len() <= 128
            && curve.c > 0 && curve.mu > 0 && curve.t < curve.g && curve.g <= 1;
        let answered = [
            fixed::max_shares_in(&curve).is_ok(),
            fixed::spot(&curve).is_ok(),
            fixed::trade_to_rate(&curve, SignedQ64::from_bits(rate >> shift)).is_ok(),
            fixed::lp_value(&curve, amount).is_ok(),
        ];
        prop_assert!(valid || answered == [false; 4]);
        prop_assert_eq!(fixed::max_fy_out(&curve).is_ok(), valid);
    }

    #[test]
    fn the_reference_never_returns_nan(values in any::<[f64; 7]>(), t in 0.0..1.0, special in 0..12_usize) {
        let mut values = values.map(f64::abs);
        if let Some(value) = values.get_mut(special) {
            *value = [f64::NAN, f64::INFINITY, -1.0][special % 3];
        }
        let [shares, fy, c, mu, amount, rate, supply] = values;
        let curve = reference::Curve { shares, fy, c, mu, t, g: 1.0 };
        let mut results = SWAPS.map(|(_, swap, _)| swap(&curve, amount)).to_vec();
        results.push(reference::trade_to_rate(&curve, rate).map(|deltas| deltas.fy_delta + deltas.shares_delta));
        results.push(reference::lp_value(&curve, supply).map(|value| value.base));
        prop_assert!(results.iter().flatten().all(|result| !result.is_nan()), "{results:?}");
    }
}
