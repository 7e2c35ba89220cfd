#![doc = include_str!("../README.md")]

mod check;
mod comparisons;
mod draft;
#[doc(hidden)]
pub mod engine;
mod explanation;
mod file;
mod finding;
mod history;
mod report;
mod run;
mod subject;
mod subjects;
pub mod toolkit;

pub use amm_exact::{IBig, Library};
pub use amm_input::Error;

pub use check::Check;
pub use comparisons::Comparisons;
#[doc(inline)]
pub use engine::rows::Unreadable;
pub use explanation::{Cause, Division, Event, EventKind, Explanation, Frame, Location};
pub use file::AuditFile;
pub use finding::FindingKind;
pub use history::History;
pub use report::{
    ActionReport, Case, CheckReport, Code, Errors, Finding, Gas, HistoryFinding, HistoryReport,
    Report, Reverts, Step,
};
pub use run::Options;
pub use subject::{Answer, Subject, Transaction};
pub use subjects::{Action, Closure, Format, Program};
pub use toolkit::Rounding;
