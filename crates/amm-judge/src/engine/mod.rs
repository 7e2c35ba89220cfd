//! The judge itself, and what `amm-verify` and `amm-audit` build their checks and subjects from.
//!
//! It changes with those crates, and is no part of this one's promise of compatibility.

pub(crate) mod causes;
pub(crate) mod domain;
pub(crate) mod expression;
pub(crate) mod history;
mod parallel;
pub(crate) mod promise;
pub(crate) mod rows;
pub(crate) mod search;
pub(crate) mod spec;
pub(crate) mod summary;
pub(crate) mod verdict;

pub use self::causes::{Flip, Probe, Sighting};
pub use self::domain::{Domain, Input, MOST_INPUTS, Range, is_input_name};
pub use self::expression::{Entry, Expression, Item, Scope, listed, short};
pub use self::history::{Effect, HistorySpec, MOST_WATCHES, World, mark};
pub use self::promise::Promise;
pub use self::rows::{Columns, Fields, REVERT, Records, VERSION, csv_line, json_object};
pub use self::search::{Budget, Plan, search};
pub use self::spec::Spec;
pub use self::spec::outputs::Output;
pub use self::spec::table::{Call, Policy};
pub use self::summary::Summary;
pub use self::verdict::{Demand, Expected, Target, Trial};
pub use crate::explanation::Excerpt;
pub use crate::finding::Fault;
pub use crate::report::{Replay, as_map};
pub use crate::run::{run, run_history};
pub use crate::subject::{Reason, Subjects};

/// The version of the files that the judge writes, and the latest that it reads.
pub const FORMAT_VERSION: u32 = 1;
