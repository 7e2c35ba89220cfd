//! The first rung: every number is an interval of a fixed size, rationals too.
//!
//! It reduces no fraction, and its arithmetic allocates nothing. In return it cannot see that
//! `3 * (1/3)` is 1. It stops where that matters, and takes no tie.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_ratio::RBig;

use super::Rung;
use crate::error::Stop;
use crate::graph::{Binary, Unary};
use crate::number::{Dyadic, EXACT_DEGREES, Interval, Precision, Real, Term};

#[derive(Default)]
pub(crate) struct Quick;

#[derive(Clone)]
pub(crate) struct Enclosure {
    pub(crate) interval: Interval,
    /// False only where the full rung has an interval too. No verdict rests on it.
    pub(crate) may_be_rational: bool,
}

impl Enclosure {
    #[inline]
    fn rational(interval: Interval) -> Self {
        Self {
            interval,
            may_be_rational: true,
        }
    }

    /// The result of a function that leaves the rationals, unless it comes to an integer or `may_stay`.
    fn of_function(result: Real, may_stay: impl FnOnce() -> bool, precision: &Precision) -> Self {
        match result {
            Real::Exact(ratio) => Quick::input(&ratio, precision),
            Real::Within(interval) => Self {
                may_be_rational: interval.reaches_an_integer() || may_stay(),
                interval,
            },
        }
    }

    fn real(&self) -> Real {
        Real::Within(self.interval.clone())
    }

    #[inline]
    fn may_be_zero(&self) -> bool {
        self.interval.signum().is_none_or(Ordering::is_eq)
    }

    #[inline(never)]
    fn pow(&self, exponent: &Self, precision: &Precision) -> Result<Self, Stop> {
        // An integer or a half of one needs no logarithm, if it is known to be that.
        let Interval { lo, hi } = &exponent.interval;
        let is_simple = lo == hi && lo.is_below(32) && lo.clone().scaled(1).is_integer();
        let real = match is_simple {
            true => Real::Exact(lo.to_rational()),
            false => exponent.real(),
        };
        let is_a_root = || {
            let degrees = Interval::point(Dyadic::new(EXACT_DEGREES, 0));
            (exponent.interval.mul(&degrees, precision.bits)).reaches_an_integer()
        };
        let may_stay = || self.may_be_rational && exponent.may_be_rational && is_a_root();
        let power = self.real().pow(&real, precision)?;
        Ok(Self::of_function(power, may_stay, precision))
    }
}

impl Rung for Quick {
    type Number = Enclosure;

    #[inline]
    fn constant(_: &RBig, around: &Interval, _: &Precision) -> Enclosure {
        Enclosure::rational(around.clone())
    }

    fn input(ratio: &RBig, precision: &Precision) -> Enclosure {
        Enclosure::rational(Interval::around(ratio, precision.bits))
    }

    fn of_root(x: Real, ends: &[&Enclosure], precision: &Precision) -> Enclosure {
        let interval = x.interval(precision).into_owned();
        Enclosure {
            may_be_rational: ends.iter().any(|end| end.interval.lo == interval.lo),
            interval,
        }
    }

    fn term(x: Enclosure, precision: &Precision) -> Rc<Term> {
        Rc::new(Term::new(Real::Within(x.interval), precision))
    }

    #[inline]
    fn signum(x: &Enclosure, _: &Precision) -> Result<Ordering, Stop> {
        x.interval.signum().ok_or(Stop::Imprecise)
    }

    #[inline(never)]
    fn unary(
        &mut self,
        op: Unary,
        x: &Enclosure,
        _: bool,
        precision: &Precision,
    ) -> Result<Enclosure, Stop> {
        let result = op.apply(&Term::new(x.real(), precision), precision)?.real;
        let may_stay = || x.may_be_rational && matches!(op, Unary::Neg | Unary::Abs);
        Ok(Enclosure::of_function(result, may_stay, precision))
    }

    #[inline]
    fn binary(
        &mut self,
        op: Binary,
        [a, b]: [&Enclosure; 2],
        _: bool,
        precision: &Precision,
    ) -> Result<Enclosure, Stop> {
        let (x, y, bits) = (&a.interval, &b.interval, precision.bits);
        let order = || x.compare(y).ok_or(Stop::Imprecise);
        let truth = |holds| Interval::point(if holds { Dyadic::ONE } else { Dyadic::ZERO });
        let (interval, forgets_operands) = match op {
            Binary::Add => (x.add(y, bits), false),
            Binary::Sub => (x.sub(y, bits), false),
            Binary::Mul => (x.mul(y, bits), a.may_be_zero() || b.may_be_zero()),
            Binary::Div => (x.div(y, bits)?, a.may_be_zero()),
            Binary::Is(wanted) => (truth(order()? == wanted), true),
            Binary::IsNot(wanted) => (truth(order()? != wanted), true),
            Binary::Pow => return a.pow(b, precision),
            Binary::Extreme(side) => {
                let order = order()?;
                let is_first = order == side || order.is_eq() && a.may_be_rational;
                return Ok(if is_first { a } else { b }.clone());
            }
        };
        Ok(Enclosure {
            interval,
            may_be_rational: forgets_operands || a.may_be_rational && b.may_be_rational,
        })
    }
}
