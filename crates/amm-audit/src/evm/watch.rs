//! Watches a call for what its outcome does not tell.

use std::collections::BTreeMap;
use std::ops::Range;

use alloy_primitives::{Address, U256};
use amm_judge::engine::mark;
use revm::bytecode::opcode::{CODECOPY, CODESIZE, DIV, JUMPI, PUSH32, SLOAD, SSTORE};
use revm::interpreter::interpreter_types::{Jumps, LegacyBytecode};
use revm::interpreter::{InstructionResult, Interpreter, InterpreterResult};

use super::cheats::Cheats;
use super::trace::Tracer;

/// Bits in a number that is dust, and in the steps by which the size of another is told.
const DUST_BITS: usize = 4;
const SIZE_BITS: usize = 16;
const STORAGE: &str = "storage";
const IMMUTABLE: &str = "an immutable";
/// Words in the answer of a rescued frame: enough for the usual return types.
const RESCUED_WORDS: usize = 32;

/// What an account lacks, as its code was installed and not deployed.
#[derive(Debug)]
pub(super) struct Unset {
    /// Whether it is known to have a constructor, which may have written any slot.
    pub(super) storage: bool,
    /// The places of solc's immutables.
    pub(super) blanks: Vec<usize>,
}

/// What to look for in one run, and what was seen.
#[derive(Debug, Default)]
pub(super) struct Watch<'a> {
    /// The accounts whose reads go into `reads_unset`.
    pub(super) unset: Option<&'a BTreeMap<Address, Unset>>,
    /// Filled in if present: each branch, each division that loses much, and each store of dust.
    pub(super) marks: Option<Vec<u64>>,
    /// Likewise: each call and each rounding.
    pub(super) tracer: Option<Box<Tracer<'a>>>,
    pub(super) cheats: Cheats,
    /// The depth of each frame whose prank has changed the origin, and the origin before that.
    pub(super) origins: Vec<(usize, Address)>,
    /// Whether a frame that runs out of gas is made to succeed, with an answer of ones.
    pub(super) rescues: bool,
    pub(super) reads_unset: Option<&'static str>,
    /// Whether any frame ran out of gas.
    pub(super) starved: bool,
    /// Whether one burnt its gas with an invalid opcode before that.
    pub(super) burnt: bool,
    /// Whether the outermost frame copied from beyond its code, as for an argument that is missing.
    pub(super) overran: bool,
    /// The last part of its code that the outermost frame copied: in a constructor, the runtime code.
    pub(super) copied: Range<usize>,
    /// Whether the code asked for its own size.
    pub(super) measured: bool,
}

impl Watch<'_> {
    /// Notes a `CODECOPY`, and says if it reads beyond the code, where Vyper keeps immutables.
    fn copy(&mut self, frame: &Interpreter, offset: U256, size: U256) -> bool {
        let (start, length) = (offset.saturating_to(), frame.bytecode.bytecode_len());
        let part = start..offset.saturating_add(size).saturating_to();
        // Solidity clears memory by copying from `codesize()`.
        if part.is_empty() || self.measured && start == length {
            return false;
        }
        let overruns = part.end > length;
        match (frame.input.depth, overruns) {
            (0, true) => self.overran = true,
            (0, false) => self.copied = part,
            _ => {}
        }
        overruns
    }

    fn mark(&mut self, frame: &Interpreter, what: impl FnOnce() -> Option<[usize; 2]>) {
        if let Some(marks) = &mut self.marks
            && let Some([a, b]) = what()
        {
            let parts = [frame.bytecode.bytecode_len(), frame.bytecode.pc(), a, b];
            marks.push(mark(parts.map(|part| part as u64)));
        }
    }

    /// Sees an instruction before it runs.
    #[inline]
    pub(super) fn instruction(&mut self, frame: &Interpreter) {
        // In a delegate call, the storage is of one account and the code of another.
        let (accounts, input) = (self.unset, &frame.input);
        let of_storage = || accounts?.get(&input.target_address);
        let of_code = || accounts?.get(&input.bytecode_address?);
        let is_blank = |unset: &Unset| unset.blanks.contains(&frame.bytecode.pc());
        let read = match (frame.bytecode.opcode(), frame.stack.data().as_slice()) {
            (JUMPI, [.., condition, _]) => {
                return self.mark(frame, || Some([condition.is_zero().into(), 0]));
            }
            (DIV, [.., divisor, dividend]) => {
                return self.mark(frame, || lossy(*dividend, *divisor));
            }
            (SSTORE, [.., value, slot]) => {
                self.cheats.access(input.target_address, *slot, true);
                return self.mark(frame, || {
                    (value.bit_len() <= DUST_BITS).then(|| [value.saturating_to(), 0])
                });
            }
            (SLOAD, [.., slot]) => {
                self.cheats.access(input.target_address, *slot, false);
                of_storage()
                    .is_some_and(|unset| unset.storage)
                    .then_some(STORAGE)
            }
            (PUSH32, _) => of_code().is_some_and(is_blank).then_some(IMMUTABLE),
            (CODECOPY, &[.., size, offset, _]) => {
                (self.copy(frame, offset, size) && of_code().is_some()).then_some(IMMUTABLE)
            }
            (CODESIZE, _) => return self.measured = true,
            _ => return,
        };
        self.reads_unset = self.reads_unset.or(read);
    }

    /// Sees how a frame has ended.
    pub(super) fn end(&mut self, end: &mut InterpreterResult) {
        use InstructionResult::{
            InvalidOperandOOG, MemoryLimitOOG, MemoryOOG, OutOfGas, PrecompileOOG,
            ReentrancySentryOOG,
        };
        self.burnt |= !self.starved && end.result == InstructionResult::InvalidFEOpcode;
        if let OutOfGas | MemoryOOG | MemoryLimitOOG | PrecompileOOG | InvalidOperandOOG
        | ReentrancySentryOOG = end.result
        {
            self.starved = true;
            if self.rescues {
                end.result = InstructionResult::Return;
                end.output = U256::ONE.to_be_bytes::<32>().repeat(RESCUED_WORDS).into();
            }
        }
    }
}

/// If a quotient is dust, so that rounding it loses a large share: its bits, and its remainder's size.
fn lossy(dividend: U256, divisor: U256) -> Option<[usize; 2]> {
    if divisor.is_zero() || dividend.bit_len() > divisor.bit_len() + DUST_BITS {
        return None;
    }
    let (quotient, remainder) = dividend.div_rem(divisor);
    (!remainder.is_zero()).then(|| [quotient.bit_len(), remainder.bit_len() / SIZE_BITS])
}
