//! The error function: a series near zero, and a continued fraction for erfc = 1 − erf in the tails.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Round::{Down, Up};
use super::elementary::NARROW;
use super::pi::two_over_root_pi;
use super::{Dyadic, Interval, Precision, Real, Term, Work};
use crate::error::Stop;

impl Term {
    pub(crate) fn erf(&self, precision: &Precision) -> Result<Self, Stop> {
        if self.real.is_exactly(&RBig::ZERO) {
            return Ok(self.clone());
        }
        let x = self.real.interval(precision).into_owned();
        // In a tail erfc is a term of its own, so that 1 + erf(-40) keeps its digits.
        let one = Self::exact(RBig::ONE);
        let tail = |x| Ok::<_, Stop>(Self::new(Real::Within(erfc(&x, precision)?), precision));
        if is_in_tail(&x.lo, precision) {
            return Ok(one.sub(&tail(x)?, precision));
        }
        if is_in_tail(&-x.hi.clone(), precision) {
            return Ok(tail(-x)?.sub(&one, precision));
        }
        self.map(|_, _| erf(&x, precision).map(Real::Within), precision)
    }
}

/// Whether x ≥ √bits / 2, about where the continued fraction becomes cheaper than the series.
///
/// From 20 on x is always in the tail. The series would lose so many of erfc's bits there that a
/// `root` would use up its work in search of a certain sign.
fn is_in_tail(x: &Dyadic, precision: &Precision) -> bool {
    x >= &Dyadic::new(precision.bits.isqrt().min(40), -1)
}

fn erf(x: &Interval, precision: &Precision) -> Result<Interval, Stop> {
    if x.lo.signum().is_lt() {
        if x.hi.signum().is_le() {
            return Ok(-erf(&-x.clone(), precision)?);
        }
        return Ok(Interval {
            lo: -Point::new(&x.lo.abs(), precision)?.erf()?.hi,
            hi: Point::new(&x.hi, precision)?.erf()?.hi,
        });
    }
    let start = Point::new(&x.lo, precision)?;
    let Interval { lo, hi } = start.erf()?;
    let hi = match start.rise_over(x) {
        Some(rise) => hi.add(&rise, precision.bits, Up),
        None => Point::new(&x.hi, precision)?.erf()?.hi,
    };
    Ok(Interval {
        lo,
        hi: hi.min(Dyadic::ONE),
    })
}

/// `x` is in the positive tail.
fn erfc(x: &Interval, precision: &Precision) -> Result<Interval, Stop> {
    let start = Point::new(&x.lo, precision)?;
    let Interval { lo, hi } = start.erfc()?;
    let lo = match start.rise_over(x) {
        Some(rise) => lo.sub(&rise, precision.bits, Down),
        None => Point::new(&x.hi, precision)?.erfc()?.lo,
    };
    Ok(Interval {
        lo: lo.max(Dyadic::ZERO),
        hi,
    })
}

/// An `x` that is not negative, with what both methods need of it.
struct Point<'a> {
    x: &'a Dyadic,
    /// x², not rounded.
    square: Dyadic,
    /// erf′(x) = 2/√π · e^(−x²).
    slope: Interval,
    precision: &'a Precision,
}

impl<'a> Point<'a> {
    fn new(x: &'a Dyadic, precision: &'a Precision) -> Result<Self, Stop> {
        let bits = precision.bits;
        // The products and sums around the series or the fraction.
        precision.charge(8, Work::Product(bits, bits));
        precision.charge(4, Work::Linear(bits));
        let square = x.mul(x, usize::MAX, Down);
        let bell = Interval::point(-square.clone()).exp(precision)?;
        Ok(Self {
            x,
            square,
            slope: bell.mul(&two_over_root_pi(bits), bits),
            precision,
        })
    }

