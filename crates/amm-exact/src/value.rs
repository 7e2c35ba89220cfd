//! The value of a formula.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use dashu_base::{Abs, BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::error::{EvalError, Stop};
use crate::eval::Inputs;
use crate::number::{Dyadic, Interval, Precision, Real, Round, Term};
use crate::{Formula, limits};

/// Binary places to which an irrational value is known.
const PLACES: usize = 64;
/// Significant bits to which an irrational value is known.
const SIGNIFICANT_BITS: usize = 80;
/// A value under 2 to minus this power is approximated by zero.
const NEGLIGIBLE_BITS: usize = 4_096;

/// A real number whose place among the integers is certain.
///
/// A value that the highest precision cannot part from an integer is that integer, and its
/// [`Evaluation`](crate::Evaluation) says so.
#[derive(Clone, Debug)]
pub struct Value(Kind);

#[derive(Clone, Debug)]
enum Kind {
    Exact(RBig),
    Enclosed(Arc<Enclosed>),
}

/// A narrow interval with no integer in it, and the means to narrow it further.
#[derive(Debug)]
struct Enclosed {
    interval: Interval,
    floor: IBig,
    formula: Formula,
    inputs: Vec<RBig>,
    /// The value, if it stays rational. After the quick rung that is worked out only when asked for.
    rational: OnceLock<Option<RBig>>,
}

impl Enclosed {
    fn rational(&self) -> Option<&RBig> {
        let find = || self.formula.rational(&self.inputs);
        self.rational.get_or_init(find).as_ref()
    }

    /// Puts a question to the interval, and then to narrower ones until it has an answer.
    fn decide<T>(
        &self,
        question: impl Fn(&Term, &Precision) -> Result<T, Stop>,
    ) -> Result<T, EvalError> {
        let lowest = Precision::default();
        let known = Term::new(Real::Within(self.interval.clone()), &lowest);
        question(&known, &lowest).or_else(|_| self.formula.ask(&self.inputs, question))
    }
}

impl Value {
    /// The formula's value `term`, if `precision` is enough to place it. If that is an interval
    /// that `may_be_rational`, the full rung has yet to see it.
    pub(crate) fn settle(
        term: &Term,
        (formula, inputs): (&Formula, Inputs<'_>),
        may_be_rational: bool,
        precision: &Precision,
    ) -> Result<Self, Stop> {
        refuse_huge(&term.real)?;
        let interval = match &term.real {
            Real::Exact(ratio) => return Ok(ratio.clone().into()),
            Real::Within(interval) if interval.is_below(precision.bits) => interval,
            Real::Within(_) => return Err(Stop::Imprecise),
        };
        let floor = interval.lo.to_integer(Round::Down);
        let span = interval.hi.to_integer(Round::Up) - &floor;
        if span.is_zero() {
            return Ok(RBig::from(floor).into());
        }
        if !span.is_one() {
            // It holds an integer, which a tie makes the value. That can be 2^1024 itself.
            let tied = term.map(Real::placed, precision)?;
            return Self::settle(&tied, (formula, inputs), may_be_rational, precision);
        }
        if !is_sharp(interval, precision) {
            return Err(Stop::Imprecise);
        }
        Ok(Self(Kind::Enclosed(Arc::new(Enclosed {
            interval: interval.clone(),
            floor,
            formula: formula.clone(),
            inputs: inputs.to_vec(),
            rational: match may_be_rational {
                true => OnceLock::new(),
                false => None.into(),
            },
        }))))
    }

    /// The largest integer at or below the value.
    pub fn floor(&self) -> IBig {
        match &self.0 {
            Kind::Exact(ratio) if ratio.is_int() => ratio.numerator().clone(),
            Kind::Exact(ratio) => ratio.floor(),
            Kind::Enclosed(value) => value.floor.clone(),
        }
    }

    /// The smallest integer at or above the value.
    pub fn ceil(&self) -> IBig {
        self.floor() + u8::from(!self.is_integer())
    }

    /// Whether the value is an integer.
    pub fn is_integer(&self) -> bool {
        matches!(&self.0, Kind::Exact(ratio) if ratio.is_int())
    }

    /// The value itself, if it is an integer or stayed rational throughout.
    pub fn as_rational(&self) -> Option<&RBig> {
        match &self.0 {
            Kind::Exact(ratio) => Some(ratio),
            Kind::Enclosed(value) => value.rational(),
        }
    }

    /// A rational within 2^-64 of the value, and within 2^-80 of its size or else within 2^-512.
    pub fn approx(&self) -> RBig {
        match &self.0 {
            Kind::Exact(ratio) => ratio.clone(),
            Kind::Enclosed(value) => {
                if let Some(ratio) = value.rational() {
                    return ratio.clone();
                }
                // Enough bits for the exact middle of two ends of like size, at any precision.
                let middle = value.interval.middle(2 * NEGLIGIBLE_BITS);
                let negligible = middle.clone().scaled(NEGLIGIBLE_BITS).is_below(0);
                if negligible {
                    RBig::ZERO
                } else {
                    middle.to_rational()
                }
            }
        }
    }

    /// The `f64` nearest to [`Value::approx`].
    pub fn to_f64(&self) -> f64 {
        self.minus(&IBig::ZERO)
    }

    /// The `f64` nearest to [`Value::approx`] less `integer`.
    ///
    /// ```
    /// let value = amm_exact::Formula::parse("2^100 + 1/4", &[])?.eval(&[])?;
    /// assert_eq!(value.minus(&value.floor()), 0.25);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minus(&self, integer: &IBig) -> f64 {
        if let Kind::Enclosed(value) = &self.0 {
            let integer = Interval::point(Dyadic::new(integer.clone(), 0));
            let difference = value.interval.sub(&integer, Precision::default().bits);
            if let Some(nearest) = difference.to_f64() {
                return nearest;
            }
        }
        (self.approx() - integer).to_f64().value()
    }

