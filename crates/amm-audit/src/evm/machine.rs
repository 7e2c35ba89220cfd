//! Runs calls in revm, and says how each ended.

use std::collections::BTreeMap;
use std::mem;

use alloy_primitives::{Address, Bytes, TxKind, U256};
use amm_judge::Comparisons;
use revm::bytecode::opcode::{CALL, CALLCODE, CREATE, CREATE2, DELEGATECALL, STATICCALL};
use revm::context::TxEnv;
use revm::context::result::{ExecutionResult, HaltReason};
use revm::context_interface::cfg::GasId;
use revm::context_interface::cfg::gas::calculate_initial_tx_gas;
use revm::database::InMemoryDB;
use revm::database_interface::WrapDatabaseRef;
use revm::handler::{MainnetContext, MainnetEvm};
use revm::primitives::hardfork::SpecId;
use revm::state::EvmState;
use revm::{Context, ExecuteEvm, InspectEvm, MainBuilder, MainContext};

use super::watch::{Unset, Watch};

/// Named here so that a newer revm does not move the gas figures.
const FORK: SpecId = SpecId::OSAKA;
/// Deploys and calls. It is not forge's sender, whose contracts would lie where forge puts a test.
pub(crate) const CALLER: Address = Address::repeat_byte(0x11);
/// As under forge, like the block's number and time.
const CHAIN_ID: u64 = 31_337;

/// The opcodes that start a frame.
pub(super) const CALLS: [u8; 6] = [CALL, CALLCODE, DELEGATECALL, STATICCALL, CREATE, CREATE2];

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

/// An EVM for many calls on one thread. It keeps nothing that they change.
pub(crate) struct Machine<'a> {
    evm: MainnetEvm<MainnetContext<WrapDatabaseRef<&'a InMemoryDB>>, Watch<'a>>,
    target: TxKind,
    /// The accounts to watch in every call, if there are any.
    pub(super) unset: Option<&'a BTreeMap<Address, Unset>>,
    /// Whether the target may start a frame, which could run out of gas unseen.
    pub(super) makes_calls: bool,
}

pub(super) struct Run<'a> {
    pub(super) call: Call,
    pub(super) seen: Watch<'a>,
    pub(super) created: Option<Address>,
    pub(super) changes: EvmState,
}

impl<'a> Machine<'a> {
    pub(super) fn new(accounts: &'a InMemoryDB, target: TxKind) -> Self {
        let context = Context::mainnet()
            .with_ref_db(accounts)
            .modify_block_chained(|block| block.number = U256::ONE)
            .modify_cfg_chained(|cfg| {
                cfg.set_spec_and_mainnet_gas_params(FORK);
                // The floor on a transaction's gas (EIP-7623) would hand a call more than its limit.
                cfg.gas_params
                    .override_gas([(GasId::tx_floor_cost_per_token(), 0)]);
                cfg.chain_id = CHAIN_ID;
                cfg.disable_nonce_check = true;
                cfg.tx_gas_limit_cap = Some(u64::MAX);
                // A harness that gathers many functions may be too large for mainnet.
                cfg.limit_contract_code_size = Some(usize::MAX);
                cfg.limit_contract_initcode_size = Some(usize::MAX);
            });
        Self {
            evm: context.build_mainnet_with_inspector(Watch::default()),
            target,
            unset: None,
            makes_calls: true,
        }
    }

    pub(crate) fn call(&mut self, calldata: Vec<u8>, gas_limit: u64) -> Call {
        let data = Bytes::from(calldata);
        let watch = self.unset.map(|unset| Watch {
            unset: Some(unset),
            ..Watch::default()
        });
        let mut call = self.run(&data, gas_limit, watch).call;
        if self.fails_for_gas(&call, &data, gas_limit) {
            call.outcome = Outcome::OutOfGas;
        } else if call.outcome == Outcome::OutOfGas && self.makes_calls {
            call.outcome = self.after_a_burn(&data, gas_limit).unwrap_or(call.outcome);
        }
        call
    }

    /// How a call's comparisons come out, unless it runs out of gas.
    pub(crate) fn comparisons(&mut self, calldata: Vec<u8>, gas_limit: u64) -> Option<Comparisons> {
        let watch = Watch {
            comparisons: Some(Comparisons::default()),
            ..Watch::default()
        };
        let Run { call, seen, .. } = self.run(&calldata.into(), gas_limit, Some(watch));
        let is_exhausted = seen.starved && call.gas > gas_limit / 2;
        seen.comparisons.filter(|_| !is_exhausted)
    }

    /// Whether `call` reverted or halted because a frame within it ran out of gas.
    ///
    /// A contract may give a frame a little gas, go on without its answer, and fail for another
    /// reason. Then most of the gas is left, and it fails in the same way if that frame succeeds.
    fn fails_for_gas(&mut self, call: &Call, data: &Bytes, gas_limit: u64) -> bool {
        if !self.makes_calls || matches!(call.outcome, Outcome::Returned(_) | Outcome::OutOfGas) {
            return false;
        }
        let watch = Watch {
            rescues: true,
            ..Watch::default()
        };
        let rescued = self.run(data, gas_limit, Some(watch));
        rescued.seen.starved && (call.gas > gas_limit / 2 || rescued.call.outcome != call.outcome)
    }

    /// The revert that a call ends in, if it lacked the gas to pass it on only because an invalid
    /// opcode had burnt all but 1/64 of that.
    fn after_a_burn(&mut self, data: &Bytes, gas_limit: u64) -> Option<Outcome> {
        let mut watched = |gas_limit| self.run(data, gas_limit, Some(Watch::default()));
        let Run { call, seen, .. } = watched(gas_limit)
            .seen
            .burnt
            .then(|| watched(64 * gas_limit))?;
        (!seen.starved && !matches!(call.outcome, Outcome::Returned(_))).then_some(call.outcome)
    }

    /// One transaction. It is slower with a `watch`.
    pub(super) fn run(
        &mut self,
        data: &Bytes,
        gas_limit: u64,
        watch: Option<Watch<'a>>,
    ) -> Run<'a> {
        let entry = calculate_initial_tx_gas(FORK, data, self.target.is_create(), 0, 0, 0, None)
            .initial_total_gas();
        let transaction = TxEnv {
            caller: CALLER,
            kind: self.target,
            data: data.clone(),
            gas_limit: entry + gas_limit,
            chain_id: Some(CHAIN_ID),
            ..TxEnv::default()
        };
        let done = match watch {
            Some(watch) => self.evm.inspect(transaction, watch),
            None => self.evm.transact(transaction),
        };
        let seen = mem::take(&mut self.evm.inspector);
        let (spent, created, outcome, changes) = match done {
            Ok(done) => (
                done.result.gas().total_gas_spent(),
                done.result.created_address(),
                outcome(done.result),
                done.state,
            ),
            Err(why) => (
                0,
                None,
                Outcome::Halted(why.to_string()),
                EvmState::default(),
            ),
        };
        let call = Call {
            outcome,
            gas: spent.saturating_sub(entry),
            reads_unset: seen.reads_unset,
        };
        Run {
            call,
            seen,
            created,
            changes,
        }
    }
}

fn outcome(result: ExecutionResult) -> Outcome {
    match result {
        ExecutionResult::Success { output, .. } => Outcome::Returned(output.into_data().into()),
        ExecutionResult::Revert { output, .. } => Outcome::Reverted(output.into()),
        ExecutionResult::Halt { reason, .. } => match reason {
            HaltReason::OutOfGas(_) => Outcome::OutOfGas,
            reason => Outcome::Halted(reason.to_string()),
        },
    }
}