    /// Bounds how far erf rises over a narrow `span` that starts here. The slope falls from 0 on, so
    /// slope · width is a bound. It is sharp if x² hardly changes.
    fn rise_over(&self, span: &Interval) -> Option<Dyadic> {
        let width = span.width();
        (width.mul(&span.hi, 64, Up).is_below(NARROW)).then(|| width.mul(&self.slope.hi, 64, Up))
    }

    /// erf(x) = erf′(x) · x · [`Self::series`].
    fn erf(&self) -> Result<Interval, Stop> {
        let bits = self.precision.bits;
        if is_in_tail(self.x, self.precision) {
            return Ok(Interval::point(Dyadic::ONE).sub(&self.erfc()?, bits));
        }
        let x = Interval::point(self.x.clone());
        Ok(self.slope.mul(&self.series(), bits).mul(&x, bits))
    }

    /// erfc(x) = erf′(x) / (2 · [`Self::fraction`]), for an `x` in the tail.
    fn erfc(&self) -> Result<Interval, Stop> {
        let Interval { lo, hi } = self.fraction();
        let twice = Interval {
            lo: lo.scaled(1),
            hi: hi.scaled(1),
        };
        self.slope.div(&twice, self.precision.bits)
    }

    /// S = 1 + z/3 + z²/(3·5) + z³/(3·5·7) + …, with z = 2x².
    ///
    /// All terms are positive and every cut is downward, so the sum is below S. With ε for the last
    /// place, each of the n steps cuts under ε from its term. The later terms are at most 1, z/3,
    /// z²/15, … times that term, so the cut costs the sum under ε·S. The last step leaves 0, so this
    /// covers the terms left out. S′ < S/2, so the cut of z costs under ε·S too. Then
    /// S·(1 − (n + 1)ε) < sum, and S < sum·(1 + 2(n + 1)ε).
    fn series(&self) -> Interval {
        let places = self.precision.series.places;
        let z = in_fixed_point(&self.square, places + 1);
        let (mut sum, mut term, mut n) = (UBig::ZERO, UBig::ONE << places, 0_usize);
        while !term.is_zero() {
            self.precision
                .charge(1, Work::Product(term.bit_len(), places));
            sum += &term;
            n += 1;
            term *= &z;
            term >>= places;
            term /= 2 * n + 1;
        }
        let error = ((&sum * (2 * (n + 1))) >> places) + 1_u8;
        from_fixed_point([sum.clone(), sum + error], places)
    }

    /// Laplace's fraction t₁, where tₙ = x + n / (2tₙ₊₁).
    ///
    /// Every tₙ is above x, and so below x + n/(2x), which is under x + n. These bounds are carried
    /// from some depth up to t₁, rounded outward. So the depth decides the width alone.
    fn fraction(&self) -> Interval {
        let (bits, places) = (self.precision.bits, self.precision.series.places);
        if !self.x.is_below(bits) {
            return Interval {
                lo: self.x.clone(),
                hi: self.x.add(&Dyadic::ONE, bits, Up),
            };
        }
        let depth = self.depth();
        self.precision.charge(3 * depth, Work::Product(bits, bits));
        let x = in_fixed_point(self.x, places);
        let half = UBig::ONE << (2 * places - 1);
        let (mut lo, mut hi) = (x.clone(), &x + (UBig::from(depth + 1) << places));
        for n in (1..=depth).rev() {
            let above = &half * n;
            // One unit for the cut of x, and one for that of the quotient.
            (lo, hi) = (&above / hi + &x, above / lo + &x + 2_u8);
        }
        from_fixed_point([lo, hi], places)
    }

