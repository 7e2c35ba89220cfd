//! Chooses each case's inputs.

use std::collections::BTreeSet;

use amm_exact::{IBig, UBig};
use amm_verify::toolkit::Sampler;
use dashu_base::{BitTest, UnsignedAbs};

use super::aim;
use super::trial::with;
use crate::file::{Check, Choices, Domain};

/// The corners of this many inputs are all tried, as the first cases.
const CORNER_INPUTS: usize = 6;
/// Every so many cases take the next landmark, until all have been tried.
const LANDMARK_PACE: u64 = 3;
/// Draws of one case, where a choice may leave a later input's range empty.
const ATTEMPTS: usize = 8;
/// Most steps of a climb change an input within this many of its leading bits.
const CLIMB_BITS: usize = 24;

pub(super) struct Plan<'a> {
    check: &'a Check,
    domain: &'a Domain,
    /// An input with a value that it must have in some case, the most telling first.
    landmarks: Vec<(usize, IBig)>,
    /// For each input, the contract's constants in its range.
    constants: Vec<Vec<IBig>>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(check: &'a Check, constants: Vec<IBig>) -> Self {
        let domain = &check.domain;
        let inputs = 0..domain.names.len();
        let extents: Vec<_> = inputs.clone().map(|input| domain.extent(input)).collect();
        let reaches = |input: usize, value: &IBig| {
            extents[input].is_some_and(|[least, greatest]| least <= value && value <= greatest)
        };
        let powers = |base: u8, count| (0..=count).map(move |n| IBig::from(base).pow(n));
        let powers: Vec<_> = powers(2, 256)
            .chain(powers(10, 77))
            .flat_map(|n| [-&n, n])
            .collect();
        let groups = [
            (&[IBig::ZERO][..], &[0, 1, -1][..]),
            (&constants, &[0]),
            (&constants, &[1, -1]),
            (&powers, &[0, 1, -1]),
        ];
        let mut seen = BTreeSet::new();
        let landmarks = (groups.into_iter())
            .flat_map(|(values, steps)| {
                values
                    .iter()
                    .flat_map(move |value| steps.iter().map(move |step: &i8| value + *step))
            })
            .flat_map(|value| inputs.clone().map(move |input| (input, value.clone())))
            .filter(|landmark| reaches(landmark.0, &landmark.1) && seen.insert(landmark.clone()))
            .collect();
        let in_range = |input| {
            constants
                .iter()
                .filter(|value| reaches(input, value))
                .cloned()
                .collect()
        };
        Self {
            check,
            domain,
            landmarks,
            constants: inputs.map(in_range).collect(),
        }
    }

    fn corners(&self) -> u64 {
        1 << self.domain.names.len().min(CORNER_INPUTS)
    }

    fn landmark(&self, index: u64) -> Option<&(usize, IBig)> {
        let later = index.checked_sub(self.corners())?;
        let next = self
            .landmarks
            .get(usize::try_from(later / LANDMARK_PACE).ok()?);
        next.filter(|_| later.is_multiple_of(LANDMARK_PACE))
    }

    /// Whether case `index` is a corner or a landmark, which no other case may replace.
    pub(super) fn is_fixed(&self, index: u64) -> bool {
        index < self.corners() || self.landmark(index).is_some()
    }

    /// The inputs of case `index`. `worst` are the worst cases so far.
    pub(super) fn draw(&self, index: u64, sampler: &mut Sampler, worst: &[&[IBig]]) -> Vec<IBig> {
        let corner = |input: usize| (index >> (input % CORNER_INPUTS)) as usize & 1;
        let planned = match self.landmark(index) {
            Some(landmark) => self.at_landmark(landmark, sampler),
            None if index < self.corners() => self
                .domain
                .build(|input, choices| choices.ends()[corner(input)].clone()),
            None => None,
        };
        let samples = &self.domain.samples;
        planned
            .or_else(|| (0..ATTEMPTS).find_map(|_| self.at_random(sampler, worst)))
            .unwrap_or_else(|| samples[sampler.below(samples.len())].clone())
    }

    fn at_random(&self, sampler: &mut Sampler, worst: &[&[IBig]]) -> Option<Vec<IBig>> {
        match sampler.below(20) {
            0..4 => self.each(sampler, Sampler::log_uniform),
            4..9 => self.mixed(sampler),
            9 => self.each(sampler, Sampler::edge),
            10 => self.each(sampler, round),
            11 => self.each(sampler, beside_an_end),
            12 | 13 => self.related(sampler),
            14..17 => aim::at_integer(self.check, &self.mixed(sampler)?, sampler),
            _ => self.climb(worst.get(sampler.below(worst.len()))?, sampler),
        }
    }

    fn each(
        &self,
        sampler: &mut Sampler,
        draw: fn(&mut Sampler, &IBig, &IBig) -> IBig,
    ) -> Option<Vec<IBig>> {
        self.domain.build(|_, choices| choices.draw(sampler, draw))
    }

    fn mixed(&self, sampler: &mut Sampler) -> Option<Vec<IBig>> {
        self.domain
            .build(|input, choices| self.any(input, choices, sampler))
    }

    fn any(&self, input: usize, choices: &Choices, sampler: &mut Sampler) -> IBig {
        let constants = &self.constants[input];
        match constants.get(sampler.below(constants.len())) {
            Some(constant) if sampler.one_in(12) => choices.nearest(constant),
            _ => choices.draw(sampler, Sampler::any),
        }
    }

    /// A case with one input at `value`. If chance does not make room for it, a sample that has does.
    fn at_landmark(
        &self,
        &(pinned, ref value): &(usize, IBig),
        sampler: &mut Sampler,
    ) -> Option<Vec<IBig>> {
        let drawn = (0..ATTEMPTS).filter_map(|_| {
            self.domain.build(|input, choices| match input == pinned {
                true => choices.nearest(value),
                false => choices.draw(sampler, Sampler::log_uniform),
            })
        });
        let sampled = self.domain.samples.iter().take(4 * ATTEMPTS);
        let sampled =
            sampled.filter_map(|sample| self.domain.nearest(&with(sample, pinned, value.clone())));
        drawn.chain(sampled).find(|inputs| &inputs[pinned] == value)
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
        self.domain.nearest(&with(&inputs, input, value))
    }

    /// A case near `start`, with one or two inputs moved.
    fn climb(&self, start: &[IBig], sampler: &mut Sampler) -> Option<Vec<IBig>> {
        let moved = [sampler.below(start.len()), sampler.below(2 * start.len())];
        self.domain.build(|input, choices| {
            let from = &start[input];
            match sampler.below(6) {
                _ if !moved.contains(&input) => choices.nearest(from),
                0 => self.any(input, choices, sampler),
                1 => choices.draw(sampler, |sampler, min, max| sampler.beside(from, min, max)),
                _ => choices.draw(sampler, |sampler, _, _| {
                    let reach = IBig::from(from.unsigned_abs() >> sampler.below(CLIMB_BITS)) + 1_u8;
                    sampler.uniform(&(from - &reach), &(from + reach))
                }),
            }
        })
    }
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
