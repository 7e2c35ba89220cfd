//! A deployed contract.

use std::collections::BTreeMap;

use alloy_json_abi::Error as AbiError;
use alloy_primitives::{Address, TxKind, U256};
use amm_exact::IBig;

use super::chain::Chain;
use super::constants;
use super::machine::{Call, Machine};

/// Execution gas for one call, unless its check says otherwise.
pub(crate) const DEFAULT_GAS_LIMIT: u64 = 3_000_000;

/// A contract in an EVM of its own. Every call starts from the state that its deployment left.
#[derive(Debug)]
pub struct Contract {
    pub(super) chain: Chain,
    /// Whether its code has an instruction that starts a frame.
    pub(super) makes_calls: bool,
    pub(crate) address: Address,
    /// The custom errors of the contract and of its libraries.
    pub(crate) errors: Vec<AbiError>,
    /// Says so if the constructor could not run.
    pub(crate) note: Option<String>,
}

impl Contract {
    /// Calls the contract with 3,000,000 gas, and forgets what the call changed.
    pub fn call(&self, calldata: &[u8]) -> Call {
        self.machine().call(calldata.to_vec(), DEFAULT_GAS_LIMIT)
    }

    /// An EVM for many calls on one thread.
    pub(crate) fn machine(&self) -> Machine<'_> {
        let mut machine = self.chain.machine(TxKind::Call(self.address));
        machine.makes_calls = self.makes_calls;
        machine
    }

    /// Takes the zeros in place of what a constructor should have set as the state to audit.
    pub(crate) fn allow_unset(&mut self) {
        self.chain.unset.clear();
    }

    /// The code and the storage of each contract, in the order of their addresses.
    pub(crate) fn accounts(&self) -> BTreeMap<Address, (&[u8], BTreeMap<U256, U256>)> {
        self.chain.accounts()
    }

    /// The numbers in the code and the storage, those most likely to matter first.
    pub(crate) fn constants(&self) -> Vec<IBig> {
        constants::of(self.accounts().into_values())
    }
}
