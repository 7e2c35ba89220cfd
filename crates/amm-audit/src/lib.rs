#![doc = include_str!("../README.md")]

mod abi;
mod audit;
mod binding;
mod evm;
mod foundry;
mod starter;
mod subject;
mod table;

pub use amm_judge::{
    Case, CheckReport, Error, Finding, FindingKind, Gas, Report, Reverts, Rounding,
};

pub use audit::{Audit, Options};
pub use evm::{Call, Contract, Outcome};
pub use starter::starter_file;
