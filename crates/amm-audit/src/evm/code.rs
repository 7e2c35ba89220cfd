//! What bytecode shows without being run.

use revm::bytecode::opcode::{ADDRESS, CALLDATALOAD, EQ, INVALID, PUSH0, PUSH1, PUSH32, SUB};

/// The place, the opcode and the pushed bytes of each instruction. Data is read as code too.
pub(super) fn instructions(code: &[u8]) -> impl Iterator<Item = (usize, u8, &[u8])> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let (at, opcode) = (next, *code.get(next)?);
        let pushed = match opcode {
            PUSH1..=PUSH32 => opcode - PUSH0,
            _ => 0,
        };
        next = code.len().min(at + 1 + usize::from(pushed));
        Some((at, opcode, &code[at + 1..next]))
    })
}

pub(super) fn uses(code: &[u8], opcodes: &[u8]) -> bool {
    instructions(code).any(|(_, opcode, _)| opcodes.contains(&opcode))
}

/// `code` without the CBOR map that solc appends, and its length after that.
pub(super) fn without_metadata(code: &[u8]) -> &[u8] {
    let start = code
        .split_last_chunk()
        .and_then(|(rest, &length)| rest.len().checked_sub(u16::from_be_bytes(length).into()));
    start
        .filter(|&start| matches!(code[start], 0xa1..=0xa4))
        .map_or(code, |start| &code[..start])
}

/// The places where solc left room for an immutable: it writes no other zero as 32 bytes.
///
/// A library's own address is left out. It is only compared, to tell a call from a delegate call.
pub(super) fn blanks(code: &[u8]) -> Vec<usize> {
    let is_own_address = |at: usize| {
        matches!(
            (&code[..at], &code[at + 33..]),
            (_, [ADDRESS, EQ | SUB, ..]) | ([.., ADDRESS], [EQ | SUB, ..])
        )
    };
    instructions(code)
        .filter(|&(at, _, pushed)| pushed == [0; 32] && !is_own_address(at))
        .map(|(at, ..)| at)
        .collect()
}

/// The runtime code, if `code` is solc's creation code: that ends without having read a selector.
pub(super) fn runtime_within(code: &[u8]) -> Option<&[u8]> {
    instructions(code)
        .take_while(|&(_, opcode, _)| opcode != CALLDATALOAD)
        // Within the code, only a jump's destination can follow `INVALID`.
        .find(|&(at, ..)| code[at..].starts_with(&[INVALID, PUSH1]))
        .map(|(at, ..)| &code[at + 1..])
}
