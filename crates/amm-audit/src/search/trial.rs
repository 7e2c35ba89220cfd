//! Runs one case and says what is wrong with it.

use alloy_primitives::U256;
use amm_exact::{EvalError, IBig, RBig, Value};
use amm_verify::toolkit::{Deviation, Rounding, within};

use crate::abi::Reason;
use crate::evm::{Comparisons, Machine};
use crate::file::{Check, Problem, Trend};
use crate::{Contract, Outcome};

/// What the contract made of a case.
#[derive(Clone, Debug)]
pub(crate) enum Answer {
    Result(IBig),
    /// It returned, but no value of the result's type. This says what it returned.
    Malformed(String),
    Reverted(Reason),
    OutOfGas,
    /// It read this, which a constructor should have set.
    Unset(&'static str),
}

/// A kind of finding. A report lists them in this order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fault {
    WrongSide,
    Tolerance,
    NoValue,
    Trend(Trend),
    /// With the kind of its reason.
    Revert(String),
    OutOfGas,
    Malformed,
    Undecided,
    Uninitialised,
}

#[derive(Clone, Debug)]
pub(crate) struct Trial {
    pub(crate) inputs: Vec<IBig>,
    /// The significant digits in the inputs: the fewer, the plainer the case.
    pub(super) digits: usize,
    pub(crate) calldata: Vec<u8>,
    pub(crate) answer: Answer,
    pub(crate) gas: u64,
    pub(crate) exact: Result<Value, EvalError>,
    /// Zero where there is no exact value.
    pub(crate) tolerance: RBig,
    /// Present where there is both a result and an exact value.
    pub(crate) deviation: Option<Deviation>,
    pub(crate) faults: Vec<Fault>,
}

/// A case that shows a fault. A step against a trend takes a second, with one input higher.
#[derive(Clone, Debug)]
pub(crate) struct Witness {
    pub(crate) trial: Trial,
    pub(crate) higher: Option<Trial>,
}

/// A check with an EVM to run it in.
pub(crate) struct Judge<'a> {
    pub(super) check: &'a Check,
    contract: &'a Contract,
    machine: Machine<'a>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(check: &'a Check, contract: &'a Contract) -> Self {
        Self {
            check,
            contract,
            machine: contract.machine(),
        }
    }

    fn ask(&mut self, calldata: Vec<u8>) -> (Answer, u64) {
        let call = self.machine.call(calldata, self.check.gas_limit);
        let (index, ty) = self.check.output;
        if let Some(what) = call
            .reads_unset
            .filter(|_| call.outcome != Outcome::OutOfGas)
        {
            return (Answer::Unset(what), call.gas);
        }
        let answer = match call.outcome {
            Outcome::Returned(data) => match data.chunks_exact(32).nth(index) {
                Some(word) => match ty.read(U256::from_be_slice(word)) {
                    result if ty.holds(&result) => Answer::Result(result),
                    result => Answer::Malformed(format!("{result}, which is no {ty}")),
                },
                None => {
                    Answer::Malformed(format!("{} bytes, too few for output {index}", data.len()))
                }
            },
            Outcome::Reverted(data) => {
                Answer::Reverted(Reason::decode(&data, &self.contract.errors))
            }
            Outcome::Halted(why) => Answer::Reverted(Reason::plain(&why)),
            Outcome::OutOfGas => Answer::OutOfGas,
        };
        (answer, call.gas)
    }

    /// The contract's result alone, without the cost of the formula.
    pub(super) fn result(&mut self, inputs: &[IBig]) -> Result<Option<IBig>, Problem> {
        match self.ask(self.check.calldata(inputs)?).0 {
            Answer::Result(result) => Ok(Some(result)),
            _ => Ok(None),
        }
    }

    pub(super) fn comparisons(&mut self, inputs: &[IBig]) -> Option<Comparisons> {
        self.machine
            .comparisons(self.check.calldata(inputs).ok()?, self.check.gas_limit)
    }

    pub(super) fn trial(&mut self, inputs: Vec<IBig>) -> Result<Trial, Problem> {
        let check = self.check;
        let calldata = check.calldata(&inputs)?;
        let (answer, gas) = self.ask(calldata.clone());
        let exact = check.expect.value(&inputs);
        let tolerance = exact
            .as_ref()
            .map_or(Ok(RBig::ZERO), |exact| check.tolerance(&inputs, exact))?;
        let mut deviation = None;
        let faults = match (&answer, &exact) {
            (Answer::OutOfGas, _) => vec![Fault::OutOfGas],
            (Answer::Unset(_), _) => vec![Fault::Uninitialised],
            (Answer::Malformed(_), _) => vec![Fault::Malformed],
            (Answer::Reverted(_), _) if check.allows_reverts => vec![],
            (_, Err(EvalError::Undecided)) => vec![Fault::Undecided],
            (Answer::Reverted(reason), Ok(exact)) if fits(check, exact) => {
                vec![Fault::Revert(reason.kind.clone())]
            }
            // There is no answer that the contract could have returned.
            (Answer::Reverted(_), _) => vec![],
            (Answer::Result(_), Err(EvalError::TooLarge { .. })) => vec![Fault::Tolerance],
            (Answer::Result(_), Err(_)) => vec![Fault::NoValue],
            (Answer::Result(result), Ok(exact)) => {
                let found = deviation.insert(Deviation::new(result, exact, check.rounding));
                let distance = match found.error == 0.0 {
                    true => None,
                    false => within(result, exact, &tolerance)
                        .map_or(Some(Fault::Undecided), |near| {
                            (!near).then_some(Fault::Tolerance)
                        }),
                };
                found
                    .wrong_side
                    .then_some(Fault::WrongSide)
                    .into_iter()
                    .chain(distance)
                    .collect()
            }
        };
        let digits = |input: &IBig| input.to_string().trim_end_matches('0').len();
        Ok(Trial {
            digits: inputs.iter().map(digits).sum(),
            inputs,
            calldata,
            answer,
            gas,
            exact,
            tolerance,
            deviation,
            faults,
        })
    }

    /// The finding, if raising the trend's input to `higher` stays in the domain and breaks the trend.
    pub(super) fn step(
        &mut self,
        trend: Trend,
        inputs: &[IBig],
        higher: &IBig,
    ) -> Result<Option<(Fault, Witness)>, Problem> {
        let raised = with(inputs, trend.input, higher.clone());
        if higher <= &inputs[trend.input] || !self.check.domain.contains(&raised) {
            return Ok(None);
        }
        let (trial, higher) = (self.trial(inputs.to_vec())?, self.trial(raised)?);
        let is_broken = matches!((&trial.answer, &higher.answer),
            (Answer::Result(before), Answer::Result(after)) if trend.setback(before, after) > IBig::ZERO);
        Ok(is_broken.then_some((
            Fault::Trend(trend),
            Witness {
                trial,
                higher: Some(higher),
            },
        )))
    }
}

/// Whether the result's type holds the exact value, rounded as the check rounds it.
fn fits(check: &Check, exact: &Value) -> bool {
    let (_, ty) = check.output;
    (check.rounding == Rounding::Up || ty.holds(&exact.floor()))
        && (check.rounding == Rounding::Down || ty.holds(&exact.ceil()))
}

/// `inputs` with one of them replaced.
pub(super) fn with(inputs: &[IBig], input: usize, value: IBig) -> Vec<IBig> {
    let mut inputs = inputs.to_vec();
    inputs[input] = value;
    inputs
}
