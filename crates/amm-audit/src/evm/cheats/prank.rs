//! Calls that are made in another account's name.

use alloy_primitives::Address;

#[derive(Clone, Copy, Debug)]
pub(in crate::evm) struct Prank {
    /// It holds for the calls of this contract, at this depth.
    pub(super) by: Address,
    pub(super) depth: usize,
    pub(in crate::evm) sender: Address,
    pub(in crate::evm) origin: Option<Address>,
    /// Whether it holds for more than the next call.
    pub(super) lasts: bool,
}

/// At most one for each depth. As under forge, they outlast their transaction.
#[derive(Clone, Debug, Default)]
pub(in crate::evm) struct Pranks(Vec<Prank>);

impl Pranks {
    pub(in crate::evm) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn start(&mut self, prank: Prank) {
        self.stop(prank.depth);
        self.0.push(prank);
    }

    pub(super) fn stop(&mut self, depth: usize) {
        self.0.retain(|prank| prank.depth != depth);
    }

    /// The prank that holds for a call that `caller` makes, which may use it up.
    pub(in crate::evm) fn take(&mut self, caller: Address, depth: usize) -> Option<Prank> {
        let prank = *self
            .0
            .iter()
            .find(|prank| (prank.by, prank.depth) == (caller, depth))?;
        if !prank.lasts {
            self.stop(depth);
        }
        Some(prank)
    }
}
