//! The four kinds of input: regression, edge, spaced and random.
//!
//! A case depends on the seed and its own index alone. So a longer run starts with a shorter one's
//! cases, and a run can be split in any way.

use std::ops::RangeInclusive;

use amm_exact::{Formula, IBig, RBig, UBig, Value};
use dashu_base::{BitTest, SquareRoot, UnsignedAbs};

use crate::catalog::entry::Draw;
use crate::judge::TIGHT_BITS;
use crate::toolkit::Sampler;
use crate::{Case, Function, Input, Unit};

/// Case `index` of a run.
pub(crate) fn case(function: &'static Function, seed: u64, index: u64) -> Case {
    let regressions = &function.entry().regressions;
    let Some(turn) = index.checked_sub(1 + regressions.len() as u64) else {
        let listed = index
            .checked_sub(1)
            .map(|at| regressions[at as usize].as_str());
        return regression(function, listed.unwrap_or_default());
    };
    let mut sampler = Sampler::new(seed, function.id(), index);
    let style = match turn % 8 {
        0 | 4 => edge(function, turn / 4),
        1 => Style::Spaced(turn / 8),
        2 | 6 => Style::Wide(sampler.below(function.inputs().len())),
        3 => Style::Small(1 + sampler.below(TIGHT_BITS)),
        _ => Style::Random,
    };
    Drawing::new(function, sampler).finish(&style)
}

/// The example, with the inputs that `changes` lists as `name=value` in place of its own.
pub(crate) fn regression(function: &'static Function, changes: &str) -> Case {
    let entry = function.entry();
    let mut texts: Vec<_> = entry.inputs.iter().map(|input| input.example).collect();
    for change in changes.split_whitespace() {
        let (name, text) = entry.sound(change.split_once('=').ok_or(change));
        texts[entry.position(name)] = text;
    }
    entry.sound(Case::parse(function, texts))
}

/// How the inputs of one case are chosen.
enum Style {
    /// Each at an end of its tight range, which its bit in this number picks.
    Corner(u64),
    /// The example, with the input at this position set to this raw value.
    Extreme(usize, IBig),
    /// Each at an edge of one of its ranges, or beside one of its points.
    Edge,
    /// This point of a sequence that fills the tight ranges evenly, on a logarithmic scale.
    Spaced(u64),
    /// Each from one of its ranges or points.
    Random,
    /// Like `Random`, but with all amounts below 2 to this power, where their ranges allow it.
    Small(usize),
    /// Like `Random`, but the input at this position, and some others, from their whole type.
    Wide(usize),
}

/// Edge case `number`: every extreme and every corner once, and after them edges at random.
fn edge(function: &Function, number: u64) -> Style {
    let inputs = function.inputs();
    let Some(number) = number.checked_sub((inputs.len() * EXTREMES) as u64) else {
        let (which, at) = (
            number as usize / inputs.len(),
            number as usize % inputs.len(),
        );
        return Style::Extreme(at, extremes(&inputs[at])[which].clone());
    };
    if number >> inputs.len() == 0 {
        Style::Corner(number)
    } else {
        Style::Edge
    }
}

const EXTREMES: usize = 8;

/// The raw values at which an input's type or the number contract changes.
fn extremes(input: &Input) -> [IBig; EXTREMES] {
    let (least, most) = input.unit.range(input.signed).into_inner();
    let (one, bit) = (IBig::from(input.unit.one()), |n: usize| IBig::ONE << n);
    let [a, b, c, d, e] = match input.unit {
        Unit::Amount => [
            bit(128),
            bit(256) - 1u8,
            bit(TIGHT_BITS) - 1u8,
            bit(TIGHT_BITS),
            bit(64),
        ],
        Unit::Word => [bit(128), bit(128) - 1u8, bit(255), &most - 1u8, 2.into()],
        _ if input.signed => [&one - 1u8, one.clone(), -&one, 1u8 - &one, least],
        _ => [&one - 1u8, one.clone(), &one + 1u8, &one >> 1, &one << 1],
    };
    [IBig::ZERO, IBig::ONE, most, a, b, c, d, e]
}

/// A case whose inputs are being chosen one after another.
struct Drawing {
    function: &'static Function,
    sampler: Sampler,
    /// The real value of each input: zero until it is chosen.
    values: Vec<RBig>,
}

impl Drawing {
    fn new(function: &'static Function, sampler: Sampler) -> Self {
        let values = vec![RBig::ZERO; function.inputs().len()];
        Self {
            function,
            sampler,
            values,
        }
    }

