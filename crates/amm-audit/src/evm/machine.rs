//! Runs calls in revm, and says how each ended.

use std::collections::BTreeMap;
use std::mem;

use alloy_primitives::map::AddressMap;
use alloy_primitives::{Address, TxKind, U256};
use amm_judge::Comparisons;
use amm_judge::engine::Probe;
use revm::bytecode::opcode::{CALL, CALLCODE, CREATE, CREATE2, DELEGATECALL, STATICCALL};
use revm::context::TxEnv;
use revm::context::result::{EVMError, ExecutionResult, HaltReason, InvalidTransaction};
use revm::context_interface::JournalTr;
use revm::context_interface::cfg::GasId;
use revm::context_interface::cfg::gas::calculate_initial_tx_gas;
use revm::context_interface::journaled_state::account::JournaledAccountTr;
use revm::database::{Cache, CacheDB, DbAccount, InMemoryDB};
use revm::handler::MainnetEvm;
use revm::primitives::hardfork::SpecId;
use revm::state::EvmState;
use revm::{Context, DatabaseCommit, ExecuteEvm, InspectEvm, MainBuilder, MainContext};

use super::call::{Call, Message, Outcome};
use super::cheats::{CHEATS, Pranks, is_assertion_failed};
use super::comparing::{self, Host};
use super::trace::Tracer;
use super::watch::{Unset, Watch};

/// Named here so that a newer revm does not move the gas figures.
const FORK: SpecId = SpecId::OSAKA;
/// As under forge, like the block's number and time.
const CHAIN_ID: u64 = 31_337;

/// The opcodes that start a frame.
pub(super) const CALLS: [u8; 6] = [CALL, CALLCODE, DELEGATECALL, STATICCALL, CREATE, CREATE2];

/// What lasts from one transaction to the next, beside the accounts.
#[derive(Clone, Debug)]
pub(super) struct Scene {
    pub(super) time: U256,
    pub(super) number: U256,
    pranks: Pranks,
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            time: U256::ONE,
            number: U256::ONE,
            pranks: Pranks::default(),
        }
    }
}

/// An EVM for many calls on one thread. It keeps only the changes that it is told to.
pub(crate) struct Machine<'a> {
    evm: MainnetEvm<Host<CacheDB<&'a InMemoryDB>>, Watch<'a>>,
    target: TxKind,
    start: &'a Scene,
    scene: Scene,
    /// The accounts to watch in every call, if there are any.
    pub(super) unset: Option<&'a BTreeMap<Address, Unset>>,
    /// Whether the target may start a frame, which could run out of gas unseen.
    pub(super) makes_calls: bool,
    /// Whether a call has been seen to use a cheatcode. Those work only with a watch.
    cheats: bool,
    /// It is lent to the watch of each call that it records.
    pub(super) tracer: Option<Box<Tracer<'a>>>,
}

pub(crate) struct Run<'a> {
    pub(crate) call: Call,
    pub(super) seen: Watch<'a>,
    pub(super) created: Option<Address>,
    pub(crate) changes: Changes,
}

pub(crate) struct Changes {
    pub(super) accounts: EvmState,
    pub(super) scene: Scene,
}

/// All that a machine has kept, but for code: that stays, and is found by its hash.
pub(crate) struct Snapshot {
    accounts: AddressMap<DbAccount>,
    scene: Scene,
}

impl<'a> Machine<'a> {
    pub(super) fn new(accounts: &'a InMemoryDB, start: &'a Scene, target: TxKind) -> Self {
        let context = Context::mainnet()
            .with_db(CacheDB::new(accounts))
            .with_chain(None)
            .modify_cfg_chained(|cfg| {
                cfg.set_spec_and_mainnet_gas_params(FORK);
                // The floor on a transaction's gas (EIP-7623) would hand a call more than its limit.
                cfg.gas_params
                    .override_gas([(GasId::tx_floor_cost_per_token(), 0)]);
                cfg.chain_id = CHAIN_ID;
                cfg.disable_nonce_check = true;
                // A `sender` may be a contract.
                cfg.disable_eip3607 = true;
                cfg.tx_gas_limit_cap = Some(u64::MAX);
                // A harness that gathers many functions may be too large for mainnet.
                cfg.limit_contract_code_size = Some(usize::MAX);
                cfg.limit_contract_initcode_size = Some(usize::MAX);
            });
        let mut evm = context.build_mainnet_with_inspector(Watch::default());
        comparing::install(evm.instruction.instruction_table_mut());
        Self {
            evm,
            target,
            start,
            scene: start.clone(),
            unset: None,
            makes_calls: true,
            cheats: false,
            tracer: None,
        }
    }

