//! Narrows a bracket over which a function changes sign.
//!
//! An end of the bracket moves only to a point where the function's sign is certain, so the guesses
//! decide the speed and never the answer. They first find the root's magnitude, then follow the
//! secant, which multiplies the correct bits by 1.6 a step. Where the secant is slow, they bisect.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_int::IBig;

use crate::error::Stop;
use crate::number::Round::{Down, Up};
use crate::number::{Dyadic, Interval, Precision, Real, Term, Work};

/// The most secant steps from a hint before the magnitude of the root is checked.
const HINTED_STEPS: usize = 32;

pub(super) type Function<'a> = dyn FnMut(Real) -> Result<Rc<Term>, Stop> + 'a;

/// The function's value at `x`, and its sign if that is known. A zero that came of a tie is not.
pub(super) fn height(
    f: &mut Function<'_>,
    x: Real,
    precision: &Precision,
) -> Result<(Rc<Term>, Option<Ordering>), Stop> {
    let ties = precision.ties();
    let y = f(x)?;
    let sign = (y.real.known_sign()).filter(|sign| sign.is_ne() || precision.ties() == ties);
    Ok((y, sign))
}

/// The function's value `y` at `x`.
struct Sample {
    x: Dyadic,
    y: Interval,
    sign: Option<Ordering>,
}

pub(super) struct Search<'a, 'f> {
    pub(super) f: &'a mut Function<'f>,
    pub(super) precision: &'a Precision,
    pub(super) bracket: Interval,
    pub(super) sign_at_lo: Ordering,
}

impl Search<'_, '_> {
    /// The narrowest bracket that the precision allows. `hint` is a point that may be near the root.
    pub(super) fn run(mut self, hint: Option<Dyadic>) -> Result<Interval, Stop> {
        let bits = self.precision.bits;
        if let Some(hint) = hint
            && self.follow(hint)?
        {
            return Ok(self.bracket);
        }
        let mut last: [Option<Sample>; 2] = [None, None];
        // The sizes of the last two steps. The secant must halve the earlier one.
        let mut steps = [self.bracket.width(), self.bracket.width()];
        let mut leap = 1;
        loop {
            let guess = match (self.magnitude_guess(&mut leap), &last) {
                (Some(x), _) => x,
                (None, [Some(older), Some(newer)]) => match secant(older, newer, bits) {
                    Some(x) if distance(&x, &newer.x) <= last_place(&x, bits) => {
                        if self.settles_at(&newer.x)? {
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
            if sample.sign.is_none() {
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

    /// Follows the secant from `hint` while it stays in the bracket. Tells whether that found the
    /// root.
    fn follow(&mut self, hint: Dyadic) -> Result<bool, Stop> {
        let bits = self.precision.bits;
        let mut last: Option<Sample> = None;
        let mut guess = hint;
        for _ in 0..HINTED_STEPS {
            if guess.is_zero() || !self.holds(&guess) {
                break;
            }
            let sample = self.sample(guess)?;
            let Some(sign) = sample.sign else {
                self.close_in(&sample.x)?;
                return Ok(true);
            };
            let nudge = last_place(&sample.x, bits / 2);
            guess = match last.map(|older| secant(&older, &sample, bits)) {
                None if sign == self.sign_at_lo => sample.x.add(&nudge, bits, Down),
                None => sample.x.sub(&nudge, bits, Down),
                Some(Some(x)) if distance(&x, &sample.x) <= last_place(&x, bits) => {
                    return self.settles_at(&sample.x);
                }
                Some(Some(x)) => x,
                Some(None) => break,
            };
            last = Some(sample);
        }
        Ok(false)
    }

    /// Whether the bracket closes around `x`, where the secant has come to rest.
    fn settles_at(&mut self, x: &Dyadic) -> Result<bool, Stop> {
        self.close_in(x)?;
        Ok(self.bracket.width() <= last_place(x, self.precision.bits / 2))
    }

    fn holds(&self, x: &Dyadic) -> bool {
        &self.bracket.lo < x && x < &self.bracket.hi
    }

    /// Evaluates the function at a point inside the bracket, and narrows the bracket if it can.
    fn sample(&mut self, x: Dyadic) -> Result<Sample, Stop> {
        let at = Interval::point(x.clone());
        let bits = self.precision.bits;
        // The secant, and the sums and comparisons that choose a guess.
        self.precision.charge(3, Work::Product(bits, bits));
        self.precision.charge(4, Work::Linear(bits));
        let (y, sign) = height(self.f, Real::Within(at.clone()), self.precision)?;
        let y = y.real.interval(self.precision).into_owned();
        match sign {
            Some(Ordering::Equal) => self.bracket = at,
            Some(sign) if sign == self.sign_at_lo => self.bracket.lo = at.lo,
            Some(_) => self.bracket.hi = at.hi,
            None => {}
        }
        Ok(Sample { x, y, sign })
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

    /// Tries ever farther points on both sides of `x`, where the root seems to be, until each
    /// is an end of the bracket. A point with a certain sign may still be short of the root.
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
                if !self.holds(&probe) {
                    break;
                }
                self.sample(probe)?;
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

pub(super) fn distance(a: &Dyadic, b: &Dyadic) -> Dyadic {
    a.sub(b, 64, Up).abs()
}

/// A few units in the last of `bits` places of `x`.
fn last_place(x: &Dyadic, bits: usize) -> Dyadic {
    Dyadic::new(4, x.top() - bits)
}
