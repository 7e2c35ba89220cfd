//! How a step chooses an input.
//!
//! A history is bred as picks and not as numbers, so that "redeem everything" still means that after
//! an earlier step has changed.

use amm_exact::IBig;
use dashu_base::Abs;

use crate::engine::domain::{Choices, Turn};
use crate::toolkit::Sampler;

/// A factor counts units of 2 to minus this.
const FACTOR_BITS: usize = 48;
/// Significant bits to which a limit is usually found.
const ROUGH: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Pick {
    /// One of the others, drawn when the step is played.
    Fresh,
    Value(IBig),
    /// So far below the end of the range.
    Below(IBig),
    /// A number of the state times a factor, and so much more.
    Like(Source, IBig, i8),
    /// The most with which the call succeeds, to so many bits. It was last found at this value.
    Limit(usize, Option<IBig>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    /// The end of the range.
    Most,
    Watched(usize),
    /// One watched value over another, such as the price of a share.
    Quotient(usize, usize),
}

/// What a pick may go by.
pub(super) struct Surroundings<'a> {
    /// The watched values before the step.
    pub(super) watched: &'a [IBig],
    /// The inputs of the steps so far.
    pub(super) earlier: &'a [IBig],
    pub(super) constants: &'a [IBig],
}

/// `numerator / denominator` as a factor.
fn fraction(numerator: usize, denominator: usize) -> IBig {
    (IBig::from(numerator) << FACTOR_BITS) / denominator
}

impl Pick {
    pub(super) fn limit(sampler: &mut Sampler) -> Self {
        Self::Limit(if sampler.one_in(4) { usize::MAX } else { ROUGH }, None)
    }

    pub(super) fn rough_limit() -> Self {
        Self::Limit(ROUGH, None)
    }

    /// A new pick. Most are those that drain a reserve, leave dust, or answer another amount.
    pub(super) fn draw(turn: &Turn<'_>, around: &Surroundings<'_>, sampler: &mut Sampler) -> Self {
        let Choices::Between(min, max) = &turn.choices else {
            return Self::Value(turn.draw(sampler, Sampler::any));
        };
        let few = |sampler: &mut Sampler| {
            let most = [2, 3, 16, 1_000][sampler.below(4)];
            IBig::from(1 + sampler.below(most))
        };
        let count = around.watched.len();
        let one_of = |numbers: &[IBig], sampler: &mut Sampler| {
            numbers.get(sampler.below(numbers.len())).cloned()
        };
        let pick = match sampler.below(40) {
            0..6 => Some(Self::Value(
                min.max(&IBig::ZERO) + few(sampler) - u8::from(*min > IBig::ZERO),
            )),
            6..12 => Some(Self::Below(IBig::ZERO)),
            12..15 => Some(Self::Below(few(sampler))),
            15 => Some(Self::Below(sampler.log_uniform(&IBig::ZERO, &(max - min)))),
            16 => Some(Self::Like(Source::Most, fraction(1, 2), 0)),
            17..20 => Some(Self::Like(
                Source::Most,
                fraction(1 + sampler.below(99), 100),
                0,
            )),
            20..23 if count > 0 => Some(Self::like(Source::Watched(sampler.below(count)), sampler)),
            23 if count > 1 => Some(Self::like(
                Source::Quotient(sampler.below(count), sampler.below(count)),
                sampler,
            )),
            24..27 => one_of(around.earlier, sampler)
                .map(|value| Self::Value((value * factor(sampler)) >> FACTOR_BITS)),
            27 => one_of(around.constants, sampler)
                .filter(|value| turn.choices.nearest(value) == *value)
                .map(|value| Self::Value(value + sampler.below(3) - 1_u8)),
            28..31 => Some(Self::limit(sampler)),
            _ => None,
        };
        pick.unwrap_or_else(|| Self::Value(turn.draw(sampler, Sampler::any)))
    }

