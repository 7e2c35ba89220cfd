//! A real number: a rational while it can be, and otherwise an interval.

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_base::BitTest;
use dashu_ratio::RBig;

use super::Round::Up;
use super::{Dyadic, Interval, Precision, Work};
use crate::error::{Cause, Stop};
use crate::limits;

#[derive(Clone, Debug)]
pub(crate) enum Real {
    Exact(RBig),
    Within(Interval),
}

impl Real {
    pub(crate) const ZERO: Self = Self::Exact(RBig::ZERO);
    pub(crate) const ONE: Self = Self::Exact(RBig::ONE);

    /// Keeps `ratio` exact unless it has grown too long.
    pub(crate) fn rational(ratio: RBig, precision: &Precision) -> Self {
        if length(&ratio) <= limits::RATIONAL_BITS {
            Self::Exact(ratio)
        } else {
            Self::Within(Interval::around(&ratio, precision.bits))
        }
    }

    pub(crate) fn interval(&self, precision: &Precision) -> Cow<'_, Interval> {
        match self {
            Self::Exact(ratio) => {
                precision.charge(
                    1,
                    Work::Product(precision.bits, ratio.denominator().bit_len()),
                );
                Cow::Owned(Interval::around(ratio, precision.bits))
            }
            Self::Within(interval) => Cow::Borrowed(interval),
        }
    }

    /// About how many bits each end of the number's interval has.
    fn bits(&self, precision: &Precision) -> usize {
        match self {
            Self::Exact(ratio) if ratio.is_int() => length(ratio).min(precision.bits),
            _ => precision.bits,
        }
    }

    pub(crate) fn is_exact(&self) -> bool {
        matches!(self, Self::Exact(_))
    }

    pub(super) fn is_exactly(&self, value: &RBig) -> bool {
        matches!(self, Self::Exact(ratio) if ratio == value)
    }

    /// How the number compares with zero, if that is proved.
    pub(crate) fn known_sign(&self) -> Option<Ordering> {
        match self {
            Self::Exact(ratio) => Some(ratio.cmp(&RBig::ZERO)),
            Self::Within(interval) => interval.signum(),
        }
    }

    /// How the number compares with zero, by proof or by a tie.
    pub(crate) fn signum(&self, precision: &Precision) -> Result<Ordering, Stop> {
        match self.known_sign() {
            Some(sign) => Ok(sign),
            None => (self.interval(precision).tie(precision)).map(|()| Ordering::Equal),
        }
    }

    pub(crate) fn compare(&self, other: &Self, precision: &Precision) -> Result<Ordering, Stop> {
        match (self, other) {
            (Self::Exact(a), Self::Exact(b)) => {
                precision.charge(1, Work::Product(length(a), length(b)));
                Ok(a.cmp(b))
            }
            _ => self.sub(other, precision).signum(precision),
        }
    }

    pub(crate) fn neg(&self) -> Self {
        match self {
            Self::Exact(ratio) => Self::Exact(-ratio),
            Self::Within(interval) => Self::Within(-interval.clone()),
        }
    }

    pub(crate) fn add(&self, other: &Self, precision: &Precision) -> Self {
        self.combine(other, precision, |a, b| a + b, Interval::add)
    }

    pub(crate) fn sub(&self, other: &Self, precision: &Precision) -> Self {
        self.combine(other, precision, |a, b| a - b, Interval::sub)
    }

    pub(crate) fn mul(&self, other: &Self, precision: &Precision) -> Self {
        if self.is_exactly(&RBig::ZERO) || other.is_exactly(&RBig::ZERO) {
            return Self::ZERO;
        }
        precision.charge(
            2,
            Work::Product(self.bits(precision), other.bits(precision)),
        );
        self.combine(other, precision, |a, b| a * b, Interval::mul)
    }

    fn combine(
        &self,
        other: &Self,
        precision: &Precision,
        exact: impl Fn(&RBig, &RBig) -> RBig,
        within: impl Fn(&Interval, &Interval, usize) -> Interval,
    ) -> Self {
        if let (Self::Exact(a), Self::Exact(b)) = (self, other) {
            precision.charge(1, Work::Rational(length(a) + length(b)));
            return Self::rational(exact(a, b), precision);
        }
        precision.charge(1, Work::Linear(precision.bits));
        Self::Within(within(
            &self.interval(precision),
            &other.interval(precision),
            precision.bits,
        ))
    }

    pub(crate) fn div(&self, divisor: &Self, precision: &Precision) -> Result<Self, Stop> {
        if divisor.signum(precision)?.is_eq() {
            return Err(Cause::DivisionByZero.into());
        }
        match (self, divisor) {
            (Self::Exact(a), Self::Exact(b)) => {
                precision.charge(1, Work::Rational(length(a) + length(b)));
                Ok(Self::rational(a / b, precision))
            }
            _ if self.is_exactly(&RBig::ZERO) => Ok(Self::ZERO),
            _ => {
                precision.charge(3, Work::Product(precision.bits, divisor.bits(precision)));
                (self.interval(precision))
                    .div(&divisor.interval(precision), precision.bits)
                    .map(Self::Within)
            }
        }
    }

    /// The same number, made exact if it is an integer. If it stays an interval of a size below
    /// 2^precision, no integer is in it.
    pub(crate) fn placed(&self, precision: &Precision) -> Result<Self, Stop> {
        let interval = match self {
            Self::Within(interval) if interval.is_below(precision.bits) => interval,
            _ => return Ok(self.clone()),
        };
        let ceiling = interval.hi.to_integer(Up);
        if Dyadic::new(ceiling.clone(), 0) == interval.lo {
            return Ok(Self::Exact(ceiling.into()));
        }
        let below = ceiling - 1_u8;
        if Dyadic::new(below.clone(), 0) <= interval.lo {
            Ok(self.clone())
        } else {
            interval.tie(precision).map(|()| Self::Exact(below.into()))
        }
    }

    pub(crate) fn ceil(&self, precision: &Precision) -> Result<Self, Stop> {
        Ok(match self.placed(precision)? {
            Self::Exact(ratio) => {
                precision.charge(1, Work::Rational(length(&ratio)));
                Self::Exact(ratio.ceil().into())
            }
            Self::Within(interval) if interval.is_below(precision.bits) => {
                Self::Exact(interval.hi.to_integer(Up).into())
            }
            // The ends are too large to have a fraction, so rounding moves the number by under 1.
            Self::Within(interval) => {
                let unit = Interval {
                    lo: -Dyadic::ONE,
                    hi: Dyadic::ONE,
                };
                Self::Within(interval.add(&unit, precision.bits))
            }
        })
    }

    pub(crate) fn floor(&self, precision: &Precision) -> Result<Self, Stop> {
        Ok(self.neg().ceil(precision)?.neg())
    }
}

/// The bits in a rational's numerator and denominator.
pub(super) fn length(ratio: &RBig) -> usize {
    ratio.numerator().bit_len() + ratio.denominator().bit_len()
}
