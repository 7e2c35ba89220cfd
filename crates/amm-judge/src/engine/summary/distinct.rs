//! Counts different cases in bounded memory.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use amm_exact::IBig;

/// The least hashes of the cases. Up to `KEPT` that is all of them. Beyond, how densely they lie
/// gives the count, with a standard error of one part in the square root of `KEPT`.
#[derive(Clone, Debug, Default)]
pub(super) struct Distinct<const KEPT: usize>(BTreeSet<u64>);

impl<const KEPT: usize> Distinct<KEPT> {
    pub(super) fn add(&mut self, inputs: &[IBig]) {
        self.0
            .insert(BuildHasherDefault::<DefaultHasher>::new().hash_one(inputs));
        if self.0.len() > KEPT {
            self.0.pop_last();
        }
    }

    /// The count, if it is under `KEPT`.
    pub(super) fn exact(&self) -> Option<u64> {
        (self.0.len() < KEPT).then_some(self.0.len() as u64)
    }

    pub(super) fn estimate(&self) -> u64 {
        let reach = self.0.last().map_or(1, |&last| u128::from(last) + 1);
        (self.exact()).unwrap_or(((KEPT as u128) << 64).div_ceil(reach) as u64)
    }
}
