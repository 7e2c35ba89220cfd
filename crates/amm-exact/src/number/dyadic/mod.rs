//! Binary floating-point numbers of any precision and any magnitude, with directed rounding.
//!
//! Every operation returns the exact result rounded once in the direction asked for. So the two
//! directions agree if the result is exact, and otherwise lie strictly on either side of it.
//!
//! A number is [`Short`] where it can be, as nearly all are at the lowest precision, and otherwise
//! [`Long`]. That decides the speed of an operation, and never its result.

mod long;
mod short;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Neg;

use dashu_base::Sign;
use dashu_int::IBig;
use dashu_ratio::RBig;

use self::long::Long;
pub(super) use self::short::{Short, Unrounded};

/// Toward −∞ or toward +∞.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Round {
    Down,
    Up,
}

impl Round {
    /// Whether it takes a number of this sign away from zero.
    #[inline]
    fn is_outward(self, sign: Sign) -> bool {
        (self == Self::Up) == (sign == Sign::Positive)
    }
}

/// An integer of any type, as a power of two.
pub(crate) trait Exponent: Clone + Into<IBig> + TryInto<i32> {}

impl<T: Clone + Into<IBig> + TryInto<i32>> Exponent for T {}

#[derive(Clone, Debug)]
pub(crate) enum Dyadic {
    Short(Short),
    Long(Box<Long>),
}

impl From<Long> for Dyadic {
    fn from(long: Long) -> Self {
        let exponent = i32::try_from(&long.exponent).ok();
        let short = exponent
            .and_then(|exponent| Short::new(long.sign, long.magnitude.as_words(), exponent));
        short.map_or_else(|| Self::Long(long.into()), Self::Short)
    }
}

impl Dyadic {
    pub(crate) const ZERO: Self = Self::Short(Short::ZERO);
    pub(crate) const ONE: Self = Self::Short(Short::ONE);

    /// `mantissa · 2^exponent`.
    pub(crate) fn new(mantissa: impl Into<IBig>, exponent: impl Into<IBig>) -> Self {
        Long::new(mantissa, exponent).into()
    }

    /// `ratio` rounded down and up.
    pub(crate) fn around(ratio: &RBig, bits: usize) -> [Self; 2] {
        let short = || {
            let (sign, numerator) = ratio.numerator().as_sign_words();
            let numerator = Short::new(sign, numerator, 0)?;
            if ratio.is_int() && bits == Short::BITS {
                return Some([Self::Short(numerator), Self::Short(numerator)]);
            }
            let denominator = Short::new(Sign::Positive, ratio.denominator().as_words(), 0)?;
            let near = numerator.div(&denominator, bits);
            let (lo, hi) = (near.round(bits, Round::Down)?, near.round(bits, Round::Up)?);
            Some([Self::Short(lo), Self::Short(hi)])
        };
        (bits <= Short::BITS)
            .then(short)
            .flatten()
            .unwrap_or_else(|| {
                let near = Long::standing_for(ratio, bits);
                [Round::Down, Round::Up].map(|round| near.clone().round(bits, round).into())
            })
    }

