//! Solves for the inputs at which the operands of a comparison have a given difference.

use amm_exact::IBig;
use dashu_base::{Abs, Gcd, Signed, UnsignedAbs};

use super::bench::Bench;
use super::factors::Factors;
use crate::comparisons::Site;
use crate::toolkit::Sampler;

/// Calls that the secant method may take for one input, and for all of them.
const STEPS: usize = 16;
const PROBES: usize = 48;
/// To divide the miss by 2 to this power is headway.
const HEADWAY_BITS: usize = 4;

/// A case, and the operands that it gives the comparison.
#[derive(Clone)]
pub(super) struct Point {
    pub(super) inputs: Vec<IBig>,
    pub(super) operands: [IBig; 2],
}

pub(super) struct Equation<'a, 'b> {
    bench: &'a mut Bench<'b>,
    site: Site,
    difference: IBig,
    probes: usize,
    /// Whether it has been solved, or a solution has been shut between two neighbouring cases.
    pub(super) has_turned: bool,
}

impl<'a, 'b> Equation<'a, 'b> {
    pub(super) fn new(bench: &'a mut Bench<'b>, site: Site, difference: IBig) -> Self {
        Self {
            bench,
            site,
            difference,
            probes: 0,
            has_turned: false,
        }
    }

    fn miss(&self, point: &Point) -> IBig {
        &point.operands[0] - &point.operands[1] - &self.difference
    }

    pub(super) fn is_met(&self, point: &Point) -> bool {
        self.miss(point).is_zero()
    }

    /// Whether solving has led anywhere: to a turn, or to a small part of the miss at the start.
    pub(super) fn has_advanced(&self, start: &Point, end: &Point) -> bool {
        self.has_turned || (self.miss(end).abs() << HEADWAY_BITS) < self.miss(start).abs()
    }

    /// `from` with one input as near to `value` as the domain allows, if that moves it.
    fn moved(&self, from: &Point, input: usize, value: IBig) -> Option<Vec<IBig>> {
        let domain = self.bench.promise.domain();
        let inputs = domain.moved(&from.inputs, input, value)?;
        (inputs[input] != from.inputs[input]).then_some(inputs)
    }

    fn probe(&mut self, inputs: Vec<IBig>) -> Option<Point> {
        self.probes += 1;
        let operands = self.bench.operands(&inputs, self.site)?;
        Some(Point { inputs, operands })
    }

    /// Tries the inputs in `order`, each alone. Gives the one that solves it, or else comes nearest.
    /// Unless it `must_be_exact`, either side of a turn will do.
    pub(super) fn by_one_input(
        &mut self,
        start: &Point,
        order: &[usize],
        must_be_exact: bool,
        sampler: &mut Sampler,
    ) -> Option<(usize, Point)> {
        let mut best: Option<(usize, Point)> = None;
        for &input in order {
            let Some(point) = self.along(start, input, sampler) else {
                continue;
            };
            if self.is_met(&point) || self.has_turned && !must_be_exact {
                return Some((input, point));
            }
            if best
                .as_ref()
                .is_none_or(|(_, best)| self.miss(&point).abs() < self.miss(best).abs())
            {
                best = Some((input, point));
            }
            if self.probes > PROBES {
                break;
            }
        }
        best
    }

    /// The secant method, kept within the bracket once there is one. `None` if the input is idle.
    fn along(&mut self, start: &Point, input: usize, sampler: &mut Sampler) -> Option<Point> {
        let own = &start.inputs[input];
        let nudge = (own.clone().abs() >> (1 + sampler.below(8))) + 1_u8;
        let mut guess = match &start.operands {
            [a, _] if a == own => own - self.miss(start),
            [_, b] if b == own => own + self.miss(start),
            _ if self.moved(start, input, own + &nudge).is_some() && sampler.one_in(2) => {
                own + nudge
            }
            _ if self.moved(start, input, own - &nudge).is_some() => own - nudge,
            _ => own + nudge,
        };
        // The last point, and the last one on the other side of the solution.
        let (mut last, mut across) = (start.clone(), None::<Point>);
        let mut losses = 0..3;
        for _ in 0..STEPS {
            let Some(inputs) = self.moved(&last, input, guess) else {
                break;
            };
            let value = inputs[input].clone();
            let Some(next) = self.probe(inputs) else {
                // The code does not get there, so come back half of the way, and then to a unit step.
                let from = &last.inputs[input];
                guess = match losses.start {
                    0 => (value + from) >> 1,
                    _ => from + (value - from).signum(),
                };
                if losses.next().is_none() {
                    break;
                } else {
                    continue;
                }
            };
            let (before, now) = (self.miss(&last), self.miss(&next));
            if before.is_positive() != now.is_positive() {
                across = Some(last.clone());
            }
            let other = across.as_ref().map(|across| &across.inputs[input]);
            if now.is_zero() || other.is_some_and(|other| (other - &value).abs().is_one()) {
                self.has_turned = true;
                return across
                    .filter(|_| !now.is_zero() && sampler.one_in(2))
                    .or(Some(next));
            }
            if now == before && other.is_none() {
                break;
            }
            let run = &value - &last.inputs[input];
            guess = next_guess(
                &value,
                other,
                (now != before).then(|| (-&now * run, &now - before)),
            );
            last = next;
        }
        (last.inputs != start.inputs).then_some(last)
    }

