//! ln and exp of intervals.

use dashu_base::UnsignedAbs;
use dashu_int::IBig;

use super::Round::{Down, Up};
use super::series::{Estimate, short};
use super::{Dyadic, Interval, Precision, Work};
use crate::error::{EvalError, Stop};
use crate::limits;

/// An interval under 2 to this power in width takes one series, and a bound on the slope for the
/// other end.
pub(super) const NARROW: i32 = -32;

impl Interval {
    /// The logarithm of a positive number. Stops if the lower end is zero.
    pub(crate) fn ln(&self, precision: &Precision) -> Result<Self, Stop> {
        if self.lo.signum().is_le() {
            return Err(Stop::Imprecise);
        }
        let mut log = ln_at(&self.lo, precision);
        let spread = self.width().div(&self.lo, 32, Up);
        log.hi = if spread.is_below(NARROW) {
            // ln hi = ln lo + ln(1 + spread) ≤ ln lo + spread
            log.hi.add(&spread, precision.bits, Up)
        } else {
            ln_at(&self.hi, precision).hi
        };
        Ok(log.keeping_side(self, &Dyadic::ONE, Dyadic::ZERO))
    }

    /// ln(1 + u) for a `u` of at most 1/2 in size, where u − u² < ln(1 + u) < u unless u is zero.
    pub(crate) fn ln_1p(&self, bits: usize) -> Self {
        // u − u² rises with u, so the lower end has the lowest.
        Self {
            lo: self.lo.sub(&self.lo.mul(&self.lo, bits, Up), bits, Down),
            hi: self.hi.clone(),
        }
    }

    pub(crate) fn exp(&self, precision: &Precision) -> Result<Self, Stop> {
        let too_large = |x: &Dyadic| x.signum().is_gt() && !x.is_below(limits::EXP_ARGUMENT_BITS);
        if too_large(&self.lo) {
            return Err(Stop::Failed(EvalError::TooLarge { negative: false }));
        }
        if too_large(&self.hi) {
            return Err(Stop::Imprecise);
        }
        let mut power = exp_at(&self.lo, precision);
        let width = self.width();
        power.hi = if width.is_below(NARROW) {
            // e^hi = e^lo · e^width ≤ e^lo · (1 + 2 · width)
            power
                .hi
                .add(&power.hi.mul(&width.scaled(1), 64, Up), precision.bits, Up)
        } else {
            exp_at(&self.hi, precision).hi
        };
        Ok(power.keeping_side(self, &Dyadic::ZERO, Dyadic::ONE))
    }

    /// Narrows `self`, which holds f(`argument`) for a rising f with f(`x`) = `y`, to the side of
    /// `y` that the argument is on. A series alone cannot see that exp(-2^-9999) is below 1.
    fn keeping_side(mut self, argument: &Self, x: &Dyadic, y: Dyadic) -> Self {
        match (&argument.lo >= x, &argument.hi <= x) {
            (true, true) => return Self::point(y),
            (true, false) => self.lo = self.lo.max(y),
            (false, true) => self.hi = self.hi.min(y),
            (false, false) => {}
        }
        self
    }
}

/// `x` is positive, and has no more bits than the precision.
fn ln_at(x: &Dyadic, precision: &Precision) -> Interval {
    precision.charge(1, Work::Series(precision.bits));
    if let (Dyadic::Short(x), true) = (x, precision.is_lowest())
        && let Some(log) = short::ln(x)
    {
        return log;
    }
    let (series, top) = (precision.series, x.top());
    let mantissa = x.clone().scaled(series.places - &top).to_integer(Down);
    enclose(
        series.ln(mantissa.unsigned_abs(), &top),
        IBig::ZERO,
        precision,
    )
}

