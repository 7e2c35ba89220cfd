//! Decodes a source map.
//!
//! It has an entry `start:length:file:jump` for each instruction, and a field that is left out is the one
//! before it. Vyper writes the same with an entry for each byte, and counts characters where solc counts bytes.

use std::ops::Range;

use revm::bytecode::opcode::{JUMP, JUMPDEST, JUMPI};

use crate::evm::code::instructions;

/// What a map says of one instruction.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Entry {
    pub(super) pc: usize,
    /// The number of a file, and a part of that.
    pub(super) place: Option<(u64, Range<usize>)>,
    /// Whether it jumps into a function.
    pub(super) is_call: bool,
}

/// The entries in the order of `code`, which is the artifact's own.
pub(super) fn decode(map: &str, code: &[u8]) -> Vec<Entry> {
    let mut fields = [""; 4];
    let entries = map.split(';').filter(|_| !map.is_empty()).map(|entry| {
        let given = fields.iter_mut().zip(entry.split(':'));
        (given.filter(|(_, new)| !new.is_empty())).for_each(|(field, new)| *field = new);
        let [start, length, file] = [0, 1, 2].map(|at| fields[at].parse::<u32>().ok());
        let place = start.zip(length).zip(file).map(|((start, length), file)| {
            (
                file.into(),
                start as usize..start as usize + length as usize,
            )
        });
        (place, fields[3] == "i")
    });
    let entries = Vec::from_iter(entries);
    let is_by_byte = entries.len() > instructions(code).count();
    let located = instructions(code)
        .enumerate()
        .map_while(|(number, (pc, opcode, _))| {
            let (place, is_call) = entries.get(if is_by_byte { pc } else { number })?.clone();
            let is_call = is_call && opcode == JUMP;
            Some(Entry { pc, place, is_call })
        });
    let mut located = Vec::from_iter(located);
    if is_by_byte {
        // Vyper marks the end of an operation, and leaves the instructions before that blank.
        for at in (1..located.len()).rev() {
            let ends_a_block = matches!(code[located[at - 1].pc], JUMP | JUMPI);
            if located[at - 1].place.is_none() && !ends_a_block && code[located[at].pc] != JUMPDEST
            {
                located[at - 1].place = located[at].place.clone();
            }
        }
    }
    located
}