    fn finish(mut self, style: &Style) -> Case {
        if let Style::Extreme(..) = style {
            self.values = regression(self.function, "").values().to_vec();
        }
        for (at, draws) in &self.function.formulas().draws {
            let input = &self.function.inputs()[*at];
            let raw = match style {
                Style::Extreme(chosen, raw) if chosen == at => raw.clone(),
                Style::Extreme(..) => continue,
                Style::Corner(bits) => {
                    let (min, max) = self.tight_range(input, draws).into_inner();
                    if bits >> at & 1 == 0 { min } else { max }
                }
                Style::Spaced(number) => spaced(self.tight_range(input, draws), *at, *number),
                Style::Edge => self.declared(input, draws, Sampler::edge),
                Style::Wide(chosen) if chosen == at || self.sampler.one_in(5) => self.wide(input),
                Style::Small(bits) if matches!(input.unit, Unit::Amount | Unit::Word) => {
                    let most = (IBig::ONE << *bits) - 1u8;
                    self.declared(input, draws, |sampler, min, max| {
                        sampler.any(min, max.min(&most))
                    })
                }
                _ => self.declared(input, draws, Sampler::any),
            };
            self.values[*at] = RBig::from_parts(raw, input.unit.one());
        }
        Case::from_values(self.function, self.values)
    }

    /// A value beside one of the input's points, or one that `pick` takes from one of its ranges.
    fn declared(
        &mut self,
        input: &Input,
        draws: &[Draw<Formula>],
        pick: impl Fn(&mut Sampler, &IBig, &IBig) -> IBig,
    ) -> IBig {
        // The tight range has two more chances than the rest.
        let range = match draws.get(self.sampler.below(draws.len() + 2)) {
            Some(Draw::Between(min, max)) => self.range(input, min, max),
            Some(Draw::Near(point)) => match self.raw(input, point) {
                Some(point) => {
                    let passable = input.unit.passable(input.signed);
                    return self
                        .sampler
                        .beside(&point.round(), passable.start(), passable.end());
                }
                None => None,
            },
            None => None,
        };
        let range = range.unwrap_or_else(|| self.tight_range(input, draws));
        pick(&mut self.sampler, range.start(), range.end())
    }

    /// A value from anywhere in the input's type, often from where ordinary ranges end.
    fn wide(&mut self, input: &Input) -> IBig {
        let (least, most) = input.unit.range(input.signed).into_inner();
        let one = IBig::from(input.unit.one());
        let (min, max) = match (input.unit, self.sampler.below(16)) {
            (Unit::Amount, 0) => (most, input.unit.passable(false).into_inner().1),
            (Unit::Amount, 1..10) => (IBig::ONE << TIGHT_BITS, most),
            (Unit::Q64 | Unit::Real, 0..8) => (least.max(-&one), one),
            _ => (least, most),
        };
        self.sampler.any(&min, &max)
    }

    fn tight_range(&self, input: &Input, draws: &[Draw<Formula>]) -> RangeInclusive<IBig> {
        let first = draws.iter().find_map(|draw| match draw {
            Draw::Between(min, max) => Some(self.range(input, min, max)),
            Draw::Near(_) => None,
        });
        first.flatten().unwrap_or_else(|| match input.unit {
            Unit::Amount => IBig::ONE..=(IBig::ONE << TIGHT_BITS) - 1u8,
            unit => unit.range(input.signed),
        })
    }

    /// The raw values from `min` to `max`. Earlier inputs may be invalid, and leave it undefined.
    fn range(&self, input: &Input, min: &Formula, max: &Formula) -> Option<RangeInclusive<IBig>> {
        let (least, most) = input.unit.range(input.signed).into_inner();
        let min = self.raw(input, min)?.ceil().clamp(least, most.clone());
        let max = self.raw(input, max)?.floor().clamp(min.clone(), most);
        Some(min..=max)
    }

    fn raw(&self, input: &Input, formula: &Formula) -> Option<RBig> {
        let value = formula.eval(&self.values).ok();
        Some(Value::approx(&value?) * input.unit.one())
    }
}

/// Point `number` of a Kronecker sequence along `axis`, spread over the bit lengths of `range`.
///
/// Each axis steps by the square root of its own prime. Those are independent over the rationals,
/// so the points fill the whole box evenly.
fn spaced(range: RangeInclusive<IBig>, axis: usize, number: u64) -> IBig {
    const PRIMES: [u8; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    let step = (UBig::from(PRIMES[axis % PRIMES.len()]) << 128).sqrt();
    let share = step * (number + 1) % (UBig::ONE << 64);
    let (min, max) = range.into_inner();
    let (from, to) = (logarithm(&min), logarithm(&max));
    antilogarithm(&from + (((to - &from) * share) >> 64)).clamp(min, max)
}

/// About 2^64 (1 + log2 |x|), with the sign of `x`: exact at powers of two, and straight between.
fn logarithm(x: &IBig) -> IBig {
    let size = x.unsigned_abs();
    let Some(top) = size.bit_len().checked_sub(1) else {
        return IBig::ZERO;
    };
    x.signum() * ((UBig::from(top) << 64) + (size << 64 >> top))
}

/// The inverse of [`logarithm`].
fn antilogarithm(y: IBig) -> IBig {
    let (fraction, whole) = (&y).unsigned_abs().split_bits(64);
    let size = (fraction + (UBig::ONE << 64)) << usize::try_from(whole).unwrap_or_default() >> 65;
    y.signum() * size
}
