//! Binary floating-point numbers of 240 bits, which never allocate.
//!
//! An operation gives just what the same one on [`Long`](super::long::Long)s gives, or else `None`.

use std::cmp::Ordering;

use dashu_base::Sign;
use dashu_int::{IBig, UBig, Word};

use super::Round;
use crate::number::limbs::Limbs;

/// The last bits of a magnitude, which only an operation uses.
const SPARE: u128 = (1 << (Limbs::BITS as usize - Short::BITS)) - 1;

/// `±magnitude · 2^(top − 256)`.
///
/// The magnitude has its top bit set and at most [`Short::BITS`] significant bits, or is zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Short {
    pub(in crate::number) magnitude: Limbs,
    pub(in crate::number) top: i32,
    pub(in crate::number) sign: Sign,
}

/// The result of an operation, in the form of a [`Short`] but with all 256 bits.
///
/// If anything was cut off, one of its last two bits is set. So it lies between the same two
/// `Short`s as the exact result, and is one of them only if that is.
#[derive(Clone, Copy)]
pub(in crate::number) struct Unrounded {
    magnitude: Limbs,
    top: i64,
    sign: Sign,
}

impl Unrounded {
    /// `±magnitude · 2^exponent`.
    #[inline]
    pub(in crate::number) fn new(sign: Sign, magnitude: Limbs, exponent: i64) -> Self {
        let zeros = magnitude.leading_zeros();
        Self {
            magnitude: magnitude << zeros,
            top: exponent + i64::from(Limbs::BITS - zeros),
            sign,
        }
    }

    /// Like [`Unrounded::new`], for a magnitude with at most one leading zero.
    #[inline]
    fn nearly_full(sign: Sign, magnitude: Limbs, top: i64) -> Self {
        let (magnitude, top) = match magnitude.head() >> 63 {
            0 => (magnitude << 1, top - 1),
            _ => (magnitude, top),
        };
        Self {
            magnitude,
            top,
            sign,
        }
    }

    /// Keeps `bits` significant bits. `None` if that is too many, or the exponent is too large.
    #[inline]
    pub(in crate::number) fn round(self, bits: usize, round: Round) -> Option<Short> {
        let dropped = match bits {
            Short::BITS => Limbs::small(SPARE),
            1..Short::BITS => !Limbs::ZERO >> bits as u32,
            _ => return None,
        };
        let added = match round.is_outward(self.sign) {
            true => dropped,
            false => Limbs::ZERO,
        };
        let (magnitude, top) = match self.magnitude.overflowing_add(added) {
            (sum, false) => (sum & !dropped, self.top),
            (_, true) => (Limbs::TOP_BIT, self.top + 1),
        };
        Some(Short {
            magnitude,
            top: top.try_into().ok()?,
            sign: self.sign,
        })
    }
}

impl Short {
    pub(in crate::number) const BITS: usize = 240;
    pub(super) const ZERO: Self = Self::positive(Limbs::ZERO, 0);
    pub(super) const ONE: Self = Self::positive(Limbs::TOP_BIT, 1);

    const fn positive(magnitude: Limbs, top: i32) -> Self {
        Self {
            magnitude,
            top,
            sign: Sign::Positive,
        }
    }

    /// `±magnitude · 2^exponent`, if that fits exactly.
    #[inline]
    pub(super) fn new(sign: Sign, magnitude: &[Word], exponent: i32) -> Option<Self> {
        let exact = Unrounded::new(sign, Limbs::new(magnitude)?, exponent.into());
        (exact.magnitude.low & SPARE == 0).then_some(Self {
            magnitude: exact.magnitude,
            top: exact.top.try_into().ok()?,
            sign,
        })
    }

    /// An odd magnitude or zero, and the power of two that it counts.
    pub(super) fn parts(&self) -> (UBig, i64) {
        let zeros = self.magnitude.trailing_zeros();
        let exponent = match self.is_zero() {
            true => 0,
            false => i64::from(self.top) - i64::from(Limbs::BITS - zeros),
        };
        ((self.magnitude >> zeros).to_ubig(), exponent)
    }

    #[inline]
    pub(in crate::number) fn is_zero(&self) -> bool {
        self.magnitude.head() == 0
    }

