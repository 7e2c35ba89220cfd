//! The cheatcodes behind forge-std's `assertEq` and its kin, and Echidna's event.

use std::sync::LazyLock;

use alloy_dyn_abi::DynSolValue as Value;
use alloy_primitives::{B256, Log, keccak256};
use amm_exact::IBig;
use dashu_base::Abs;

use crate::abi::Word;

/// Whether a log is an `AssertionFailed`, with one of the usual lists of parameters.
pub(in crate::evm) fn is_assertion_failed(log: &Log) -> bool {
    static TOPICS: LazyLock<[B256; 5]> = LazyLock::new(|| {
        let lists = ["", "string", "uint256", "string,uint256", "uint256,uint256"];
        lists.map(|list| keccak256(format!("AssertionFailed({list})")))
    });
    log.topics()
        .first()
        .is_some_and(|topic| TOPICS.contains(topic))
}

/// Whether the assertion holds. Decimals and a message may follow its operands, and change nothing.
pub(super) fn holds(name: &str, arguments: &[Value]) -> Option<bool> {
    let number = |at: usize| match arguments.get(at)? {
        Value::Uint(word, _) => Some(Word::UINT.read(*word)),
        Value::Int(word, _) => Some(Word::Int(256).read(word.into_raw())),
        _ => None,
    };
    let distance = || Some((number(0)? - number(1)?).abs());
    Some(
        match name.strip_prefix("assert")?.trim_end_matches("Decimal") {
            "True" => arguments.first()?.as_bool()?,
            "False" => !arguments.first()?.as_bool()?,
            "Eq" => arguments.first()? == arguments.get(1)?,
            "NotEq" => arguments.first()? != arguments.get(1)?,
            "Lt" => number(0)? < number(1)?,
            "Le" => number(0)? <= number(1)?,
            "Gt" => number(0)? > number(1)?,
            "Ge" => number(0)? >= number(1)?,
            "ApproxEqAbs" => distance()? <= number(2)?,
            "ApproxEqRel" if number(1)?.is_zero() => number(0)?.is_zero(),
            "ApproxEqRel" => {
                distance()? * IBig::from(10_u8).pow(18) / number(1)?.abs() <= number(2)?
            }
            _ => return None,
        },
    )
}
