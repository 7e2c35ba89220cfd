use proptest::prelude::*;

use super::Round::{Down, Up};
use super::*;
use crate::number::seeded;

/// Up to 256 bits, with runs of zeros and ones, which carry and cancel.
fn dyadic() -> impl Strategy<Value = Dyadic> {
    let digit = prop_oneof![
        Just(0),
        Just(1),
        Just(1 << 63),
        Just(u64::MAX),
        any::<u64>()
    ];
    let exponent = prop_oneof![-2..2, -300..300];
    let shift = prop_oneof![Just(16), 0..256_usize];
    (
        [(); 4].map(|()| digit.clone()),
        shift,
        exponent,
        any::<bool>(),
    )
        .prop_map(|(digits, shift, exponent, is_negative)| {
            let size = digits
                .iter()
                .fold(IBig::ZERO, |size, &digit| (size << 64) + digit)
                >> shift;
            Dyadic::new(if is_negative { -size } else { size }, exponent)
        })
}

/// Two numbers, which often differ in their last bits alone.
fn pair() -> impl Strategy<Value = (Dyadic, Dyadic)> {
    (dyadic(), dyadic(), any::<bool>()).prop_map(|(a, b, is_near)| {
        let near = a.add(&b.clone().scaled(-200), Short::BITS, Down);
        (a, if is_near { near } else { b })
    })
}

fn bits() -> impl Strategy<Value = usize> {
    prop_oneof![Just(Short::BITS), Just(64), 8..300_usize]
}

/// The two roundings are equal to `exact`, or are neighbours strictly around it.
fn assert_brackets(bits: usize, rounded: impl Fn(Round) -> Dyadic, exact: &RBig) {
    let (down, up) = (rounded(Down).to_rational(), rounded(Up).to_rational());
    assert!((&down == exact && &up == exact) || (&down < exact && exact < &up));
    let gap = (up - down) * RBig::from(IBig::ONE << (bits - 1));
    assert!(gap.sqr() <= exact.sqr());
}

proptest! {
    #![proptest_config(seeded(10_000, "../../proptest-regressions/amm-exact-dyadic.txt"))]

    #[test]
    fn operations_round_the_rational_result((a, b) in pair(), bits in bits()) {
        let (x, y) = (a.to_rational(), b.to_rational());
        assert_eq!(a.cmp(&b), x.cmp(&y));
        assert_brackets(bits, |round| a.clone().round(bits, round), &x);
        assert_brackets(bits, |round| a.add(&b, bits, round), &(&x + &y));
        assert_brackets(bits, |round| a.sub(&b, bits, round), &(&x - &y));
        assert_brackets(bits, |round| a.mul(&b, bits, round), &(&x * &y));
        if !b.is_zero() {
            let (quotient, ends) = (&x / &y, Dyadic::around(&(&x / &y), bits));
            assert_brackets(bits, |round| a.div(&b, bits, round), &quotient);
            assert_brackets(bits, |round| ends[usize::from(round == Up)].clone(), &quotient);
        }
        assert_eq!(a.to_integer(Down), x.floor());
        assert_eq!(a.to_integer(Up), x.ceil());
    }

    /// The scales take the results to either side of the greatest and the least short exponent.
    #[test]
    fn short_numbers_give_the_results_of_long_ones(
        (a, b) in pair(),
        scales in [(); 2].map(|()| prop::sample::select(&[0, 0, 0, i32::MAX, i32::MIN])),
        bits in bits(),
    ) {
        let (a, b) = (a.scaled(scales[0]), b.scaled(scales[1]));
        let (x, y) = (a.long(), b.long());
        assert_eq!(a.cmp(&b), x.compare(&y));
        for round in [Down, Up] {
            let assert_same = |ours: Dyadic, long: Long| assert!(ours.long().compare(&long).is_eq());
            assert_same(a.add(&b, bits, round), x.add(&y, bits, round));
            assert_same(a.sub(&b, bits, round), x.sub(&y, bits, round));
            assert_same(a.mul(&b, bits, round), x.mul(&y, bits, round));
            if !b.is_zero() {
                assert_same(a.div(&b, bits, round), x.div(&y, bits, round));
            }
        }
    }

    #[test]
    fn square_roots_lie_around_the_true_one(a in dyadic(), bits in bits()) {
        let (a, square) = (a.abs(), a.abs().to_rational());
        let [down, up] = [Down, Up].map(|round| a.sqrt(bits, round).to_rational().sqr());
        assert!((down == square && up == square) || (down < square && square < up));
        assert!((up - down) * RBig::from(IBig::ONE << (bits - 3)) <= square);
    }
}
