//! The formulas in integers with ratios in Q64.64, rounded in the pool's favour.
//!
//! Amounts are below 2^128. Results are within two units of the exact value at the very ratios given,
//! while amounts are below 2^112, fees are at most 0.5 and the weights are between 1:99 and 99:1.
//! [`generic`](crate::generic) has each function's formula, bound and errors.

pub use amm_fixed::{Error, Q64, SignedAmount, U256};

crate::formats::in_format!(Q64);
