//! From a compiler's artifact to a contract that answers calls.

mod artifact;
mod chain;
mod code;
mod constants;
mod contract;
mod deploy;
mod machine;
mod watch;

pub(crate) use artifact::Artifact;
pub use contract::Contract;
pub(crate) use contract::DEFAULT_GAS_LIMIT;
pub(crate) use deploy::{DeployError, Libraries, deploy};
pub(crate) use machine::{CALLER, Machine};
pub use machine::{Call, Outcome};
