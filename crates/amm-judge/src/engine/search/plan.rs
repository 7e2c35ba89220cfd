//! Chooses each case's inputs.

use std::collections::BTreeSet;

use amm_exact::{IBig, UBig};
use dashu_base::{BitTest, UnsignedAbs};

use super::aim;
use super::factors::Factors;
use crate::engine::domain::{Domain, Turn};
use crate::engine::promise::Promise;
use crate::toolkit::Sampler;

/// The corners of this many inputs are all tried.
const CORNER_INPUTS: usize = 8;
/// Every so many cases take the next stop, until all have been made.
const STOP_PACE: usize = 3;
/// Draws of one case, where a choice may leave a later input's range empty.
const ATTEMPTS: usize = 8;
/// Most steps of a climb change an input within this many of its leading bits.
const CLIMB_BITS: usize = 24;

/// The cases of a search. Each depends on the seed, its index and the cases to climb from.
#[derive(Debug)]
pub struct Plan<'a> {
    domain: &'a Domain,
    seed: u64,
    /// What chance must not be left to find, the most telling first.
    stops: Vec<Stop>,
    /// For each input, the subject's constants in its range.
    constants: Vec<Vec<IBig>>,
    pub(super) factors: Factors,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Stop {
    /// Each input at the end of its range that its bit in this number picks.
    Corner(usize),
    /// The input at this position with this value, and the others at random.
    Landmark(usize, IBig),
}

impl<'a> Plan<'a> {
    pub fn new(domain: &'a Domain, constants: &[IBig], seed: u64) -> Self {
        let inputs = 0..domain.inputs.len();
        let extents: Vec<_> = inputs.clone().map(|at| domain.extent(at)).collect();
        let reaches = |at: usize, value: &IBig| {
            extents[at].is_some_and(|[least, greatest]| least <= value && value <= greatest)
        };
        let marks = domain.inputs.iter().enumerate().flat_map(|(at, input)| {
            (input.marks.iter()).map(move |mark| Stop::Landmark(at, mark.clone()))
        });
        let corners = (0..1 << inputs.len().min(CORNER_INPUTS)).map(Stop::Corner);
        let landmarks = landmarks(constants).flat_map(|value| {
            let reached = inputs.clone().filter(|&at| reaches(at, &value));
            Vec::from_iter(reached.map(|at| Stop::Landmark(at, value.clone())))
        });
        let mut seen = BTreeSet::new();
        let stops = marks.chain(corners).chain(landmarks);
        let in_range = |at| {
            constants
                .iter()
                .filter(|value| reaches(at, value))
                .cloned()
                .collect()
        };
        Self {
            domain,
            seed,
            stops: stops.filter(|stop| seen.insert(stop.clone())).collect(),
            constants: inputs.map(in_range).collect(),
            factors: Factors::default(),
        }
    }

    /// Case `index` of a run that has no results to climb from.
    pub fn case(&self, promise: &dyn Promise, index: u64) -> Vec<IBig> {
        self.draw(promise, index, &mut self.sampler(promise, index), &[])
    }

    pub(super) fn sampler(&self, promise: &dyn Promise, index: u64) -> Sampler {
        Sampler::new(self.seed, promise.name(), index)
    }

    fn example(&self, index: u64) -> Option<&Vec<IBig>> {
        self.domain.examples.get(usize::try_from(index).ok()?)
    }

    fn stop(&self, index: u64) -> Option<&Stop> {
        let turn = usize::try_from(index)
            .ok()?
            .checked_sub(self.domain.examples.len())?;
        (self.stops.get(turn / STOP_PACE)).filter(|_| turn.is_multiple_of(STOP_PACE))
    }

    /// Whether case `index` is an example or a stop, which no other case may replace.
    pub(super) fn is_fixed(&self, index: u64) -> bool {
        self.example(index).is_some() || self.stop(index).is_some()
    }

    /// The inputs of case `index`. `worst` are the worst cases so far.
    pub(super) fn draw(
        &self,
        promise: &dyn Promise,
        index: u64,
        sampler: &mut Sampler,
        worst: &[&[IBig]],
    ) -> Vec<IBig> {
        let planned = match self.stop(index) {
            Some(Stop::Landmark(at, value)) => self.at_landmark(*at, value, sampler),
            Some(Stop::Corner(bits)) => self
                .domain
                .build(|turn| turn.main().ends()[bits >> (turn.at % CORNER_INPUTS) & 1].clone()),
            None => self.example(index).cloned(),
        };
        let samples = &self.domain.samples;
        planned
            .or_else(|| (0..ATTEMPTS).find_map(|_| self.at_random(promise, sampler, worst)))
            .unwrap_or_else(|| samples[sampler.below(samples.len())].clone())
    }

    fn at_random(
        &self,
        promise: &dyn Promise,
        sampler: &mut Sampler,
        worst: &[&[IBig]],
    ) -> Option<Vec<IBig>> {
        if self
            .domain
            .inputs
            .iter()
            .any(|input| !input.rare.is_empty())
            && sampler.one_in(4)
        {
            return self.unusual(sampler);
        }
        match sampler.below(20) {
            0..4 => self.each(sampler, Sampler::log_uniform),
            4..8 => self.mixed(sampler),
            8 => self.small(sampler),
            9 => self.each(sampler, Sampler::edge),
            10 => self.each(sampler, round),
            11 => self.each(sampler, beside_an_end),
            12 | 13 => self.related(sampler),
            14..17 => aim::at_integer(promise, &self.mixed(sampler)?, sampler),
            _ => self.climb(worst.get(sampler.below(worst.len()))?, sampler),
        }
    }

    fn each(
        &self,
        sampler: &mut Sampler,
        draw: fn(&mut Sampler, &IBig, &IBig) -> IBig,
    ) -> Option<Vec<IBig>> {
        self.domain.build(|turn| turn.draw(sampler, draw))
    }

