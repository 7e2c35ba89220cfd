//! The formulas in `f64`, written so that small fees lose no precision.

mod growth;
mod optimum;
pub(crate) mod threshold;

pub use amm_core::Error;

pub use growth::{Terms, frictionless_growth, growth, uneven_growth};
pub use optimum::{
    Optimum, best_period, equivalent_rate, optimum, retention_from_efficiency,
    retention_from_interest_ratio,
};
pub use threshold::{Position, should_compound, threshold};
