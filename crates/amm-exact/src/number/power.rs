//! Powers and logarithms of reals: their domains, and the cases that stay rational.

use std::cmp::Ordering;

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::real::length;
use super::{Dyadic, Interval, Precision, Real, Work};
use crate::error::{Cause, Stop};
use crate::limits;

/// The highest root of a rational that is tried exactly. A higher one that happens to be rational
/// is still enclosed correctly, and found equal by the rule for ties.
const EXACT_ROOTS: usize = 16;
/// A multiple of each degree up to that.
pub(crate) const EXACT_DEGREES: u32 = 720_720;
/// The highest integer power that is taken by squaring.
const SQUARED_POWERS: usize = 64;

impl Real {
    pub(crate) fn pow(&self, exponent: &Self, precision: &Precision) -> Result<Self, Stop> {
        if let Self::Exact(exponent) = exponent
            && let Some(power) = self.algebraic_power(exponent, precision)
        {
            return match exponent.sign() {
                Sign::Positive => Ok(power),
                Sign::Negative => Self::ONE.div(&power, precision),
            };
        }
        match self.signum(precision)? {
            Ordering::Greater => self.positive_power(exponent, precision),
            Ordering::Equal => match exponent.signum(precision)? {
                Ordering::Greater => Ok(Self::ZERO),
                Ordering::Equal => Ok(Self::ONE),
                Ordering::Less => Err(Cause::DivisionByZero.into()),
            },
            Ordering::Less => self.negative_power(exponent, precision),
        }
    }

    /// `self^|exponent|`, where that needs no logarithm.
    fn algebraic_power(&self, exponent: &RBig, precision: &Precision) -> Option<Self> {
        let power = usize::try_from(exponent.numerator().unsigned_abs()).ok()?;
        let degree = usize::try_from(exponent.denominator()).ok()?;
        if power == 0 {
            return Some(Self::ONE);
        }
        if let Self::Exact(base) = self
            && degree <= EXACT_ROOTS
            && length(base).saturating_mul(power) <= limits::RATIONAL_BITS * degree
            && let Some(root) = exact_root(base, degree, precision)
        {
            let bits = length(&root) * power;
            precision.charge(1, Work::Product(bits / 2, bits / 2));
            return Some(Self::rational(
                root.pow(isize::try_from(power).ok()?),
                precision,
            ));
        }
        if power > SQUARED_POWERS || degree > 2 {
            return None;
        }
        let (base, bits) = (self.interval(precision), precision.bits);
        let products = 2 * power.ilog2() as usize + 3 * (degree - 1);
        precision.charge(3 * products, Work::Product(bits, bits));
        match degree {
            1 => Some(Self::Within(base.powi(power, bits))),
            _ => {
                (base.lo.signum().is_ge()).then(|| Self::Within(base.sqrt(bits).powi(power, bits)))
            }
        }
    }

    fn positive_power(&self, exponent: &Self, precision: &Precision) -> Result<Self, Stop> {
        if let Self::Within(base) = self
            && base.lo.is_zero()
            && exponent.signum(precision)?.is_gt()
        {
            // The base has no logarithm at its lower end, but the power rises from 0 with it.
            let highest = Self::Within(Interval::point(base.hi.clone()));
            let hi = highest
                .positive_power(exponent, precision)?
                .interval(precision)
                .hi
                .clone();
            return Ok(Self::Within(Interval {
                lo: Dyadic::ZERO,
                hi,
            }));
        }
        self.ln(precision)?.mul(exponent, precision).exp(precision)
    }

    fn negative_power(&self, exponent: &Self, precision: &Precision) -> Result<Self, Stop> {
        let odd = match exponent.placed(precision)? {
            Self::Exact(whole) if whole.is_int() => whole.numerator().bit(0),
            Self::Within(huge) if !huge.is_below(precision.bits) => return Err(Stop::Imprecise),
            _ => return Err(Cause::NegativeBase.into()),
        };
        let size = self.neg().positive_power(exponent, precision)?;
        Ok(if odd { size.neg() } else { size })
    }

    pub(crate) fn exp(&self, precision: &Precision) -> Result<Self, Stop> {
        if self.is_exactly(&RBig::ZERO) {
            return Ok(Self::ONE);
        }
        self.interval(precision).exp(precision).map(Self::Within)
    }

    pub(crate) fn ln(&self, precision: &Precision) -> Result<Self, Stop> {
        if self.signum(precision)?.is_le() {
            return Err(Cause::LogOfNonPositive.into());
        }
        if self.is_exactly(&RBig::ONE) {
            return Ok(Self::ZERO);
        }
        self.interval(precision).ln(precision).map(Self::Within)
    }

    /// ln(1 + self), if the number is so small that the sum would lose half of its bits.
    pub(super) fn ln_1p_if_tiny(&self, precision: &Precision) -> Option<Self> {
        if self.is_exactly(&RBig::ZERO) {
            return Some(Self::ZERO);
        }
        let (small, bits) = (self.interval(precision), precision.bits);
        let is_tiny = |end: &Dyadic| end.is_below(-IBig::from(bits / 2));
        (is_tiny(&small.lo) && is_tiny(&small.hi)).then(|| Self::Within(small.ln_1p(bits)))
    }

    pub(crate) fn log2(&self, precision: &Precision) -> Result<Self, Stop> {
        if let Self::Exact(ratio) = self
            && let Some(above) = ratio.numerator().as_ubig().and_then(exact_log2)
            && let Some(below) = exact_log2(ratio.denominator())
        {
            return Ok(Self::Exact((IBig::from(above) - below).into()));
        }
        self.ln(precision)?
            .div(&Self::Exact(2.into()).ln(precision)?, precision)
    }
}

fn exact_log2(n: &UBig) -> Option<usize> {
    n.trailing_zeros().filter(|zeros| zeros + 1 == n.bit_len())
}

/// The rational whose power `degree` is `base`. A negative base has only its first root.
fn exact_root(base: &RBig, degree: usize, precision: &Precision) -> Option<RBig> {
    if degree == 1 {
        return Some(base.clone());
    }
    precision.charge(degree, Work::Rational(length(base)));
    let root = |n: &UBig| Some(n.nth_root(degree)).filter(|root| &root.pow(degree) == n);
    let denominator = root(base.denominator())?;
    Some(RBig::from_parts(
        root(base.numerator().as_ubig()?)?.into(),
        denominator,
    ))
}