    fn long(&self) -> Cow<'_, Long> {
        match self {
            Self::Short(short) => {
                let (magnitude, exponent) = short.parts();
                Cow::Owned(Long::new(IBig::from_parts(short.sign, magnitude), exponent))
            }
            Self::Long(long) => Cow::Borrowed(long),
        }
    }

    fn into_long(self) -> Long {
        match self {
            Self::Short(_) => self.long().into_owned(),
            Self::Long(long) => *long,
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.signum().is_eq()
    }

    /// How the number compares with zero.
    #[inline]
    pub(crate) fn signum(&self) -> Ordering {
        match self {
            Self::Short(short) => short.signum(),
            Self::Long(long) => long.signum(),
        }
    }

    /// The `n` with 2^(n−1) ≤ |self| < 2^n, for a number that is not zero.
    #[inline]
    pub(crate) fn top(&self) -> IBig {
        match self {
            Self::Short(short) => short.top.into(),
            Self::Long(long) => long.top(),
        }
    }

    /// Whether |self| < 2^n.
    #[inline]
    pub(crate) fn is_below(&self, n: impl Exponent) -> bool {
        match (self, n.clone().try_into()) {
            _ if self.is_zero() => true,
            (Self::Short(short), Ok(n)) => short.top <= n,
            _ => self.top() <= n.into(),
        }
    }

    #[inline]
    fn sign_mut(&mut self) -> &mut Sign {
        match self {
            Self::Short(short) => &mut short.sign,
            Self::Long(long) => &mut long.sign,
        }
    }

    #[inline]
    pub(crate) fn abs(&self) -> Self {
        let mut size = self.clone();
        *size.sign_mut() = Sign::Positive;
        size
    }

    /// `self · 2^n`.
    #[inline]
    pub(crate) fn scaled(self, n: impl Exponent) -> Self {
        if let (Self::Short(short), Ok(n)) = (&self, n.clone().try_into())
            && let Some(top) = short.top.checked_add(n)
        {
            return Self::Short(Short { top, ..*short });
        }
        let mut long = self.into_long();
        long.exponent += n.into();
        long.into()
    }

    /// Keeps at most `bits` significant bits.
    pub(crate) fn round(self, bits: usize, round: Round) -> Self {
        if let Self::Short(short) = &self
            && let Some(rounded) = short.unrounded().round(bits.min(Short::BITS), round)
        {
            return Self::Short(rounded);
        }
        self.into_long().round(bits, round).into()
    }

    /// Rounds to an integer. The caller has checked that the number is not huge.
    pub(crate) fn to_integer(&self, round: Round) -> IBig {
        if let Self::Short(short) = self
            && let Some(whole) = short.to_integer(round)
        {
            return whole;
        }
        self.long().into_owned().into_integer(round)
    }

    /// The caller has checked that the number is not huge.
    pub(crate) fn is_integer(&self) -> bool {
        self.to_integer(Round::Down) == self.to_integer(Round::Up)
    }

    /// The nearest `f64`, if the number is short and of a moderate size.
    pub(crate) fn to_f64(&self) -> Option<f64> {
        match self {
            Self::Short(short) => short.to_f64(),
            Self::Long(_) => None,
        }
    }

    /// The same number as a rational. The caller has checked that it is neither huge nor tiny.
    pub(crate) fn to_rational(&self) -> RBig {
        self.long().to_rational()
    }

    /// One operation, by `short` if the operands and the result allow that, and else by `long`.
    #[inline]
    fn operate(
        &self,
        other: &Self,
        (bits, round): (usize, Round),
        short: impl FnOnce(&Short, &Short) -> Unrounded,
        long: fn(&Long, &Long, usize, Round) -> Long,
    ) -> Self {
        if let (Self::Short(a), Self::Short(b), ..=Short::BITS) = (self, other, bits)
            && let Some(result) = short(a, b).round(bits, round)
        {
            return Self::Short(result);
        }
        self.operate_long(other, (bits, round), long)
    }

    #[cold]
    fn operate_long(
        &self,
        other: &Self,
        (bits, round): (usize, Round),
        long: fn(&Long, &Long, usize, Round) -> Long,
    ) -> Self {
        long(&self.long(), &other.long(), bits, round).into()
    }

    pub(crate) fn add(&self, other: &Self, bits: usize, round: Round) -> Self {
        self.operate(
            other,
            (bits, round),
            |a, b| a.add_signed(b.sign, b),
            Long::add,
        )
    }

    pub(crate) fn sub(&self, other: &Self, bits: usize, round: Round) -> Self {
        self.operate(
            other,
            (bits, round),
            |a, b| a.add_signed(-b.sign, b),
            Long::sub,
        )
    }

    pub(crate) fn mul(&self, other: &Self, bits: usize, round: Round) -> Self {
        self.operate(other, (bits, round), Short::mul, Long::mul)
    }

    /// `other` is not zero.
    pub(crate) fn div(&self, other: &Self, bits: usize, round: Round) -> Self {
        self.operate(other, (bits, round), |a, b| a.div(b, bits), Long::div)
    }

    /// `self` is not negative.
    pub(crate) fn sqrt(&self, bits: usize, round: Round) -> Self {
        self.long().sqrt(bits, round).into()
    }
}

impl Neg for Dyadic {
    type Output = Self;

    #[inline]
    fn neg(mut self) -> Self {
        *self.sign_mut() *= Sign::Negative;
        self
    }
}

impl Ord for Dyadic {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Short(a), Self::Short(b)) => a.compare(b),
            _ => self.long().compare(&other.long()),
        }
    }
}

impl PartialOrd for Dyadic {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Dyadic {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Dyadic {}
