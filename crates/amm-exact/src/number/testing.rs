//! What the property tests of the functions on intervals share.

use dashu_int::{IBig, UBig};
use proptest::prelude::*;

use super::Round::{Down, Up};
use super::{Dyadic, Interval, Precision};
use crate::error::Stop;

/// e^x to 100 bits beyond `bits`, by another method: halve, sum the plain series, and square.
pub(super) fn plain_exp(x: &Dyadic, bits: usize) -> Dyadic {
    const HALVINGS: usize = 100;
    let (bits, small) = (bits + 300, x.clone().scaled(-IBig::from(HALVINGS)));
    let (mut sum, mut term) = (Dyadic::ONE, Dyadic::ONE);
    for n in 1..bits / 30 {
        term = term
            .mul(&small, bits, Down)
            .div(&Dyadic::new(n, 0), bits, Down);
        sum = sum.add(&term, bits, Down);
    }
    (0..HALVINGS).fold(sum, |power, _| power.mul(&power, bits, Down))
}

/// Fractions of 4,096 bits. Runs of zeros and ones reach the ends of the tables.
pub(super) fn fraction() -> impl Strategy<Value = Dyadic> {
    let byte = prop_oneof![Just(0), Just(0x80), Just(0xff), any::<u8>()];
    prop::collection::vec(byte, 512)
        .prop_map(|bytes| Dyadic::new(UBig::from_be_bytes(&bytes), -4096))
}

/// Runs `check` at each precision on an interval from `x`: a point, a narrow one and a wide one.
pub(super) fn at_every_precision(x: &Dyadic, check: impl Fn(&Interval, &Precision)) {
    let _ = Precision::climb(|precision| {
        let lo = x.clone().round(precision.bits, Down);
        for width in [Dyadic::ZERO, x.abs().scaled(-70), x.abs().scaled(-3)] {
            let hi = lo.add(&width, precision.bits, Up);
            check(&Interval { lo: lo.clone(), hi }, precision);
        }
        Err::<(), _>(Stop::Imprecise)
    });
}
