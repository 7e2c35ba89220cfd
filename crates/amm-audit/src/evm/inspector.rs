//! Connects a [`Watch`], its cheatcodes and its tracer to revm.

use alloy_primitives::Address;
use revm::context_interface::JournalTr;
use revm::handler::FrameResult;
use revm::interpreter::{
    CallInputs, CallOutcome, CreateInputs, CreateOutcome, FrameInput, Gas, InstructionResult,
    Interpreter, InterpreterResult,
};
use revm::{Database, Inspector};

use super::cheats::{CHEATS, CONSOLE};
use super::comparing::Host;
use super::watch::Watch;

impl Watch<'_> {
    /// Who sends the frame that `caller` starts.
    fn sender<DB: Database>(&mut self, context: &mut Host<DB>, caller: Address) -> Address {
        let depth = context.journaled_state.depth();
        let prank = self.cheats.pranks.take(caller, depth);
        // The EVM moves value only from an account that it has loaded.
        let Some(prank) =
            prank.filter(|prank| context.journaled_state.load_account(prank.sender).is_ok())
        else {
            return caller;
        };
        if let Some(origin) = prank.origin {
            self.origins
                .push((depth, std::mem::replace(&mut context.tx.caller, origin)));
        }
        prank.sender
    }
}

impl<DB: Database> Inspector<Host<DB>> for Watch<'_> {
    #[inline]
    fn step(&mut self, frame: &mut Interpreter, _: &mut Host<DB>) {
        if let Some(tracer) = &mut self.tracer {
            tracer.instruction(frame);
        }
        self.instruction(frame);
    }

    fn frame_start(
        &mut self,
        context: &mut Host<DB>,
        input: &mut FrameInput,
    ) -> Option<FrameResult> {
        match (&mut self.tracer, input) {
            (Some(tracer), FrameInput::Call(call)) => {
                tracer.start(call.bytecode_address, Some(call.input.bytes(context)));
            }
            (Some(tracer), _) => tracer.start(Address::ZERO, None),
            (None, _) => {}
        }
        None
    }

    fn initialize_interp(&mut self, frame: &mut Interpreter, _: &mut Host<DB>) {
        if let Some(tracer) = &mut self.tracer {
            tracer.load(frame);
        }
    }

    fn call(&mut self, context: &mut Host<DB>, call: &mut CallInputs) -> Option<CallOutcome> {
        if call.bytecode_address != CHEATS {
            if call.bytecode_address != CONSOLE && !call.scheme.is_delegate_call() {
                call.caller = self.sender(context, call.caller);
            }
            return None;
        }
        let data = call.input.bytes(context);
        let (result, output) = match self.cheats.apply(context, call.caller, &data) {
            Ok(output) => (InstructionResult::Return, output),
            Err(output) => (InstructionResult::Revert, output),
        };
        let gas = Gas::new_with_regular_gas_and_reservoir(call.gas_limit, call.reservoir);
        Some(CallOutcome::new(
            InterpreterResult {
                result,
                output,
                gas,
            },
            call.return_memory_offset.clone(),
        ))
    }

    fn create(
        &mut self,
        context: &mut Host<DB>,
        create: &mut CreateInputs,
    ) -> Option<CreateOutcome> {
        create.set_call(self.sender(context, create.caller()));
        None
    }

    fn frame_end(&mut self, context: &mut Host<DB>, _: &FrameInput, frame: &mut FrameResult) {
        let depth = context.journaled_state.depth();
        if let Some((_, origin)) = self.origins.pop_if(|(started, _)| *started == depth) {
            context.tx.caller = origin;
        }
        if let Some(tracer) = &mut self.tracer {
            tracer.end(frame.interpreter_result());
        }
        self.end(frame.interpreter_result_mut());
    }
}