    /// Solves for an operand that is a product, while the other stays. Each input in turn makes its
    /// own factor a divisor of that other operand, until one can make up the rest. Large primes are
    /// found only with `factors`, which remembers them.
    pub(super) fn by_factors(
        &mut self,
        start: &Point,
        factors: Option<&Factors>,
        sampler: &mut Sampler,
    ) -> Option<(usize, Point)> {
        let order = sampler.shuffled(Vec::from_iter(0..start.inputs.len()));
        let (mut point, most) = (start.clone(), self.probes + PROBES);
        for (turn, &input) in order.iter().chain(&order).enumerate() {
            // No input has shown itself to be in a factor.
            if turn == order.len() && point.inputs == start.inputs {
                break;
            }
            let inputs = self.factor_step(&point, input, factors, sampler);
            if let Some(next) = inputs.and_then(|inputs| self.probe(inputs)) {
                point = next;
            }
            if self.is_met(&point) {
                self.has_turned = true;
                return Some((input, point));
            }
            if self.probes > most {
                break;
            }
        }
        None
    }

    fn factor_step(
        &mut self,
        point: &Point,
        input: usize,
        factors: Option<&Factors>,
        sampler: &mut Sampler,
    ) -> Option<Vec<IBig>> {
        let own = &point.inputs[input];
        let beside = [own + 1_u8, own - 1_u8]
            .into_iter()
            .find_map(|value| self.moved(point, input, value));
        let beside = self.probe(beside?)?;
        let ([a, b], [next_a, next_b]) = (&point.operands, &beside.operands);
        let (product, target, rise) = match (a == next_a, b == next_b) {
            (false, true) => (a, b + &self.difference, next_a - a),
            (true, false) => (b, a - &self.difference, next_b - b),
            _ => return None,
        };
        let slope = rise / (&beside.inputs[input] - own);
        if slope.is_zero() || target.is_zero() {
            return None;
        }
        let choices = self.bench.promise.domain().choices(input, &point.inputs)?;
        let exact = own + (&target - product) / &slope;
        if ((&target - product) % &slope).is_zero() && choices.nearest(&exact) == exact {
            return self.moved(point, input, exact);
        }
        // The input's factor is the input and `shift`, and must get the sign of target/slope.
        let shift = (product % &slope)
            .is_zero()
            .then(|| product / &slope - own)?;
        let sign = target.signum() * slope.signum();
        let [a, b] = choices.ends().map(|end| (end + &shift) * &sign);
        let (least, greatest) = (a.clone().min(b.clone()), a.max(b));
        let rest = (&target).unsigned_abs() / (&target).gcd(&slope);
        let ideal = (target / slope).abs().max(least.clone());
        let most = if sampler.one_in(2) {
            greatest
        } else {
            greatest.min(ideal * 2_u8)
        };
        let divisor = Factors::divisor(factors, &rest, &most, sampler);
        (divisor >= least).then(|| self.moved(point, input, divisor * sign - shift))?
    }
}

/// Where to go from `value`: by the secant's `step`, a fraction, but at least a unit, and to the
/// middle of the bracket if that step would leave it.
fn next_guess(value: &IBig, across: Option<&IBig>, step: Option<(IBig, IBig)>) -> IBig {
    let secant = step.map(|(numerator, denominator)| {
        let whole = &numerator / &denominator;
        value
            + if whole.is_zero() {
                numerator.signum() * denominator.signum()
            } else {
                whole
            }
    });
    match (secant, across) {
        (Some(guess), Some(across)) if value.min(across) < &guess && &guess < value.max(across) => {
            guess
        }
        (_, Some(across)) => (value + across) >> 1,
        (guess, None) => guess.unwrap_or_else(|| value.clone()),
    }
}
