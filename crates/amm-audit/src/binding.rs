//! How a check, an action or a watch calls a contract, and which numbers of the answer it reads.

use std::ops::RangeInclusive;

use alloy_primitives::{Address, Selector, U256, hex};
use amm_input::Error;
use amm_judge::engine::{self, Entry, Expression, Item, Scope, Spec};
use amm_judge::{IBig, Transaction};
use toml::Spanned;

use crate::abi::{self, Arguments, Function, Interface, Location, Output, Word};
use crate::evm::{CALLER, Contract, DEFAULT_GAS_LIMIT, Message, Outcome};

const GAS_LIMITS: RangeInclusive<u64> = 1..=100_000_000;

#[derive(Debug)]
pub(crate) struct Binding {
    /// The key `call`, and the file that it stands in.
    place: (Spanned<String>, Scope),
    function: Function,
    selector: Selector,
    arguments: Arguments,
    sender: Option<Expression>,
    value: Option<Expression>,
    wait: Option<Expression>,
    /// Where each output lies in the answer, if it is needed.
    pub(crate) outputs: Vec<Option<Location>>,
    pub(crate) gas_limit: u64,
}

impl Binding {
    /// `gas_limit` holds unless the keys have their own.
    pub(crate) fn new(
        keys: &engine::Call,
        outputs: &[engine::Output],
        scope: &Scope,
        abi: Option<&Interface>,
        gas_limit: u64,
    ) -> Result<Self, Error> {
        let at_call = |why| scope.error(&keys.call, why);
        let function = abi::function(keys.call.get_ref(), abi).map_err(at_call)?;
        let types = abi::parameter_types(&function.inputs).map_err(at_call)?;
        let no_arguments = Spanned::new(keys.call.span(), Item::List(Vec::new()));
        let formula = |entry: &Option<Entry>| {
            entry
                .as_ref()
                .map(|entry| scope.expression(entry))
                .transpose()
        };
        Ok(Self {
            place: (keys.call.clone(), scope.clone()),
            selector: function.selector(),
            arguments: Arguments::new(&types, keys.args.as_ref().unwrap_or(&no_arguments), scope)?,
            sender: formula(&keys.sender)?,
            value: formula(&keys.value)?,
            wait: formula(&keys.wait)?,
            outputs: locate(keys, outputs, scope, &function, abi.is_some())?,
            gas_limit: (keys.gas_limit.as_ref())
                .map_or(Ok(gas_limit), |entry| stated_gas_limit(entry, scope))?,
            function,
        })
    }

    /// Also tells `spec` the function's signature, and what it can return.
    pub(crate) fn of_check(
        spec: &mut Spec,
        contract: &Contract,
        abi: Option<&Interface>,
    ) -> Result<Self, Error> {
        let binding = Self::new(
            &spec.keys,
            &spec.outputs,
            &spec.scope,
            abi,
            DEFAULT_GAS_LIMIT,
        )?;
        spec.refuse_own_result(|at| binding.outputs[at] == binding.outputs[0])?;
        // An argument that does not fit shows at the corners, before any check has taken its time.
        let samples = spec
            .domain
            .samples
            .iter()
            .map(|sample| Ok(binding.message(sample)?.data.into()));
        let samples = samples.collect::<Result<Vec<_>, Error>>()?;
        binding.require_in(contract, &samples)?;
        spec.call.clone_from(&binding.function.signature);
        if let Some(location) = &binding.outputs[0] {
            spec.range = location.word.range();
        }
        Ok(binding)
    }

    /// Fails if the selector is nowhere in the code, and no call gets more than an empty answer.
    pub(crate) fn require_in(&self, contract: &Contract, samples: &[Vec<u8>]) -> Result<(), Error> {
        // A push leaves out leading zeros.
        let zeros = self.selector.iter().take(3).take_while(|&&byte| byte == 0);
        let pushed = &self.selector[zeros.count()..];
        let has_selector = |code: &[u8]| code.windows(pushed.len()).any(|bytes| bytes == pushed);
        let is_empty = |calldata: &Vec<u8>| matches!(contract.call(calldata).outcome, Outcome::Reverted(data) | Outcome::Returned(data) if data.is_empty());
        let accounts = contract.accounts();
        let is_there = accounts
            .get(&contract.address)
            .is_some_and(|account| has_selector(account.code));
        if is_there || !samples.iter().take(16).all(is_empty) {
            return Ok(());
        }
        let (signature, selector) = (&self.function.signature, self.selector);
        let (place, scope) = &self.place;
        Err(scope.error(
            place,
            format!(
                "the code has no function `{signature}` ({selector}); check its name and types"
            ),
        ))
    }

