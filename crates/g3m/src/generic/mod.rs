//! The formulas in integers, rounded in the pool's favour and written once for any [`Ratio`].
//! [`wad`](crate::wad) and [`fixed`](crate::fixed) have the same names for one format each.
//!
//! Amounts are below 2^128. Every result is on its stated side of the exact value. It is the exact
//! value rounded that way, or one unit further, while amounts are below 2^112, fees are at most
//! 0.5 and the weights are between 1:99 and 99:1.

#![warn(clippy::arithmetic_side_effects, clippy::float_arithmetic)]

mod arbitrage;
mod one_sided;
mod pool;
mod spot;
#[cfg(feature = "serde")]
mod stored;
mod swap;
mod terms;
mod weight;
mod weighted;

pub use amm_fixed::{Error, Ratio, SignedAmount, U256};

pub use crate::asset::Asset;
pub use arbitrage::{Adjustment, Arbitrage, adjustment, arbitrage};
pub use one_sided::{OneSided, in_given_lp_out, lp_in_given_out, lp_out_given_in, out_given_lp_in};
pub use pool::Pool;
pub use spot::{Reserves, Spot, spot};
pub use swap::{Swap, in_given_out, out_given_in};
pub use terms::{NoArbitrageInterval, Terms, no_arbitrage_interval};
pub use weighted::{Operation, PoolError, Receipt, Token, WeightedPool};
