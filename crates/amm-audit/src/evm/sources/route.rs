//! How one call of a contract got to where it is.

use super::listing::Listing;

#[derive(Clone, Debug, Default)]
pub(crate) struct Route {
    pub(crate) selector: Vec<u8>,
    /// Into each function that it is still in.
    pub(crate) jumps: Vec<Jump>,
    /// Where it is within the last of those.
    pub(crate) trail: Trail,
    /// What it has reverted with, if it did so further on, in code that the map says nothing of.
    pub(crate) later_revert: Option<Vec<u8>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Jump {
    pub(crate) from: usize,
    pub(crate) to: usize,
    /// Where the caller was.
    pub(crate) trail: Trail,
}

/// The last instruction that was mapped to a function's body, and the last of a few functions before it.
///
/// The optimizer merges equal blocks and keeps the source of one, so the last may be of a function that
/// is not running at all.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Trail([Option<usize>; 4]);

impl Trail {
    pub(crate) fn of(pc: Option<usize>) -> Self {
        Self([pc, None, None, None])
    }

    pub(crate) fn add(&mut self, pc: usize, listing: &Listing) {
        if self
            .last()
            .is_some_and(|last| !listing.share_a_function(last, pc))
        {
            self.0.rotate_right(1);
        }
        self.0[0] = Some(pc);
    }

    pub(super) fn last(&self) -> Option<usize> {
        self.0[0]
    }

    pub(super) fn earlier(&self) -> impl Iterator<Item = usize> {
        self.0.into_iter().skip(1).flatten()
    }
}
