//! Sequences of calls, held against an assertion after every step and searched for a gain.
//!
//! Inputs, formulas, answers, random draws and the rounding of numbers are those of single calls.
//! What is added is a state, and a search that breeds new histories from those it has kept.

mod archive;
mod breed;
mod finish;
mod limit;
mod pick;
mod play;
mod record;
mod script;
mod search;
mod shrink;
mod spec;
pub(crate) mod table;
mod verdict;
mod world;

pub(crate) use self::play::{Step, watched};
pub(crate) use self::record::{Found, Record, Uses};
pub(crate) use self::script::{each, written};
pub(crate) use self::search::search;
pub use self::spec::{HistorySpec, MOST_WATCHES};
pub(crate) use self::verdict::{Verdict, Watched};
pub(crate) use self::world::Worlds;
pub use self::world::{Effect, World, mark};
