//! A number as a rational plus rational multiples of irrational parts.
//!
//! An interval forgets where it came from, so it cannot show that `(a + b) - b` is `a`, and it loses
//! a part that is far smaller than the rest. A sum keeps its parts apart: equal ones cancel exactly,
//! and a small one keeps its own precision until the large ones are gone.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use dashu_base::Sign;
use dashu_ratio::RBig;

use super::real::length;
use super::{Dyadic, Interval, Precision, Real, Work};
use crate::limits;

/// The most parts that a sum keeps apart.
const PARTS: usize = 16;

/// What is known of a part besides its interval.
#[derive(Debug)]
pub(super) enum Origin {
    Other,
    /// It is e to this power.
    Exp(Sum),
    /// It is a positive `base` to the power `exponent`.
    Power {
        base: RBig,
        exponent: RBig,
    },
}

/// One real number. Two parts are the same only if one is a copy of the other.
#[derive(Debug)]
struct Part {
    serial: usize,
    value: Real,
    origin: Origin,
}

impl PartialEq for Part {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl Eq for Part {}

impl Hash for Part {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.serial.hash(state);
    }
}

/// `constant + Σ factor · part`. Equal sums of one attempt are equal numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sum {
    constant: RBig,
    /// In the order of their serials. No factor is zero.
    parts: Vec<(RBig, Rc<Part>)>,
}

/// A sum written as `factor · e^exponent · (1 + excess)`, with a positive factor.
pub(super) struct Factored {
    pub(super) factor: RBig,
    pub(super) exponent: Sum,
    pub(super) excess: Real,
}

impl Sum {
    pub(super) fn rational(constant: RBig) -> Self {
        Self {
            constant,
            parts: Vec::new(),
        }
    }

    /// A new part, which cancels with nothing but itself.
    pub(super) fn part(interval: Interval, origin: Origin, precision: &Precision) -> Self {
        let part = Part {
            serial: precision.serial(),
            value: Real::Within(interval),
            origin,
        };
        Self {
            constant: RBig::ZERO,
            parts: vec![(RBig::ONE, Rc::new(part))],
        }
    }

    /// Whether the sum is short enough to be worth keeping.
    pub(super) fn is_short(&self) -> bool {
        self.parts.len() <= PARTS && self.rationals().all(|x| length(x) <= limits::RATIONAL_BITS)
    }

    fn rationals(&self) -> impl Iterator<Item = &RBig> {
        (self.parts.iter().map(|(factor, _)| factor)).chain([&self.constant])
    }

    /// `None` if both have a part of 2^[`limits::CANCELLED_BITS`] or more.
    pub(super) fn plus(&self, other: &Self, precision: &Precision) -> Option<Self> {
        let add = |a: &RBig, b: &RBig| {
            precision.charge(1, Work::Rational(length(a) + length(b)));
            a + b
        };
        let mut parts = self.parts.clone();
        for (factor, part) in &other.parts {
            match parts.binary_search_by_key(&part.serial, |(_, part)| part.serial) {
                Ok(_)
                    if !part
                        .value
                        .interval(precision)
                        .is_below(limits::CANCELLED_BITS) =>
                {
                    return None;
                }
                Ok(at) => parts[at].0 = add(&parts[at].0, factor),
                Err(at) => parts.insert(at, (factor.clone(), Rc::clone(part))),
            }
        }
        parts.retain(|(factor, _)| !factor.is_zero());
        Some(Self {
            constant: add(&self.constant, &other.constant),
            parts,
        })
    }

    pub(super) fn times(&self, scale: &RBig, precision: &Precision) -> Self {
        if scale.is_zero() {
            return Self::rational(RBig::ZERO);
        }
        let scaled = |x: &RBig| {
            precision.charge(1, Work::Rational(length(x) + length(scale)));
            x * scale
        };
        let parts = self.parts.iter();
        Self {
            constant: scaled(&self.constant),
            parts: parts
                .map(|(factor, part)| (scaled(factor), Rc::clone(part)))
                .collect(),
        }
    }

    /// The constant is added last, so that an open end at it survives the rounding.
    pub(super) fn value(&self, precision: &Precision) -> Real {
        let add = |sum: Real, term: Real| sum.add(&term, precision);
        let constant = Real::rational(self.constant.clone(), precision);
        self.multiples(precision)
            .chain([constant])
            .reduce(add)
            .unwrap_or(Real::ZERO)
    }

    fn multiples(&self, precision: &Precision) -> impl Iterator<Item = Real> {
        precision.charge(self.parts.len(), Work::Linear(2 * precision.bits));
        self.parts.iter().map(|(factor, part)| match factor {
            _ if factor.is_one() => part.value.clone(),
            _ => part.value.mul(&Real::Exact(factor.clone()), precision),
        })
    }

    /// The base and the exponent, if the sum is just a rational power of a rational.
    pub(super) fn as_power(&self) -> Option<(&RBig, &RBig)> {
        match &self.parts[..] {
            [(factor, part)] if factor.is_one() && self.constant.is_zero() => match &part.origin {
                Origin::Power { base, exponent } => Some((base, exponent)),
                _ => None,
            },
            _ => None,
        }
    }

    /// Takes out the largest term, if that is the constant or an exponential, and positive.
    pub(super) fn factored(&self, precision: &Precision) -> Option<Factored> {
        let constant = Real::Exact(self.constant.clone());
        let mut terms: Vec<_> = self.multiples(precision).chain([constant]).collect();
        let lower_end = |&at: &usize| -> Dyadic { terms[at].interval(precision).lo.clone() };
        let at = (0..terms.len()).max_by_key(lower_end)?;
        let (factor, exponent) = match self.parts.get(at) {
            None => (&self.constant, Self::rational(RBig::ZERO)),
            Some((factor, part)) => match &part.origin {
                Origin::Exp(exponent) => (factor, exponent.clone()),
                _ => return None,
            },
        };
        if factor.is_zero() || factor.sign() == Sign::Negative {
            return None;
        }
        let largest = terms.swap_remove(at);
        let others = (terms.iter()).fold(Real::ZERO, |sum, term| sum.add(term, precision));
        Some(Factored {
            factor: factor.clone(),
            exponent,
            excess: others.div(&largest, precision).ok()?,
        })
    }
}
