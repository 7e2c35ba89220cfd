//! A deployed contract as a subject of the judge.

use alloy_primitives::U256;
use amm_judge::{Answer, Comparisons, Error, FindingKind, IBig, Subject};

use crate::abi::revert_reason;
use crate::binding::Binding;
use crate::evm::{Contract, Machine, Outcome};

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

    fn result(&self, data: &[u8]) -> Answer {
        let (index, ty) = self.binding.output;
        let word = data.chunks_exact(32).nth(index);
        match word.map(|word| ty.read(U256::from_be_slice(word))) {
            Some(result) if ty.holds(&result) => Answer::result(result),
            Some(result) => Answer::malformed(&format!("{result}, which is no {ty}")),
            None => Answer::malformed(&format!("{} bytes, too few for output {index}", data.len())),
        }
    }
}

impl Subject for Caller<'_> {
    fn answer(&mut self, inputs: &[IBig]) -> Result<Answer, Error> {
        let Binding { gas_limit, .. } = *self.binding;
        let call = self.machine.call(self.binding.calldata(inputs)?, gas_limit);
        let answer = match (call.outcome, call.reads_unset) {
            (Outcome::OutOfGas, _) => Answer::out_of_gas(gas_limit),
            (_, Some(what)) => {
                let detail = format!("reads {what} that was never set");
                Answer::failure(FindingKind::Uninitialised, UNSET, &detail)
            }
            (Outcome::Returned(data), _) => self.result(&data),
            (Outcome::Reverted(data), _) => revert_reason(&data, &self.contract.errors).into(),
            (Outcome::Halted(why), _) => Answer::refusal(&why),
        };
        Ok(answer.with_gas(call.gas))
    }

    fn constants(&self) -> Vec<IBig> {
        self.contract.constants()
    }

    fn comparisons(&mut self, inputs: &[IBig]) -> Option<Comparisons> {
        self.machine
            .comparisons(self.calldata(inputs)?, self.binding.gas_limit)
    }

    fn calldata(&self, inputs: &[IBig]) -> Option<Vec<u8>> {
        self.binding.calldata(inputs).ok()
    }
}