    #[inline]
    pub(super) fn signum(&self) -> Ordering {
        match self.sign {
            _ if self.is_zero() => Ordering::Equal,
            Sign::Positive => Ordering::Greater,
            Sign::Negative => Ordering::Less,
        }
    }

    #[inline]
    fn compare_sizes(&self, other: &Self) -> Ordering {
        (self.top, self.magnitude).cmp(&(other.top, other.magnitude))
    }

    #[inline]
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        match (self.signum(), other.signum()) {
            (Ordering::Greater, Ordering::Greater) => self.compare_sizes(other),
            (Ordering::Less, Ordering::Less) => other.compare_sizes(self),
            (left, right) => left.cmp(&right),
        }
    }

    #[inline]
    pub(super) fn unrounded(&self) -> Unrounded {
        Unrounded {
            magnitude: self.magnitude,
            top: self.top.into(),
            sign: self.sign,
        }
    }

    /// Rounds to an integer, unless that is 2^255 or more in size.
    pub(super) fn to_integer(self, round: Round) -> Option<IBig> {
        let places = (Limbs::BITS.checked_sub_signed(self.top)).filter(|&places| places > 0)?;
        let is_inexact = !self.is_zero() && self.magnitude.trailing_zeros() < places;
        let step = Limbs::small((is_inexact && round.is_outward(self.sign)).into());
        let whole = (self.magnitude >> places).wrapping_add(step);
        Some(IBig::from_parts(self.sign, whole.to_ubig()))
    }

    /// The nearest `f64`, unless the size is beyond 2^±900.
    pub(super) fn to_f64(self) -> Option<f64> {
        // The last of 64 bits stands for all the later ones, so the cast rounds as they would.
        let head = self.magnitude.head() | u64::from(!(self.magnitude << 64).is_zero());
        let unit = |top: i32| f64::from_bits(u64::from((top - 64 + 1023).unsigned_abs()) << 52);
        let size = (-900..=900)
            .contains(&self.top)
            .then(|| head as f64 * unit(self.top))?;
        Some(if self.is_zero() {
            0.0
        } else {
            self.sign * size
        })
    }

    /// `self ± |other|`.
    #[inline]
    pub(super) fn add_signed(&self, sign: Sign, other: &Self) -> Unrounded {
        let other = Self { sign, ..*other };
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { &other } else { self }.unrounded();
        }
        let (large, small) = match self.compare_sizes(&other) {
            Ordering::Less => (&other, self),
            _ => (self, &other),
        };
        // Bits are cut off only beyond a shift of 16. At most one leading bit can cancel then.
        let shift = large.top.abs_diff(small.top);
        let aligned = small.magnitude >> shift | (small.magnitude.trailing_zeros() < shift);
        let top = i64::from(large.top);
        if large.sign != small.sign {
            let difference = large.magnitude.wrapping_sub(aligned);
            return Unrounded::new(large.sign, difference, top - i64::from(Limbs::BITS));
        }
        let (magnitude, top) = match large.magnitude.overflowing_add(aligned) {
            (sum, false) => (sum, top),
            (sum, true) => {
                let half = (sum >> 1).wrapping_add(Limbs::TOP_BIT);
                (half | (sum.low % 2 == 1), top + 1)
            }
        };
        Unrounded {
            magnitude,
            top,
            sign: large.sign,
        }
    }

    #[inline]
    pub(super) fn mul(&self, other: &Self) -> Unrounded {
        let (lower, higher) = self.magnitude.widening_mul(other.magnitude);
        let top = i64::from(self.top) + i64::from(other.top);
        Unrounded::nearly_full(self.sign * other.sign, higher | !lower.is_zero(), top)
    }

    /// Enough of the quotient to round it to `bits` bits. `other` is not zero.
    #[inline]
    pub(super) fn div(&self, other: &Self, bits: usize) -> Unrounded {
        let (quotient, is_inexact) = match other.magnitude {
            Limbs::TOP_BIT => (self.magnitude, false),
            // Half of the one over the other is between 1/4 and 1.
            divisor => (self.magnitude >> 1).fraction_of(divisor, bits.saturating_add(1)),
        };
        let top = i64::from(self.top) - i64::from(other.top) + 1;
        Unrounded::nearly_full(self.sign * other.sign, quotient | is_inexact, top)
    }
}
