//! Finds the function that a check calls, and the word of its answer that is judged.

use alloy_dyn_abi::{DynSolType, Specifier};
use alloy_json_abi::{self as json, Param};
use amm_input::unknown;

use super::{Function, Interface, Word};

/// Bytes in a signature, which bounds how deeply its types nest.
const LONGEST: usize = 2_000;
/// Words in a function's answer.
const MOST_OUTPUTS: usize = 1_024;
const NEEDS_WRAPPER: &str = "a library function that uses a storage pointer or changes state runs \
    only within a contract; audit one that wraps it";

/// The function that `call` means: a signature, or a name that the ABI has once.
pub(crate) fn function(call: &str, abi: Option<&Interface>) -> Result<Function, String> {
    let call = call.trim();
    let name = call
        .split('(')
        .next()
        .unwrap_or(call)
        .trim_start_matches("function ")
        .trim();
    if call
        .split([' ', ',', ')'])
        .skip(1)
        .any(|word| word == "storage")
    {
        return Err(NEEDS_WRAPPER.to_owned());
    }
    let written =
        (call.len() <= LONGEST && call.contains('(')).then(|| json::Function::parse(call).ok());
    let form = "write the signature with its types, as in `swap(uint256,(uint128,bool))`";
    let (abi, written) = match (abi, written) {
        (_, Some(None)) | (None, None) => return Err(form.to_owned()),
        (None, Some(Some(function))) => return Ok(function.into()),
        (Some(abi), written) => (abi, written.flatten().map(|function| function.signature())),
    };
    let overloads = || abi.functions.iter().filter(|each| each.name == name);
    if overloads().next().is_none() {
        let is_listed = |listed: &String| listed.split('(').next() == Some(name);
        let names = abi.functions.iter().map(|each| each.name.as_str());
        let unknown = unknown("function", name, names);
        return Err(if abi.listed.iter().any(is_listed) {
            NEEDS_WRAPPER.to_owned()
        } else if abi.is_library && abi.listed.is_empty() {
            format!("{unknown} ({NEEDS_WRAPPER})")
        } else {
            unknown
        });
    }
    let signatures: Vec<_> = overloads()
        .map(|each| format!("`{}`", each.signature))
        .collect();
    let signatures = signatures.join(" or ");
    // The parser takes any dotted name for an enum, so a library's signature is compared as text.
    if let Some(exact) = overloads().find(|each| each.signature == call.replace(' ', "")) {
        return Ok(exact.clone());
    }
    let is_meant = |each: &&Function| {
        (written.as_ref()).is_none_or(|written| *written == each.encoded_signature())
    };
    let meant: Vec<_> = overloads().filter(is_meant).collect();
    match (meant.as_slice(), written) {
        (&[only], _) => Ok(only.clone()),
        ([], Some(written)) => Err(format!(
            "the contract has no `{written}`; write {signatures}"
        )),
        _ => Err(format!("`{name}` is overloaded; write {signatures}")),
    }
}

pub(crate) fn parameter_types(parameters: &[Param]) -> Result<Vec<DynSolType>, String> {
    let resolve = |parameter: &Param| {
        let name = parameter.selector_type();
        // Solidity has no empty struct, and an array of them would have a length but no size.
        let is_sane = name.len() <= LONGEST && !name.contains("()");
        let ty = is_sane.then(|| parameter.resolve().ok()).flatten();
        ty.ok_or_else(|| {
            format!("`{name:.80}` is no ABI type; write a struct as a tuple of its fields")
        })
    };
    parameters.iter().map(resolve).collect()
}

/// One word of a function's answer.
#[derive(Clone, Debug)]
pub(crate) struct Output {
    /// Its name in the ABI, after those of the structs around it: `moved.amount`, `pair.0`.
    pub(crate) name: String,
    /// `None` for a dynamic value, whose word is an offset.
    pub(crate) word: Option<Word>,
    pub(super) ty: DynSolType,
    /// The fields of the struct that it is, or is a list of.
    pub(super) fields: Vec<Param>,
}

impl Output {
    /// The answer of a function of which nothing is known.
    pub(crate) fn unknown() -> Self {
        Self {
            name: String::new(),
            word: Some(Word::UINT),
            ty: DynSolType::Uint(256),
            fields: Vec::new(),
        }
    }
}

/// The words at the head of an answer: structs and fixed arrays count field by field.
pub(crate) fn outputs(parameters: &[Param]) -> Result<Vec<Output>, String> {
    let mut outputs = Vec::new();
    for (parameter, ty) in parameters.iter().zip(parameter_types(parameters)?) {
        flatten(
            &ty,
            parameter.name.clone(),
            &parameter.components,
            &mut outputs,
        )?;
    }
    Ok(outputs)
}

fn flatten(
    ty: &DynSolType,
    name: String,
    fields: &[Param],
    all: &mut Vec<Output>,
) -> Result<(), String> {
    if all.len() >= MOST_OUTPUTS {
        return Err(format!(
            "the function returns more than {MOST_OUTPUTS} values"
        ));
    }
    match ty {
        DynSolType::Tuple(types) if !ty.is_dynamic() => {
            for (ty, field) in types.iter().zip(fields) {
                let name = format!("{name}.{}", field.name)
                    .trim_matches('.')
                    .to_owned();
                flatten(ty, name, &field.components, all)?;
            }
        }
        DynSolType::FixedArray(item, length) if !ty.is_dynamic() => {
            for index in 0..(*length).min(MOST_OUTPUTS + 1) {
                let name = if name.is_empty() {
                    format!("[{index}]")
                } else {
                    format!("{name}.{index}")
                };
                flatten(item, name, fields, all)?;
            }
        }
        _ => all.push(Output {
            name,
            word: Word::of(ty),
            ty: ty.clone(),
            fields: fields.to_vec(),
        }),
    }
    Ok(())
}
