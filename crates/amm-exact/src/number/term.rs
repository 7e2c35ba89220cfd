//! The value of a subexpression: a real number, and what is known of how it came about.
//!
//! That knowledge proves common equalities, such as the two sides of a zero trade, which would
//! otherwise be ties at the highest precision. It also rules out ties that mean nothing.

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_base::Sign;
use dashu_ratio::RBig;

use super::sum::{Factored, Origin};
use super::{Precision, Real, Sum};
use crate::error::Stop;
use crate::limits;

#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub(crate) real: Real,
    /// The same number, if it is not known to be rational and the attempt has algebra.
    sum: Option<Box<Sum>>,
    /// Whether the interval holds zero because numbers cancelled whose own digits are unknown. They
    /// may differ by any factor, so it is no tie however narrow it is.
    is_vague: bool,
}

impl Term {
    pub(crate) const fn exact(ratio: RBig) -> Self {
        Self {
            real: Real::Exact(ratio),
            sum: None,
            is_vague: false,
        }
    }

    pub(crate) fn new(real: Real, precision: &Precision) -> Self {
        Self::with_origin(real, || Origin::Other, precision)
    }

    fn with_origin(real: Real, origin: impl FnOnce() -> Origin, precision: &Precision) -> Self {
        let sum = match &real {
            Real::Within(interval) if precision.has_algebra => {
                Some(Sum::part(interval.clone(), origin(), precision).into())
            }
            _ => None,
        };
        Self {
            real,
            sum,
            is_vague: false,
        }
    }

    fn from_sum(sum: Sum, precision: &Precision) -> Self {
        match sum.value(precision) {
            real @ Real::Within(_) if sum.is_short() => Self {
                real,
                sum: Some(sum.into()),
                is_vague: false,
            },
            real => Self::new(real, precision),
        }
    }