    /// "`function` {does}", at its place in the file.
    pub(crate) fn problem(&self, does: &str) -> Error {
        let (place, scope) = &self.place;
        scope.error(place, format!("`{}` {does}", self.function.name))
    }

    /// The call at `inputs`.
    pub(crate) fn message(&self, inputs: &[IBig]) -> Result<Message, Error> {
        let word = |formula: &Option<Expression>, ty| {
            formula
                .as_ref()
                .map(|formula| abi::word(ty, formula, inputs))
                .transpose()
        };
        let sender = word(&self.sender, Word::Address)?.map(|word| Address::from_word(word.into()));
        Ok(Message {
            data: self
                .arguments
                .encode(self.selector.as_slice(), inputs)?
                .into(),
            gas_limit: self.gas_limit,
            sender: sender.unwrap_or(CALLER),
            value: word(&self.value, Word::UINT)?.unwrap_or(U256::ZERO),
            wait: word(&self.wait, Word::Uint(64))?.unwrap_or(U256::ZERO),
        })
    }

    /// The same call, as a report shows it.
    pub(crate) fn transaction(&self, inputs: &[IBig]) -> Option<Transaction> {
        let (message, mut shown) = (self.message(inputs).ok()?, Transaction::default());
        shown.calldata = hex::encode_prefixed(&message.data);
        shown.sender = self.sender.as_ref().map(|_| message.sender.to_string());
        shown.value = self.value.as_ref().map(|_| message.value.to_string());
        shown.wait = self.wait.as_ref().map(|_| message.wait.to_string());
        Some(shown)
    }
}

fn stated_gas_limit(entry: &Entry, scope: &Scope) -> Result<u64, Error> {
    let limit = u64::try_from(scope.without_names().expression(entry)?.integer(&[])?).ok();
    let (least, most) = GAS_LIMITS.into_inner();
    let limit = limit.filter(|limit| GAS_LIMITS.contains(limit));
    limit.ok_or_else(|| scope.error(entry, format!("give a limit from {least} to {most}")))
}

/// Where each of `wanted` lies in the answer, by the ABI if there is one and else by `returns`.
fn locate(
    keys: &engine::Call,
    wanted: &[engine::Output],
    scope: &Scope,
    function: &Function,
    has_abi: bool,
) -> Result<Vec<Option<Location>>, Error> {
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    let at_returns = |why| scope.error(keys.returns.as_ref().unwrap_or(&keys.call), why);
    let stated = keys
        .returns
        .as_ref()
        .map(|types| stated_outputs(types.get_ref()));
    let stated = stated.transpose().map_err(at_returns)?;
    let mut outputs = abi::outputs(&function.outputs).map_err(at_returns)?;
    if !has_abi {
        let declared = Some(outputs).filter(|outputs| !outputs.is_empty());
        outputs = stated
            .clone()
            .or(declared)
            .unwrap_or_else(|| vec![Output::unknown()]);
    }
    // Without an ABI, a single type is that of the chosen word, wherever it stands.
    let find = |outputs: &[Output], is_open: bool, path: &str| match (outputs, path.parse::<u16>())
    {
        (
            [
                Output {
                    word: Some(word), ..
                },
            ],
            Ok(index),
        ) if is_open => Ok(Location::at(index.into(), *word)),
        _ => Location::find(outputs, path),
    };
    let locate = |output: &engine::Output| {
        let path = output.path.get_ref();
        let location = find(&outputs, !has_abi, path).map_err(|why| match path.is_empty() {
            true => at_returns(why),
            false => scope.error(&output.path, why),
        })?;
        let said = stated.as_ref().filter(|_| has_abi).map(|stated| {
            let by_position = || find(stated, true, &location.head.to_string());
            find(stated, true, path)
                .or_else(|_| by_position())
                .ok()
                .map(|said| said.word.is_signed())
        });
        let is_judged = std::ptr::eq(output, &wanted[0]);
        match said {
            Some(is_signed) if is_judged && is_signed != Some(location.word.is_signed()) => {
                Err(at_returns(format!(
                    "the ABI has {} as this result; write that, or leave `returns` out",
                    location.word
                )))
            }
            _ => Ok(location),
        }
    };
    wanted
        .iter()
        .map(|output| output.is_needed.then(|| locate(output)).transpose())
        .collect()
}

/// As after Solidity's `returns`, the outermost parentheses hold the list, and make no struct.
fn stated_outputs(types: &str) -> Result<Vec<Output>, String> {
    let function = abi::function(&format!("f({types})"), None)
        .map_err(|_| "write types, as in `uint256` or `(uint128,int256)`")?;
    match &function.inputs[..] {
        [list] if list.ty == "tuple" && list.name.is_empty() => abi::outputs(&list.components),
        types => abi::outputs(types),
    }
}
