//! One `[[check]]`.

use std::ops::RangeInclusive;

use alloy_primitives::Selector;
use amm_exact::{IBig, RBig, Value};
use amm_input::unknown;
use amm_verify::toolkit::Rounding;
use toml::Spanned;

use super::{Domain, Entry, Expression, Item, Problem, Scope, schema};
use crate::abi::{self, Arguments, Function, Interface, Output, Word};
use crate::evm::DEFAULT_GAS_LIMIT;
use crate::{Contract, Outcome};

const GAS_LIMITS: RangeInclusive<u64> = 1..=100_000_000;

#[derive(Debug)]
pub(crate) struct Check {
    pub(crate) name: String,
    pub(crate) signature: String,
    selector: Selector,
    arguments: Arguments,
    /// Which word of the answer is the result, and its type.
    pub(crate) output: (usize, Word),
    pub(crate) expect: Expression,
    pub(crate) rounding: Rounding,
    pub(crate) tolerance: Option<Expression>,
    pub(crate) trends: Vec<Trend>,
    pub(crate) allows_reverts: bool,
    pub(crate) gas_limit: u64,
    pub(crate) domain: Domain,
}

/// A promise that the result moves only one way as an input rises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Trend {
    pub(crate) input: usize,
    pub(crate) is_increasing: bool,
}

impl Trend {
    /// How far a number moves against the trend in going from `before` to `after`.
    pub(crate) fn setback(self, before: &IBig, after: &IBig) -> IBig {
        if self.is_increasing {
            before - after
        } else {
            after - before
        }
    }
}

impl Check {
    pub(super) fn new(
        table: &schema::Check,
        contract: &Contract,
        abi: Option<&Interface>,
        scope: &Scope<'_>,
    ) -> Result<Self, Problem> {
        let at_call = |why| Problem::at(&table.call, why);
        let function = abi::function(table.call.get_ref(), abi).map_err(at_call)?;
        let types = abi::parameter_types(&function.inputs).map_err(at_call)?;
        let gas_limit = table
            .gas_limit
            .as_ref()
            .map(|entry| gas_limit(entry, scope))
            .transpose()?;
        let (domain, scope) = Domain::new(&table.inputs, scope)?;
        let no_arguments = Spanned::new(table.call.span(), Item::List(Vec::new()));
        let check = Self {
            name: table.name.as_ref().unwrap_or(&table.call).get_ref().clone(),
            signature: function.signature.clone(),
            selector: function.selector(),
            arguments: Arguments::new(
                &types,
                table.args.as_ref().unwrap_or(&no_arguments),
                &scope,
            )?,
            output: output(table, &function, abi.is_some(), &scope)?,
            expect: scope.expression(&table.expect)?,
            rounding: table.rounding,
            tolerance: table
                .tolerance
                .as_ref()
                .map(|entry| tolerance(entry, &scope))
                .transpose()?,
            trends: trends(table, &domain.names)?,
            allows_reverts: table.reverts == schema::Policy::Allow,
            gas_limit: gas_limit.unwrap_or(DEFAULT_GAS_LIMIT),
            domain,
        };
        // An argument that does not fit shows at the corners, before any check has taken its time.
        for sample in &check.domain.samples {
            check.calldata(sample)?;
        }
        if !check.is_answered_by(contract)? {
            let (signature, selector) = (&check.signature, check.selector);
            return Err(at_call(format!(
                "the code has no function `{signature}` ({selector}); check its name and types"
            )));
        }
        Ok(check)
    }

    /// False if the selector is nowhere in the code, and no call gets more than an empty answer.
    fn is_answered_by(&self, contract: &Contract) -> Result<bool, Problem> {
        // A push leaves out leading zeros.
        let pushed = &self.selector[self
            .selector
            .iter()
            .take(3)
            .take_while(|&&byte| byte == 0)
            .count()..];
        let has_selector = |code: &[u8]| code.windows(pushed.len()).any(|bytes| bytes == pushed);
        if contract
            .accounts()
            .get(&contract.address)
            .is_some_and(|(code, _)| has_selector(code))
        {
            return Ok(true);
        }
        for sample in self.domain.samples.iter().take(16) {
            match contract.call(&self.calldata(sample)?).outcome {
                Outcome::Reverted(data) | Outcome::Returned(data) if data.is_empty() => {}
                _ => return Ok(true),
            }
        }
        Ok(false)
    }

    pub(crate) fn calldata(&self, inputs: &[IBig]) -> Result<Vec<u8>, Problem> {
        self.arguments.encode(self.selector.as_slice(), inputs)
    }

    /// The tolerance of the case at `inputs`, whose exact value is `exact`.
    pub(crate) fn tolerance(&self, inputs: &[IBig], exact: &Value) -> Result<RBig, Problem> {
        let Some(tolerance) = &self.tolerance else {
            return Ok(RBig::ONE);
        };
        match tolerance.value_with(inputs, || Some(exact.approx())) {
            Ok(value) if value.floor() >= IBig::ZERO => Ok(value.approx()),
            Ok(_) => Err(tolerance.problem(inputs, "is negative", "take its `abs`")),
            Err(why) => Err(tolerance.failure(inputs, &why)),
        }
    }
}

/// A tolerance may use the exact value as `expect`, to be a share of it.
fn tolerance(entry: &Entry, scope: &Scope<'_>) -> Result<Expression, Problem> {
    scope.with(["expect".to_owned()]).expression(entry)
}

fn gas_limit(entry: &Entry, scope: &Scope<'_>) -> Result<u64, Problem> {
    let limit = u64::try_from(scope.expression(entry)?.integer(&[])?).ok();
    limit
        .filter(|limit| GAS_LIMITS.contains(limit))
        .ok_or_else(|| {
            Problem::at(
                entry,
                format!(
                    "give a limit from {} to {}",
                    GAS_LIMITS.start(),
                    GAS_LIMITS.end()
                ),
            )
        })
}

fn trends(table: &schema::Check, names: &[String]) -> Result<Vec<Trend>, Problem> {
    let mut trends = Vec::new();
    for (list, is_increasing) in [(&table.increasing, true), (&table.decreasing, false)] {
        for name in list {
            let input = names
                .iter()
                .position(|known| known == name.get_ref())
                .ok_or_else(|| {
                    Problem::at(
                        name,
                        unknown("input", name.get_ref(), names.iter().map(String::as_str)),
                    )
                })?;
            trends.push(Trend {
                input,
                is_increasing,
            });
        }
    }
    trends.sort();
    trends.dedup();
    Ok(trends)
}

/// The word of the answer that `output` picks, by the ABI if there is one and else by `returns`.
fn output(
    table: &schema::Check,
    function: &Function,
    has_abi: bool,
    scope: &Scope<'_>,
) -> Result<(usize, Word), Problem> {
    let at_returns = |why| Problem::at(table.returns.as_ref().unwrap_or(&table.call), why);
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
            .map_or_else(|| at_returns(why.into()), |at| Problem::at(at, why)));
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
    scope: &Scope<'_>,
) -> Result<usize, Problem> {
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
    found.map_err(|why| Problem::at(entry, why))
}
