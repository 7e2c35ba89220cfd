//! Each constant of the kernel is derived here, and each stated error bound is held to the letter.

use amm_exact::{Formula, IBig, RBig, UBig, Value};
use proptest::prelude::*;
use proptest::test_runner::{Config, FileFailurePersistence, RngSeed};

use super::constants::{EXP_SERIES, EXP_TABLE, LN_2, LOG_SERIES, LOG_TABLE, LOG2_E};
use super::{Bound, Direction, Interval, LEADING_BIT, Lower, Upper, exp, log};
use crate::{Error, Ratio, U256, Wad};

fn exact(formula: &str, x: RBig, y: RBig) -> Value {
    Formula::parse(formula, &["x", "y"])
        .unwrap()
        .eval(&[x, y])
        .unwrap()
}

fn floor_of(formula: &str, x: u128) -> u128 {
    exact(formula, x.into(), RBig::ZERO)
        .floor()
        .try_into()
        .unwrap()
}

fn rational<D>(bound: Bound<D>) -> RBig {
    if bound.mantissa == 0 {
        return RBig::ZERO;
    }
    let shift = bound.exponent - 127;
    let scale = RBig::from(UBig::ONE << shift.unsigned_abs() as usize);
    if shift < 0 {
        RBig::from(bound.mantissa) / scale
    } else {
        RBig::from(bound.mantissa) * scale
    }
}

/// `result` encloses `formula`, and neither side is further from it than `error`.
fn assert_encloses(result: Interval, formula: &str, error: &str, x: Interval, y: Interval) {
    let at = |text: &str| exact(text, rational(x.lower), rational(y.lower));
    let (lower, upper) = (rational(result.lower), rational(result.upper));
    let value = at(formula);
    assert!(
        value.compare(&lower).unwrap().is_ge(),
        "{formula}: the lower bound is above"
    );
    assert!(
        value.compare(&upper).unwrap().is_le(),
        "{formula}: the upper bound is below"
    );
    let least = at(&format!("let v = {formula}; v - {error}"));
    let most = at(&format!("let v = {formula}; v + {error}"));
    assert!(
        least.compare(&lower).unwrap().is_le(),
        "{formula}: the lower bound is loose"
    );
    assert!(
        most.compare(&upper).unwrap().is_ge(),
        "{formula}: the upper bound is loose"
    );
}

/// `computed` is at most `formula`, and short of it by less than `shortfall`.
fn assert_short_by_less(computed: u128, formula: &str, x: u128, shortfall: u128) {
    let short = exact(formula, x.into(), RBig::ZERO).floor() - IBig::from(computed);
    assert!(
        (IBig::ZERO..shortfall.into()).contains(&short),
        "{formula} at {x}: short by {short}"
    );
}

/// 128 bits: random ones, or with a long run of ones or zeros after a table's index.
fn bits() -> impl Strategy<Value = u128> {
    let run = (any::<u128>(), 0..128_u32, any::<bool>()).prop_map(|(bits, length, ones)| {
        let mask = u128::MAX >> 4 >> length << length;
        if ones { bits | mask } else { bits & !mask }
    });
    prop_oneof![any::<u128>(), run]
}

fn point(exponents: core::ops::Range<i32>) -> impl Strategy<Value = Interval> {
    (bits(), exponents)
        .prop_map(|(bits, exponent)| Interval::at(Lower::raw(bits | LEADING_BIT, exponent)))
}

/// Tiny, near the change from series to table, or large.
fn any_point() -> impl Strategy<Value = Interval> {
    prop_oneof![point(-200..200), point(-7..3)]
}

#[test]
fn constants_are_their_true_values_truncated() {
    let factorial = |n: u128| (1..=n).product::<u128>();
    for j in 0..16 {
        assert_eq!(LOG_TABLE[j as usize], floor_of("log2(1 + x/16) * 2^128", j));
        assert_eq!(EXP_TABLE[j as usize], floor_of("(2^(x/16) - 1) * 2^128", j));
    }
    for (n, &coefficient) in (0..).zip(&LOG_SERIES) {
        assert_eq!(coefficient, floor_of("2 / ln(2) / (2*x + 1) * 2^126", n));
    }
    for (n, &coefficient) in (1..).zip(&EXP_SERIES) {
        assert_eq!(
            coefficient,
            floor_of(&format!("ln(2)^x / {} * 2^128", factorial(n)), n)
        );
    }
    assert_eq!(LN_2, floor_of("ln(x) * 2^128", 2));
    assert_eq!(LOG2_E, floor_of("2^127 / ln(x)", 2));
}

