//! Watches how the comparisons of one call come out.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use alloy_primitives::I256;
use revm::Inspector;
use revm::bytecode::opcode::{EQ, GT, LT, SGT, SLT, SUB, XOR};
use revm::interpreter::Interpreter;
use revm::interpreter::interpreter_types::{Jumps, LegacyBytecode};

/// An instruction: the length of its code, which tells a library from its caller, and its place there.
type Site = (usize, usize);

/// How the two operands compared, the first time that each comparing instruction ran.
#[derive(Debug, Default)]
pub(crate) struct Comparisons(pub(crate) BTreeMap<Site, Ordering>);

impl<Context> Inspector<Context> for Comparisons {
    fn step(&mut self, interpreter: &mut Interpreter, _: &mut Context) {
        let code = &interpreter.bytecode;
        let order = match (code.opcode(), interpreter.stack.data().as_slice()) {
            // Compilers also test for equality by a difference of zero.
            (LT | GT | EQ | SUB | XOR, [.., b, a]) => a.cmp(b),
            (SLT | SGT, [.., b, a]) => I256::from_raw(*a).cmp(&I256::from_raw(*b)),
            _ => return,
        };
        self.0
            .entry((code.bytecode_len(), code.pc()))
            .or_insert(order);
    }
}
