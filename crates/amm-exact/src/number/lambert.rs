//! The principal branch of Lambert's W: the w ≥ −1 with w·e^w = x, which rises with x.
//!
//! Next to 0 and to −1/e it has bounds in closed form. Elsewhere an iteration guesses it and
//! [`proved_near`] encloses it, so the guesses decide the speed and never the answer.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::Round::{Down, Up};
use super::{Dyadic, Interval, Precision, Real, Term, Work};
use crate::error::{Cause, Stop};

/// The most steps of the iteration. Each has four times the correct bits of the one before.
const STEPS: usize = 12;
/// An interval that lacks at most this many of the precision's bits takes one iteration, and a
/// wider one takes one for each end.
const LOST_BITS: usize = 32;

impl Term {
    pub(crate) fn lambert_w(&self, precision: &Precision) -> Result<Self, Stop> {
        if self.real.is_exactly(&RBig::ZERO) {
            return Ok(self.clone());
        }
        let x = self.real.interval(precision);
        // W(x) − x is a term of its own, so that W(x) is below x however small x is. The sum would
        // lose the sign of an x whose size is unknown.
        if is_tiny(&x, precision) && x.has_bits(1) {
            let excess = Self::new(Real::Within(excess(&x, precision)), precision);
            return Ok(self.add(&excess, precision));
        }
        let in_domain = |_: &Real, _: &Precision| {
            if is_near_branch(&x) {
                match Real::Within(gap(&x, precision)?).signum(precision)? {
                    Ordering::Less => return Err(Cause::LambertBelowBranch.into()),
                    Ordering::Equal => return Ok(Real::Exact(RBig::NEG_ONE)),
                    Ordering::Greater => {}
                }
            }
            lambert_w(&x, precision).map(Real::Within)
        };
        self.map(in_domain, precision)
    }
}

/// `x` is above −1/e.
fn lambert_w(x: &Interval, precision: &Precision) -> Result<Interval, Stop> {
    if x.has_bits(precision.bits - LOST_BITS) {
        return of_narrow(x, precision);
    }
    let at = |end: &Dyadic| of_narrow(&Interval::point(end.clone()), precision);
    Ok(Interval {
        lo: at(&x.lo)?.lo,
        hi: at(&x.hi)?.hi,
    })
}

fn of_narrow(x: &Interval, precision: &Precision) -> Result<Interval, Stop> {
    let bits = precision.bits;
    if is_tiny(x, precision) {
        return Ok(x.add(&excess(x, precision), bits));
    }
    let guess = if is_near_branch(x) {
        let Interval { lo, hi } = gap(x, precision)?;
        precision.charge(6, Work::Product(bits, bits));
        let q = Interval {
            lo: lo.max(Dyadic::ZERO).scaled(1),
            hi: hi.scaled(1),
        }
        .sqrt(bits);
        // Here q² is below the error of the iteration, which is about 2^-bits / q.
        if q.hi.is_below(-IBig::from(bits / 3)) {
            return Ok(beside_branch(&q, bits));
        }
        // W ≈ 3q / (3 + q) − 1
        let three = Dyadic::new(3, 0);
        let rise = (q.hi.mul(&three, bits, Down)).div(&q.hi.add(&three, bits, Down), bits, Down);
        rise.sub(&Dyadic::ONE, bits, Down)
    } else if x.lo.is_below(1) {
        x.lo.div(&x.lo.add(&Dyadic::ONE, bits, Down), bits, Down)
    } else {
        // W ≈ 5/8 · log2 x
        Dyadic::new(x.lo.top() * 5_u8, -3).round(bits, Down)
    };
    iterate(x, guess, precision)
}

/// Whether |x| < 2^(−bits/2), where [`excess`] gives W to the full precision.
fn is_tiny(x: &Interval, precision: &Precision) -> bool {
    size(x).is_below(-IBig::from(precision.bits / 2))
}

/// W(x) − x for a tiny x, which is strictly within 2|x|³ of −x² unless x is zero.
///
/// W(x) = x − x² + 3x³/2 − …, and term n is below (e|x|)^n in size. For |x| < 2^-8 those from the
/// fourth on add up to under |x|³/4.
fn excess(x: &Interval, precision: &Precision) -> Interval {
    let (bits, error) = (precision.bits, size(x).scaled(1));
    precision.charge(4, Work::Product(bits, bits));
    precision.charge(2, Work::Linear(bits));
    -x.mul(x, bits)
        .mul(&around(&Dyadic::ONE, &error, bits), bits)
}

/// Whether `x` reaches below −1/4.
fn is_near_branch(x: &Interval) -> bool {
    x.lo < Dyadic::new(-1, -2)
}

/// 1 + e·x, which is zero at the branch point.
fn gap(x: &Interval, precision: &Precision) -> Result<Interval, Stop> {
    let (bits, one) = (precision.bits, Interval::point(Dyadic::ONE));
    precision.charge(2, Work::Product(bits, bits));
    Ok(one.exp(precision)?.mul(x, bits).add(&one, bits))
}

/// W for a small q = √(2 + 2e·x), where q·(1 − q/2) < 1 + W < q.
///
/// With v = 1 + W, q²/2 is the integral of t·e^t from 0 to v, so v² < q² < v²·e^v. Then v < q, and
/// v > q·e^(−v/2) > q·(1 − q/2).
fn beside_branch(q: &Interval, bits: usize) -> Interval {
    let share = Dyadic::ONE.sub(&q.hi.clone().scaled(-1), bits, Down);
    Interval {
        lo: q.lo.mul(&share, bits, Down).sub(&Dyadic::ONE, bits, Down),
        hi: q.hi.sub(&Dyadic::ONE, bits, Up),
    }
}

