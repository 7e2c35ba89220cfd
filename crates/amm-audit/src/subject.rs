//! A deployed contract as a subject of the judge.

use amm_judge::engine::Probe;
use amm_judge::{Answer, Comparisons, Error, FindingKind, IBig, Subject, Transaction};

use crate::abi::revert_reason;
use crate::binding::Binding;
use crate::evm::{Call, Contract, Machine, Outcome, Stop};

const UNSET: &str = "reads state that no constructor has set; give `constructor` and creation \
                     code, or set `uninitialised = \"allow\"`";

/// One check's function, with an EVM to run it in.
pub(crate) struct Caller<'a> {
    contract: &'a Contract,
    binding: &'a Binding,
    machine: Machine<'a>,
}

impl<'a> Caller<'a> {
    pub(crate) fn new(contract: &'a Contract, binding: &'a Binding) -> Self {
        Self {
            contract,
            binding,
            machine: contract.machine(),
        }
    }
}

/// What `call`, which `binding` has made, comes to. Fails if it uses a cheatcode that is not offered.
pub(crate) fn answer(contract: &Contract, binding: &Binding, call: &Call) -> Result<Answer, Error> {
    let answer = match (&call.stop, &call.outcome, call.reads_unset) {
        (Some(Stop::Unknown(what)), ..) => return Err(binding.problem(what)),
        (Some(Stop::Assumed), ..) => Answer::discarded("a failed `assume`"),
        (Some(Stop::Asserted(name, arguments)), ..) => {
            let finding = format!("fails {name}");
            Answer::failure(
                FindingKind::Assertion,
                &finding,
                format!("{finding} {arguments}").trim_end(),
            )
        }
        (_, Outcome::OutOfGas, _) => Answer::out_of_gas(binding.gas_limit),
        (.., Some(what)) => {
            let detail = format!("reads {what} that was never set");
            Answer::failure(FindingKind::Uninitialised, UNSET, &detail)
        }
        (_, Outcome::Returned(data), _) => {
            let results = binding
                .outputs
                .iter()
                .map(|output| output.as_ref().map_or(Ok(None), |at| at.read(data)));
            match results.collect::<Result<Vec<_>, _>>() {
                Ok(results) => Answer::results(results),
                Err(what) => Answer::malformed(&what),
            }
        }
        (_, Outcome::Reverted(data), _) => revert_reason(data, &contract.errors).into(),
        (_, Outcome::Halted(why), _) => Answer::refusal(why),
    };
    Ok(answer.with_gas(call.gas))
}

impl Subject for Caller<'_> {
    fn answer(&mut self, inputs: &[IBig]) -> Result<Answer, Error> {
        let run = self.machine.call(&self.binding.message(inputs)?, None);
        answer(self.contract, self.binding, &run.call)
    }

    fn constants(&self) -> Vec<IBig> {
        self.contract.constants()
    }

    fn compare(&mut self, inputs: &[IBig], seen: Comparisons) -> Option<Comparisons> {
        self.machine
            .compare(&self.binding.message(inputs).ok()?, seen)
    }

    fn transaction(&self, inputs: &[IBig]) -> Option<Transaction> {
        self.binding.transaction(inputs)
    }

    fn probe(&mut self) -> Option<&mut dyn Probe> {
        self.machine.probe()
    }
}
