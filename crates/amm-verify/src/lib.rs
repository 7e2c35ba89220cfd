#![doc = include_str!("../README.md")]

mod answer;
mod case;
mod catalog;
mod describe;
mod error;
mod function;
mod generate;
mod judge;
pub mod records;
mod report;
mod run;
pub mod toolkit;
mod unit;

pub use amm_exact::IBig;
pub use answer::{Answer, Effects, Explanation, Party, Tiers};
pub use case::Case;
pub use catalog::entry::{Input, Output};
pub use catalog::{catalog, find, library, select};
pub use describe::Description;
pub use error::Error;
pub use function::Function;
pub use judge::Fault;
pub use report::{Check, Finding, Instance, Report, Unreadable};
pub use run::{Options, Shard, verify};
pub use unit::{Rounding, Unit};

/// The version of the files that this crate writes, and the latest that it reads.
const FORMAT_VERSION: u32 = 1;