/// `x` is below 2^[`limits::EXP_ARGUMENT_BITS`], though it may be any negative number.
fn exp_at(x: &Dyadic, precision: &Precision) -> Interval {
    if x.is_below(precision.bits / 2) {
        precision.charge(1, Work::Series(precision.bits));
        if let (Dyadic::Short(x), true) = (x, precision.is_lowest())
            && let Some(power) = short::exp(x)
        {
            return power;
        }
        let series = precision.series;
        let (estimate, k) = series.exp(x.clone().scaled(series.places).to_integer(Down));
        return enclose(estimate, k, precision);
    }
    if !x.is_below(limits::EXP_ARGUMENT_BITS) {
        let hi = Dyadic::new(1, IBig::NEG_ONE << limits::EXP_ARGUMENT_BITS);
        return Interval {
            lo: Dyadic::ZERO,
            hi,
        };
    }
    // At this size 2 < e < 4 is enough to show that the result is huge, or tiny.
    let whole = x.to_integer(Down);
    let [two, four] = [whole.clone(), whole * 2].map(|exponent| Dyadic::new(1, exponent));
    match x.signum().is_gt() {
        true => Interval { lo: two, hi: four },
        false => Interval { lo: four, hi: two },
    }
}

/// The interval that holds `estimate` · 2^k.
fn enclose(estimate: Estimate, k: IBig, precision: &Precision) -> Interval {
    let Estimate { value, error } = estimate;
    let exponent = k - precision.series.places;
    Interval {
        lo: Dyadic::new(&value - &error, exponent.clone()).round(precision.bits, Down),
        hi: Dyadic::new(value + error, exponent).round(precision.bits, Up),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::number::dyadic::Short;
    use crate::number::seeded;
    use crate::number::testing::{at_every_precision, fraction, plain_exp};

    proptest! {
        #![proptest_config(seeded(100, "../../proptest-regressions/amm-exact-elementary.txt"))]

        #[test]
        fn exp_encloses_the_plain_series(x in fraction(), scale in -40..60_i32, negative: bool) {
            let x = if negative { -x } else { x }.scaled(scale);
            at_every_precision(&x, |x, precision| {
                let (power, bits) = (x.exp(precision).unwrap(), precision.bits);
                assert!(power.lo <= plain_exp(&x.lo, bits) && plain_exp(&x.hi, bits) <= power.hi);
                let sharp = power.width().scaled(bits - 4 - scale.max(0) as usize) <= power.lo;
                assert!(sharp || x.lo != x.hi);
            });
        }

        #[test]
        fn ln_encloses_its_inverse(x in fraction(), scale in prop_oneof![-1..2, -9999..9999]) {
            let x = x.add(&Dyadic::ONE, 4097, Down).scaled(scale);
            at_every_precision(&x, |x, precision| {
                let (log, bits) = (x.ln(precision).unwrap(), precision.bits);
                assert!(plain_exp(&log.lo, bits) <= x.lo && x.hi <= plain_exp(&log.hi, bits));
                assert!(log.width().scaled(bits - 16).is_below(0) || x.lo != x.hi);
            });
        }
    }

    proptest! {
        #![proptest_config(seeded(5000, "../../proptest-regressions/amm-exact-elementary.txt"))]

        /// The short series give up on none of these, and lose no more than their bounds say.
        #[test]
        fn the_short_series_enclose_the_long_ones(
            x in short(),
            scale in prop_oneof![-9..9_i32, -300..=30_i32],
            top in prop_oneof![-1..3, any::<i32>()],
            negative: bool,
        ) {
            let argument = if negative { -x.clone() } else { x.clone() }.scaled(scale);
            let (Dyadic::Short(for_exp), Dyadic::Short(for_ln)) = (argument, x.scaled(top)) else {
                panic!("the arguments are not short");
            };
            let (power, log) = (short::exp(&for_exp).unwrap(), short::ln(&for_ln).unwrap());
            let _ = Precision::climb(|precision| {
                if precision.is_lowest() {
                    return Err(Stop::Imprecise);
                }
                let holds = |outer: &Interval, inner: Interval| outer.lo <= inner.lo && inner.hi <= outer.hi;
                assert!(holds(&power, exp_at(&Dyadic::Short(for_exp), precision)));
                assert!(holds(&log, ln_at(&Dyadic::Short(for_ln), precision)));
                Ok(())
            });
            assert!(power.has_bits(236 - (i32::max(scale, 10) - 10) as usize));
            assert!(log.has_bits(236) || log.width().is_below(-238));
        }
    }

    /// From 1/2 to 1. Runs of zeros and ones reach the ends of the tables.
    fn short() -> impl Strategy<Value = Dyadic> {
        fraction().prop_map(|x| x.add(&Dyadic::ONE, Short::BITS, Down).scaled(-1))
    }
}