    /// The depth at which the fraction is sharp. Step n narrows the bounds by a factor of about
    /// (x + √(x² + 2n))² / 2n. These operations on floats give the same on every machine.
    fn depth(&self) -> usize {
        let size =
            |x: &Dyadic, places| u32::try_from(in_fixed_point(x, places)).unwrap_or(u32::MAX);
        let mut wanted = self.precision.series.places;
        if self.precision.is_lowest() {
            // Without sums, erfc is at once rounded beside 1, and it is below 2^(−x²).
            wanted -= self.precision.bits.min(size(&self.square, 0) as usize);
        }
        let x = f64::from(size(self.x, 4)) / 16.0;
        let (mut depth, mut gain) = (0, 1.0);
        while wanted > 0 {
            depth += 1;
            let twice = 2.0 * depth as f64;
            let root = x + (x * x + twice).sqrt();
            gain *= root * root / twice;
            while gain >= 2.0 && wanted > 0 {
                (gain, wanted) = (gain / 2.0, wanted - 1);
            }
        }
        depth
    }
}

/// ⌊x · 2^places⌋, for an `x` that is neither negative nor huge.
fn in_fixed_point(x: &Dyadic, places: usize) -> UBig {
    x.clone().scaled(places).to_integer(Down).unsigned_abs()
}

fn from_fixed_point(ends: [UBig; 2], places: usize) -> Interval {
    let [lo, hi] = ends.map(|end| Dyadic::new(end, -IBig::from(places)));
    Interval { lo, hi }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::number::seeded;
    use crate::number::testing::{at_every_precision, fraction};

    /// erf(x) to 40 bits beyond `bits`, by another method: the alternating Taylor series.
    fn plain_erf(x: &Dyadic, bits: usize) -> Dyadic {
        let square = x.mul(x, usize::MAX, Down);
        let wide = bits + 100 + 2 * usize::try_from(in_fixed_point(&square, 0)).unwrap();
        let square = square.round(wide, Down);
        let (mut sum, mut power, mut n) = (Dyadic::ZERO, Dyadic::ONE, 0);
        while !power.is_below(-IBig::from(bits + 100)) {
            sum = sum.add(
                &power.div(&Dyadic::new(2 * n + 1, 0), wide, Down),
                wide,
                Down,
            );
            n += 1;
            power = (power.mul(&square, wide, Down)).div(&Dyadic::new(-n, 0), wide, Down);
        }
        (sum.mul(x, wide, Down)).mul(&two_over_root_pi(wide).lo, wide, Down)
    }

    proptest! {
        #![proptest_config(seeded(20, "../../proptest-regressions/amm-exact-erf.txt"))]

        #[test]
        fn erf_encloses_the_plain_series(
            x in fraction(),
            scale in prop_oneof![-300..0, 0..5, 3..6],
            negative: bool,
        ) {
            let x = if negative { -x } else { x }.scaled(scale);
            at_every_precision(&x, |x, precision| {
                let (y, bits) = (erf(x, precision).unwrap(), precision.bits);
                assert!(-Dyadic::ONE <= y.lo && y.hi <= Dyadic::ONE);
                assert_eq!(y.signum(), x.signum());
                assert!(y.has_bits(bits - 5) || x.lo != x.hi);
                // The plain series has an error of its own, which matters beside an end at ±1.
                let slack = y.lo.abs().scaled(-IBig::from(bits + 32));
                assert!(y.lo <= plain_erf(&x.lo, bits).add(&slack, 2 * bits, Up));
                assert!(plain_erf(&x.hi, bits).sub(&slack, 2 * bits, Down) <= y.hi);
            });
        }

        #[test]
        fn erfc_keeps_its_digits_and_holds_a_sharper_one(x in fraction(), scale in 3..20) {
            let x = x.add(&Dyadic::ONE, 256, Down).scaled(scale);
            let mut wider: Option<Interval> = None;
            let _ = Precision::climb(|precision| {
                if is_in_tail(&x, precision) {
                    let y = erfc(&Interval::point(x.clone()), precision).unwrap();
                    assert!(precision.is_lowest() || y.has_bits(precision.bits - 8 - 2 * scale as usize));
                    assert!(wider.as_ref().is_none_or(|wider| wider.lo <= y.lo && y.hi <= wider.hi));
                    wider = Some(y);
                }
                Err::<(), _>(Stop::Imprecise)
            });
        }
    }
}
