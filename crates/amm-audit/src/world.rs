//! A deployed contract as the world of a history.

use amm_judge::engine::{Effect, HistorySpec, Probe, World};
use amm_judge::{Answer, Error, FindingKind, IBig, Transaction};

use crate::abi::{Interface, is_failed_assert};
use crate::binding::Binding;
use crate::evm::{Call, Contract, Machine, Message, Outcome, Snapshot};
use crate::subject::answer;

/// A handler's action may do the work of several transactions, so it gets the gas of a block.
const GAS_LIMIT: u64 = 30_000_000;

/// The one fault of a call that does not make it revert.
pub(crate) const EMITS_FAILURE: &str = "emits `AssertionFailed`";

/// How one history calls the contract.
#[derive(Debug)]
pub(crate) struct Bindings {
    pub(crate) actions: Vec<Binding>,
    /// Each with its call, which is always the same.
    pub(crate) watches: Vec<(Binding, Message)>,
}

impl Bindings {
    pub(crate) fn new(
        spec: &HistorySpec,
        contract: &Contract,
        abi: Option<&Interface>,
    ) -> Result<Self, Error> {
        let mut bindings = Self {
            actions: Vec::new(),
            watches: Vec::new(),
        };
        for action in &spec.actions {
            let binding = Binding::new(&action.keys, &[], &action.scope, abi, GAS_LIMIT)?;
            // Code that lacks the function may take any call, and do nothing.
            if abi.is_none() {
                binding.require_in(contract, &[])?;
            }
            bindings.actions.push(binding);
        }
        for watch in &spec.watches {
            let outputs = std::slice::from_ref(&watch.output);
            let binding = Binding::new(&watch.keys, outputs, &spec.scope, abi, GAS_LIMIT)?;
            let message = binding.message(&[])?;
            binding.require_in(contract, &[message.data.to_vec()])?;
            bindings.watches.push((binding, message));
        }
        Ok(bindings)
    }
}

/// A history's calls, with an EVM to run them in.
pub(crate) struct Stage<'a> {
    contract: &'a Contract,
    bindings: &'a Bindings,
    machine: Machine<'a>,
    saved: Option<Snapshot>,
}

impl<'a> Stage<'a> {
    pub(crate) fn new(contract: &'a Contract, bindings: &'a Bindings) -> Self {
        Self {
            contract,
            bindings,
            machine: contract.machine(),
            saved: None,
        }
    }

    /// As for a check, but Solidity's `assert` and Echidna's event state a handler's invariants.
    fn answer(&self, binding: &Binding, call: &Call) -> Result<Answer, Error> {
        let broken = match &call.outcome {
            // The handler may have caught the cheatcode's revert, and failed on that.
            _ if call.stop.is_some() => None,
            Outcome::Reverted(data) => is_failed_assert(data).then_some("fails an `assert`"),
            _ => call.reports_failure.then_some(EMITS_FAILURE),
        };
        match broken {
            Some(does) => Ok(Answer::failure(FindingKind::Assertion, does, does)),
            None => answer(self.contract, binding, call),
        }
    }
}

impl World for Stage<'_> {
    fn reset(&mut self) {
        self.machine.restore(None);
    }

    fn save(&mut self) {
        self.saved = Some(self.machine.snapshot());
    }

    fn restore(&mut self) {
        self.machine.restore(self.saved.as_ref());
    }

    fn act(&mut self, action: usize, values: &[IBig], effect: Effect<'_>) -> Result<Answer, Error> {
        let binding = &self.bindings.actions[action];
        let (is_kept, marks) = match effect {
            Effect::Forget => (false, None),
            Effect::Keep => (true, None),
            Effect::Explore(marks) => (true, Some(marks)),
        };
        let run = self.machine.call(&binding.message(values)?, marks);
        let answer = self.answer(binding, &run.call)?;
        if is_kept && answer.has_returned() {
            self.machine.keep(run.changes);
        }
        Ok(answer)
    }

    fn watch(&mut self, watch: usize) -> Result<Answer, Error> {
        let (binding, message) = &self.bindings.watches[watch];
        let call = self.machine.read(message);
        self.answer(binding, &call)
    }

    fn constants(&self) -> Vec<IBig> {
        self.contract.constants()
    }

    fn transaction(&self, action: usize, values: &[IBig]) -> Option<Transaction> {
        self.bindings.actions[action].transaction(values)
    }

    fn probe(&mut self) -> Option<&mut dyn Probe> {
        self.machine.probe()
    }
}
