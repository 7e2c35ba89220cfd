//! The same two functions on [`Short`] numbers, in 256 binary places and without allocating.
//!
//! The factors and their logarithms are those of the parent module. What is left of the argument is
//! a `u` below 2^-31, which is checked. Both series are summed by Horner's rule, whose last step is
//! `u + u² · (…)`, so that the errors of the earlier ones shrink to nothing.
//!
//! Errors are counted in units of the last place:
//!
//! - A table entry is off by under 2, as is ln 2. A series is off by under 2: one cut, and under
//!   1/100 for the terms left out, which start at u⁸/8! and u⁹/9.
//! - `ln` cuts four products, each of which is above 1/2, so the logarithm moves by under 8. With
//!   the series and four entries that is under 18.
//! - `exp` has an argument off by under 1 + 8, and 2 for each multiple of ln 2. It computes a
//!   quarter of the power, which is below 0.51, so those come to under 5, and 1.1 for each multiple.
//!   The quarter of the series is off by under 2 and each factor cuts once. The factors at most
//!   double all that: under 5 + 2.1 · (2 + 4) < 18.

use std::array;
use std::sync::LazyLock;

use dashu_base::Sign;
use dashu_int::UBig;

use super::{LAST, STEPS, Series, factors_toward_one};
use crate::number::Round::{Down, Up};
use crate::number::dyadic::{Short, Unrounded};
use crate::number::limbs::Limbs;
use crate::number::{Dyadic, Interval};

/// Bounds the error of either function, before multiples of ln 2.
const BASE_ERROR: u64 = 18;
/// Bounds the error that each multiple of ln 2 adds.
const ERROR_PER_LN2: u64 = 2;

pub(super) const PLACES: u32 = Limbs::BITS;
/// What is left for a series is below 2 to the minus this.
const SMALL_BITS: u32 = 31;
/// `exp` takes arguments below 2 to this power in size.
const ARGUMENT_BITS: i32 = 30;

/// Fractions, as counts of 2^-256.
struct Tables {
    /// ln(1 + j/2^s).
    logs: [[Limbs; LAST + 1]; STEPS.len()],
    /// 1/2, 1/3, … 1/8.
    inverses: [Limbs; 7],
    /// 1/2!, 1/3!, … 1/7!.
    inverse_factorials: [Limbs; 6],
}

static TABLES: LazyLock<Tables> = LazyLock::new(|| {
    static SERIES: Series = Series::new(PLACES as usize);
    // Each is below 1, so it fits.
    let fraction = |count: &UBig| Limbs::new(count.as_words()).unwrap_or(Limbs::ZERO);
    let inverse = |n: usize| fraction(&((UBig::ONE << SERIES.places) / n));
    Tables {
        logs: array::from_fn(|level| array::from_fn(|j| fraction(SERIES.log(level, j)))),
        inverses: array::from_fn(|at| inverse(at + 2)),
        inverse_factorials: array::from_fn(|at| inverse((1..=at + 2).product())),
    }
});

/// The logarithm of a positive `x`.
pub(in crate::number) fn ln(x: &Short) -> Option<Interval> {
    let tables = &*TABLES;
    // x = m · 2^k, and m times the factors is 1 − u.
    let (mut m, k) = (x.magnitude, x.top);
    let mut minus_log = Limbs::ZERO;
    for ((j, step), logs) in (factors_toward_one(m.head()).into_iter().zip(STEPS)).zip(&tables.logs)
    {
        m = raised(m, j, step)?;
        minus_log = minus_log.wrapping_add(logs[j]);
    }
    let minus_log = minus_log.wrapping_add(series(Limbs::ZERO.wrapping_sub(m), &tables.inverses)?);

    // k · ln 2 − minus_log has a whole part, for which `spare` of the places make room.
    let multiples = u64::from(k.unsigned_abs());
    let (fraction, whole) = tables.ln2().times(multiples);
    let spare = (multiples + 1).ilog2() + 2;
    let part = (Limbs::small(whole.into()) << (PLACES - spare)).wrapping_add(fraction >> spare);
    let error = ((BASE_ERROR + ERROR_PER_LN2 * multiples) >> spare) + 3;
    let minus_part = if k > 0 {
        Limbs::ZERO.wrapping_sub(part)
    } else {
        part
    };
    let log = Limbs::ZERO.wrapping_sub(minus_part.wrapping_add(minus_log >> spare));
    enclose(log, error, i64::from(spare) - i64::from(PLACES))
}