    /// The number as a sum, which an irrational one lacks without algebra.
    pub(crate) fn sum(&self) -> Option<Cow<'_, Sum>> {
        match &self.real {
            Real::Exact(ratio) => Some(Cow::Owned(Sum::rational(ratio.clone()))),
            Real::Within(_) => self.sum.as_deref().map(Cow::Borrowed),
        }
    }

    /// Both sums, unless plain arithmetic on the two numbers loses nothing or has to do.
    fn sums<'a>(&'a self, other: &'a Self) -> Option<(Cow<'a, Sum>, Cow<'a, Sum>)> {
        self.sum.as_ref().or(other.sum.as_ref())?;
        self.sum().zip(other.sum())
    }

    /// Marks a result of `operands` as vague, if it is.
    fn made_of(mut self, operands: &[&Self], precision: &Precision) -> Self {
        let lacks_digits = |term: &&Self| match &term.real {
            Real::Within(x) if x.signum().is_some() => !x.has_bits(limits::TIE_BITS),
            _ => term.is_vague,
        };
        self.is_vague = precision.is_highest()
            && self.real.known_sign().is_none()
            && operands.iter().any(lacks_digits);
        self
    }

    /// Runs an operation that may take a tie, which it must not do on a vague operand.
    fn deciding<T>(
        operands: &[&Self],
        precision: &Precision,
        operation: impl FnOnce() -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let ties = precision.ties();
        let outcome = operation();
        if precision.ties() > ties && operands.iter().any(|term| term.is_vague) {
            return Err(Stop::Imprecise);
        }
        outcome
    }

    /// Applies a function of which nothing is remembered.
    pub(crate) fn map(
        &self,
        function: impl FnOnce(&Real, &Precision) -> Result<Real, Stop>,
        precision: &Precision,
    ) -> Result<Self, Stop> {
        let real = Self::deciding(&[self], precision, || function(&self.real, precision))?;
        Ok(Self::new(real, precision).made_of(&[self], precision))
    }

    /// Whether the number, whose sign is not known, may be called zero.
    pub(crate) fn is_tie(&self, precision: &Precision) -> bool {
        !self.is_vague && self.real.interval(precision).is_tie(precision)
    }

    /// How the number compares with zero.
    pub(crate) fn signum(&self, precision: &Precision) -> Result<Ordering, Stop> {
        Self::deciding(&[self], precision, || self.real.signum(precision))
    }

    pub(crate) fn compare(&self, other: &Self, precision: &Precision) -> Result<Ordering, Stop> {
        match self.sums(other) {
            Some(_) => self.sub(other, precision).signum(precision),
            None => self.real.compare(&other.real, precision),
        }
    }

    /// The one of the two that lies further to `side`. In a tie, the one that is exact.
    pub(crate) fn extreme(
        &self,
        other: &Self,
        side: Ordering,
        precision: &Precision,
    ) -> Result<Self, Stop> {
        let order = self.compare(other, precision)?;
        let first = order == side || (order.is_eq() && self.real.is_exact());
        Ok(if first { self } else { other }.clone())
    }

    pub(crate) fn neg(&self, precision: &Precision) -> Self {
        Self {
            real: self.real.neg(),
            sum: (self.sum.as_ref()).map(|sum| sum.times(&RBig::NEG_ONE, precision).into()),
            is_vague: self.is_vague,
        }
    }

    pub(crate) fn abs(&self, precision: &Precision) -> Result<Self, Stop> {
        Ok(match self.signum(precision)? {
            Ordering::Less => self.neg(precision),
            Ordering::Equal => Self::exact(RBig::ZERO),
            Ordering::Greater => self.clone(),
        })
    }

    pub(crate) fn add(&self, other: &Self, precision: &Precision) -> Self {
        match self.sums(other).and_then(|(a, b)| a.plus(&b, precision)) {
            Some(sum) => Self::from_sum(sum, precision),
            None => Self::new(self.real.add(&other.real, precision), precision),
        }
        .made_of(&[self, other], precision)
    }

    pub(crate) fn sub(&self, other: &Self, precision: &Precision) -> Self {
        match self.sums(other) {
            Some(_) => self.add(&other.neg(precision), precision),
            None => Self::new(self.real.sub(&other.real, precision), precision),
        }
    }

    /// The base and the exponent, if the number is known as a rational power of a rational.
    fn as_power(&self) -> Option<(&RBig, &RBig)> {
        self.sum.as_deref()?.as_power()
    }

    pub(crate) fn mul(&self, other: &Self, precision: &Precision) -> Self {
        // b^x · b^y = b^(x + y), since b is positive.
        if let (Some((base, x)), Some((other_base, y))) = (self.as_power(), other.as_power())
            && base == other_base
            && let Ok(power) = Self::exact(base.clone()).pow(&Self::exact(x + y), precision)
        {
            return power;
        }
        match ((&self.sum, &other.real), (&other.sum, &self.real)) {
            ((Some(sum), Real::Exact(scale)), _) | (_, (Some(sum), Real::Exact(scale))) => {
                Self::from_sum(sum.times(scale, precision), precision)
            }
            _ => Self::new(self.real.mul(&other.real, precision), precision),
        }
        .made_of(&[self, other], precision)
    }

    pub(crate) fn div(&self, divisor: &Self, precision: &Precision) -> Result<Self, Stop> {
        if let (Some(_), Real::Exact(divisor)) = (&self.sum, &divisor.real)
            && !divisor.is_zero()
        {
            return Ok(self.mul(&Self::exact(RBig::ONE / divisor), precision));
        }
        let quotient = || self.real.div(&divisor.real, precision);
        let quotient = Self::deciding(&[divisor], precision, quotient)?;
        Ok(Self::new(quotient, precision).made_of(&[self, divisor], precision))
    }

    pub(crate) fn pow(&self, exponent: &Self, precision: &Precision) -> Result<Self, Stop> {
        // (b^x)^y = b^(x·y), since b is positive.
        if let Some((base, inner)) = self.as_power() {
            let product = Self::exact(inner.clone()).mul(exponent, precision);
            return Self::exact(base.clone()).pow(&product, precision);
        }
        let power = || self.real.pow(&exponent.real, precision);
        let power = Self::deciding(&[self, exponent], precision, power)?;
        let origin = || match (&self.real, &exponent.real) {
            (Real::Exact(base), Real::Exact(exponent)) if base.sign() == Sign::Positive => {
                let (base, exponent) = (base.clone(), exponent.clone());
                Origin::Power { base, exponent }
            }
            _ => Origin::Other,
        };
        Ok(Self::with_origin(power, origin, precision).made_of(&[self, exponent], precision))
    }

    pub(crate) fn exp(&self, precision: &Precision) -> Result<Self, Stop> {
        let origin = || {
            self.sum()
                .map_or(Origin::Other, |sum| Origin::Exp(sum.into_owned()))
        };
        Ok(Self::with_origin(
            self.real.exp(precision)?,
            origin,
            precision,
        ))
    }

    pub(crate) fn ln(&self, precision: &Precision) -> Result<Self, Stop> {
        // ln(c · e^a · (1 + u)) = a + ln c + ln(1 + u), which keeps a `u` that 1 + u would lose.
        if self.real.known_sign() == Some(Ordering::Greater)
            && let Some(Factored {
                factor,
                exponent,
                excess,
            }) = self.sum.as_ref().and_then(|sum| sum.factored(precision))
            && let Some(small) = excess.ln_1p_if_tiny(precision)
        {
            let log = Self::from_sum(exponent, precision)
                .add(&Self::exact(factor).ln(precision)?, precision);
            return Ok(log.add(&Self::new(small, precision), precision));
        }
        self.map(Real::ln, precision)
    }
}

impl From<bool> for Term {
    fn from(holds: bool) -> Self {
        Self::exact(u8::from(holds).into())
    }
}
