//! Encloses a root of a function that changes sign.
//!
//! An end of the bracket moves only to a point where the function's sign is certain, so the guesses
//! decide the speed and never the answer. They first find the root's magnitude, then follow the
//! secant, which multiplies the correct bits by 1.6 a step. Where the secant is slow, they bisect.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_int::IBig;

use crate::error::{Cause, Stop};
use crate::number::Round::{Down, Up};
use crate::number::{Dyadic, Interval, Precision, Real};

type Function<'a> = dyn FnMut(Real) -> Result<Rc<Real>, Stop> + 'a;

/// A root between `a` and `b`, which may come in either order.
pub(crate) fn solve(
    f: &mut Function<'_>,
    a: &Real,
    b: &Real,
    precision: &Precision,
) -> Result<Real, Stop> {
    let (lo, hi) = if a.compare(b, precision)?.is_le() {
        (a, b)
    } else {
        (b, a)
    };
    let sign_at_lo = f(lo.clone())?.signum(precision)?;
    if sign_at_lo.is_eq() {
        return Ok(lo.clone());
    }
    match f(hi.clone())?.signum(precision)? {
        Ordering::Equal => return Ok(hi.clone()),
        sign if sign == sign_at_lo => return Err(Cause::NoRoot.into()),
        _ => {}
    }
    let bracket = Interval {
        lo: lo.interval(precision).lo.clone(),
        hi: hi.interval(precision).hi.clone(),
    };
    let root = Real::Within(
        Search {
            f,
            precision,
            bracket,
            sign_at_lo,
        }
        .run()?,
    );
    // A pole or a jump changes sign too. Over the whole bracket, a pole divides by zero and a jump
    // takes one of its branches, which stays away from zero.
    match f(root.clone())?.interval(precision).signum() {
        None | Some(Ordering::Equal) => Ok(root),
        Some(_) => Err(Cause::NoRoot.into()),
    }
}

/// The function's value `y` at `x`.
struct Sample {
    x: Dyadic,
    y: Interval,
}

struct Search<'a, 'f> {
    f: &'a mut Function<'f>,
    precision: &'a Precision,
    bracket: Interval,
    sign_at_lo: Ordering,
}

impl Search<'_, '_> {
    fn run(mut self) -> Result<Interval, Stop> {
        let bits = self.precision.bits;
        let mut last: [Option<Sample>; 2] = [None, None];
        // The sizes of the last two steps. The secant must halve the earlier one.
        let mut steps = [self.bracket.width(), self.bracket.width()];
        let mut leap = 1;
        loop {
            let guess = match (self.magnitude_guess(&mut leap), &last) {
                (Some(x), _) => x,
                (None, [Some(older), Some(newer)]) => match secant(older, newer, bits) {
                    Some(x) if distance(&x, &newer.x) <= last_place(&x, bits) => {
                        self.close_in(&newer.x)?;
                        if self.bracket.width() <= last_place(&x, bits / 2) {
                            return Ok(self.bracket);
                        }
                        self.bracket.middle(bits)
                    }
                    Some(x) if self.holds(&x) && distance(&x, &newer.x).scaled(1) < steps[0] => x,
                    _ => self.bracket.middle(bits),
                },
                (None, _) => self.bracket.middle(bits),
            };
            if !self.holds(&guess) || leap > 4 * bits {
                return Ok(self.bracket);
            }
            let sample = self.sample(guess)?;
            if sample.y.signum().is_none() {
                self.close_in(&sample.x)?;
                return Ok(self.bracket);
            }
            let [_, newer] = last;
            if let Some(newer) = &newer {
                steps = [steps[1].clone(), distance(&sample.x, &newer.x)];
            }
            last = [newer, Some(sample)];
        }
    }

    fn holds(&self, x: &Dyadic) -> bool {
        &self.bracket.lo < x && x < &self.bracket.hi
    }

    /// Evaluates the function at a point inside the bracket, and narrows the bracket if it can.
    fn sample(&mut self, x: Dyadic) -> Result<Sample, Stop> {
        let at = Interval::point(x.clone());
        let y = (self.f)(Real::Within(at.clone()))?
            .interval(self.precision)
            .into_owned();
        match y.signum() {
            Some(Ordering::Equal) => self.bracket = at,
            Some(sign) if sign == self.sign_at_lo => self.bracket.lo = at.lo,
            Some(_) => self.bracket.hi = at.hi,
            None => {}
        }
        Ok(Sample { x, y })
    }

    /// The next guess while the ends differ in sign, or by more than a factor of 4. From an end at
    /// zero, it comes down from the other end by a `leap` in bits that doubles each time.
    fn magnitude_guess(&self, leap: &mut usize) -> Option<Dyadic> {
        let Interval { lo, hi } = &self.bracket;
        let (small, large) = match self.bracket.signum() {
            None => return Some(Dyadic::ZERO),
            Some(Ordering::Less) => (hi, lo),
            Some(_) => (lo, hi),
        };
        let drop = if small.is_zero() {
            *leap *= 2;
            IBig::from(*leap)
        } else {
            (large.top() - small.top()) / 2
        };
        (!drop.is_zero()).then(|| large.clone().scaled(-drop))
    }

    /// Tries ever farther points on both sides of `x`, where the root seems to be, until the
    /// function's sign at each is certain.
    fn close_in(&mut self, x: &Dyadic) -> Result<(), Stop> {
        let bits = self.precision.bits;
        let size = if x.is_zero() {
            self.bracket.width()
        } else {
            x.abs()
        };
        for side in [Dyadic::ONE, -Dyadic::ONE] {
            let mut reach = last_place(&size, bits).mul(&side, bits, Up);
            for growth in (4..).step_by(4) {
                reach = reach.scaled(growth);
                let probe = x.add(&reach, bits, Down);
                if !self.holds(&probe) || self.sample(probe)?.y.signum().is_some() {
                    break;
                }
            }
        }
        Ok(())
    }
}

/// Where the line through two samples crosses zero.
fn secant(older: &Sample, newer: &Sample, bits: usize) -> Option<Dyadic> {
    let height = newer.y.middle(bits);
    let rise = height.sub(&older.y.middle(bits), bits, Down);
    if rise.is_zero() {
        return None;
    }
    let run = newer.x.sub(&older.x, bits, Down);
    Some(newer.x.sub(
        &height.mul(&run, bits, Down).div(&rise, bits, Down),
        bits,
        Down,
    ))
}

fn distance(a: &Dyadic, b: &Dyadic) -> Dyadic {
    a.sub(b, 64, Up).abs()
}

/// A few units in the last of `bits` places of `x`.
fn last_place(x: &Dyadic, bits: usize) -> Dyadic {
    Dyadic::new(4, x.top() - bits)
}
