//! From a compiler's artifact to a contract that answers calls.

mod artifact;
mod call;
mod chain;
mod cheats;
mod code;
mod comparing;
mod constants;
mod contract;
mod deploy;
mod inspector;
mod machine;
mod sources;
mod trace;
mod watch;

pub(crate) use artifact::{Artifact, Compiled};
pub(crate) use call::{CALLER, Message};
pub use call::{Call, Outcome};
pub(crate) use cheats::{CHEATS, Stop};
pub use contract::Contract;
pub(crate) use contract::DEFAULT_GAS_LIMIT;
pub(crate) use deploy::{DeployError, Libraries, deploy};
pub(crate) use machine::{Machine, Snapshot};
pub(crate) use sources::Sources;
