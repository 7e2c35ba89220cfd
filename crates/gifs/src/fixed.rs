//! GIFS in integers with ratios in Q64.64, rounded so that the pool never loses.
//!
//! Amounts count a token's smallest unit and are below 2^128. The free functions are on the safe side
//! of the exact value for every input that they accept. They are also *tight*, which is correctly
//! rounded or one unit further, while amounts are below 2^112 and the fee is at most a half. The
//! exception is [`LegTrade::reinvested`], which has 64 fractional bits.
//! [`generic`](crate::generic) has each function's formula, bound and errors.

pub use amm_fixed::{Error, Q64, U256};

crate::formats::in_format!(Q64);