#[test]
fn the_terms_left_out_are_as_small_as_the_derivations_say() {
    // Each tail is below its first term over one minus the ratio of its terms.
    let log_tail = "let z = 1/33^2; 2 / ln(2) * z^x / (2*x + 1) / (1 - z) * 2^126";
    assert_eq!(
        floor_of(&format!("({log_tail}) / 0.01"), LOG_SERIES.len() as u128),
        0
    );
    let terms = EXP_SERIES.len() as u128;
    let factorial: u128 = (1..=terms + 1).product();
    let exp_tail = format!("ln(2)^(x + 1) / 16^x / {factorial} / (1 - 1/400) * 2^128");
    assert_eq!(floor_of(&format!("({exp_tail}) / 0.25"), terms), 0);
}

#[test]
fn values_out_of_range_stay_on_their_side() {
    let vast = Interval::from(u128::MAX).exp_m1();
    assert!(matches!(vast.lower.floor(), Err(Error::Overflow { .. })));
    assert!(vast.upper.is_infinite());

    // Nothing finite brings infinity back, and the reciprocal is still above zero.
    let speck = Interval::ONE / vast;
    assert!((vast * speck).upper.is_infinite());
    assert!((vast - Interval::ONE).sqrt().ln_1p().upper.is_infinite());
    assert_eq!(
        (speck.lower.floor(), speck.upper.ceil()),
        (Ok(U256::ZERO), Ok(U256::ONE))
    );
    let vanishing = (0..40).fold(speck, |x, _| x * x);
    assert!(vanishing.lower.is_zero() && !vanishing.upper.is_zero());

    let all = vast.discount(Interval::ONE) * Interval::from(1000);
    assert_eq!(all.lower.floor(), Ok(U256::from(999)));
    assert!((Upper::ONE / Lower::ZERO).is_infinite());
    let trivial = Interval::from(2).pow(Interval::from(u128::MAX));
    assert!(trivial.lower.is_zero() && trivial.upper.is_infinite());
}

#[test]
fn zero_is_exact() {
    let (zero, x) = (Interval::ZERO, Interval::from(3));
    for result in [
        zero * x,
        zero / x,
        zero.sqrt(),
        zero.ln_1p(),
        zero.exp_m1(),
        zero.pow(x),
        x - x,
    ] {
        assert_eq!(result, zero);
    }
    for result in [
        zero.compound(x),
        x.compound(zero),
        zero.discount(x),
        x.discount(zero),
    ] {
        assert_eq!(result, zero);
    }
    assert_eq!(
        (x + zero, x - zero, x.pow(zero), zero.pow(zero)),
        (x, x, Interval::ONE, Interval::ONE)
    );
}

fn both(f: fn(Lower) -> Lower, g: fn(Upper) -> Upper, x: Interval) -> Interval {
    Interval {
        lower: f(x.lower),
        upper: g(x.upper),
    }
}

fn same_as_product<D: Direction>(a: u128, b: u128) -> bool {
    Bound::<D>::product(a, b) == Bound::from(U256::from(a) * U256::from(b))
}

