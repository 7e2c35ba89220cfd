#![doc = include_str!("../README.md")]

mod abi;
mod audit;
mod binding;
mod erc4626;
mod evm;
mod foundry;
mod starter;
mod subject;
mod table;
mod world;

pub use amm_judge::{
    ActionReport, Case, CheckReport, Error, Errors, Finding, FindingKind, Gas, HistoryFinding,
    HistoryReport, Report, Reverts, Rounding, Step, Transaction,
};

pub use audit::{Audit, Options};
pub use evm::{Call, Contract, Outcome};
pub use starter::{erc4626_file, starter_file};
