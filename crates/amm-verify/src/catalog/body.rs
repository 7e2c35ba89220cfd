//! How an entry's two bodies get their arguments and hand back their results.

use amm_exact::IBig;
use amm_fixed::{Q64, SignedAmount, SignedQ64, U256};

use super::signature::{Input, position, sound};
use crate::unit::{self, Unit};

pub(crate) type FixedBody =
    Box<dyn Fn(&FixedArgs<'_>) -> Result<Vec<IBig>, amm_fixed::Error> + Send + Sync>;

pub(crate) type ReferenceBody =
    Box<dyn Fn(&ReferenceArgs<'_>) -> Result<Vec<f64>, amm_core::Error> + Send + Sync>;

/// A case's inputs, for integer code.
pub(crate) struct FixedArgs<'a> {
    pub(crate) id: &'a str,
    pub(crate) inputs: &'a [Input],
    pub(crate) raw: &'a [IBig],
}

impl FixedArgs<'_> {
    /// An amount or a word.
    pub(crate) fn amount(&self, name: &str) -> U256 {
        self.get(name, false, unit::word)
    }

    pub(crate) fn q64(&self, name: &str) -> Q64 {
        Q64::from_bits(self.get(name, true, |raw| raw.try_into().ok()))
    }

    pub(crate) fn signed_q64(&self, name: &str) -> SignedQ64 {
        SignedQ64::from_bits(self.get(name, true, |raw| raw.try_into().ok()))
    }

    fn get<T>(&self, name: &str, is_ratio: bool, convert: fn(&IBig) -> Option<T>) -> T {
        let at = position(self.id, self.inputs, name);
        let matches = is_ratio == (self.inputs[at].unit == Unit::Q64);
        let value = convert(&self.raw[at]).filter(|_| matches);
        sound(
            self.id,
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

impl FixedOutputs for Q64 {
    fn into_raw(self) -> Vec<IBig> {
        vec![self.to_bits().into()]
    }
}

impl FixedOutputs for SignedQ64 {
    fn into_raw(self) -> Vec<IBig> {
        vec![self.to_bits().into()]
    }
}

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
