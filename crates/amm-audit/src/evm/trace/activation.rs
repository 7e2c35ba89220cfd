//! One running call of a contract, and the functions that it is within.

use alloy_primitives::U256;
use revm::bytecode::opcode::{JUMP, JUMPI};

use super::Callee;
use super::shadow::{Origin, Shadow};
use crate::evm::sources::{Jump, Role, Route, Trail};

#[derive(Debug)]
pub(super) struct Activation {
    pub(super) callee: Callee,
    /// The position of its start among the recorded calls.
    pub(super) passage: usize,
    pub(super) shadow: Shadow,
    /// Into each function that it is still in.
    pub(super) jumps: Vec<Jump>,
    pc: Option<usize>,
    /// Where it is within the last of those.
    trail: Trail,
    /// Whether the compiler's own code has branched since, as in a check that it has inlined.
    is_past_line: bool,
    /// The trail to the first `require` or `revert` since the last branch, and how deep that was.
    /// The code after that may be shared with others, and mapped to any of them.
    guard: Option<(Trail, usize)>,
}

/// One call's part of the way to an instruction.
#[derive(Debug)]
pub(super) struct Leg {
    pub(super) callee: Callee,
    pub(super) pc: usize,
    pub(super) route: Route,
}

impl Activation {
    pub(super) fn new(callee: Callee, passage: usize) -> Self {
        Self {
            callee,
            passage,
            shadow: Shadow::default(),
            jumps: Vec::new(),
            pc: None,
            trail: Trail::default(),
            is_past_line: false,
            guard: None,
        }
    }

    pub(super) fn has_run(&self) -> bool {
        self.pc.is_some()
    }

    pub(super) fn has_map(&self) -> bool {
        (self.callee.listing.as_ref()).is_some_and(|listing| listing.has_map())
    }

    /// Sees an instruction before it runs, and says what its source is.
    ///
    /// The map marks returns too, but the optimizer merges and drops those. A function has returned
    /// when the code jumps to an address that one of its callers pushed.
    pub(super) fn follow(&mut self, pc: usize, opcode: u8, stack: &[U256]) -> Role {
        self.pc = Some(pc);
        let Some(listing) = &self.callee.listing else {
            return Role::Other;
        };
        let (is_call, role) = listing.at(pc);
        self.guard.take_if(|_| opcode == JUMPI);
        match role {
            Role::Other | Role::Definition => self.is_past_line |= opcode == JUMPI,
            _ => {
                self.trail.add(pc, listing);
                self.is_past_line = false;
            }
        }
        if role == Role::Reverts {
            self.guard.get_or_insert((self.trail, self.jumps.len()));
        }
        match (opcode, stack.last(), self.shadow.top()) {
            (JUMP, Some(to), _) if is_call && self.jumps.len() < stack.len() => {
                self.jumps.push(Jump {
                    from: pc,
                    to: to.saturating_to(),
                    trail: std::mem::take(&mut self.trail),
                });
            }
            (JUMP, _, Origin::Literal(depth)) if depth < self.jumps.len() => {
                self.trail = self.jumps[depth].trail;
                self.jumps.truncate(depth);
            }
            _ => {}
        }
        role
    }

    /// Numbers that tell its place from any other.
    pub(super) fn landmarks(&self) -> impl Iterator<Item = u64> {
        let account = self.callee.address.into_word().0;
        let account = U256::from_be_bytes(account).as_limbs()[0];
        // The dispatcher may have inlined the function that was called, and merged it with another.
        let selector = self.selector().iter().map(|&byte| byte.into());
        let jumps = self.jumps.iter().map(|jump| jump.from).chain(self.pc);
        [account]
            .into_iter()
            .chain(selector)
            .chain(jumps.map(|pc| pc as u64))
    }

    fn selector(&self) -> &[u8] {
        let calldata = self.callee.calldata.as_ref();
        calldata.and_then(|data| data.get(..4)).unwrap_or_default()
    }

    pub(super) fn at_instruction(&self) -> Leg {
        self.leg(Trail::of(self.pc), self.jumps.len())
    }

    pub(super) fn at_line(&self) -> Leg {
        self.leg(self.trail, self.jumps.len())
    }

    pub(super) fn at_revert(&self, data: &[u8]) -> Leg {
        match self.guard {
            Some((trail, depth)) if depth <= self.jumps.len() => self.leg(trail, depth),
            _ => {
                let mut leg = self.at_line();
                leg.route.later_revert = self.is_past_line.then(|| data.to_vec());
                leg
            }
        }
    }

    fn leg(&self, trail: Trail, depth: usize) -> Leg {
        Leg {
            callee: self.callee.clone(),
            pc: self.pc.unwrap_or_default(),
            route: Route {
                selector: self.selector().to_vec(),
                jumps: self.jumps[..depth].to_vec(),
                trail,
                later_revert: None,
            },
        }
    }
}
