//! The values of a formula's inputs, in whichever form the caller has them.

use std::borrow::Cow;

use dashu_int::IBig;
use dashu_ratio::RBig;

#[derive(Clone, Copy)]
pub(crate) enum Inputs<'a> {
    All(&'a [RBig]),
    Partial(&'a [Option<RBig>]),
    Integers(&'a [IBig]),
}

impl<'a> Inputs<'a> {
    pub(crate) fn len(self) -> usize {
        match self {
            Self::All(values) => values.len(),
            Self::Partial(values) => values.len(),
            Self::Integers(values) => values.len(),
        }
    }

    #[inline]
    pub(super) fn get(self, at: usize) -> Option<Cow<'a, RBig>> {
        match self {
            Self::All(values) => values.get(at).map(Cow::Borrowed),
            Self::Partial(values) => values.get(at)?.as_ref().map(Cow::Borrowed),
            Self::Integers(values) => Some(Cow::Owned(values.get(at)?.clone().into())),
        }
    }

    /// With zero for a missing one, which a formula that has come to a value does not need.
    pub(crate) fn to_vec(self) -> Vec<RBig> {
        let value = |at| self.get(at).map_or(RBig::ZERO, Cow::into_owned);
        (0..self.len()).map(value).collect()
    }
}
