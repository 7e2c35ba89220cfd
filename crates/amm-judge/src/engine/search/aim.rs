//! Moves a case to where its exact value is an integer, or as near one as it gets.
//!
//! Rounding goes wrong there, and chance never arrives: it divides by 10^18 exactly once in 10^18.

use amm_exact::{IBig, RBig};
use dashu_base::{Abs, ExtendedGcd, RemEuclid};

use crate::engine::domain::with;
use crate::engine::promise::Promise;
use crate::toolkit::Sampler;

/// Steps of the secant method toward an integer value.
const SECANT_STEPS: usize = 6;

/// `start` with one input moved, or `None` if none can be.
pub(super) fn at_integer(
    promise: &dyn Promise,
    start: &[IBig],
    sampler: &mut Sampler,
) -> Option<Vec<IBig>> {
    let output = sampler.below(promise.sides().len());
    let value = promise.exact(start, output)?;
    let first = sampler.below(start.len());
    let offset = IBig::from([0, 0, 1, -1][sampler.below(4)]);
    let axis = |turn| Axis {
        promise,
        output,
        start,
        input: (first + turn) % start.len(),
    };
    let mut axes = (0..start.len()).map(axis);
    let by_division = value
        .as_rational()
        .and_then(|value| axes.clone().find_map(|axis| axis.divide(value, &offset)));
    by_division.or_else(|| axes.next()?.cross(value.approx(), &offset))
}

/// One output's formula as a function of one input.
struct Axis<'a> {
    promise: &'a dyn Promise,
    output: usize,
    start: &'a [IBig],
    input: usize,
}

impl Axis<'_> {
    fn inputs(&self, step: &IBig) -> Vec<IBig> {
        with(self.start, self.input, &self.start[self.input] + step)
    }

    fn value(&self, step: &IBig) -> Option<RBig> {
        Some(
            self.promise
                .exact(&self.inputs(step), self.output)?
                .approx(),
        )
    }

    /// Where the formula is linear in the input, with slope p/q, solves for a value that is
    /// `offset`/q beyond an integer: step · p ≡ offset − value · q (mod q).
    fn divide(&self, value: &RBig, offset: &IBig) -> Option<Vec<IBig>> {
        let slope = self.value(&IBig::ONE)? - value;
        let q = IBig::from(slope.denominator().clone());
        let scaled = value * RBig::from(q.clone());
        if slope.is_int() || !scaled.is_int() {
            return None;
        }
        let (_, inverse, _) = slope.numerator().gcd_ext(&q);
        let up = IBig::from(((offset - scaled.numerator()) * inverse).rem_euclid(&q));
        let is_a_case = |step: &IBig| {
            let (inputs, domain) = (self.inputs(step), self.promise.domain());
            domain.moved(self.start, self.input, inputs[self.input].clone()) == Some(inputs)
        };
        let step = [&up - &q, up].into_iter().find(is_a_case)?;
        let is_linear = self.value(&step)? == value + slope * RBig::from(step.clone());
        is_linear.then(|| self.inputs(&step))
    }

    /// Where the formula moves by less than a unit a step, goes to `offset` steps from the input at
    /// which it crosses the nearest integer. For a square root that is a perfect square.
    fn cross(&self, value: RBig, offset: &IBig) -> Option<Vec<IBig>> {
        let target = RBig::from(value.round());
        let (mut older, mut newer) = ((IBig::ONE, self.value(&IBig::ONE)?), (IBig::ZERO, value));
        for _ in 0..SECANT_STEPS {
            let slope = (&newer.1 - &older.1) / RBig::from(&newer.0 - &older.0);
            if slope.is_zero() || slope.clone().abs() >= RBig::ONE {
                return None;
            }
            let step = &newer.0 + ((&target - &newer.1) / slope).round();
            if step == newer.0 {
                break;
            }
            let value = self.value(&step)?;
            older = std::mem::replace(&mut newer, (step, value));
        }
        let value = &self.start[self.input] + newer.0 + offset;
        self.promise.domain().moved(self.start, self.input, value)
    }
}
