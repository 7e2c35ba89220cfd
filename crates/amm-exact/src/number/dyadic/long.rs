//! Binary floating-point numbers of any precision and any magnitude.

use std::cmp::Ordering;

use dashu_base::{BitTest, DivRem, Sign, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Round;

/// `±magnitude · 2^exponent`. The exponent is a big integer, so nothing overflows or underflows.
#[derive(Clone, Debug)]
pub(crate) struct Long {
    pub(super) sign: Sign,
    pub(super) magnitude: UBig,
    pub(super) exponent: IBig,
}

impl Long {
    const fn positive(magnitude: UBig, exponent: IBig) -> Self {
        Self {
            sign: Sign::Positive,
            magnitude,
            exponent,
        }
    }

    /// `mantissa · 2^exponent`.
    pub(super) fn new(mantissa: impl Into<IBig>, exponent: impl Into<IBig>) -> Self {
        let (sign, magnitude) = mantissa.into().into_parts();
        Self {
            sign,
            magnitude,
            exponent: exponent.into(),
        }
    }

    /// A number that rounds to `bits` bits as `ratio` does, in either direction.
    pub(super) fn standing_for(ratio: &RBig, bits: usize) -> Self {
        let numerator = Self::new(ratio.numerator().clone(), 0);
        if ratio.is_int() {
            return numerator;
        }
        numerator.quotient(
            &Self::positive(ratio.denominator().clone(), IBig::ZERO),
            bits,
        )
    }

    fn is_zero(&self) -> bool {
        self.magnitude.is_zero()
    }

    /// How the number compares with zero.
    pub(super) fn signum(&self) -> Ordering {
        match self.sign {
            _ if self.is_zero() => Ordering::Equal,
            Sign::Positive => Ordering::Greater,
            Sign::Negative => Ordering::Less,
        }
    }

    /// The `n` with 2^(n−1) ≤ |self| < 2^n, for a number that is not zero.
    pub(super) fn top(&self) -> IBig {
        &self.exponent + self.magnitude.bit_len()
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let by_size = || {
            self.top()
                .cmp(&other.top())
                .then_with(|| match self.exponent.cmp(&other.exponent) {
                    Ordering::Equal => self.magnitude.cmp(&other.magnitude),
                    Ordering::Less => self.magnitude.cmp(&other.aligned(&self.exponent)),
                    Ordering::Greater => self.aligned(&other.exponent).cmp(&other.magnitude),
                })
        };
        match (self.signum(), other.signum()) {
            (Ordering::Greater, Ordering::Greater) => by_size(),
            (Ordering::Less, Ordering::Less) => by_size().reverse(),
            (left, right) => left.cmp(&right),
        }
    }

    /// Keeps at most `bits` significant bits.
    pub(super) fn round(self, bits: usize, round: Round) -> Self {
        let excess = self.magnitude.bit_len().saturating_sub(bits);
        self.drop_bits(excess, round)
    }

    fn drop_bits(mut self, count: usize, round: Round) -> Self {
        let inexact = self
            .magnitude
            .trailing_zeros()
            .is_some_and(|zeros| zeros < count);
        self.magnitude >>= count;
        self.exponent += count;
        if inexact && round.is_outward(self.sign) {
            self.magnitude += UBig::ONE;
        }
        self
    }

    /// Rounds to an integer. The caller has checked that the number is not huge.
    pub(super) fn into_integer(self, round: Round) -> IBig {
        let shift = saturated(&self.exponent);
        if self.exponent.sign() == Sign::Positive && !self.is_zero() {
            return IBig::from_parts(self.sign, self.magnitude << shift);
        }
        let count = shift.min(self.magnitude.bit_len());
        let whole = self.drop_bits(count, round);
        IBig::from_parts(whole.sign, whole.magnitude)
    }

    /// The same number as a rational. The caller has checked that it is neither huge nor tiny.
    pub(super) fn to_rational(&self) -> RBig {
        let mantissa = IBig::from_parts(self.sign, self.magnitude.clone());
        let shift = saturated(&self.exponent);
        match self.exponent.sign() {
            _ if self.is_zero() => RBig::ZERO,
            Sign::Positive => RBig::from(mantissa << shift),
            Sign::Negative => RBig::from_parts(mantissa, UBig::ONE << shift),
        }
    }

    pub(super) fn add(&self, other: &Self, bits: usize, round: Round) -> Self {
        self.add_signed(other.sign, other, bits).round(bits, round)
    }

    pub(super) fn sub(&self, other: &Self, bits: usize, round: Round) -> Self {
        self.add_signed(-other.sign, other, bits).round(bits, round)
    }

    /// A number that rounds to `bits` bits as `self ± |other|` does.
    fn add_signed(&self, sign: Sign, other: &Self, bits: usize) -> Self {
        if other.is_zero() {
            return self.clone();
        }
        if self.is_zero() {
            return Self {
                sign,
                ..other.clone()
            };
        }
        let (mut large, mut small) = ((self.sign, self), (sign, other));
        if self.top() < other.top() {
            (large, small) = (small, large);
        }
        // The larger term and every rounding boundary near it are multiples of 2^grid. Any two
        // terms of one sign below that size round alike, so a short one stands for a far smaller.
        let grid = (large.1.top() - bits - 2_u8).min(large.1.exponent.clone());
        let stand_in;
        if small.1.top() < grid {
            stand_in = Self::positive(UBig::ONE, grid - 1_u8);
            small.1 = &stand_in;
        }
        let exponent = (&large.1.exponent).min(&small.1.exponent);
        let aligned = |(sign, term): (Sign, &Self)| IBig::from_parts(sign, term.aligned(exponent));
        Self::new(aligned(large) + aligned(small), exponent.clone())
    }

    /// The magnitude in units of 2^`exponent`, which is at most the number's own and near it.
    fn aligned(&self, exponent: &IBig) -> UBig {
        &self.magnitude << saturated(&(&self.exponent - exponent))
    }

    pub(super) fn mul(&self, other: &Self, bits: usize, round: Round) -> Self {
        let product = Self {
            sign: self.sign * other.sign,
            magnitude: &self.magnitude * &other.magnitude,
            exponent: &self.exponent + &other.exponent,
        };
        product.round(bits, round)
    }

    /// `other` is not zero.
    pub(super) fn div(&self, other: &Self, bits: usize, round: Round) -> Self {
        self.quotient(other, bits).round(bits, round)
    }

    fn quotient(&self, other: &Self, bits: usize) -> Self {
        let shift = (bits + 1 + other.magnitude.bit_len()).saturating_sub(self.magnitude.bit_len());
        let (whole, rest) = (&self.magnitude << shift).div_rem(&other.magnitude);
        let size = Self::truncated(whole, &rest, &self.exponent - &other.exponent - shift);
        Self {
            sign: self.sign * other.sign,
            ..size
        }
    }

    /// `self` is not negative.
    pub(super) fn sqrt(&self, bits: usize, round: Round) -> Self {
        let shift = 2 * (bits + 1) + usize::from(self.exponent.bit(0));
        let (whole, rest) = (&self.magnitude << shift).sqrt_rem();
        Self::truncated(whole, &rest, (&self.exponent - shift) / 2).round(bits, round)
    }

    /// Appends a bit to `whole` that records whether a `rest` was cut off, for a later rounding.
    fn truncated(whole: UBig, rest: &UBig, exponent: IBig) -> Self {
        Self::positive((whole << 1) + u8::from(!rest.is_zero()), exponent - 1_u8)
    }
}

/// |n|, or the largest `usize`.
fn saturated(n: &IBig) -> usize {
    usize::try_from(n.unsigned_abs()).unwrap_or(usize::MAX)
}