    /// How the value compares with `other`, at whatever precision that takes.
    ///
    /// Where [`Value::as_rational`] is `None`, `Equal` is a tie: assumed, and not proved.
    ///
    /// # Errors
    ///
    /// [`EvalError::Undecided`] if the highest precision does not tell.
    pub fn compare(&self, other: &RBig) -> Result<Ordering, EvalError> {
        let value = match &self.0 {
            Kind::Exact(ratio) => return Ok(ratio.cmp(other)),
            Kind::Enclosed(value) => value,
        };
        if other.is_int() {
            let above = &self.floor() >= other.numerator();
            return Ok(if above {
                Ordering::Greater
            } else {
                Ordering::Less
            });
        }
        let other = Term::exact(other.clone());
        value.decide(|term, precision| term.compare(&other, precision))
    }

    /// The value with `places` decimals, cut toward zero.
    ///
    /// Every digit is certain, as far as the highest precision reaches: about 1,200 of them.
    pub fn decimal(&self, places: usize) -> String {
        let digits = self.digits(&power_of_ten(places as isize)).to_string();
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        self.with_point(&digits, digits.len() - places)
    }

    /// The value with `digits` significant digits, cut toward zero, as in `1.4142e0`.
    ///
    /// A value under 2^-4096 in size is written as zero.
    pub fn scientific(&self, digits: usize) -> String {
        let (size, digits) = (self.approx().abs(), digits.max(1));
        if size.is_zero() {
            return format!("{}e0", self.with_point(&"0".repeat(digits), 1));
        }
        // Scale to a few digits more than asked for, then read the exponent off their number.
        let length = |n: &dyn ToString| n.to_string().len() as isize;
        let scale = digits as isize + 2 + length(size.denominator()) - length(size.numerator());
        let all = self.digits(&power_of_ten(scale)).to_string();
        let exponent = all.len() as isize - 1 - scale;
        format!(
            "{}e{exponent}",
            self.with_point(&all[..digits.min(all.len())], 1)
        )
    }

    /// The whole part of |value| · `scale`.
    fn digits(&self, scale: &RBig) -> UBig {
        let roughly = || (self.approx() * scale).trunc();
        let Kind::Enclosed(value) = &self.0 else {
            return roughly().unsigned_abs();
        };
        let scale = Term::exact(if self.is_negative() {
            -scale
        } else {
            scale.clone()
        });
        let whole = value.decide(|term, precision| {
            match term
                .mul(&scale, precision)
                .map(Real::floor, precision)?
                .real
            {
                Real::Exact(whole) => Ok(whole.floor()),
                Real::Within(_) => Err(Stop::Imprecise),
            }
        });
        whole.unwrap_or_else(|_| roughly()).unsigned_abs()
    }

    fn is_negative(&self) -> bool {
        self.floor().sign() == Sign::Negative
    }

    /// `digits` with the value's sign, and a decimal point after the first `whole` of them.
    fn with_point(&self, digits: &str, whole: usize) -> String {
        let sign = if self.is_negative() { "-" } else { "" };
        match digits.split_at(whole) {
            (whole, "") => format!("{sign}{whole}"),
            (whole, fraction) => format!("{sign}{whole}.{fraction}"),
        }
    }
}

impl From<RBig> for Value {
    fn from(ratio: RBig) -> Self {
        Self(Kind::Exact(ratio))
    }
}

fn power_of_ten(exponent: isize) -> RBig {
    RBig::from(10).pow(exponent)
}

fn refuse_huge(real: &Real) -> Result<(), Stop> {
    let huge = |end: &Dyadic| !end.is_below(limits::RESULT_BITS);
    let is_long = |n: &IBig| n.unsigned_abs().bit_len() > limits::RESULT_BITS;
    let negative = match real {
        Real::Exact(x) if is_long(x.numerator()) && is_long(&x.trunc()) => {
            x.sign() == Sign::Negative
        }
        Real::Within(x) if x.signum().is_some() && huge(&x.lo) && huge(&x.hi) => {
            x.hi.signum().is_lt()
        }
        _ => return Ok(()),
    };
    Err(Stop::Failed(EvalError::TooLarge { negative }))
}

/// Whether the interval is as narrow as [`Value::approx`] promises.
fn is_sharp(interval: &Interval, precision: &Precision) -> bool {
    let width = interval.width();
    let has_places = |places: usize| width.clone().scaled(places) <= Dyadic::ONE;
    has_places(PLACES)
        && (width.clone().scaled(SIGNIFICANT_BITS) <= interval.lo.abs()
            || has_places(NEGLIGIBLE_BITS)
            || (precision.is_highest() && has_places(limits::TIE_BITS)))
}