/// e^x, unless `x` is too large.
pub(in crate::number) fn exp(x: &Short) -> Option<Interval> {
    if x.top > ARGUMENT_BITS {
        return None;
    }
    let tables = &*TABLES;
    let signed = |size: Limbs, is_negative| match is_negative {
        true => Limbs::ZERO.wrapping_sub(size),
        false => size,
    };
    // x = k · ln 2 + r. This k leaves r between 2^-10 and ln 2 + 2^-9, as it is found from 64 places.
    // So r is known from the fractions of the other two.
    let size = (x.magnitude.high).unbounded_shr(64_u32.saturating_sub_signed(x.top)) as i128;
    let k = (x.sign * size - (3 << 53)).div_euclid(tables.ln2().head().into()) as i64;
    let fraction = match x.top {
        0.. => x.magnitude << x.top.unsigned_abs(),
        _ => x.magnitude >> x.top.unsigned_abs(),
    };
    let (multiple, _) = tables.ln2().times(k.unsigned_abs());
    let rest = signed(fraction, x.sign == Sign::Negative).wrapping_sub(signed(multiple, k < 0));

    let (factors, rest) = factors_within(rest);
    let excess = series(rest, &tables.inverse_factorials)?;
    let mut quarter = (Limbs::TOP_BIT >> 1).wrapping_add(excess >> 2);
    for (j, step) in factors.into_iter().zip(STEPS) {
        quarter = raised(quarter, j, step)?;
    }
    let error = BASE_ERROR + ERROR_PER_LN2 * k.unsigned_abs();
    // Halving it keeps clear of the sign bit, and leaves the error within the same bound.
    enclose(quarter >> 1, error, k + 3 - i64::from(PLACES))
}

/// The `j` of each factor for a fraction `r` of at most ln 2 + 2^-9, and what their logarithms leave
/// of it, which is below 2^-31. That is above 2^-65 if they take anything, so the same factors fit
/// in `r` at any precision.
#[inline]
pub(super) fn factors_within(mut r: Limbs) -> ([usize; STEPS.len()], Limbs) {
    let mut factors = [0; STEPS.len()];
    for ((j, logs), step) in factors.iter_mut().zip(&TABLES.logs).zip(STEPS) {
        // With y = x + x²/2 + x³/6, which is below e^x − 1, the logarithm of 1 + y is below x.
        let x = r.head().saturating_sub(2);
        let times_x = |factor: u64| x.carrying_mul(factor, 0).1;
        let y = u128::from(x) + u128::from(times_x(x) / 2 + times_x(times_x(x)) / 6);
        *j = LAST.min((y >> (64 - step)) as usize);
        while logs.get(*j + 1).is_some_and(|log| log.head() < x) {
            *j += 1;
        }
        r = r.wrapping_sub(logs[*j]);
    }
    (factors, r)
}

impl Tables {
    fn ln2(&self) -> Limbs {
        self.logs[0][LAST]
    }
}

/// x · (1 + j/2^step), cut, if that is below 1.
#[inline]
fn raised(x: Limbs, j: usize, step: usize) -> Option<Limbs> {
    let (lower, higher) = x.times(j as u64);
    let share =
        (Limbs::small(higher.into()) << (PLACES - step as u32)).wrapping_add(lower >> step as u32);
    let (sum, overflows) = x.overflowing_add(share);
    (!overflows).then_some(sum)
}

/// u + c₀·u² + c₁·u³ + …, if `u` is small.
#[inline]
fn series(u: Limbs, coefficients: &[Limbs]) -> Option<Limbs> {
    let times_u = |x: Limbs| x.widening_mul(u).1;
    let horner = |sum, coefficient: Limbs| coefficient.wrapping_add(times_u(sum));
    let sum = coefficients.iter().copied().rev().reduce(horner)?;
    (u.leading_zeros() >= SMALL_BITS).then(|| u.wrapping_add(times_u(times_u(sum))))
}

/// The interval within `error` of `value`, in units of 2^`exponent`. The value is in two's
/// complement, and far from overflowing.
#[inline]
fn enclose(value: Limbs, error: u64, exponent: i64) -> Option<Interval> {
    let end = |end: Limbs, round| {
        let end = match end < Limbs::TOP_BIT {
            true => Unrounded::new(Sign::Positive, end, exponent),
            false => Unrounded::new(Sign::Negative, Limbs::ZERO.wrapping_sub(end), exponent),
        };
        end.round(Short::BITS, round).map(Dyadic::Short)
    };
    let error = Limbs::small(error.into());
    Some(Interval {
        lo: end(value.wrapping_sub(error), Down)?,
        hi: end(value.wrapping_add(error), Up)?,
    })
}
