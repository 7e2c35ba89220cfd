//! Code with a state, as the subject of a history.

use amm_exact::IBig;
use amm_input::Error;

use crate::engine::Probe;
use crate::subject::{Answer, Transaction};

/// What becomes of the changes that an action makes. One that is refused makes none.
#[derive(Debug)]
pub enum Effect<'a> {
    Forget,
    Keep,
    /// They are kept, and a [`mark`] is added for each thing that the code is seen to do.
    Explore(&'a mut Vec<u64>),
}

/// A state, the actions that change it, and the values that can be read from it.
///
/// The judge makes one for each thread. The same history must always get the same answers.
pub trait World {
    /// Goes back to the state in which every history starts.
    fn reset(&mut self);

    /// Remembers the state, in place of any that was saved before.
    fn save(&mut self);

    /// Goes back to that state.
    fn restore(&mut self);

    /// `values` are the action's inputs, then each watched value at the start, and then each now.
    fn act(&mut self, action: usize, values: &[IBig], effect: Effect<'_>) -> Result<Answer, Error>;

    /// Reads a watched value, and leaves no trace.
    fn watch(&mut self, watch: usize) -> Result<Answer, Error>;

    /// Numbers that the code holds, the most telling first.
    fn constants(&self) -> Vec<IBig> {
        Vec::new()
    }

    /// What an action is sent as, if the subject is a contract.
    fn transaction(&self, _action: usize, _values: &[IBig]) -> Option<Transaction> {
        None
    }

    /// What sees its roundings, if the subject is a contract.
    fn probe(&mut self) -> Option<&mut dyn Probe> {
        None
    }
}

/// Makes a world for each thread.
pub(crate) type Worlds<'a> = dyn Fn() -> Box<dyn World + 'a> + Sync + 'a;

/// One number for a list of them, the same on every platform.
pub fn mark(parts: impl IntoIterator<Item = u64>) -> u64 {
    // The factor is odd, and 2^64 over the golden ratio.
    let mix =
        |mark: u64, part: u64| (mark.rotate_left(29) ^ part).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    parts.into_iter().fold(1, mix)
}
