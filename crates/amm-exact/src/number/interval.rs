//! Intervals that are certain to hold a real number.

use std::cmp::Ordering;
use std::ops::Neg;

use dashu_ratio::RBig;

use super::Round::{Down, Up};
use super::dyadic::Short;
use super::{Dyadic, Precision};
use crate::error::Stop;
use crate::limits;

/// Either a single point, or the *open* interval between two ends.
///
/// Leaving the ends out is what keeps `1 - exp(-1e18)` below 1 at any precision: its upper end is 1.
/// Each operation here is continuous and strictly monotone in each argument (a factor of zero gives
/// a point), so it maps open intervals to open intervals.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    pub(crate) lo: Dyadic,
    pub(crate) hi: Dyadic,
}

impl Interval {
    #[inline]
    pub(crate) fn point(at: Dyadic) -> Self {
        Self {
            lo: at.clone(),
            hi: at,
        }
    }

    pub(crate) fn around(ratio: &RBig, bits: usize) -> Self {
        let [lo, hi] = Dyadic::around(ratio, bits);
        Self { lo, hi }
    }

    /// An upper bound on the distance between the ends.
    pub(crate) fn width(&self) -> Dyadic {
        self.hi.sub(&self.lo, 64, Up)
    }

    pub(crate) fn middle(&self, bits: usize) -> Dyadic {
        self.lo.add(&self.hi, bits, Down).scaled(-1)
    }

    /// Whether both ends are below 2^n in size.
    #[inline]
    pub(crate) fn is_below(&self, n: usize) -> bool {
        self.lo.is_below(n) && self.hi.is_below(n)
    }

    /// How the number compares with zero, if the ends show it.
    #[inline]
    pub(crate) fn signum(&self) -> Option<Ordering> {
        match (self.lo.signum(), self.hi.signum()) {
            (Ordering::Less, Ordering::Greater) => None,
            (Ordering::Equal, sign) | (sign, _) => Some(sign),
        }
    }

