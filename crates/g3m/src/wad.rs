//! The formulas in integers with ratios in WAD, rounded in the pool's favour.
//!
//! Amounts are below 2^128. Results are within two units of the exact value at the very ratios given,
//! while amounts are below 2^112, fees are at most 0.5 and the weights are between 1:99 and 99:1.
//! [`generic`](crate::generic) has each function's formula, bound and errors.

pub use amm_fixed::{Error, SignedAmount, U256, Wad};

crate::formats::in_format!(Wad);
