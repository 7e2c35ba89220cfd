//! The root of a function between two ends.
//!
//! A function that is too small to tell from zero may still be far from its root. So a root is
//! either a proved zero, or lies between two proved signs, or is an end at which the function ties
//! with zero and from which it at once moves away.

mod search;

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;

use self::search::{Function, Search, distance, height};
use crate::error::{Cause, Stop};
use crate::limits;
use crate::number::Round::{Down, Up};
use crate::number::{Dyadic, Interval, Precision, Real, Term, Work};

/// A root between `a` and `b`, which may come in either order.
///
/// The search starts from `hint`, and leaves its own result there. A rational root is looked for
/// only if it `may_be_rational`.
pub(crate) fn solve(
    f: &mut Function<'_>,
    a: &Term,
    b: &Term,
    hint: &mut Option<Dyadic>,
    may_be_rational: bool,
    precision: &Precision,
) -> Result<Real, Stop> {
    let (lo, hi) = match a.compare(b, precision)? {
        Ordering::Less => (&a.real, &b.real),
        Ordering::Greater => (&b.real, &a.real),
        Ordering::Equal if f(a.real.clone())?.signum(precision)?.is_eq() => {
            return Ok(a.real.clone());
        }
        Ordering::Equal => return Err(Cause::NoRoot.into()),
    };
    let low = End::new(f, lo, hi, precision)?;
    if low.sign.is_eq() {
        return Ok(lo.clone());
    }
    let high = End::new(f, hi, lo, precision)?;
    if high.sign.is_eq() {
        return Ok(hi.clone());
    }
    if low.sign == high.sign {
        // A tie stands for the root only here, where no change of sign shows one elsewhere.
        let tied = (low.is_tie.then_some(lo)).or(high.is_tie.then_some(hi));
        let root = tied.ok_or(Cause::NoRoot)?;
        precision.assume_equal();
        return Ok(root.clone());
    }
    let search = Search {
        f,
        precision,
        bracket: Interval {
            lo: low.at.lo,
            hi: high.at.hi,
        },
        sign_at_lo: low.sign,
    };
    let bracket = search.run(hint.take())?;
    *hint = Some(bracket.middle(precision.bits));
    if may_be_rational
        && let Some(simple) = simple_rational(&bracket, precision).map(Real::Exact)
        && is_between(&simple, lo, hi, precision)
        && height(f, simple.clone(), precision)?.1 == Some(Ordering::Equal)
    {
        return Ok(simple);
    }
    // A pole or a jump changes sign too. Over the whole bracket, a pole divides by zero and a jump
    // takes one of its branches, which stays away from zero.
    let root = Real::Within(bracket);
    match f(root.clone())?.real.known_sign() {
        None | Some(Ordering::Equal) => Ok(root),
        Some(_) => Err(Cause::NoRoot.into()),
    }
}

/// A place at an end of the range, or next to it, where the function's sign is known.
struct End {
    at: Interval,
    sign: Ordering,
    /// Whether the function ties with zero at the end itself.
    is_tie: bool,
}

impl End {
    /// Where the function ties with zero at `end`, takes its sign a short step toward `other`. If
    /// it has none there either, it may just be flat, with its root anywhere.
    fn new(
        f: &mut Function<'_>,
        end: &Real,
        other: &Real,
        precision: &Precision,
    ) -> Result<Self, Stop> {
        let (y, sign) = height(f, end.clone(), precision)?;
        let at = end.interval(precision).into_owned();
        if let Some(sign) = sign {
            return Ok(Self {
                at,
                sign,
                is_tie: false,
            });
        }
        if !y.is_tie(precision) {
            return Err(Stop::Imprecise);
        }
        let (bits, other) = (precision.bits, other.interval(precision));
        let step = distance(&at.lo, &other.lo)
            .min(Dyadic::ONE)
            .scaled(-IBig::from(limits::TIE_BITS));
        let (inner, is_inside) = if at.lo < other.lo {
            let inner = at.hi.add(&step, bits, Up);
            (inner.clone(), inner < other.lo)
        } else {
            let inner = at.lo.sub(&step, bits, Down);
            (inner.clone(), inner > other.hi)
        };
        if !is_inside {
            return Err(Stop::Imprecise);
        }
        let at = Interval::point(inner);
        let (_, sign) = height(f, Real::Within(at.clone()), precision)?;
        let sign = sign.filter(|sign| sign.is_ne()).ok_or(Stop::Imprecise)?;
        Ok(Self {
            at,
            sign,
            is_tie: true,
        })
    }
}

/// The rational that a narrow bracket seems to be about: one far shorter than its ends. To try it
/// costs one more step, and spares a rational root the climb to a tie.
fn simple_rational(bracket: &Interval, precision: &Precision) -> Option<RBig> {
    let bits = precision.bits;
    let is_moderate = |end: &Dyadic| end.is_below(bits) && !end.is_below(-IBig::from(bits));
    if !precision.has_algebra || !is_moderate(&bracket.lo) || !is_moderate(&bracket.hi) {
        return None;
    }
    precision.charge(1, Work::ContinuedFraction(bits));
    let (lo, hi) = (bracket.lo.to_rational(), bracket.hi.to_rational());
    let width = &hi - &lo;
    let simplest = RBig::simplest_in(lo, hi);
    // Any interval of width w holds a fraction whose denominator is near 1/√w.
    let chance = width * simplest.denominator().sqr();
    (chance * RBig::from(1_u32 << 16) < RBig::ONE).then_some(simplest)
}

fn is_between(x: &Real, lo: &Real, hi: &Real, precision: &Precision) -> bool {
    let is_less = |a: &Real, b| a.sub(b, precision).known_sign() == Some(Ordering::Less);
    is_less(lo, x) && is_less(x, hi)
}
