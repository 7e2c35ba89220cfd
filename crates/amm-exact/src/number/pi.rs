//! The constant 2/√π.

use std::sync::LazyLock;

use dashu_int::{IBig, UBig};

use super::Round::{Down, Up};
use super::{Dyadic, Interval};

/// Binary places of π, which cover the highest precision and the error below.
const PLACES: usize = 4_160;

/// Bounds the error of π, in units of the last place.
///
/// A term of an arctangent is the true one cut to an integer, so it is off by under 1. The terms
/// left out alternate and fall, from one below 1. Each series has under 900 terms, since a term
/// gains more than 4.64 bits. So 16 of one and 4 of the other are off by under 20 · 901.
const ERROR: u32 = 20 * 901;

static TWO_OVER_ROOT_PI: LazyLock<Interval> = LazyLock::new(|| {
    // Machin's formula.
    let pi = arctan_of_inverse(5) * 16_u8 - arctan_of_inverse(239) * 4_u8;
    let end = |pi: IBig, round| {
        let pi = Dyadic::new(pi, -IBig::from(PLACES));
        (Dyadic::new(4, 0).div(&pi, PLACES, round)).sqrt(PLACES, round)
    };
    Interval {
        lo: end(&pi + ERROR, Down),
        hi: end(pi - ERROR, Up),
    }
});

pub(super) fn two_over_root_pi(bits: usize) -> Interval {
    Interval {
        lo: TWO_OVER_ROOT_PI.lo.clone().round(bits, Down),
        hi: TWO_OVER_ROOT_PI.hi.clone().round(bits, Up),
    }
}

/// arctan(1/k) = 1/k − 1/(3k³) + 1/(5k⁵) − …, in fixed point.
fn arctan_of_inverse(k: u32) -> IBig {
    let mut power = IBig::from(UBig::ONE << PLACES) / k;
    let (mut sum, mut n) = (IBig::ZERO, 1_u32);
    while !power.is_zero() {
        sum += &power / n;
        power = -power / (k * k);
        n += 2;
    }
    sum
}