    /// Has later calls start from what one has changed.
    pub(crate) fn keep(&mut self, changes: Changes) {
        self.evm
            .ctx
            .journaled_state
            .database
            .commit(changes.accounts);
        self.scene = changes.scene;
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        Snapshot {
            accounts: self.evm.ctx.journaled_state.database.cache.accounts.clone(),
            scene: self.scene.clone(),
        }
    }

    /// Goes back to a snapshot, or without one forgets all that was kept.
    pub(crate) fn restore(&mut self, snapshot: Option<&Snapshot>) {
        let cache = &mut self.evm.ctx.journaled_state.database.cache;
        match snapshot {
            Some(snapshot) => cache.accounts.clone_from(&snapshot.accounts),
            None => *cache = Cache::default(),
        }
        self.scene
            .clone_from(snapshot.map_or(self.start, |snapshot| &snapshot.scene));
    }

    /// Makes a call. If there are `marks`, it adds one for each notable thing that the code does.
    pub(crate) fn call(&mut self, message: &Message, mut marks: Option<&mut Vec<u64>>) -> Run<'a> {
        let tracer = self.tracer.take_if(|tracer| tracer.is_recording());
        let is_watched =
            self.unset.is_some() || marks.is_some() || tracer.is_some() || self.needs_cheats();
        let watch = is_watched.then(|| Watch {
            unset: self.unset,
            marks: marks.as_deref_mut().map(mem::take),
            tracer,
            ..Watch::default()
        });
        let mut run = self.run(message, watch);
        self.tracer = self.tracer.take().or(run.seen.tracer.take());
        self.cheats |= run.changes.accounts.contains_key(&CHEATS);
        if self.cheats && !is_watched {
            return self.call(message, None);
        }
        if let Some(marks) = marks {
            *marks = run.seen.marks.take().unwrap_or_default();
        }
        if (run.seen.starved || !is_watched) && self.fails_for_gas(&run.call, message) {
            run.call.outcome = Outcome::OutOfGas;
        } else if run.call.outcome == Outcome::OutOfGas && self.makes_calls {
            run.call.outcome = self.after_a_burn(message).unwrap_or(Outcome::OutOfGas);
        }
        run
    }

    fn needs_cheats(&self) -> bool {
        self.cheats || !self.scene.pranks.is_empty()
    }

    /// Makes a call that only reads a watched value.
    pub(crate) fn read(&mut self, message: &Message) -> Call {
        self.tracer
            .iter_mut()
            .for_each(|tracer| tracer.expect_a_watch());
        self.call(message, None).call
    }

    pub(crate) fn probe(&mut self) -> Option<&mut dyn Probe> {
        Some(self.tracer.as_deref_mut()?)
    }

    /// Adds a call's comparisons to `seen`, unless it runs out of gas before it has made them.
    pub(crate) fn compare(&mut self, message: &Message, seen: Comparisons) -> Option<Comparisons> {
        let mut is_watched = self.needs_cheats();
        loop {
            self.evm.ctx.chain = Some(seen.clone());
            let run = self.run(message, is_watched.then(Watch::default));
            let made = self.evm.ctx.chain.take();
            self.cheats |= run.changes.accounts.contains_key(&CHEATS);
            let is_dear = run.call.gas > message.gas_limit / 2;
            // Only a watch sees an inner frame run out.
            if is_watched || !(self.cheats || is_dear && self.makes_calls) {
                let is_starved = run.seen.starved || run.call.outcome == Outcome::OutOfGas;
                return made.filter(|_| !(is_dear && is_starved));
            }
            is_watched = true;
        }
    }

    /// Whether `call` reverted or halted because a frame within it ran out of gas.
    ///
    /// A contract may give a frame a little gas, go on without its answer, and fail for another
    /// reason. Then most of the gas is left, and it fails in the same way if that frame succeeds.
    fn fails_for_gas(&mut self, call: &Call, message: &Message) -> bool {
        if !self.makes_calls || matches!(call.outcome, Outcome::Returned(_) | Outcome::OutOfGas) {
            return false;
        }
        let watch = Watch {
            rescues: true,
            ..Watch::default()
        };
        let rescued = self.run(message, Some(watch));
        rescued.seen.starved
            && (call.gas > message.gas_limit / 2 || rescued.call.outcome != call.outcome)
    }

    /// The revert that a call ends in, if it lacked the gas to pass it on only because an invalid
    /// opcode had burnt all but 1/64 of that.
    fn after_a_burn(&mut self, message: &Message) -> Option<Outcome> {
        let mut watched = |gas_limit| {
            self.run(
                &Message {
                    gas_limit,
                    ..message.clone()
                },
                Some(Watch::default()),
            )
        };
        let is_burnt = watched(message.gas_limit).seen.burnt;
        let Run { call, seen, .. } = is_burnt.then(|| watched(64 * message.gas_limit))?;
        (!seen.starved && !matches!(call.outcome, Outcome::Returned(_))).then_some(call.outcome)
    }

    /// Sets the block and the sender's balance, and gives the transaction with its gas before execution.
    fn prepare(&mut self, message: &Message) -> (TxEnv, u64) {
        let context = &mut self.evm.ctx;
        context.block.timestamp = self.scene.time.saturating_add(message.wait);
        context.block.number = self.scene.number;
        let base = context.journaled_state.database.db;
        let has_ether = || {
            base.cache
                .accounts
                .get(&message.sender)
                .is_some_and(|sender| !sender.info.balance.is_zero())
        };
        if !message.value.is_zero()
            && !has_ether()
            && let Ok(mut sender) = context.journaled_state.load_account_mut(message.sender)
        {
            let balance = message.value.max(*sender.balance());
            sender.set_balance(balance);
        }
        let entry =
            calculate_initial_tx_gas(FORK, &message.data, self.target.is_create(), 0, 0, 0, None)
                .initial_total_gas();
        let transaction = TxEnv {
            caller: message.sender,
            kind: self.target,
            data: message.data.clone(),
            value: message.value,
            gas_limit: entry + message.gas_limit,
            chain_id: Some(CHAIN_ID),
            ..TxEnv::default()
        };
        (transaction, entry)
    }

    /// One transaction. It is slower with a `watch`.
    pub(super) fn run(&mut self, message: &Message, watch: Option<Watch<'a>>) -> Run<'a> {
        let (transaction, entry) = self.prepare(message);
        let done = match watch {
            Some(mut watch) => {
                watch.cheats.pranks = self.scene.pranks.clone();
                self.evm.inspect(transaction, watch)
            }
            None => self.evm.transact(transaction),
        };
        let mut seen = mem::take(&mut self.evm.inspector);
        let reports_failure = done
            .as_ref()
            .is_ok_and(|done| done.result.logs().iter().any(is_assertion_failed));
        let (spent, created, outcome, accounts) = match done {
            Ok(done) => (
                done.result.gas().total_gas_spent(),
                done.result.created_address(),
                outcome(done.result),
                done.state,
            ),
            Err(why) => (
                0,
                None,
                Outcome::Halted(match why {
                    EVMError::Transaction(InvalidTransaction::LackOfFundForMaxFee { .. }) => {
                        "a sender that lacks the ether".to_owned()
                    }
                    why => why.to_string(),
                }),
                EvmState::default(),
            ),
        };
        let call = Call {
            outcome,
            gas: spent.saturating_sub(entry),
            reads_unset: seen.reads_unset,
            stop: seen.cheats.stop.take(),
            reports_failure,
        };
        let scene = Scene {
            time: self.evm.ctx.block.timestamp,
            number: self.evm.ctx.block.number,
            pranks: mem::take(&mut seen.cheats.pranks),
        };
        Run {
            call,
            seen,
            created,
            changes: Changes { accounts, scene },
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
