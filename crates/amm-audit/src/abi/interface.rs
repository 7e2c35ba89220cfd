//! A contract's ABI, with the signature that each function's selector is the hash of.
//!
//! A library's signatures are not those of a contract. They name a struct, an enum or a contract as
//! the source does, `sum(Pairs.Pair[])`, though its value is encoded as a tuple or a number.

use alloy_json_abi::{self as json, InternalType, JsonAbi, Param, StateMutability};
use alloy_primitives::{Selector, hex, keccak256};

/// How a library's runtime code starts, unless it was compiled through Yul: with room for its address.
const LIBRARY_START: &str = "7300000000000000000000000000000000000000003014";

#[derive(Clone, Debug)]
pub(crate) struct Interface {
    /// In the order of their names.
    pub(crate) functions: Vec<Function>,
    /// The parameters of the constructor, if the source declares one.
    pub(crate) constructor: Option<Vec<Param>>,
    pub(crate) errors: Vec<json::Error>,
    /// The signatures that the compiler lists, which has those that a library's ABI leaves out.
    pub(super) listed: Vec<String>,
    /// False where the code does not show it.
    pub(super) is_library: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub(crate) name: String,
    pub(crate) signature: String,
    /// With the types that they are encoded as.
    pub(crate) inputs: Vec<Param>,
    pub(crate) outputs: Vec<Param>,
    /// Whether it is declared to change no state.
    pub(crate) is_view: bool,
}

impl Interface {
    /// `listed` holds the keys of `methodIdentifiers`, if any, and `code` is in hex.
    pub(crate) fn new(abi: JsonAbi, listed: Vec<String>, code: &str) -> Self {
        let is_library = code.starts_with(LIBRARY_START);
        let is_dispatched = |signature: &String| {
            if listed.is_empty() {
                // A push leaves out leading zeros.
                code.contains(hex::encode(selector(signature)).trim_start_matches("00"))
            } else {
                listed.contains(signature)
            }
        };
        let functions = abi.functions().map(|declared| {
            let mut function = Function::from(declared.clone());
            let types: Vec<_> = declared.inputs.iter().map(type_in_library).collect();
            let in_library = format!("{}({})", declared.name, types.join(","));
            // A contract's code has a library's selector too, if it calls that library.
            if is_dispatched(&in_library) && (is_library || !is_dispatched(&function.signature)) {
                function.signature = in_library;
            }
            function
        });
        Self {
            functions: functions.collect(),
            errors: abi.errors().cloned().collect(),
            constructor: abi.constructor.map(|constructor| constructor.inputs),
            listed,
            is_library,
        }
    }

    pub(crate) fn has(&self, signature: &str) -> bool {
        self.functions
            .iter()
            .any(|function| function.signature == signature)
    }
}

impl Function {
    pub(crate) fn selector(&self) -> Selector {
        selector(&self.signature)
    }

    /// The signature that it would have in a contract.
    pub(super) fn encoded_signature(&self) -> String {
        let types: Vec<_> = self.inputs.iter().map(Param::selector_type).collect();
        format!("{}({})", self.name, types.join(","))
    }
}

impl From<json::Function> for Function {
    fn from(mut declared: json::Function) -> Self {
        let signature = declared.signature();
        spell_as_encoded(&mut declared.inputs);
        spell_as_encoded(&mut declared.outputs);
        Self {
            signature,
            is_view: matches!(
                declared.state_mutability,
                StateMutability::Pure | StateMutability::View
            ),
            name: declared.name,
            inputs: declared.inputs,
            outputs: declared.outputs,
        }
    }
}

pub(crate) fn selector(signature: &str) -> Selector {
    Selector::from_slice(&keccak256(signature)[..4])
}

/// A library's ABI names enums and contracts as its signatures do, but not structs.
fn type_in_library(parameter: &Param) -> String {
    match parameter.internal_type().and_then(InternalType::as_struct) {
        Some((Some(owner), name)) => format!("{owner}.{name}"),
        Some((None, name)) => name.to_owned(),
        None => parameter.selector_type().into_owned(),
    }
}

/// Replaces the names of enums and contracts, also in arrays and structs.
fn spell_as_encoded(parameters: &mut [Param]) {
    for parameter in parameters {
        spell_as_encoded(&mut parameter.components);
        let encoded = match parameter.internal_type {
            Some(InternalType::Enum { .. }) => "uint8",
            Some(InternalType::Contract(_)) => "address",
            _ => continue,
        };
        let name = parameter.ty.find('[').unwrap_or(parameter.ty.len());
        parameter.ty.replace_range(..name, encoded);
    }
}