    fn mixed(&self, sampler: &mut Sampler) -> Option<Vec<IBig>> {
        self.domain.build(|turn| self.any(turn, sampler))
    }

    /// A case that is drawn for its state alone: evenly, or by size.
    pub(super) fn state(&self, sampler: &mut Sampler) -> Option<Vec<IBig>> {
        let draw = [Sampler::uniform, Sampler::any][sampler.below(2)];
        self.each(sampler, draw)
    }

    fn any(&self, turn: &Turn<'_>, sampler: &mut Sampler) -> IBig {
        let constants = &self.constants[turn.at];
        match constants.get(sampler.below(constants.len())) {
            Some(constant) if sampler.one_in(12) => turn.choices.nearest(constant),
            _ => turn.draw(sampler, Sampler::any),
        }
    }

    /// A case with one input, and some others, from the rare parts of their ranges.
    fn unusual(&self, sampler: &mut Sampler) -> Option<Vec<IBig>> {
        let chosen = sampler.below(self.domain.inputs.len());
        self.domain
            .build(|turn| match turn.at == chosen || sampler.one_in(5) {
                true => turn.draw_rare(sampler),
                false => self.any(turn, sampler),
            })
    }

    /// A case whose counts are all below one power of two, as far as their ranges allow.
    fn small(&self, sampler: &mut Sampler) -> Option<Vec<IBig>> {
        let most = IBig::ONE << sampler.below(128);
        self.domain.build(|turn| match turn.input.one.is_one() {
            true => turn.draw(sampler, |sampler, min, max| {
                sampler.any(min, max.min(&most))
            }),
            false => self.any(turn, sampler),
        })
    }

    /// A case with one input at `value`. If chance does not make room for it, a sample that has does.
    fn at_landmark(&self, at: usize, value: &IBig, sampler: &mut Sampler) -> Option<Vec<IBig>> {
        let drawn = (0..ATTEMPTS).filter_map(|_| {
            self.domain.build(|turn| match turn.at == at {
                true => turn.choices.nearest(value),
                false => turn.draw(sampler, Sampler::log_uniform),
            })
        });
        let sampled = self.domain.samples.iter().take(4 * ATTEMPTS);
        let sampled = sampled.filter_map(|sample| self.domain.moved(sample, at, value.clone()));
        drawn.chain(sampled).find(|inputs| &inputs[at] == value)
    }

    /// A case in which one input is another, its neighbour, a multiple of it or a part of it.
    fn related(&self, sampler: &mut Sampler) -> Option<Vec<IBig>> {
        let inputs = self.mixed(sampler)?;
        let (input, shift) = (
            sampler.below(inputs.len()),
            1 + sampler.below(inputs.len().checked_sub(1)?),
        );
        let (own, other) = (&inputs[input], &inputs[(input + shift) % inputs.len()]);
        let value = match sampler.below(6) {
            0 if !other.is_zero() => own / other * other,
            1 => other * (2 + sampler.below(9)),
            2 => other / (2 + sampler.below(9)),
            3 => other + sampler.below(5) - 2_u8,
            _ => other.clone(),
        };
        self.domain.moved(&inputs, input, value)
    }

    /// A case near `start`, with one or two inputs moved.
    pub(super) fn climb(&self, start: &[IBig], sampler: &mut Sampler) -> Option<Vec<IBig>> {
        let moved = [sampler.below(start.len()), sampler.below(2 * start.len())];
        self.domain.build(|turn| {
            let (from, choices) = (&start[turn.at], turn.choices);
            match sampler.below(6) {
                _ if !moved.contains(&turn.at) => choices.nearest(from),
                0 => self.any(turn, sampler),
                1 => choices.draw(sampler, |sampler, min, max| sampler.beside(from, min, max)),
                _ => choices.draw(sampler, |sampler, _, _| {
                    let reach = IBig::from(from.unsigned_abs() >> sampler.below(CLIMB_BITS)) + 1_u8;
                    sampler.uniform(&(from - &reach), &(from + reach))
                }),
            }
        })
    }
}

/// Zero, the constants, and the powers of two and of ten, with their neighbours.
fn landmarks(constants: &[IBig]) -> impl Iterator<Item = IBig> {
    let powers = |base: u8, count| (0..=count).map(move |n| IBig::from(base).pow(n));
    let powers = powers(2, 256).chain(powers(10, 77)).flat_map(|n| [-&n, n]);
    let beside = |value: &IBig| [value + 1_u8, value - 1_u8];
    let around = move |value: IBig| [value.clone()].into_iter().chain(beside(&value));
    around(IBig::ZERO)
        .chain(constants.iter().cloned())
        .chain(constants.iter().flat_map(beside))
        .chain(powers.flat_map(around))
}

fn beside_an_end(sampler: &mut Sampler, min: &IBig, max: &IBig) -> IBig {
    let end = if sampler.one_in(2) { min } else { max };
    sampler.beside(end, min, max)
}

/// A number whose factors are nearly all 2 and 5, so that it divides and is divided exactly.
fn round(sampler: &mut Sampler, min: &IBig, max: &IBig) -> IBig {
    let (sign, size) = sampler.log_uniform(min, max).into_parts();
    let tens = size.clone().max(UBig::ONE).ilog(&UBig::from(10_u8));
    let unit = UBig::from(10_u8).pow(tens.saturating_sub(sampler.below(3)));
    let fives = UBig::from(5_u8).pow(sampler.below(tens + 1));
    let twos = size.bit_len().saturating_sub(fives.bit_len());
    IBig::from_parts(
        sign,
        if sampler.one_in(3) {
            fives << twos
        } else {
            size / &unit * unit
        },
    )
}
