//! The formulas in integers, rounded in the pool's favour.

#![warn(clippy::arithmetic_side_effects, clippy::float_arithmetic)]

mod swap;

pub use amm_fixed::{Error, Q64, U256};
pub use swap::{Swap, in_given_out, out_given_in};
