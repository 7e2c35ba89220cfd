//! A deployed contract in revm.

use std::collections::BTreeMap;
use std::path::Path;

use alloy_json_abi::Error as AbiError;
use alloy_primitives::{Address, Bytes, TxKind, U256};
use amm_exact::IBig;
use amm_input::Error;
use revm::context::TxEnv;
use revm::context::result::{ExecutionResult, HaltReason};
use revm::context_interface::cfg::gas::calculate_initial_tx_gas;
use revm::database::InMemoryDB;
use revm::database_interface::WrapDatabaseRef;
use revm::handler::{MainnetContext, MainnetEvm};
use revm::primitives::hardfork::SpecId;
use revm::state::{AccountInfo, Bytecode, EvmState};
use revm::{Context, DatabaseCommit, ExecuteEvm, InspectEvm, MainBuilder, MainContext};

use super::{Artifact, Comparisons, Libraries, constants, deploy};

/// Named here so that a newer revm does not move the gas figures.
const FORK: SpecId = SpecId::OSAKA;
/// Deploys and calls. It is not forge's sender, whose contracts would lie where forge puts a test.
pub(crate) const CALLER: Address = Address::repeat_byte(0x11);
/// As under forge, like the block's number and time.
const CHAIN_ID: u64 = 31_337;

/// Execution gas for one call, unless its check says otherwise.
pub(crate) const DEFAULT_GAS_LIMIT: u64 = 3_000_000;
const CONSTRUCTOR_GAS_LIMIT: u64 = 200_000_000;

/// A contract in an EVM of its own. Every call starts from the state that its deployment left.
#[derive(Debug)]
pub struct Contract {
    pub(super) state: State,
    pub(crate) address: Address,
    /// The custom errors of the contract and of its libraries.
    pub(crate) errors: Vec<AbiError>,
    /// Says so if the constructor could not run.
    pub(crate) note: Option<String>,
}

/// What one call did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// How it ended.
    pub outcome: Outcome,
    /// Execution gas, with dispatch, but without refunds or a transaction's base and calldata cost.
    pub gas: u64,
}

/// How a call ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It returned these bytes.
    Returned(Vec<u8>),
    /// It reverted with these bytes.
    Reverted(Vec<u8>),
    /// It used all its gas.
    OutOfGas,
    /// The EVM stopped it for this reason, such as an invalid opcode.
    Halted(String),
}

impl Contract {
    /// Deploys the one contract of a Foundry, Hardhat or solc artifact, or of a file of hex.
    ///
    /// # Errors
    ///
    /// If the file is no artifact, holds several contracts, or needs a library from another file.
    pub fn open(artifact: impl AsRef<Path>) -> Result<Self, Error> {
        let artifact = Artifact::open(artifact.as_ref()).map_err(Error::new)?;
        let target = artifact.select(None).map_err(Error::new)?;
        deploy(&artifact, target, &Libraries::new(), None).map_err(Error::new)
    }

    /// Calls the contract with 3,000,000 gas, and forgets what the call changed.
    pub fn call(&self, calldata: &[u8]) -> Call {
        self.machine().call(calldata.to_vec(), DEFAULT_GAS_LIMIT)
    }

    /// An EVM for many calls on one thread.
    pub(crate) fn machine(&self) -> Machine<'_> {
        self.state.machine(TxKind::Call(self.address))
    }

    /// The code and the storage of each contract, in the order of their addresses.
    pub(crate) fn accounts(&self) -> BTreeMap<Address, (&[u8], BTreeMap<U256, U256>)> {
        let cache = &self.state.0.cache;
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

    /// The numbers in the code and the storage, those most likely to matter first.
    pub(crate) fn constants(&self) -> Vec<IBig> {
        constants::of(self.accounts().into_values())
    }
}

/// The accounts of a chain that holds only what is being audited.
#[derive(Debug, Default)]
pub(super) struct State(InMemoryDB);

