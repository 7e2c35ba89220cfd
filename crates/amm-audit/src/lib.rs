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
    ActionReport, Case, Cause, CheckReport, Code, Division, Error, Errors, Event, EventKind,
    Explanation, Finding, FindingKind, Frame, Gas, HistoryFinding, HistoryReport, Location, Report,
    Reverts, Rounding, Step, Transaction,
};

pub use audit::{Audit, Options};
pub use evm::{Call, Contract, Outcome};
pub use starter::{erc4626_file, starter_file};
