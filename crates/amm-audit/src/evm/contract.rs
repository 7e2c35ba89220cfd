//! A deployed contract.

use std::collections::BTreeMap;

use alloy_json_abi::Error as AbiError;
use alloy_primitives::{Address, TxKind, U256};
use amm_exact::IBig;
use amm_judge::Code;

use super::call::{Call, Message};
use super::chain::{Account, Chain};
use super::constants;
use super::machine::Machine;
use super::sources::Sources;
use super::trace::Tracer;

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
    /// What a report must say of the deployment, such as that the constructor could not run.
    pub(crate) notes: Vec<String>,
    /// That of the audited contract, even if the calls go to a handler around it.
    pub(crate) identity: Code,
    pub(crate) sources: Sources,
}

impl Contract {
    /// Calls the contract with 3,000,000 gas, and forgets what the call changed.
    pub fn call(&self, calldata: &[u8]) -> Call {
        self.machine()
            .call(&Message::plain(calldata, DEFAULT_GAS_LIMIT), None)
            .call
    }

    /// An EVM for many calls on one thread.
    pub(crate) fn machine(&self) -> Machine<'_> {
        let mut machine = self.chain.machine(TxKind::Call(self.address));
        machine.makes_calls = self.makes_calls;
        machine.tracer = Some(Tracer::new(&self.sources, &self.errors).into());
        machine
    }

    /// Takes the zeros in place of what a constructor should have set as the state to audit.
    pub(crate) fn allow_unset(&mut self) {
        self.chain.unset.clear();
    }

    /// Each account that holds anything.
    pub(crate) fn accounts(&self) -> BTreeMap<Address, Account<'_>> {
        self.chain.accounts()
    }

    /// The time and the number of the block that every call starts from.
    pub(crate) fn block(&self) -> [U256; 2] {
        [self.chain.scene.time, self.chain.scene.number]
    }

    /// The numbers in the code and the storage, those most likely to matter first.
    pub(crate) fn constants(&self) -> Vec<IBig> {
        constants::of(
            self.accounts()
                .into_values()
                .map(|account| (account.code, account.storage)),
        )
    }
}