impl State {
    fn machine(&self, target: TxKind) -> Machine<'_> {
        let context = Context::mainnet()
            .with_ref_db(&self.0)
            .modify_block_chained(|block| block.number = U256::ONE)
            .modify_cfg_chained(|cfg| {
                cfg.set_spec_and_mainnet_gas_params(FORK);
                cfg.chain_id = CHAIN_ID;
                cfg.disable_nonce_check = true;
                cfg.tx_gas_limit_cap = Some(u64::MAX);
                // A harness that gathers many functions may be too large for mainnet.
                cfg.limit_contract_code_size = Some(usize::MAX);
                cfg.limit_contract_initcode_size = Some(usize::MAX);
            });
        Machine {
            evm: context.build_mainnet_with_inspector(Comparisons::default()),
            target,
        }
    }

    /// Puts runtime code at a fresh address.
    pub(super) fn etch(&mut self, code: Vec<u8>) -> Address {
        let address = Address::repeat_byte(0xa0).create(self.0.cache.accounts.len() as u64);
        let account = AccountInfo::from_bytecode(Bytecode::new_legacy(code.into()));
        self.0.insert_account_info(address, account);
        address
    }

    /// Runs creation code, and keeps what it changed.
    pub(super) fn create(&mut self, code: Vec<u8>) -> Result<Address, Outcome> {
        let run = self
            .machine(TxKind::Create)
            .run(code, CONSTRUCTOR_GAS_LIMIT, false);
        match (run.created, run.call.outcome) {
            (Some(address), Outcome::Returned(code)) if !code.is_empty() => {
                self.0.commit(run.changes);
                Ok(address)
            }
            (_, outcome) => Err(outcome),
        }
    }

    /// Whether `code` is creation code: run without input, that returns a part of itself.
    pub(super) fn returns_own_code(&self, code: &[u8]) -> bool {
        const SAMPLE: usize = 8;
        /// A library begins by pushing its own address, which only the deployment fills in.
        const PUSH20: u8 = 0x73;
        let call = self
            .machine(TxKind::Create)
            .call(code.to_vec(), CONSTRUCTOR_GAS_LIMIT);
        let Outcome::Returned(part) = call.outcome else {
            return false;
        };
        let start = match part.first() {
            Some(&PUSH20) => 21,
            Some(1..) => 0,
            _ => return false,
        };
        part.len() > 32
            && code
                .windows(SAMPLE)
                .any(|window| window == &part[start..start + SAMPLE])
    }
}

pub(crate) struct Machine<'a> {
    evm: MainnetEvm<MainnetContext<WrapDatabaseRef<&'a InMemoryDB>>, Comparisons>,
    target: TxKind,
}

struct Run {
    call: Call,
    created: Option<Address>,
    changes: EvmState,
}

impl Machine<'_> {
    pub(crate) fn call(&mut self, calldata: Vec<u8>, gas_limit: u64) -> Call {
        self.run(calldata, gas_limit, false).call
    }

    /// How a call's comparisons come out, unless it runs out of gas.
    pub(crate) fn comparisons(&mut self, calldata: Vec<u8>, gas_limit: u64) -> Option<Comparisons> {
        let outcome = self.run(calldata, gas_limit, true).call.outcome;
        let comparisons = std::mem::take(&mut self.evm.inspector);
        (outcome != Outcome::OutOfGas).then_some(comparisons)
    }

    fn run(&mut self, data: Vec<u8>, gas_limit: u64, is_watched: bool) -> Run {
        let entry = calculate_initial_tx_gas(FORK, &data, self.target.is_create(), 0, 0, 0, None);
        let transaction = TxEnv {
            caller: CALLER,
            kind: self.target,
            data: Bytes::from(data),
            gas_limit: (entry.initial_total_gas() + gas_limit).max(entry.floor_gas()),
            chain_id: Some(CHAIN_ID),
            ..TxEnv::default()
        };
        let done = if is_watched {
            self.evm.inspect_tx(transaction)
        } else {
            self.evm.transact(transaction)
        };
        let done = match done {
            Ok(done) => done,
            Err(refusal) => {
                let call = Call {
                    outcome: Outcome::Halted(refusal.to_string()),
                    gas: 0,
                };
                return Run {
                    call,
                    created: None,
                    changes: EvmState::default(),
                };
            }
        };
        let gas = done
            .result
            .gas()
            .total_gas_spent()
            .saturating_sub(entry.initial_total_gas());
        let created = done.result.created_address();
        let outcome = match done.result {
            ExecutionResult::Success { output, .. } => Outcome::Returned(output.into_data().into()),
            // When a library runs dry, its caller still has 1/64 of the gas, and reverts with that.
            ExecutionResult::Revert { output, .. }
                if output.is_empty() && gas > gas_limit / 10 * 9 =>
            {
                Outcome::OutOfGas
            }
            ExecutionResult::Revert { output, .. } => Outcome::Reverted(output.into()),
            ExecutionResult::Halt {
                reason: HaltReason::OutOfGas(_),
                ..
            } => Outcome::OutOfGas,
            ExecutionResult::Halt { reason, .. } => Outcome::Halted(reason.to_string()),
        };
        Run {
            call: Call { outcome, gas },
            created,
            changes: done.state,
        }
    }
}
