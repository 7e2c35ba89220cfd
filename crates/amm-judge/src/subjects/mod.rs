//! The subjects that need no EVM: a Rust closure or value, any program, and results recorded anywhere.

mod closure;
mod process;
mod program;
mod recorded;
mod returns;
mod state;

pub use self::closure::Closure;
pub(crate) use self::closure::{Called, Outcome};
pub use self::process::Program;
pub use self::recorded::Format;
pub use self::state::Action;
pub(crate) use self::state::{Act, Read, State};
