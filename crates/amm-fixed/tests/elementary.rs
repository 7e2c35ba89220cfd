//! What holds of the public functions with no reference value at hand.

use amm_fixed::{
    Error, Q64, SignedQ64, U256, exp_down, exp_up, ln_down, ln_up, mul_div_down, mul_div_up,
    pow_down, pow_up, sqrt_down, sqrt_up,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, FileFailurePersistence, RngSeed};
use ruint::aliases::U512;

fn ratio() -> impl Strategy<Value = Q64> {
    (any::<u128>(), 0..=128_u32).prop_map(|(bits, shift)| Q64::from_bits(bits.unbounded_shr(shift)))
}

fn signed_ratio() -> impl Strategy<Value = SignedQ64> {
    (any::<i128>(), 0..128_u32).prop_map(|(bits, shift)| SignedQ64::from_bits(bits >> shift))
}

fn word() -> impl Strategy<Value = U256> {
    (any::<[u64; 4]>(), 0..=256_usize).prop_map(|(limbs, shift)| U256::from_limbs(limbs) >> shift)
}

#[test]
fn errors_name_the_value_and_the_limit() {
    let message = |error: Error| error.to_string();
    assert_eq!(
        message(ln_up(Q64::ZERO).unwrap_err()),
        "`x` is 0, but must be above 0"
    );
    assert_eq!(
        message(pow_down(Q64::from_num(2), Q64::from_num(70)).unwrap_err()),
        "the result overflows: it needs 135 bits or more, and the limit is 128"
    );
    assert_eq!(
        message(amm_fixed::check::amount("shares", U256::ONE << 130).unwrap_err()),
        "`shares` is 2^130, but must be below 2^128"
    );
    assert_eq!(
        mul_div_up(U256::ONE, U256::ONE, U256::ZERO),
        Err(Error::DivisionByZero { name: "divisor" })
    );
}

proptest! {
    #![proptest_config(Config {
        cases: 4000,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(
            "../../proptest-regressions/amm-fixed-elementary.txt",
        ))),
        ..Config::default()
    })]

    #[test]
    fn mul_div_rounds_correctly(a in word(), b in word(), divisor in word()) {
        let (product, wide) = (U512::from(a) * U512::from(b), U512::from(divisor));
        match mul_div_down(a, b, divisor) {
            Ok(down) => prop_assert!(product - U512::from(down) * wide < wide),
            Err(_) => prop_assert!(product >= wide << 256),
        }
        if let Ok(up) = mul_div_up(a, b, divisor) {
            prop_assert!(U512::from(up) * wide - product < wide);
        }
    }

    #[test]
    fn roots_round_correctly(x in ratio(), root in any::<u64>()) {
        let radicand = U256::from(x.to_bits()) << 64;
        let (down, up) = (U256::from(sqrt_down(x).to_bits()), U256::from(sqrt_up(x).to_bits()));
        let next = down + U256::ONE;
        prop_assert!(down * down <= radicand && radicand < next * next);
        prop_assert_eq!(up, if down * down == radicand { down } else { next });

        let square = Q64::from_bits(u128::from(root).pow(2));
        let root = Q64::from_bits(u128::from(root) << 32);
        prop_assert_eq!((sqrt_down(square), sqrt_up(square)), (root, root));
    }

    #[test]
    fn down_is_at_most_up(x in ratio(), y in ratio(), signed in signed_ratio()) {
        if let Ok(up) = pow_up(x, y) {
            prop_assert!(pow_down(x, y).unwrap() <= up);
        }
        if let Ok(up) = exp_up(signed) {
            prop_assert!(exp_down(signed).unwrap() <= up && up > 0);
        }
        if let Ok(up) = ln_up(x) {
            prop_assert!((0..=2).contains(&(up - ln_down(x).unwrap()).to_bits()));
        }
    }

    #[test]
    fn a_round_trip_stays_on_its_side(x in ratio().prop_filter("positive", |x| *x > 0)) {
        prop_assert!(exp_down(ln_down(x).unwrap()).unwrap() <= x);
        prop_assert!(exp_up(ln_up(x).unwrap()).unwrap_or(Q64::MAX) >= x);
    }

    #[test]
    fn the_trivial_powers_are_exact(x in ratio()) {
        for pow in [pow_down, pow_up] {
            prop_assert_eq!(pow(x, Q64::ZERO), Ok(Q64::ONE));
            prop_assert_eq!(pow(x, Q64::ONE), Ok(x));
            prop_assert_eq!(pow(Q64::ONE, x), Ok(Q64::ONE));
            prop_assert_eq!(pow(Q64::ZERO, x.max(Q64::DELTA)), Ok(Q64::ZERO));
        }
    }
}