    /// How the number compares with another, if the ends show it.
    #[inline]
    pub(crate) fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self.hi <= other.lo, self.lo >= other.hi) {
            (true, true) => Some(Ordering::Equal),
            (true, false) => Some(Ordering::Less),
            (false, true) => Some(Ordering::Greater),
            (false, false) => None,
        }
    }

    /// Whether an integer lies in it or at an end. It may say so of a huge one that has none.
    pub(crate) fn reaches_an_integer(&self) -> bool {
        !self.is_below(Short::BITS) || self.lo.to_integer(Up) <= self.hi.to_integer(Down)
    }

    /// The `f64` nearest to the number, if the ends show it.
    pub(crate) fn to_f64(&self) -> Option<f64> {
        self.lo.to_f64().filter(|&lo| Some(lo) == self.hi.to_f64())
    }

    /// Whether the number is known to this many significant bits.
    pub(crate) fn has_bits(&self, bits: usize) -> bool {
        self.width().scaled(bits) <= self.lo.abs()
    }

    /// Whether the interval is narrow enough to call its number equal to any other in it.
    pub(crate) fn is_tie(&self, precision: &Precision) -> bool {
        precision.is_highest() && self.width().scaled(limits::TIE_BITS).is_below(0)
    }

    /// Calls the number equal to another in the interval, or stops if that is not allowed.
    pub(crate) fn tie(&self, precision: &Precision) -> Result<(), Stop> {
        if !self.is_tie(precision) {
            return Err(Stop::Imprecise);
        }
        precision.assume_equal();
        Ok(())
    }

    #[inline]
    pub(crate) fn add(&self, other: &Self, bits: usize) -> Self {
        Self {
            lo: self.lo.add(&other.lo, bits, Down),
            hi: self.hi.add(&other.hi, bits, Up),
        }
    }

    #[inline]
    pub(crate) fn sub(&self, other: &Self, bits: usize) -> Self {
        Self {
            lo: self.lo.sub(&other.hi, bits, Down),
            hi: self.hi.sub(&other.lo, bits, Up),
        }
    }

    pub(crate) fn mul(&self, other: &Self, bits: usize) -> Self {
        let ((a, b), (c, d)) = ((&self.lo, &self.hi), (&other.lo, &other.hi));
        let (down, up) = (
            |x: &Dyadic, y| x.mul(y, bits, Down),
            |x: &Dyadic, y| x.mul(y, bits, Up),
        );
        let (lo, hi) = match (self.signum(), other.signum()) {
            (None, None) => (down(a, d).min(down(b, c)), up(a, c).max(up(b, d))),
            (None, Some(_)) => return other.mul(self, bits),
            (Some(Ordering::Less), None) => (down(a, d), up(a, c)),
            (Some(Ordering::Less), Some(Ordering::Less)) => (down(b, d), up(a, c)),
            (Some(Ordering::Less), Some(_)) => (down(a, d), up(b, c)),
            (Some(_), None) => (down(b, c), up(b, d)),
            (Some(_), Some(Ordering::Less)) => (down(b, c), up(a, d)),
            (Some(_), Some(_)) => (down(a, c), up(b, d)),
        };
        Self { lo, hi }
    }

    /// Stops unless both of the divisor's ends are on one side of zero.
    pub(crate) fn div(&self, divisor: &Self, bits: usize) -> Result<Self, Stop> {
        if divisor.hi.signum().is_lt() {
            return Ok(-self.div(&-divisor.clone(), bits)?);
        }
        if divisor.lo.signum().is_le() {
            return Err(Stop::Imprecise);
        }
        let for_lo = if self.lo.signum().is_lt() {
            &divisor.lo
        } else {
            &divisor.hi
        };
        let for_hi = if self.hi.signum().is_lt() {
            &divisor.hi
        } else {
            &divisor.lo
        };
        Ok(Self {
            lo: self.lo.div(for_lo, bits, Down),
            hi: self.hi.div(for_hi, bits, Up),
        })
    }

    /// The lower end is not negative.
    pub(crate) fn sqrt(&self, bits: usize) -> Self {
        Self {
            lo: self.lo.sqrt(bits, Down),
            hi: self.hi.sqrt(bits, Up),
        }
    }

    /// `self^n` by squaring.
    pub(crate) fn powi(&self, n: usize, bits: usize) -> Self {
        match n {
            0 => Self::point(Dyadic::ONE),
            1 => self.clone(),
            _ if n % 2 == 1 => self.powi(n - 1, bits).mul(self, bits),
            _ => self.mul(self, bits).powi(n / 2, bits),
        }
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            lo: -self.hi,
            hi: -self.lo,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn interval((lo, hi): (i32, i32)) -> Interval {
        Interval {
            lo: Dyadic::new(lo, 0),
            hi: Dyadic::new(hi, 0),
        }
    }

    #[test]
    fn products_and_quotients_span_their_corners() {
        let ends = [-8, -2, 0, 1, 4];
        let pairs = || ends.into_iter().flat_map(|lo| ends.map(|hi| (lo, hi)));
        let spans = || pairs().filter(|(lo, hi)| lo <= hi);
        for (x, y) in spans().flat_map(|x| spans().map(move |y| (x, y))) {
            let assert_spans = |result: Interval, operation: fn(RBig, RBig) -> RBig| {
                let mut corners = [(x.0, y.0), (x.0, y.1), (x.1, y.0), (x.1, y.1)]
                    .map(|(a, b)| operation(a.into(), b.into()));
                corners.sort();
                assert_eq!(result.lo.to_rational(), corners[0], "{x:?} {y:?}");
                assert_eq!(result.hi.to_rational(), corners[3], "{x:?} {y:?}");
            };
            assert_spans(interval(x).mul(&interval(y), 64), |a, b| a * b);
            match interval(x).div(&interval(y), 64) {
                Ok(quotient) => assert_spans(quotient, |a, b| a / b),
                Err(_) => assert!(y.0 <= 0 && 0 <= y.1),
            }
        }
    }
}