proptest! {
    #![proptest_config(Config {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(
            "../../proptest-regressions/amm-fixed-bound.txt",
        ))),
        ..Config::default()
    })]

    #[test]
    fn the_cores_fall_short_by_less_than_their_bounds(bits in bits()) {
        let mantissa = bits | LEADING_BIT;
        assert_short_by_less(log::log2_mantissa(mantissa), "log2(x / 2^127) * 2^128", mantissa, log::LOG_SHORTFALL);
        assert_short_by_less(exp::exp2_mantissa(bits), "2^(x / 2^128 + 127)", bits, exp::EXP_SHORTFALL);
    }

    #[test]
    fn small_arguments_fall_short_by_less_than_their_bounds(x in prop_oneof![point(-200..-4), point(-6..-4)]) {
        for (result, formula, shortfall) in [
            (x.lower.log2_1p(), "log2(1 + x * 2^E)", log::SMALL_LOG_SHORTFALL),
            (x.lower.exp2_m1(), "(2^(x * 2^E) - 1)", exp::SMALL_EXP_SHORTFALL),
        ] {
            let formula = formula.replace('E', &(x.lower.exponent - 127).to_string());
            let in_last_places = format!("{formula} * 2^{}", 127 - result.exponent);
            assert_short_by_less(result.mantissa, &in_last_places, x.lower.mantissa, shortfall);
        }
    }

    #[test]
    fn arithmetic_is_within_a_unit_in_the_last_place(x in any_point(), y in any_point()) {
        assert_encloses(x + y, "x + y", "v / 2^127", x, y);
        assert_encloses(x - y, "max(0, x - y)", "x / 2^127", x, y);
        assert_encloses(x * y, "x * y", "v / 2^127", x, y);
        assert_encloses(x / y, "x / y", "v / 2^127", x, y);
        assert_encloses(x.sqrt(), "sqrt(x)", "v / 2^127", x, y);
        assert_encloses(both(Bound::over_1p, Bound::over_1p, x), "x / (1 + x)", "v / 2^126", x, y);
    }

    #[test]
    fn scaling_by_an_integer_pads_only_what_is_inexact(x in any_point(), bits in bits(), shift in 0..128_u32) {
        for n in [Wad::SCALE, 1 << shift, (bits >> shift).max(1)] {
            assert_encloses(x.times(n), "x * y", "v / 2^127", x, n.into());
            assert_encloses(x.over(n), "x / y", "v / 2^127", x, n.into());
        }
        let small = bits >> 64;
        prop_assert_eq!(Interval::from(small).times(Wad::SCALE), Interval::from(small * Wad::SCALE));
        prop_assert_eq!(Interval::from(Wad::from_raw(small * Wad::SCALE)), Interval::from(small));
    }

    #[test]
    fn logarithms_keep_their_relative_precision(x in any_point()) {
        assert_encloses(both(Bound::log2_1p, Bound::log2_1p, x), "log2(1 + x)", "v / 2^121", x, x);
        assert_encloses(x.ln_1p(), "ln(1 + x)", "v / 2^121", x, x);
    }

    #[test]
    fn exponentials_keep_their_relative_precision(x in prop_oneof![point(-200..8), point(-7..3)]) {
        assert_encloses(both(Bound::exp2_m1, Bound::exp2_m1, x), "2^x - 1", "v / 2^120", x, x);
        assert_encloses(x.exp_m1(), "exp(x) - 1", "v * (2^-120 + x / 2^125)", x, x);
    }

    #[test]
    fn powers_are_within_their_bounds(x in prop_oneof![point(-100..100), point(-7..3)], y in point(-140..2)) {
        assert_encloses(x.pow(y), "x^y", "v * (y + 1) / 2^124", x, y);
        let error = "v * (2^-120 + (1 + y * ln(1 + x)) / 2^121)";
        assert_encloses(x.compound(y), "(1 + x)^y - 1", error, x, y);
        assert_encloses(x.discount(y), "1 - (1 + x)^-y", "v / 2^119", x, y);
    }

    #[test]
    fn steep_powers_near_one_are_within_their_bounds(x in point(-1..1), y in point(2..8)) {
        assert_encloses(x.pow(y), "x^y", "v * (y + 1) / 2^124", x, y);
    }

    #[test]
    fn a_power_is_taken_from_the_side_that_the_base_needs(x in any_point(), y in point(-3..0)) {
        let wide = Interval { lower: y.lower, upper: y.upper.scaled(1) };
        assert_encloses(x.pow(wide), "x^y", "2^400", x, y);
        assert_encloses(x.pow(wide), "x^(2*y)", "2^400", x, y);
    }

    #[test]
    fn integers_convert_and_round_outward(a in bits(), b in bits(), shift in 0..256_i16) {
        prop_assert!(same_as_product::<super::Down>(a, b) && same_as_product::<super::Up>(a, b));
        let product = Interval::from(U256::from(a) * U256::from(b));
        assert_encloses(product, "x * y", "v / 2^127", a.into(), b.into());

        let x = Interval::from(a).scaled(128 - shift);
        let value = Value::from(rational(x.lower));
        prop_assert_eq!(x.lower.floor_word().unwrap().to_string(), value.floor().to_string());
        prop_assert_eq!(x.upper.ceil_word().unwrap().to_string(), value.ceil().to_string());
        prop_assert_eq!(x.upper.ceil().is_ok(), x.upper.ceil_word().unwrap().bit_len() <= 128);
    }
}
