//! Says in words why a call reverted.

use alloy_dyn_abi::{DynSolType, DynSolValue, JsonAbiExt};
use alloy_json_abi::Error as AbiError;
use alloy_primitives::{U256, hex};
use amm_judge::engine::Reason;

/// The selectors of `Error(string)` and `Panic(uint256)`.
const ERROR: [u8; 4] = hex!("08c379a0");
const PANIC: [u8; 4] = hex!("4e487b71");

const PANICS: [(u8, &str); 9] = [
    (0x01, "failed assertion"),
    (0x11, "arithmetic overflow or underflow"),
    (0x12, "division by zero"),
    (0x21, "value outside its enum"),
    (0x22, "corrupt storage bytes"),
    (0x31, "pop from an empty array"),
    (0x32, "index out of bounds"),
    (0x41, "too much memory"),
    (0x51, "call of an unset function"),
];

/// Whether a call has reverted in one of the compiler's own checks.
pub(crate) fn is_panic(data: &[u8]) -> bool {
    data.starts_with(&PANIC)
}

/// Whether a call has reverted because Solidity's `assert` does not hold.
pub(crate) fn is_failed_assert(data: &[u8]) -> bool {
    data.strip_prefix(&PANIC)
        .is_some_and(|code| code == U256::ONE.to_be_bytes::<32>())
}

/// What `revert(message)` reverts with.
pub(crate) fn revert_data(message: String) -> Vec<u8> {
    [&ERROR[..], &DynSolValue::String(message).abi_encode()].concat()
}

pub(crate) fn revert_reason(data: &[u8], errors: &[AbiError]) -> Reason {
    let plain = |text: &str| Reason::new(text, text);
    let Some((&selector, values)) = data.split_first_chunk::<4>() else {
        let text = if data.is_empty() {
            "no data".to_owned()
        } else {
            hex::encode_prefixed(data)
        };
        return plain(&text);
    };
    if selector == ERROR
        && let Ok(text) = DynSolType::String.abi_decode(values)
    {
        return plain(&show(&text));
    }
    if selector == PANIC && values.len() == 32 {
        let code = U256::from_be_slice(values);
        let meaning = PANICS.iter().find(|(known, _)| code == U256::from(*known));
        return plain(&format!(
            "panic {code:#x}, {}",
            meaning.map_or("unknown", |panic| panic.1)
        ));
    }
    let mut matching = errors.iter().filter(|error| error.selector() == selector);
    match matching.find_map(|error| Some((error, error.abi_decode_input(values).ok()?))) {
        Some((error, values)) => {
            Reason::new(&error.name, &format!("{}({})", error.name, list(&values)))
        }
        None => {
            let unknown = |bytes: &[u8]| format!("error {}", hex::encode_prefixed(bytes));
            Reason::new(&unknown(&selector), &unknown(data))
        }
    }
}

fn list(values: &[DynSolValue]) -> String {
    values.iter().map(show).collect::<Vec<_>>().join(", ")
}

pub(crate) fn show(value: &DynSolValue) -> String {
    match value {
        DynSolValue::Uint(number, _) => number.to_string(),
        DynSolValue::Int(number, _) => number.to_string(),
        DynSolValue::Bool(truth) => truth.to_string(),
        DynSolValue::String(text) => format!("\"{text}\""),
        DynSolValue::Tuple(values) => format!("({})", list(values)),
        DynSolValue::Array(values) | DynSolValue::FixedArray(values) => {
            format!("[{}]", list(values))
        }
        bytes => hex::encode_prefixed(bytes.abi_encode_packed()),
    }
}
