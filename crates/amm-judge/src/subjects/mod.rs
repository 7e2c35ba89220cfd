//! The subjects that need no EVM: a Rust closure, any program, and results recorded anywhere.

mod closure;
mod process;
mod program;
mod recorded;
mod returns;

pub(crate) use self::closure::Called;
pub use self::closure::Closure;
pub use self::process::Program;
pub use self::recorded::Format;
