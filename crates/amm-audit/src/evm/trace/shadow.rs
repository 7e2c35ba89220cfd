//! Keeps beside each word of the stack and the memory where it came from.

use std::collections::HashMap;

use alloy_primitives::U256;
use revm::bytecode::opcode::{DUP1, DUP16, MLOAD, MSTORE, OpCode, PUSH0, PUSH32, SWAP1, SWAP16};

use crate::evm::sources::Lineage;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Origin {
    #[default]
    Unknown,
    /// A constant of the code, which was pushed within this many functions.
    Literal(usize),
    /// The outcome of a comparison.
    Flag,
    /// A whole word of the storage, or the one that holds the selector. It may be several fields.
    Packed,
    /// A sum or a difference, by the position of its two terms in the ledger.
    Sum(usize),
    /// What a division has left over, by the position of its operands in the ledger.
    Remainder(usize),
    /// The result of the division with this number.
    Quotient(usize),
    /// The remainder of the `mulDiv` with this number.
    WideRemainder(usize),
    /// A quotient that the code has added 1 to, and that was kept from growing.
    Held,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tag {
    pub(super) origin: Origin,
    pub(super) lineage: Lineage,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Operand {
    pub(super) value: U256,
    pub(super) tag: Tag,
}

impl Operand {
    pub(super) fn is_literal(&self) -> bool {
        matches!(self.tag.origin, Origin::Literal(_))
    }

    /// Whether it is a 1 that the code adds in order to round up.
    pub(super) fn is_carry(&self) -> bool {
        self.value == U256::ONE && (self.is_literal() || self.tag.origin == Origin::Flag)
    }
}

#[derive(Debug, Default)]
pub(super) struct Shadow {
    stack: Vec<Tag>,
    /// The last word that was stored at each address. It counts only while it is still there.
    memory: HashMap<usize, Operand>,
    /// What the memory is expected to give the `MLOAD` that is running.
    loading: Option<Operand>,
}

impl Shadow {
    pub(super) fn tags(&self) -> &[Tag] {
        &self.stack
    }

    pub(super) fn top(&self) -> Origin {
        self.stack.last().map_or(Origin::Unknown, |tag| tag.origin)
    }

    /// Sees an instruction before it runs, within `depth` functions. If it computes a word, this gives its
    /// first three operands, and [`finish`](Self::finish) must follow.
    pub(super) fn operands(
        &mut self,
        opcode: u8,
        stack: &[U256],
        depth: usize,
    ) -> Option<[Operand; 3]> {
        if let (Some(loaded), Some(top)) = (self.loading.take(), self.stack.last_mut())
            && stack.last() == Some(&loaded.value)
        {
            *top = loaded.tag;
        }
        let (inputs, outputs) = OpCode::new(opcode)?.input_output();
        let (inputs, length) = (usize::from(inputs), self.stack.len());
        // Otherwise the instruction halts the call.
        let rest = length
            .checked_sub(inputs)
            .filter(|_| length == stack.len())?;
        let operand = |at: usize| Operand {
            value: stack[length - 1 - at],
            tag: self.stack[length - 1 - at],
        };
        match opcode {
            PUSH0..=PUSH32 => self.stack.push(Tag {
                origin: Origin::Literal(depth),
                ..Tag::default()
            }),
            DUP1..=DUP16 => self.stack.push(self.stack[rest]),
            SWAP1..=SWAP16 => self.stack.swap(rest, length - 1),
            MLOAD => {
                self.loading = self.memory.get(&operand(0).value.saturating_to()).copied();
                self.stack[rest] = Tag::default();
            }
            _ if outputs == 0 => {
                if opcode == MSTORE {
                    self.memory
                        .insert(operand(0).value.saturating_to(), operand(1));
                }
                self.stack.truncate(rest);
            }
            _ => {
                return Some([0, 1, 2].map(|at| {
                    if at < inputs {
                        operand(at)
                    } else {
                        Operand::default()
                    }
                }));
            }
        }
        None
    }

    /// Puts the `tag` of an instruction's result in the place of its operands.
    pub(super) fn finish(&mut self, opcode: u8, tag: Tag) {
        let inputs = OpCode::new(opcode).map_or(0, |opcode| opcode.inputs());
        self.stack
            .truncate(self.stack.len().saturating_sub(inputs.into()));
        self.stack.push(tag);
    }
}