/// Improves the guess `w` until it has half of the bits. The proof then doubles them.
fn iterate(x: &Interval, mut w: Dyadic, precision: &Precision) -> Result<Interval, Stop> {
    let bits = precision.bits;
    for _ in 0..STEPS {
        precision.charge(12, Work::Product(bits, bits));
        precision.charge(6, Work::Linear(bits));
        let at = Interval::point(w.clone());
        let residual = x.div(&at, bits)?.ln(precision)?.sub(&at, bits);
        let v = w.add(&Dyadic::ONE, bits, Down);
        if size(&residual).scaled(bits / 2) < v {
            return proved_near(&w, &residual, bits);
        }
        w = improved(&w, &residual.lo, bits).ok_or(Stop::Imprecise)?;
    }
    Err(Stop::Imprecise)
}

/// The step of Fritsch, Shafer and Crowley from `w`, whose residual is `z`:
/// w + w·z·(q − z) / (v·(q − 2z)), with v = 1 + w and q = 2v·(v + 2z/3).
fn improved(w: &Dyadic, z: &Dyadic, bits: usize) -> Option<Dyadic> {
    let add = |a: &Dyadic, b: &Dyadic| a.add(b, bits, Down);
    let sub = |a: &Dyadic, b: &Dyadic| a.sub(b, bits, Down);
    let mul = |a: &Dyadic, b: &Dyadic| a.mul(b, bits, Down);
    let v = add(w, &Dyadic::ONE);
    let two_thirds = z.div(&Dyadic::new(3, -1), bits, Down);
    let q = mul(&v, &add(&v, &two_thirds)).scaled(1);
    let above = mul(&mul(w, z), &sub(&q, z));
    let below = mul(&v, &sub(&q, &z.clone().scaled(1)));
    (!below.is_zero()).then(|| add(w, &above.div(&below, bits, Down)))
}

/// Encloses W by one step of Newton's method on intervals, from a `w` above −1.
///
/// W is the zero of the residual r(t) = ln(x/t) − t, whose slope is −(1 + t)/t. Take a span w ± reach
/// that holds neither −1 nor 0. If |r(w) · t/(1 + t)| ≤ reach all over it, r reaches zero in it. By
/// the mean value theorem, W = w + r(w) · t/(1 + t) for some t in the span.
fn proved_near(w: &Dyadic, residual: &Interval, bits: usize) -> Result<Interval, Stop> {
    let v = w.add(&Dyadic::ONE, 64, Down);
    let reach = (size(residual).mul(&w.abs(), 64, Up).div(&v, 64, Up)).scaled(1);
    let span = around(w, &reach, bits);
    let run = span.div(&span.add(&Interval::point(Dyadic::ONE), bits), bits)?;
    let step = residual.mul(&run, bits);
    if span.signum().is_none() || size(&step) > reach {
        return Err(Stop::Imprecise);
    }
    Ok(Interval::point(w.clone()).add(&step, bits))
}

/// An upper bound on |x|.
fn size(x: &Interval) -> Dyadic {
    x.lo.abs().max(x.hi.abs())
}

fn around(middle: &Dyadic, reach: &Dyadic, bits: usize) -> Interval {
    Interval {
        lo: middle.sub(reach, bits, Down),
        hi: middle.add(reach, bits, Up),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::number::seeded;
    use crate::number::testing::{at_every_precision, fraction, plain_exp};

    /// Checks that w·e^w is outside `x` at both ends of its W.
    fn checked(x: &Interval, precision: &Precision) -> Interval {
        let (w, bits) = (lambert_w(x, precision).unwrap(), precision.bits);
        let inverse = |w: &Dyadic, round| plain_exp(w, bits).mul(w, 2 * bits, round);
        assert!(-Dyadic::ONE <= w.lo && w.signum() == x.signum());
        assert!(inverse(&w.lo, Down) <= x.lo && x.hi <= inverse(&w.hi, Up));
        w
    }

    proptest! {
        #![proptest_config(seeded(20, "../../proptest-regressions/amm-exact-lambert.txt"))]

        #[test]
        fn w_encloses_its_inverse(
            x in fraction(),
            scale in prop_oneof![-2..4, -300..300, -2500..9999],
            negative: bool,
        ) {
            let x = x.add(&Dyadic::ONE, 4097, Down).scaled(scale);
            let x = if negative && scale < -2 { -x } else { x };
            at_every_precision(&x, |x, precision| {
                assert!(checked(x, precision).has_bits(precision.bits - 8) || x.lo != x.hi);
            });
        }

        #[test]
        fn w_encloses_its_inverse_near_the_branch(
            gap in fraction(),
            scale in prop_oneof![3..9_usize, 3..300_usize, 3..4000_usize],
        ) {
            let gap = gap.add(&Dyadic::ONE, 4097, Down).scaled(-IBig::from(scale));
            let x = gap.sub(&plain_exp(&-Dyadic::ONE, 4096), 4200, Up);
            at_every_precision(&x, |x, precision| {
                if scale + 4 < precision.bits {
                    let w = checked(x, precision);
                    assert!(w.has_bits(precision.bits - 8 - scale / 2) || x.lo != x.hi);
                }
            });
        }
    }
}
