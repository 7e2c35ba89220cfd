//! Records the calls and the roundings of a run, and turns some of those the other way.

mod activation;
mod describe;
mod division;
mod ledger;
mod shadow;

use std::collections::HashMap;
use std::sync::Arc;

use alloy_json_abi::Error as AbiError;
use alloy_primitives::{Address, Bytes};
use amm_judge::engine::{Flip, mark};
use revm::bytecode::opcode::{DIV, MULMOD, SAR, SDIV, SHR};
use revm::interpreter::interpreter_types::Jumps;
use revm::interpreter::{InstructionResult, Interpreter, InterpreterResult};

use self::activation::{Activation, Leg};
use self::division::Spot;
use self::ledger::Ledger;
use super::cheats::{CHEATS, CONSOLE};
use super::sources::{Listing, Role, Sources};

/// The calls that an instruction is within, the outermost first.
type Path = Arc<[Leg]>;

#[derive(Debug)]
pub(super) struct Tracer<'a> {
    sources: &'a Sources,
    /// The custom errors of the audited contract.
    errors: &'a [AbiError],
    /// Whether the next transaction only reads a watched value.
    is_watch: bool,
    tape: Option<Tape>,
}

/// What has been recorded.
#[derive(Debug, Default)]
struct Tape {
    work: u64,
    /// The transactions so far, but for those that only read.
    steps: usize,
    activations: Vec<Activation>,
    ledger: Ledger,
    /// The path to each place that divides.
    paths: HashMap<u64, Path>,
    calls: Vec<Passage>,
    /// The data of the last revert, and the path to where that started.
    revert: Option<(Bytes, Path)>,
}

/// The start or the end of a call.
#[derive(Debug)]
struct Passage {
    /// The divisions before it.
    divisions: usize,
    depth: usize,
    callee: Callee,
    /// How it ended, with what data, and where if it failed.
    end: Option<(InstructionResult, Bytes, Option<Path>)>,
}

#[derive(Clone, Debug)]
struct Callee {
    address: Address,
    listing: Option<Arc<Listing>>,
    /// There is none for a creation.
    calldata: Option<Bytes>,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(sources: &'a Sources, errors: &'a [AbiError]) -> Self {
        Self {
            sources,
            errors,
            is_watch: false,
            tape: None,
        }
    }

    pub(super) fn is_recording(&self) -> bool {
        self.tape.is_some()
    }

    pub(super) fn expect_a_watch(&mut self) {
        self.is_watch = self.is_recording();
    }

    fn restart(&mut self, flip: Option<Flip>) {
        let ledger = Ledger::new(flip);
        self.tape = Some(Tape {
            ledger,
            ..Tape::default()
        });
    }

    /// Sees a call start, or a creation if there is no `calldata`.
    pub(super) fn start(&mut self, address: Address, calldata: Option<Bytes>) {
        let Some(tape) = &mut self.tape else { return };
        let depth = tape.activations.len();
        tape.steps += usize::from(depth == 0 && !self.is_watch);
        // The code has gone on, so it has caught the revert.
        tape.revert.take_if(|_| !self.is_watch);
        let callee = Callee {
            address,
            listing: None,
            calldata,
        };
        tape.activations
            .push(Activation::new(callee.clone(), tape.calls.len()));
        tape.calls.push(Passage {
            divisions: tape.ledger.divisions.len(),
            depth,
            callee,
            end: None,
        });
    }

    /// Sees the code of that call, if it has any.
    pub(super) fn load(&mut self, frame: &mut Interpreter) {
        let Some(tape) = &mut self.tape else { return };
        let Some(activation) = tape.activations.last_mut() else {
            return;
        };
        let (callee, hash) = (
            &mut activation.callee,
            frame.bytecode.get_or_calculate_hash(),
        );
        let is_creation = callee.calldata.is_none();
        if is_creation {
            callee.address = frame.input.target_address;
        }
        callee.listing =
            self.sources
                .listing(frame.bytecode.original_byte_slice(), hash, is_creation);
        tape.calls[activation.passage].callee = callee.clone();
    }

    /// Sees an instruction before it runs, and may change its operands.
    pub(super) fn instruction(&mut self, frame: &mut Interpreter) {
        let Some(tape) = &mut self.tape else { return };
        let (pc, opcode) = (frame.bytecode.pc(), frame.bytecode.opcode());
        tape.work += 1;
        if (tape.ledger.flip).is_some_and(|flip| tape.work > flip.most_work) {
            return frame.halt_oog();
        }
        let stack = frame.stack.data_mut();
        let Some(activation) = tape.activations.last_mut() else {
            return;
        };
        tape.ledger.settle(opcode, stack, activation.shadow.tags());
        let role = activation.follow(pc, opcode, stack);
        let Some(operands) = activation
            .shadow
            .operands(opcode, stack, activation.jumps.len())
        else {
            return;
        };
        let divides = matches!(opcode, DIV | SDIV | SHR | SAR | MULMOD);
        let spot = divides.then(|| tape.spot(self.is_watch, role == Role::Rounds));
        let tag = tape.ledger.see(opcode, &operands, spot);
        if let Some(activation) = tape.activations.last_mut() {
            activation.shadow.finish(opcode, tag);
        }
    }

    /// Sees how a call has ended.
    pub(super) fn end(&mut self, end: &InterpreterResult) {
        let Some(tape) = &mut self.tape else { return };
        // A revert that is only passed on stays where it started.
        let is_passed_on = (tape.revert.as_ref()).is_some_and(|(data, _)| *data == end.output);
        if !end.is_ok() && !is_passed_on {
            tape.revert = Some((
                end.output.clone(),
                tape.path(|last| last.at_revert(&end.output)),
            ));
        }
        let Some(activation) = tape.activations.pop() else {
            return;
        };
        let is_last = tape.activations.is_empty();
        let is_aside =
            [CHEATS, CONSOLE].contains(&activation.callee.address) || is_last && self.is_watch;
        self.is_watch &= !is_last;
        if end.is_ok() && is_aside {
            return tape.calls.truncate(activation.passage);
        }
        let path = tape
            .revert
            .as_ref()
            .filter(|_| !end.is_ok() && !is_passed_on);
        tape.calls.push(Passage {
            divisions: tape.ledger.divisions.len(),
            depth: tape.activations.len() + 1,
            callee: activation.callee,
            end: Some((
                end.result,
                end.output.clone(),
                path.map(|(_, path)| Arc::clone(path)),
            )),
        });
    }
}

impl Tape {
    /// Where the division that is about to run stands.
    fn spot(&mut self, is_watch: bool, is_written: bool) -> Spot {
        let parts = self.activations.iter().flat_map(Activation::landmarks);
        // Without a map nothing tells one caller from another, so each division is a site of its own.
        let has_map = self.activations.last().is_some_and(Activation::has_map);
        let own = (!has_map).then_some(self.ledger.divisions.len() as u64);
        let place = mark(parts.chain(own));
        if self.ledger.needs_paths() && !self.paths.contains_key(&place) {
            self.paths
                .insert(place, self.path(Activation::at_instruction));
        }
        Spot {
            place,
            step: self.steps,
            depth: self.activations.len(),
            is_watch,
            is_written,
        }
    }

    /// `innermost` says where the last call is.
    fn path(&self, innermost: impl FnOnce(&Activation) -> Leg) -> Path {
        let Some((last, outer)) = self.activations.split_last() else {
            return Path::default();
        };
        let legs = outer.iter().map(Activation::at_line);
        legs.chain(last.has_run().then(|| innermost(last)))
            .collect()
    }
}
