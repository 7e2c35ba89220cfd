//! A compiled contract, and its answers in a form that Rust's can be compared with.

use std::collections::HashMap;
use std::fs;
use std::sync::LazyLock;

use alloy_json_abi::JsonAbi;
use alloy_primitives::{I256, Selector, U256};
use amm_audit::{Contract, Outcome};
use amm_fixed::{Error, Format, Ratio};
use amm_verify::IBig;

/// The returned words, or why there are none.
pub(crate) type Answer = Result<Vec<U256>, Refusal>;

/// An error's name, and those of its fields that mean the same in both languages.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Refusal(pub(crate) String, pub(crate) Vec<U256>);

impl Refusal {
    pub(crate) fn new(name: &str, fields: &[U256]) -> Self {
        Self(name.to_owned(), fields.to_vec())
    }

    pub(crate) fn invalid_input(name: &str, value: U256) -> Self {
        Self::new("InvalidInput", &[bytes32(name), value])
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error {
            Error::InvalidInput { name, value, .. } => Self::invalid_input(name, word(value.raw())),
            Error::InsufficientReserves { value, limit, .. } => {
                Self::new("InsufficientReserves", &[value, limit])
            }
            Error::Overflow { limit, .. } => Self::new("Overflow", &[U256::from(limit)]),
            Error::DivisionByZero { name } => Self::new("DivisionByZero", &[bytes32(name)]),
            other => panic!("the port has no error for: {other}"),
        }
    }
}

impl From<amm_verify::Error> for Refusal {
    fn from(error: amm_verify::Error) -> Self {
        match error {
            amm_verify::Error::Fixed(error) => error.into(),
            other => panic!("{other}"),
        }
    }
}

fn bytes32(text: &str) -> U256 {
    U256::from_be_slice(text.as_bytes()) << (256 - 8 * text.len())
}

/// An integer of either sign, as a word.
pub(crate) fn word(value: impl ToString) -> U256 {
    let text = value.to_string();
    text.parse()
        .unwrap_or_else(|_| text.parse::<I256>().unwrap().into_raw())
}

pub(crate) fn words(values: &[IBig]) -> Vec<U256> {
    values.iter().map(word).collect()
}

/// An artifact's functions and errors, by name, and its creation code.
pub(crate) struct Interface {
    functions: HashMap<String, Selector>,
    errors: HashMap<Selector, String>,
    pub(crate) creation_code: Vec<u8>,
}

impl Interface {
    pub(crate) fn open(path: &str) -> Self {
        let artifact: serde_json::Value = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
        let abi: JsonAbi = serde_json::from_str(&artifact["abi"].to_string()).unwrap();
        Self {
            functions: abi
                .functions()
                .map(|function| (function.name.clone(), function.selector()))
                .collect(),
            errors: abi
                .errors()
                .map(|error| (error.selector(), error.name.clone()))
                .collect(),
            creation_code: alloy_primitives::hex::decode(
                artifact["bytecode"]["object"].as_str().unwrap(),
            )
            .unwrap(),
        }
    }

    pub(crate) fn calldata(&self, function: &str, arguments: &[U256]) -> Vec<u8> {
        let selector = self
            .functions
            .get(function)
            .unwrap_or_else(|| panic!("no function {function}"));
        [selector.to_vec(), encoded(arguments)].concat()
    }

    /// It panics on a revert that is none of the contract's errors, such as that of an overflow check.
    pub(crate) fn refusal(&self, data: &[u8]) -> Refusal {
        let name = data
            .first_chunk::<4>()
            .and_then(|selector| self.errors.get(&Selector::from(*selector)));
        let name = name.unwrap_or_else(|| panic!("an unknown revert: {data:02x?}"));
        let fields = decoded(&data[4..]);
        match name.as_str() {
            // Solidity gives the first value outside the domain, where Rust gives a relation.
            "InvalidInput" => Refusal::new(name, &fields[..2]),
            // The bits that a result needs are only a lower bound.
            "Overflow" => Refusal::new(name, &fields[1..]),
            _ => Refusal::new(name, &fields),
        }
    }
}

pub(crate) fn encoded(words: &[U256]) -> Vec<u8> {
    words.iter().flat_map(U256::to_be_bytes::<32>).collect()
}

pub(crate) fn decoded(data: &[u8]) -> Vec<U256> {
    data.chunks(32).map(U256::from_be_slice).collect()
}

/// A contract without a state.
pub(crate) struct Port {
    contract: Contract,
    interface: Interface,
}

impl Port {
    pub(crate) fn open(path: &str) -> Self {
        Self {
            contract: Contract::open(path).unwrap(),
            interface: Interface::open(path),
        }
    }

    pub(crate) fn gas(&self, function: &str, arguments: &[U256]) -> u64 {
        self.contract
            .call(&self.interface.calldata(function, arguments))
            .gas
    }

    pub(crate) fn call(&self, function: &str, arguments: &[U256]) -> Answer {
        match self
            .contract
            .call(&self.interface.calldata(function, arguments))
            .outcome
        {
            Outcome::Returned(data) => Ok(decoded(&data)),
            Outcome::Reverted(data) => Err(self.interface.refusal(&data)),
            other => panic!("{function} on {arguments:?}: {other:?}"),
        }
    }
}

/// The harness, built without the CLZ instruction and with it.
pub(crate) static BUILDS: LazyLock<[Port; 2]> =
    LazyLock::new(|| ["test/Harness.json", "test/HarnessClz.json"].map(Port::open));

/// Calls both builds of the harness, which have to agree.
pub(crate) fn call(function: &str, arguments: &[U256]) -> Answer {
    let [plain, clz] = BUILDS.each_ref().map(|port| port.call(function, arguments));
    assert_eq!(plain, clz, "{function} on {arguments:?} differs with CLZ");
    plain
}

/// [`call`] for the function's form in the format `R`.
pub(crate) fn call_in<R: Ratio>(function: &str, arguments: &[U256]) -> Answer {
    let suffix = if R::FORMAT == Format::Wad { "Wad" } else { "" };
    call(&format!("{function}{suffix}"), arguments)
}
