//! Records the operands of a call's comparisons.
//!
//! Steering makes several such calls for each case that it judges. So this takes the place of seven
//! instructions in revm's table, where an inspector would look at every one.

use amm_judge::Comparisons;
use revm::Context;
use revm::bytecode::opcode::{EQ, GT, LT, SGT, SLT, SUB, XOR};
use revm::context::{BlockEnv, CfgEnv, Journal, TxEnv};
use revm::database_interface::Database;
use revm::interpreter::instructions::{InstructionTable, arithmetic, bitwise};
use revm::interpreter::interpreter::EthInterpreter;
use revm::interpreter::interpreter_types::{Jumps, LegacyBytecode};
use revm::interpreter::{
    Instruction, InstructionContext, InstructionExecResult, InstructionResult, Interpreter,
};

use crate::abi::Word;

/// Mainnet's context, and the comparisons if they are wanted.
pub(super) type Host<DB> = Context<BlockEnv, TxEnv, CfgEnv, DB, Journal<DB>, Option<Comparisons>>;

pub(super) fn install<DB: Database>(table: &mut InstructionTable<EthInterpreter, Host<DB>>) {
    macro_rules! record_before {
        ($($opcode:ident: $run:path, $ty:expr;)*) => {$(
            table[usize::from($opcode)] = Instruction::new(
                |context: InstructionContext<'_, Host<DB>, EthInterpreter>| {
                    if let Some(seen) = &mut context.host.chain {
                        record(context.interpreter, $ty, seen)?;
                    }
                    $run(context)
                },
            );
        )*};
    }
    record_before! {
        LT: bitwise::lt, Word::UINT;
        GT: bitwise::gt, Word::UINT;
        EQ: bitwise::eq, Word::UINT;
        SLT: bitwise::slt, Word::Int(256);
        SGT: bitwise::sgt, Word::Int(256);
        // Compilers also test for equality by a difference of zero.
        SUB: arithmetic::sub, Word::UINT;
        XOR: bitwise::bitxor, Word::UINT;
    }
}

/// Stops the frame once all that was wanted has been seen. Each frame around it then stops at its
/// own next comparison.
fn record(frame: &Interpreter, ty: Word, seen: &mut Comparisons) -> InstructionExecResult {
    if let [.., b, a] = frame.stack.data().as_slice() {
        // The length of its code tells a library from its caller.
        let place = (frame.bytecode.bytecode_len(), frame.bytecode.pc());
        seen.record(place, || [ty.read(*a), ty.read(*b)]);
    }
    match seen.is_complete() {
        true => Err(InstructionResult::Stop),
        false => Ok(()),
    }
}