    fn like(source: Source, sampler: &mut Sampler) -> Self {
        Self::Like(source, factor(sampler), [0, 0, -1, 1][sampler.below(4)])
    }

    /// Its value in the range. That of a limit is the range's end, for the player to come down from.
    pub(super) fn value(&self, choices: &Choices, watched: &[IBig]) -> IBig {
        let [_, max] = choices.ends();
        choices.nearest(&match self {
            Self::Fresh | Self::Limit(..) => max.clone(),
            Self::Value(value) => value.clone(),
            Self::Below(distance) => max - distance,
            Self::Like(source, factor, more) => {
                let scaled = match *source {
                    Source::Most => max * factor,
                    Source::Watched(at) => &watched[at] * factor,
                    Source::Quotient(_, by) if watched[by].is_zero() => IBig::ZERO,
                    Source::Quotient(at, by) => &watched[at] * factor / &watched[by],
                };
                (scaled >> FACTOR_BITS) + *more
            }
        })
    }

    /// A pick near this one, which last came to `value`.
    pub(super) fn nudged(&self, value: &IBig, sampler: &mut Sampler) -> Self {
        match self {
            Self::Below(distance) if !sampler.one_in(3) => {
                Self::Below(nudge(distance, sampler).abs())
            }
            Self::Like(source, factor, more) if !sampler.one_in(3) => {
                Self::Like(*source, nudge(factor, sampler), *more)
            }
            _ => Self::Value(nudge(value, sampler)),
        }
    }

    /// The pick that has come to `value` as a share of one of the `watched` values, or as one less
    /// than that. Repeated, it compounds.
    pub(super) fn in_step_with(
        value: &IBig,
        watched: &[IBig],
        sampler: &mut Sampler,
    ) -> Option<Self> {
        let is_near = |at: &usize| {
            watched[*at] > IBig::ZERO
                && value <= &(&watched[*at] * 16)
                && watched[*at] <= value * 16
        };
        let near = Vec::from_iter((0..watched.len()).filter(is_near));
        let at = *near.get(sampler.below(near.len()))?;
        let less = i8::from(sampler.one_in(2));
        let factor = (((value + less) << FACTOR_BITS) + &watched[at] - 1_u8) / &watched[at];
        Some(Self::Like(Source::Watched(at), factor, -less))
    }

    /// This pick times 2^`bits`, if it is a plain amount and not dust.
    pub(super) fn scaled(&self, bits: isize) -> Self {
        match self {
            Self::Value(value) if value.clone().abs() > IBig::from(1_000) => {
                Self::Value(shifted(value, bits))
            }
            other => other.clone(),
        }
    }
}

fn factor(sampler: &mut Sampler) -> IBig {
    match sampler.below(8) {
        0..3 => fraction(1, 1),
        3 => fraction(1, 2),
        4 => fraction(2 + sampler.below(5), 2),
        _ => sampler.log_uniform(&fraction(1, 16), &fraction(16, 1)),
    }
}

/// `value` moved by a few units, by a share of itself, or by some powers of two.
fn nudge(value: &IBig, sampler: &mut Sampler) -> IBig {
    let reach = match sampler.below(8) {
        0 => IBig::from(3),
        1 | 2 => {
            let most = [2, 8, 32][sampler.below(3)];
            let bits = (1 + sampler.below(most)).cast_signed();
            return shifted(value, if sampler.one_in(2) { bits } else { -bits });
        }
        3 => value.clone().abs() >> sampler.below(32),
        _ => value.clone().abs() >> sampler.below(6),
    };
    let step = sampler.uniform(&IBig::ONE, &reach);
    if sampler.one_in(2) {
        value + step
    } else {
        value - step
    }
}

fn shifted(value: &IBig, bits: isize) -> IBig {
    if bits < 0 {
        value >> bits.unsigned_abs()
    } else {
        value << bits.unsigned_abs()
    }
}
