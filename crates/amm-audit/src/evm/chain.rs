//! The accounts of a chain that holds only what is being audited.

use std::collections::BTreeMap;

use alloy_primitives::{Address, TxKind, U256};
use revm::DatabaseCommit;
use revm::bytecode::opcode::{CODECOPY, INVALID, SLOAD};
use revm::database::InMemoryDB;
use revm::state::{AccountInfo, Bytecode};

use super::call::{Call, Message, Outcome};
use super::cheats::CHEATS;
use super::code::{blanks, uses};
use super::machine::{CALLS, Changes, Machine, Run, Scene};
use super::watch::{Unset, Watch};

/// For a constructor, and for the function that sets a handler up.
const CONSTRUCTOR_GAS_LIMIT: u64 = 200_000_000;

#[derive(Debug)]
pub(super) struct Chain {
    accounts: InMemoryDB,
    pub(super) scene: Scene,
    /// The accounts whose code could read what a constructor should have set.
    pub(super) unset: BTreeMap<Address, Unset>,
}

#[derive(Debug)]
pub(crate) struct Account<'a> {
    pub(crate) code: &'a [u8],
    pub(crate) storage: BTreeMap<U256, U256>,
    pub(crate) balance: U256,
    pub(crate) nonce: u64,
}

/// Why creation code was not deployed.
pub(super) enum Refusal {
    Ended(Box<Call>),
    /// It took zeros for arguments that are missing. This is its runtime code, without immutables.
    LacksArguments(Vec<u8>),
}

impl Default for Chain {
    fn default() -> Self {
        let mut chain = Self {
            accounts: InMemoryDB::default(),
            scene: Scene::default(),
            unset: BTreeMap::new(),
        };
        // Solidity calls no address that has no code.
        chain.put(CHEATS, vec![INVALID]);
        chain
    }
}

impl Chain {
    pub(super) fn machine(&self, target: TxKind) -> Machine<'_> {
        let mut machine = Machine::new(&self.accounts, &self.scene, target);
        machine.unset = Some(&self.unset).filter(|unset| !unset.is_empty());
        machine
    }

    /// Each account that holds anything.
    pub(super) fn accounts(&self) -> BTreeMap<Address, Account<'_>> {
        let cache = &self.accounts.cache;
        let accounts = cache.accounts.iter().filter_map(|(&address, held)| {
            let code = cache
                .contracts
                .get(&held.info.code_hash)
                .map(Bytecode::original_byte_slice);
            let account = Account {
                code: code.unwrap_or_default(),
                storage: held
                    .storage
                    .iter()
                    .map(|(slot, value)| (*slot, *value))
                    .collect(),
                balance: held.info.balance,
                nonce: held.info.nonce,
            };
            let is_blank = account.code.is_empty()
                && account.storage.is_empty()
                && account.balance.is_zero()
                && account.nonce == 0;
            (address != CHEATS && !is_blank).then_some((address, account))
        });
        accounts.collect()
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
        self.put(address, code);
        address
    }

    pub(super) fn put(&mut self, address: Address, code: Vec<u8>) {
        let account = AccountInfo::from_bytecode(Bytecode::new_legacy(code.into()));
        self.accounts.insert_account_info(address, account);
    }

    /// Makes a call, and keeps what it changed if it returns.
    pub(super) fn send(&mut self, target: Address, calldata: &[u8]) -> Result<(), Box<Call>> {
        let message = Message::plain(calldata, CONSTRUCTOR_GAS_LIMIT);
        let Run { call, changes, .. } = self.machine(TxKind::Call(target)).call(&message, None);
        if call.stop.is_some() || !matches!(call.outcome, Outcome::Returned(_)) {
            return Err(call.into());
        }
        self.keep(changes);
        Ok(())
    }

    fn keep(&mut self, changes: Changes) {
        self.accounts.commit(changes.accounts);
        self.scene = changes.scene;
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
        match (created, &call.outcome) {
            (Some(address), Outcome::Returned(code)) if !code.is_empty() && call.stop.is_none() => {
                self.keep(changes);
                Ok(address)
            }
            _ => Err(Refusal::Ended(call.into())),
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
        let message = Message::plain(code, CONSTRUCTOR_GAS_LIMIT);
        self.machine(TxKind::Create)
            .run(&message, Some(Watch::default()))
    }
}
