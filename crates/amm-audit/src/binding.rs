//! How one `[[check]]` calls a contract, and which word of the answer it judges.

use std::ops::RangeInclusive;

use alloy_primitives::Selector;
use amm_input::{Error, unknown};
use amm_judge::IBig;
use amm_judge::engine::{Entry, Item, Scope, Spec};
use toml::Spanned;

use crate::abi::{self, Arguments, Function, Interface, Output, Word};
use crate::evm::{Contract, DEFAULT_GAS_LIMIT, Outcome};

const GAS_LIMITS: RangeInclusive<u64> = 1..=100_000_000;

#[derive(Debug)]
pub(crate) struct Binding {
    selector: Selector,
    arguments: Arguments,
    /// Which word of the answer is the result, and its type.
    pub(crate) output: (usize, Word),
    pub(crate) gas_limit: u64,
}

impl Binding {
    /// Also tells `spec` the function's signature, and what it can return.
    pub(crate) fn new(
        spec: &mut Spec,
        contract: &Contract,
        abi: Option<&Interface>,
    ) -> Result<Self, Error> {
        let Spec {
            table,
            scope,
            domain,
            ..
        } = &*spec;
        let at_call = |why| scope.error(&table.call, why);
        let function = abi::function(table.call.get_ref(), abi).map_err(at_call)?;
        let types = abi::parameter_types(&function.inputs).map_err(at_call)?;
        let no_arguments = Spanned::new(table.call.span(), Item::List(Vec::new()));
        let gas_limit = table
            .gas_limit
            .as_ref()
            .map(|entry| gas_limit(entry, scope));
        let binding = Self {
            selector: function.selector(),
            arguments: Arguments::new(&types, table.args.as_ref().unwrap_or(&no_arguments), scope)?,
            output: output(spec, &function, abi.is_some())?,
            gas_limit: gas_limit.unwrap_or(Ok(DEFAULT_GAS_LIMIT))?,
        };
        // An argument that does not fit shows at the corners, before any check has taken its time.
        let samples = domain.samples.iter().map(|sample| binding.calldata(sample));
        if !binding.is_answered_by(contract, &samples.collect::<Result<Vec<_>, _>>()?) {
            let (signature, selector) = (&function.signature, binding.selector);
            return Err(at_call(format!(
                "the code has no function `{signature}` ({selector}); check its name and types"
            )));
        }
        (spec.call, spec.range) = (function.signature, binding.output.1.range());
        Ok(binding)
    }

    /// False if the selector is nowhere in the code, and no call gets more than an empty answer.
    fn is_answered_by(&self, contract: &Contract, samples: &[Vec<u8>]) -> bool {
        // A push leaves out leading zeros.
        let zeros = self.selector.iter().take(3).take_while(|&&byte| byte == 0);
        let pushed = &self.selector[zeros.count()..];
        let has_selector = |code: &[u8]| code.windows(pushed.len()).any(|bytes| bytes == pushed);
        let is_empty = |calldata: &Vec<u8>| matches!(contract.call(calldata).outcome, Outcome::Reverted(data) | Outcome::Returned(data) if data.is_empty());
        let accounts = contract.accounts();
        accounts
            .get(&contract.address)
            .is_some_and(|(code, _)| has_selector(code))
            || !samples.iter().take(16).all(is_empty)
    }

    pub(crate) fn calldata(&self, inputs: &[IBig]) -> Result<Vec<u8>, Error> {
        self.arguments.encode(self.selector.as_slice(), inputs)
    }
}

fn gas_limit(entry: &Entry, scope: &Scope) -> Result<u64, Error> {
    let limit = u64::try_from(scope.without_names().expression(entry)?.integer(&[])?).ok();
    let (least, most) = GAS_LIMITS.into_inner();
    let limit = limit.filter(|limit| GAS_LIMITS.contains(limit));
    limit.ok_or_else(|| scope.error(entry, format!("give a limit from {least} to {most}")))
}

/// The word of the answer that `output` picks, by the ABI if there is one and else by `returns`.
fn output(
    Spec { table, scope, .. }: &Spec,
    function: &Function,
    has_abi: bool,
) -> Result<(usize, Word), Error> {
    let at_returns = |why| scope.error(table.returns.as_ref().unwrap_or(&table.call), why);
    let stated = table
        .returns
        .as_ref()
        .map(|types| stated_outputs(types.get_ref()));
    let stated = stated.transpose().map_err(at_returns)?;
    let mut outputs = abi::outputs(&function.outputs).map_err(at_returns)?;
    if !has_abi {
        let one_word = vec![Output {
            name: String::new(),
            word: Some(Word::UINT),
        }];
        outputs = stated.clone().unwrap_or(if outputs.is_empty() {
            one_word
        } else {
            outputs
        });
    }
    // Without an ABI, a single type is that of the chosen word, wherever it stands.
    let is_open = !has_abi && outputs.len() == 1;
    let index = table
        .output
        .as_ref()
        .map_or(Ok(0), |entry| position(entry, &outputs, is_open, scope))?;
    let word_of = |outputs: &[Output]| {
        outputs
            .get(if outputs.len() == 1 { 0 } else { index })?
            .word
    };
    let Some(word) = word_of(&outputs) else {
        let why = "the function returns no number there; pick another `output`, or wrap it in one that does";
        return Err(table
            .output
            .as_ref()
            .map_or_else(|| at_returns(why.into()), |at| scope.error(at, why)));
    };
    if stated.is_some_and(|stated| word_of(&stated).map(Word::is_signed) != Some(word.is_signed()))
    {
        return Err(at_returns(format!(
            "the ABI has {word} as this result; write that, or leave `returns` out"
        )));
    }
    Ok((index, word))
}

fn stated_outputs(types: &str) -> Result<Vec<Output>, String> {
    let function = abi::function(&format!("f({types})"), None);
    abi::outputs(
        &function
            .map_err(|_| "write types, as in `uint256` or `(uint128,int256)`")?
            .inputs,
    )
}

fn position(
    entry: &Entry,
    outputs: &[Output],
    is_open: bool,
    scope: &Scope,
) -> Result<usize, Error> {
    let text = scope.text(entry)?;
    let names = || outputs.iter().map(|output| output.name.as_str());
    let found = match text.parse::<u16>().map(usize::from) {
        Ok(index) if is_open || index < outputs.len() => Ok(index),
        Ok(index) => Err(format!(
            "there is no output {index}: they count from 0, and the function returns {}",
            outputs.len()
        )),
        Err(_) => (names().position(|name| name == text))
            .ok_or_else(|| unknown("output", text, names().filter(|name| !name.is_empty()))),
    };
    found.map_err(|why| scope.error(entry, why))
}
