//! One contract's code, with the source of each instruction.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use revm::bytecode::opcode::{DIV, JUMPI, MULMOD, SAR, SDIV, SHR};

use super::map::Entry;
use super::names::{FunctionId, Names};
use super::outline::{File, Function};
use super::texts::Files;
use crate::abi::{self, Interface};
use crate::evm::artifact::short_name;

#[derive(Debug)]
pub(crate) struct Listing {
    pub(crate) name: String,
    pub(crate) abi: Option<Interface>,
    /// By program counter. There are none without a source map.
    marks: Vec<Mark>,
    pub(super) files: Vec<Arc<File>>,
    pub(super) names: Names,
    /// The calls and the operators that have an instruction of their own, by their file and their token.
    pub(super) traced: HashSet<(usize, usize)>,
}

#[derive(Clone, Debug, Default)]
struct Mark {
    is_call: bool,
    role: Role,
    /// The function that it belongs to, and its tokens.
    place: Option<(FunctionId, Range<usize>)>,
}

/// What an instruction's source is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    /// Nothing that a function's body says: the compiler's own code, a declaration, or a stale file.
    #[default]
    Other,
    /// A whole function.
    Definition,
    /// A part of a body.
    Body,
    /// One that divides or shifts.
    Rounds,
    /// A `require`, an `assert` or a `revert`, or the `if` that guards one `revert`.
    Reverts,
}

impl Listing {
    pub(super) fn new(
        name: &str,
        abi: Option<Interface>,
        code: &[u8],
        map: &[Entry],
        files: Files,
    ) -> Self {
        let mut listing = Self {
            name: short_name(name).to_owned(),
            abi,
            marks: vec![Mark::default(); map.last().map_or(0, |entry| entry.pc + 1)],
            names: Names::new(short_name(name), &files.all),
            files: files.all,
            traced: HashSet::new(),
        };
        for entry in map {
            let place = entry.place.as_ref().and_then(|(id, span)| {
                let at = *files.numbered.get(id)?;
                let tokens = listing.files[at]
                    .covered(span)
                    .filter(|tokens| !tokens.is_empty())?;
                Some(((at, listing.files[at].function_around(&tokens)?), tokens))
            });
            listing.mark(entry, code[entry.pc], place);
        }
        listing
    }

    fn mark(&mut self, entry: &Entry, opcode: u8, place: Option<(FunctionId, Range<usize>)>) {
        self.marks[entry.pc].is_call = entry.is_call;
        let Some((id, mut tokens)) = place else {
            return;
        };
        let (file, function) = (&self.files[id.0], &self.files[id.0].functions[id.1]);
        let operator = file.operator_of(&tokens);
        let guarded = tokens.clone().take_while(|_| opcode == JUMPI);
        let reverts = Vec::from_iter(guarded.filter(|&at| file.word(at) == "revert"));
        let role = match file.word(tokens.start) {
            _ if tokens.start == function.keyword => Role::Definition,
            _ if tokens.start < function.body.start => return,
            "require" | "assert" | "revert" | "raise" => Role::Reverts,
            "if" if reverts.len() == 1 => {
                let only = reverts[0];
                let end = file
                    .level(only..tokens.end)
                    .find(|&at| matches!(file.word(at), ";" | "}"));
                tokens = only..end.unwrap_or(tokens.end);
                Role::Reverts
            }
            _ if operator.is_some() => Role::Rounds,
            _ => Role::Body,
        };
        if entry.is_call || matches!(opcode, DIV | SDIV | SHR | SAR | MULMOD) {
            let token = operator.or(file.called(&tokens));
            self.traced.extend(token.map(|token| (id.0, token)));
        }
        (self.marks[entry.pc].role, self.marks[entry.pc].place) = (role, Some((id, tokens)));
    }

    pub(crate) fn has_map(&self) -> bool {
        !self.marks.is_empty()
    }

    /// Whether the instruction jumps into a function, and what its source is.
    pub(crate) fn at(&self, pc: usize) -> (bool, Role) {
        (self.marks.get(pc)).map_or((false, Role::Other), |mark| (mark.is_call, mark.role))
    }

    pub(super) fn share_a_function(&self, a: usize, b: usize) -> bool {
        let function = |pc: usize| Some(self.marks.get(pc)?.place.as_ref()?.0);
        function(a) == function(b)
    }

    pub(super) fn place(&self, pc: usize) -> Option<(FunctionId, Range<usize>)> {
        self.marks.get(pc)?.place.clone()
    }

    pub(super) fn function(&self, (file, number): FunctionId) -> &Function {
        &self.files[file].functions[number]
    }

    /// The function of the ABI that `calldata` calls.
    pub(crate) fn selected(&self, calldata: &[u8]) -> Option<&abi::Function> {
        let mut functions = self.abi.iter().flat_map(|abi| &abi.functions);
        functions.find(|function| calldata.starts_with(function.selector().as_slice()))
    }
}
