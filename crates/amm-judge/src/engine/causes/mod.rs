//! Finds the roundings that cause a finding.
//!
//! The finding's case is run once to record its roundings, and then again with one of them turned the
//! other way. [`rank`] weighs what comes of that. [`check`] and [`history`] say what it is to run a case.

mod check;
mod history;
mod probe;
mod rank;

pub(crate) use self::check::{explain_check, gravity};
pub(crate) use self::history::explain_history;
pub use self::probe::{Flip, Probe, Sighting};
