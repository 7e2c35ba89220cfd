//! Watches a call for what its outcome does not tell.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Range;

use alloy_primitives::{Address, I256, U256};
use amm_judge::Comparisons;
use revm::Inspector;
use revm::bytecode::opcode::{CODECOPY, CODESIZE, EQ, GT, LT, PUSH32, SGT, SLOAD, SLT, SUB, XOR};
use revm::handler::FrameResult;
use revm::interpreter::interpreter_types::{Jumps, LegacyBytecode};
use revm::interpreter::{FrameInput, InstructionResult, Interpreter};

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
    /// Filled in if present.
    pub(super) comparisons: Option<Comparisons>,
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

    fn compare(&mut self, frame: &Interpreter, order: impl FnOnce() -> Ordering) {
        if let Some(seen) = &mut self.comparisons {
            // The length of its code tells a library from its caller.
            let site = (frame.bytecode.bytecode_len(), frame.bytecode.pc());
            seen.record(site, order());
        }
    }
}

impl<Context> Inspector<Context> for Watch<'_> {
    fn step(&mut self, frame: &mut Interpreter, _: &mut Context) {
        // In a delegate call, the storage is of one account and the code of another.
        let (accounts, input) = (self.unset, &frame.input);
        let of_storage = || accounts?.get(&input.target_address);
        let of_code = || accounts?.get(&input.bytecode_address?);
        let is_blank = |unset: &Unset| unset.blanks.contains(&frame.bytecode.pc());
        let mut read = None;
        match (frame.bytecode.opcode(), frame.stack.data().as_slice()) {
            // Compilers also test for equality by a difference of zero.
            (LT | GT | EQ | SUB | XOR, [.., b, a]) => self.compare(frame, || a.cmp(b)),
            (SLT | SGT, [.., b, a]) => {
                self.compare(frame, || I256::from_raw(*a).cmp(&I256::from_raw(*b)));
            }
            (SLOAD, _) if of_storage().is_some_and(|unset| unset.storage) => read = Some(STORAGE),
            (PUSH32, _) if of_code().is_some_and(is_blank) => read = Some(IMMUTABLE),
            (CODECOPY, &[.., size, offset, _]) => {
                read = (self.copy(frame, offset, size) && of_code().is_some()).then_some(IMMUTABLE);
            }
            (CODESIZE, _) => self.measured = true,
            _ => {}
        }
        self.reads_unset = self.reads_unset.or(read);
    }

    fn frame_end(&mut self, _: &mut Context, _: &FrameInput, frame: &mut FrameResult) {
        use InstructionResult::{
            InvalidOperandOOG, MemoryLimitOOG, MemoryOOG, OutOfGas, PrecompileOOG,
            ReentrancySentryOOG,
        };
        let end = frame.interpreter_result_mut();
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
