//! The accounts of a chain that holds only what is being audited.

use std::collections::BTreeMap;

use alloy_primitives::{Address, Bytes, TxKind, U256};
use revm::DatabaseCommit;
use revm::bytecode::opcode::{CODECOPY, SLOAD};
use revm::database::InMemoryDB;
use revm::state::{AccountInfo, Bytecode};

use super::code::{blanks, uses};
use super::machine::{CALLS, Machine, Outcome, Run};
use super::watch::{Unset, Watch};

const CONSTRUCTOR_GAS_LIMIT: u64 = 200_000_000;

#[derive(Debug, Default)]
pub(super) struct Chain {
    accounts: InMemoryDB,
    /// The accounts whose code could read what a constructor should have set.
    pub(super) unset: BTreeMap<Address, Unset>,
}

/// Why creation code was not deployed.
pub(super) enum Refusal {
    Ended(Outcome),
    /// It took zeros for arguments that are missing. This is its runtime code, without immutables.
    LacksArguments(Vec<u8>),
}

impl Chain {
    pub(super) fn machine(&self, target: TxKind) -> Machine<'_> {
        let mut machine = Machine::new(&self.accounts, target);
        machine.unset = Some(&self.unset).filter(|unset| !unset.is_empty());
        machine
    }

    /// The code and the storage of each contract, in the order of their addresses.
    pub(super) fn accounts(&self) -> BTreeMap<Address, (&[u8], BTreeMap<U256, U256>)> {
        let cache = &self.accounts.cache;
        let with_code = cache.accounts.iter().filter_map(|(address, account)| {
            let code = cache
                .contracts
                .get(&account.info.code_hash)?
                .original_byte_slice();
            let storage = account
                .storage
                .iter()
                .map(|(slot, value)| (*slot, *value))
                .collect();
            (!code.is_empty()).then_some((*address, (code, storage)))
        });
        with_code.collect()
    }

    /// Puts runtime code at a fresh address.
    pub(super) fn etch(&mut self, code: Vec<u8>, has_constructor: bool) -> Address {
        let address = Address::repeat_byte(0xa0).create(self.accounts.cache.accounts.len() as u64);
        let (storage, blanks) = (has_constructor, blanks(&code));
        // A library that it calls may read its storage for it.
        let reads_storage = storage && (uses(&code, &[SLOAD]) || uses(&code, &CALLS));
        if reads_storage || !blanks.is_empty() || uses(&code, &[CODECOPY]) {
            self.unset.insert(address, Unset { storage, blanks });
        }
        let account = AccountInfo::from_bytecode(Bytecode::new_legacy(code.into()));
        self.accounts.insert_account_info(address, account);
        address
    }

    /// Runs creation code, and keeps what it changed.
    ///
    /// With `is_complete` its arguments are known to be there, so it may read beyond them: Vyper
    /// copies a short string at its greatest length.
    pub(super) fn create(&mut self, code: &[u8], is_complete: bool) -> Result<Address, Refusal> {
        let Run {
            call,
            seen,
            created,
            changes,
        } = self.construct(code);
        if seen.overran && !is_complete {
            // Only a constructor that came to its end has copied the runtime code.
            let runtime = created.map(|_| code[seen.copied].to_vec());
            return Err(Refusal::LacksArguments(runtime.unwrap_or_default()));
        }
        match (created, call.outcome) {
            (Some(address), Outcome::Returned(code)) if !code.is_empty() => {
                self.accounts.commit(changes);
                Ok(address)
            }
            (_, outcome) => Err(Refusal::Ended(outcome)),
        }
    }

    /// Whether `code` is creation code: run without input, that returns a part of itself.
    pub(super) fn returns_own_code(&self, code: &[u8]) -> bool {
        let Run { call, seen, .. } = self.construct(code);
        // One word is a function's answer.
        matches!(call.outcome, Outcome::Returned(part)
            if part.len() != 32 && code[seen.copied].first().is_some_and(|first| part.starts_with(&[*first])))
    }

    fn construct(&self, code: &[u8]) -> Run<'_> {
        let (code, watch) = (Bytes::copy_from_slice(code), Watch::default());
        self.machine(TxKind::Create)
            .run(&code, CONSTRUCTOR_GAS_LIMIT, Some(watch))
    }
}
