//! The formulas in integers, written once for any [`Ratio`]. [`wad`](crate::wad) and
//! [`fixed`](crate::fixed) have the same names for one format each.
//!
//! Growth rounds down, and the wait for a reinvestment rounds up. Every result is on its stated side
//! of the exact value. It is the exact value rounded that way, or one unit further, while amounts
//! and raw results are below 2^112 and a proportional fee is at most 0.999.

#![warn(clippy::arithmetic_side_effects, clippy::float_arithmetic)]

mod growth;
mod optimum;
mod root;
mod threshold;

pub use amm_fixed::{Error, Ratio, U256};

pub use growth::{Terms, frictionless_growth, growth, uneven_growth};
pub use optimum::{
    Optimum, best_period, equivalent_rate, optimum, retention_from_efficiency,
    retention_from_interest_ratio,
};
pub use threshold::{Position, should_compound, threshold};
