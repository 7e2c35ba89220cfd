#![doc = include_str!("../README.md")]

mod check;
#[doc(hidden)]
pub mod engine;
mod file;
mod finding;
mod report;
mod run;
mod subject;
mod subjects;
pub mod toolkit;

pub use amm_exact::{IBig, Library};
pub use amm_input::Error;

pub use check::Check;
#[doc(inline)]
pub use engine::rows::Unreadable;
pub use file::AuditFile;
pub use finding::FindingKind;
pub use report::{Case, CheckReport, Finding, Gas, Report, Reverts};
pub use run::Options;
pub use subject::{Answer, Comparisons, Subject};
pub use subjects::{Closure, Format, Program};
pub use toolkit::Rounding;
