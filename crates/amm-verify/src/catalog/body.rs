//! How an entry's two bodies get their arguments and hand back their results.

use std::marker::PhantomData;

use amm_exact::IBig;
use amm_fixed::{Q64, Ratio, SignedAmount, SignedQ64, SignedRatio, SignedWad, U256, Wad};

use super::signature::{Input, position, sound};
use crate::unit;

pub(crate) type FixedBody =
    Box<dyn Fn(RawArgs<'_>) -> Result<Vec<IBig>, amm_fixed::Error> + Send + Sync>;

pub(crate) type ReferenceBody =
    Box<dyn Fn(&ReferenceArgs<'_>) -> Result<Vec<f64>, amm_core::Error> + Send + Sync>;

/// A case's raw inputs.
pub(crate) struct RawArgs<'a> {
    pub(crate) id: &'a str,
    pub(crate) inputs: &'a [Input],
    pub(crate) raw: &'a [IBig],
}

/// The same, for integer code whose ratios are `R`s.
pub(crate) struct FixedArgs<'a, R>(RawArgs<'a>, PhantomData<R>);

impl<'a, R: Ratio> FixedArgs<'a, R> {
    pub(super) fn new(raw: RawArgs<'a>) -> Self {
        Self(raw, PhantomData)
    }

    /// An amount or a word.
    pub(crate) fn amount(&self, name: &str) -> U256 {
        self.get(name, false, unit::word)
    }

    pub(crate) fn ratio(&self, name: &str) -> R {
        R::from_raw(self.get(name, true, |raw| raw.try_into().ok()))
    }

    pub(crate) fn signed_ratio(&self, name: &str) -> R::Signed {
        SignedRatio::from_raw(self.get(name, true, |raw| raw.try_into().ok()))
    }

    fn get<T>(&self, name: &str, is_ratio: bool, convert: fn(&IBig) -> Option<T>) -> T {
        let RawArgs { id, inputs, raw } = self.0;
        let at = position(id, inputs, name);
        let value = convert(&raw[at]).filter(|_| is_ratio == inputs[at].unit.is_ratio());
        sound(
            id,
            value.ok_or_else(|| format!("`{name}` is read as the wrong type")),
        )
    }
}

/// A case's inputs, for `f64` code.
pub(crate) struct ReferenceArgs<'a> {
    pub(crate) id: &'a str,
    pub(crate) inputs: &'a [Input],
    pub(crate) values: &'a [f64],
}

impl ReferenceArgs<'_> {
    /// An amount as a count of units, or a ratio as its plain value.
    pub(crate) fn get(&self, name: &str) -> f64 {
        self.values[position(self.id, self.inputs, name)]
    }
}

/// What integer code returns: one output, or a tuple of them.
pub(crate) trait FixedOutputs {
    fn into_raw(self) -> Vec<IBig>;
}

impl FixedOutputs for U256 {
    fn into_raw(self) -> Vec<IBig> {
        vec![unit::integer(self)]
    }
}

impl FixedOutputs for SignedAmount {
    fn into_raw(self) -> Vec<IBig> {
        let size = unit::integer(self.magnitude());
        vec![if self.is_negative() { -size } else { size }]
    }
}

/// A format whose ratios can be outputs.
pub(crate) trait Format: Ratio<Signed: FixedOutputs> + FixedOutputs {}

impl Format for Q64 {}
impl Format for Wad {}

macro_rules! ratio_outputs {
    ($($ratio:ty),*) => {$(
        impl FixedOutputs for $ratio {
            fn into_raw(self) -> Vec<IBig> {
                vec![self.raw().into()]
            }
        }
    )*};
}
ratio_outputs!(Q64, SignedQ64, Wad, SignedWad);

impl<A: FixedOutputs, B: FixedOutputs> FixedOutputs for (A, B) {
    fn into_raw(self) -> Vec<IBig> {
        [self.0.into_raw(), self.1.into_raw()].concat()
    }
}

impl<A: FixedOutputs, B: FixedOutputs, C: FixedOutputs> FixedOutputs for (A, B, C) {
    fn into_raw(self) -> Vec<IBig> {
        ((self.0, self.1), self.2).into_raw()
    }
}

/// What `f64` code returns: one output, or a tuple of them.
pub(crate) trait ReferenceOutputs {
    fn into_values(self) -> Vec<f64>;
}

impl ReferenceOutputs for f64 {
    fn into_values(self) -> Vec<f64> {
        vec![self]
    }
}

impl ReferenceOutputs for (f64, f64) {
    fn into_values(self) -> Vec<f64> {
        vec![self.0, self.1]
    }
}

impl ReferenceOutputs for (f64, f64, f64) {
    fn into_values(self) -> Vec<f64> {
        vec![self.0, self.1, self.2]
    }
}
