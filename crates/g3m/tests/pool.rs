//! The pools over random histories.

mod common;

use common::{any_reserves, any_terms, asset, config, reserves, to_fixed, up_to_bits, usual_terms};
use g3m::fixed::{Asset, Error, Pool, Q64, Terms, U256, spot};
use g3m::reference;
use proptest::collection::vec;
use proptest::prelude::*;
use ruint::aliases::U1024;

#[derive(Clone, Copy, Debug)]
enum Step {
    ExactIn(Asset, u128),
    ExactOut(Asset, u128),
    Arbitrage(u128),
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        (asset(), up_to_bits(128)).prop_map(|(asset, amount)| Step::ExactIn(asset, amount)),
        (asset(), up_to_bits(128)).prop_map(|(asset, amount)| Step::ExactOut(asset, amount)),
        up_to_bits(128).prop_map(Step::Arbitrage),
    ]
}

fn apply(pool: &mut Pool, step: Step) -> Result<(), Error> {
    match step {
        Step::ExactIn(asset, amount) => pool.swap_exact_in(asset, U256::from(amount)).map(drop),
        Step::ExactOut(asset, amount) => pool.swap_exact_out(asset, U256::from(amount)).map(drop),
        Step::Arbitrage(price) => pool.arbitrage(Q64::from_bits(price)).map(drop),
    }
}

proptest! {
    #![proptest_config(config("../../proptest-regressions/g3m-pool.txt"))]

    /// With θ in eighths, the eighth power of the invariant is an integer.
    #[test]
    fn the_invariant_never_falls_and_a_refusal_changes_nothing(
        (terms, eighths) in (any_terms(), 1..8_u32),
        reserves in any_reserves(),
        steps in vec(step(), 1..30),
    ) {
        let power = |amount: U256, exponent: u32| U1024::from(amount).pow(U1024::from(exponent));
        let invariant = |pool: &Pool| power(pool.reserves().numeraire, 8 - eighths) * power(pool.reserves().risky, eighths);
        let mut pool = Pool::new(&Terms { theta: Q64::from_num(eighths) / 8, ..terms }, &reserves)?;
        for step in steps {
            let before = pool.clone();
            match apply(&mut pool, step) {
                Ok(()) => prop_assert!(invariant(&pool) >= invariant(&before)),
                Err(_) => prop_assert_eq!(&pool, &before),
            }
        }
    }

    #[test]
    fn any_history_leaves_a_valid_pool(terms in any_terms(), reserves in any_reserves(), steps in vec(step(), 1..10)) {
        let mut pool = Pool::new(&terms, &reserves)?;
        for step in steps {
            prop_assert_ne!(apply(&mut pool, step).map_err(|error| error.kind()), Err("invalid_input"));
            Pool::new(pool.terms(), pool.reserves())?;
        }
    }

    #[test]
    fn a_round_trip_never_pays(terms in any_terms(), reserves in any_reserves(), amount in up_to_bits(127)) {
        let (mut pool, amount) = (Pool::new(&terms, &reserves)?, U256::from(amount));
        if let Ok(risky) = pool.swap_exact_in(Asset::Numeraire, amount) {
            prop_assert!(pool.swap_exact_in(Asset::Risky, risky)? <= amount);
        }
    }

    #[test]
    fn the_two_pools_agree(terms in usual_terms(), steps in vec((asset(), 0.0..0.02_f64, 0.5..2.0_f64), 1..20)) {
        let start = reference::Reserves { numeraire: 1e24, risky: 1e24 };
        let mut float = reference::Pool::new(&terms, &start)?;
        let mut integer = Pool::new(&to_fixed(&terms), &reserves(1e24 as u128, 1e24 as u128))?;
        for (asset, share, price) in steps {
            let amount = (share * float.as_swap(asset).balance_in).floor();
            float.swap_exact_in(asset, amount)?;
            float.swap_exact_out(asset, amount)?;
            float.arbitrage(price)?;
            apply(&mut integer, Step::ExactIn(asset, amount as u128))?;
            apply(&mut integer, Step::ExactOut(asset, amount as u128))?;
            integer.arbitrage(Q64::from_num(price))?;
        }
        let float = reference::spot(float.reserves(), terms.theta)?;
        let integer = spot(integer.reserves(), integer.terms().theta)?;
        prop_assert!((integer.price.to_num::<f64>() / float.price - 1.0).abs() < 1e-12);
        prop_assert!((integer.invariant.to::<u128>() as f64 / float.invariant - 1.0).abs() < 1e-12);
    }
}

fn pool_with_one_fee() -> Result<Pool, Error> {
    let terms = Terms {
        theta: Q64::lit("0.5"),
        fee_risky: Q64::lit("0.25"),
        fee_numeraire: Q64::ZERO,
    };
    Pool::new(&terms, &reserves(1_000, 1_000))
}

#[test]
fn each_direction_has_its_fee_and_the_pool_keeps_it() {
    // 1,000·75/1,075 = 69.8 and 1,000·100/1,100 = 90.9.
    for (paid_in, after) in [
        (Asset::Risky, reserves(931, 1_100)),
        (Asset::Numeraire, reserves(1_100, 910)),
    ] {
        let mut pool = pool_with_one_fee().unwrap();
        pool.swap_exact_in(paid_in, U256::from(100)).unwrap();
        assert_eq!(pool.reserves(), &after);
    }
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_pool_is_read_back_and_validated() {
    let text = concat!(
        r#"{"version":1,"theta":"q64:9223372036854775808","fee_risky":"q64:4611686018427387904","#,
        r#""fee_numeraire":"q64:0","numeraire":"1000","risky":"1000"}"#
    );
    let pool = pool_with_one_fee().unwrap();
    assert_eq!(serde_json::to_string(&pool).unwrap(), text);
    assert_eq!(serde_json::from_str::<Pool>(text).unwrap(), pool);

    let refusal = |from, to| {
        serde_json::from_str::<Pool>(&text.replace(from, to))
            .unwrap_err()
            .to_string()
    };
    assert!(refusal(r#""version":1"#, r#""version":2,"new":0"#).contains("version 2"));
    assert!(refusal(r#""risky":"1000""#, r#""risky":"0""#).contains("`risky` is 0"));
}
