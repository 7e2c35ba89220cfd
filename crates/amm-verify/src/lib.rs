#![doc = include_str!("../README.md")]

mod answer;
mod case;
mod catalog;
mod describe;
mod error;
mod function;
mod judge;
pub mod records;
mod report;
mod run;
mod unit;

pub use amm_exact::IBig;
pub use amm_fixed::Format as Ratios;
pub use amm_judge::{Rounding, Unreadable, toolkit};
pub use answer::{Answer, Effects, Explanation, Party, Tiers};
pub use case::Case;
pub use catalog::signature::{Input, Output};
pub use catalog::{catalog, find, library, select};
pub use describe::Description;
pub use error::Error;
pub use function::Function;
pub use judge::Fault;
pub use report::{Check, Finding, Instance, Report};
pub use run::{Options, Shard, verify};
pub use unit::Unit;
