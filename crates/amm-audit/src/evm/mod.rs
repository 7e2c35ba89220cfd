//! From a compiler's artifact to a contract that answers calls.

mod artifact;
mod comparisons;
mod constants;
mod contract;
mod deploy;

pub(crate) use artifact::{Artifact, Compiled};
pub(crate) use comparisons::Comparisons;
pub(crate) use contract::{CALLER, DEFAULT_GAS_LIMIT, Machine};
pub use contract::{Call, Contract, Outcome};
pub(crate) use deploy::{DeployError, Libraries, deploy};
