//! What one input may be, once those before it are chosen.

use amm_exact::IBig;
use dashu_base::UnsignedAbs;

use crate::toolkit::Sampler;

/// A set of integers that is never empty.
#[derive(Clone, Debug)]
pub(crate) enum Choices {
    Between(IBig, IBig),
    /// In rising order, each once.
    Values(Vec<IBig>),
}

impl Choices {
    pub(crate) fn ends(&self) -> [&IBig; 2] {
        match self {
            Self::Between(min, max) => [min, max],
            Self::Values(values) => [&values[0], &values[values.len() - 1]],
        }
    }

    pub(super) fn count(&self) -> u64 {
        match self {
            Self::Between(min, max) => u64::try_from(max - min + 1_u8).unwrap_or(u64::MAX),
            Self::Values(values) => values.len() as u64,
        }
    }

    pub(crate) fn nearest(&self, value: &IBig) -> IBig {
        let distance = |other: &&IBig| (*other - value).unsigned_abs();
        match self {
            Self::Between(min, max) => value.clamp(min, max),
            Self::Values(values) => values.iter().min_by_key(distance).unwrap_or(value),
        }
        .clone()
    }

    /// The least choice above `value`.
    pub(crate) fn after(&self, value: &IBig) -> Option<IBig> {
        match self {
            Self::Between(_, max) => (value < max).then(|| value + 1_u8),
            Self::Values(values) => values.iter().find(|each| *each > value).cloned(),
        }
    }

    /// One of the values, or what `between` draws from the range.
    pub(crate) fn draw(
        &self,
        sampler: &mut Sampler,
        between: impl FnOnce(&mut Sampler, &IBig, &IBig) -> IBig,
    ) -> IBig {
        match self {
            Self::Between(min, max) => between(sampler, min, max).clamp(min.clone(), max.clone()),
            Self::Values(values) => values[sampler.below(values.len())].clone(),
        }
    }
}
