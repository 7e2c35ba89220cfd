#![doc = include_str!("../README.md")]

mod abi;
mod audit;
mod evm;
mod file;
mod report;
mod search;
mod starter;

pub use amm_input::Error;
pub use amm_verify::toolkit::Rounding;

pub use audit::{Audit, Options};
pub use evm::{Call, Contract, Outcome};
pub use report::{Case, CheckReport, Finding, FindingKind, Gas, Report, Reverts};
pub use starter::starter_file;

/// The version of the audit file, and of the Foundry test that an audit writes.
const FORMAT_VERSION: u32 = 1;
