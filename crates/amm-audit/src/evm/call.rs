//! A call, and how it ended.

use alloy_primitives::{Address, Bytes, U256};

use super::cheats::Stop;

/// Deploys and calls. It is not forge's sender, whose contracts would lie where forge puts a test.
pub(crate) const CALLER: Address = Address::repeat_byte(0x11);

/// One transaction.
#[derive(Clone, Debug)]
pub(crate) struct Message {
    pub(crate) data: Bytes,
    pub(crate) gas_limit: u64,
    pub(crate) sender: Address,
    /// A sender that starts with no ether is given what it lacks of this.
    pub(crate) value: U256,
    /// The seconds that pass before it.
    pub(crate) wait: U256,
}

impl Message {
    pub(super) fn plain(data: &[u8], gas_limit: u64) -> Self {
        Self {
            data: Bytes::copy_from_slice(data),
            gas_limit,
            sender: CALLER,
            value: U256::ZERO,
            wait: U256::ZERO,
        }
    }
}

/// What one call did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// How it ended.
    pub outcome: Outcome,
    /// Execution gas, with dispatch, but without refunds or a transaction's base and calldata cost.
    pub gas: u64,
    /// What it read that a constructor should have set: "storage" or "an immutable".
    pub(crate) reads_unset: Option<&'static str>,
    /// The cheatcode that ended it, if one did.
    pub(crate) stop: Option<Stop>,
    /// Whether it returned after it had emitted Echidna's `AssertionFailed`.
    pub(crate) reports_failure: bool,
}

/// How a call ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It returned these bytes.
    Returned(Vec<u8>),
    /// It reverted with these bytes.
    Reverted(Vec<u8>),
    /// It ran out of gas, or failed because a call that it made did.
    OutOfGas,
    /// The EVM stopped it for this reason, such as an invalid opcode.
    Halted(String),
}
