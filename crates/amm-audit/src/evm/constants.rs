//! Finds the numbers that a contract's code may compare its arguments with.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use alloy_primitives::U256;
use amm_exact::IBig;
use revm::bytecode::opcode::{
    ADD, CODECOPY, DUP1, EXP, JUMPDEST, MUL, NOT, PUSH0, PUSH32, SHL, SUB, SWAP1,
};

use super::code::instructions;
use crate::abi::Word;

/// The constants of accounts' code and storage, read both unsigned and signed.
///
/// Long ones come first, as chance finds the short ones. What may be a mere jump target comes last.
pub(super) fn of<'a>(
    accounts: impl Iterator<Item = (&'a [u8], BTreeMap<U256, U256>)>,
) -> Vec<IBig> {
    let mut found = BTreeSet::new();
    for (code, storage) in accounts {
        let is_label = |word: &U256| code.get(word.saturating_to::<usize>()) == Some(&JUMPDEST);
        for word in in_code(code).into_iter().chain(storage.into_values()) {
            // The optimiser turns `x == c` into `x + (-c) == 0`, so a size counts with either sign.
            let size = Word::UINT.read(word.min(word.wrapping_neg()));
            for number in [Word::UINT.read(word), -&size, size.clone()] {
                found.insert((is_label(&word), Reverse(size.clone()), number));
            }
        }
    }
    found.into_iter().map(|(.., number)| number).collect()
}

/// What the code pushes, and what it computes from that alone: solc writes a long constant as a
/// shift, a difference or a complement of short ones, or copies it from behind the code.
fn in_code(code: &[u8]) -> Vec<U256> {
    let mut found = Vec::new();
    // The top of the stack, as far down as it is known.
    let mut stack: Vec<U256> = Vec::new();
    for (_, opcode, pushed) in instructions(code) {
        let (used, value) = match (opcode, stack.as_slice()) {
            (PUSH0..=PUSH32, _) => (0, Some(U256::from_be_slice(pushed))),
            (DUP1, &[.., a]) => (0, Some(a)),
            (NOT, &[.., a]) => (1, Some(!a)),
            (ADD, &[.., b, a]) => (2, Some(a.wrapping_add(b))),
            (SUB, &[.., b, a]) => (2, Some(a.wrapping_sub(b))),
            (MUL, &[.., b, a]) => (2, Some(a.wrapping_mul(b))),
            (EXP, &[.., b, a]) => (2, Some(a.wrapping_pow(b))),
            (SHL, &[.., b, a]) => (2, Some(b.wrapping_shl(a.saturating_to()))),
            (SWAP1, &[.., b, a]) => {
                stack.splice(stack.len() - 2.., [a, b]);
                continue;
            }
            (CODECOPY, _) => {
                let copied = found
                    .last()
                    .and_then(|at: &U256| code.get(at.saturating_to()..));
                found.extend(
                    copied
                        .and_then(<[u8]>::first_chunk::<32>)
                        .map(|word| U256::from_be_bytes(*word)),
                );
                (stack.len(), None)
            }
            _ => (stack.len(), None),
        };
        stack.truncate(stack.len() - used);
        stack.extend(value);
        found.extend(value);
    }
    found
}

#[cfg(test)]
mod tests {
    use alloy_primitives::hex;

    use super::*;

    fn constants(code: &str) -> Vec<IBig> {
        of([(hex::decode(code).unwrap().as_slice(), BTreeMap::new())].into_iter())
    }

    #[test]
    fn computed_and_copied_constants_are_found() {
        // PUSH1 1, PUSH1 7, PUSH1 200, SHL, SUB
        assert!(constants("6001600760c81b03").contains(&((IBig::from(7) << 200) - 1)));
        // PUSH2 999, NOT
        assert!(
            [1000, -1000]
                .iter()
                .all(|&n| constants("6103e719").contains(&n.into()))
        );
        // PUSH1 32, PUSH1 6, DUP4, CODECOPY, and the word at offset 6
        assert!(
            constants(&format!("602060068339{:064x}", 123_456_789)).contains(&123_456_789.into())
        );
        // A push that the end of the code cuts short
        assert!(constants("7f0102").contains(&258.into()));
    }
}
