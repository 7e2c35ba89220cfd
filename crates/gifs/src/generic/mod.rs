//! The integer code, written once for any [`Ratio`]. [`wad`](crate::wad) and
//! [`fixed`](crate::fixed) have the same names for one format each.
//!
//! Amounts count a token's smallest unit and are below 2^128. The free functions are on the safe side
//! of the exact value for every input that they accept. They are also *tight*, which is correctly
//! rounded or one unit further, while amounts are below 2^112 and the fee is at most a half.

#![warn(clippy::arithmetic_side_effects, clippy::float_arithmetic)]

mod exact_fee;
mod split;
mod swap;
mod trade;

pub use amm_fixed::{Error, Ratio, U256};

pub use self::exact_fee::trade_exact_fee;
pub use self::split::{Charge, Split, split};
pub use self::swap::{Swap, in_given_out, out_given_in};
pub use self::trade::{Move, Trade, trade};
