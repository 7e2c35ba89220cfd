//! GIFS in integers with ratios in WAD, rounded so that the pool never loses.
//!
//! Amounts count a token's smallest unit and are below 2^128. The free functions are within two units
//! of the exact value at the very WADs given, while amounts are below 2^112 and the fee is at most a
//! half. The exception is [`LegTrade::reinvested`], which has 64 fractional bits.
//! [`generic`](crate::generic) has each function's formula, bound and errors.

pub use amm_fixed::{Error, U256, Wad};

crate::formats::in_format!(Wad);
