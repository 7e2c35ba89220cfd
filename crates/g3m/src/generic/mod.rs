//! The formulas in integers, rounded in the pool's favour and written once for any [`Ratio`].
//! [`wad`](crate::wad) and [`fixed`](crate::fixed) have the same names for one format each.
//!
//! Amounts are below 2^128. Every result is on its stated side of the exact value. It is the exact
//! value rounded that way, or one unit further, while amounts are below 2^112, fees are at most
//! 0.5 and the weights are between 1:99 and 99:1.

#![warn(clippy::arithmetic_side_effects, clippy::float_arithmetic)]

mod arbitrage;
mod pool;
mod spot;
#[cfg(feature = "serde")]
mod stored;
mod swap;
mod terms;
mod weight;

pub use amm_fixed::{Error, Ratio, SignedAmount, U256};

pub use crate::asset::Asset;
pub use arbitrage::{Adjustment, Arbitrage, adjustment, arbitrage};
pub use pool::Pool;
pub use spot::{Reserves, Spot, spot};
pub use swap::{Swap, in_given_out, out_given_in};
pub use terms::{NoArbitrageInterval, Terms, no_arbitrage_interval};
