//! The formulas in integers, rounded in the pool's favour.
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

use amm_fixed::product;
pub use amm_fixed::{Error, Q64, SignedAmount, U256};

pub use crate::asset::Asset;
pub use arbitrage::{Adjustment, Arbitrage, adjustment, arbitrage};
pub use pool::Pool;
pub use spot::{Reserves, Spot, spot};
pub use swap::{Swap, in_given_out, out_given_in};
pub use terms::{NoArbitrageInterval, Terms, no_arbitrage_interval};

/// 1 as the raw value of a [`Q64`].
const ONE: u128 = 1 << 64;

/// Checks that `weight` is in (0, 1), and returns the raw values of 1 − `weight` and `weight`: the
/// numéraire's share, and the risky asset's.
fn split(name: &'static str, weight: Q64) -> Result<(u128, u128), Error> {
    amm_fixed::check::positive_ratio(name, weight)?;
    Ok((
        amm_fixed::check::after_fee(name, weight)?.to_bits(),
        weight.to_bits(),
    ))
}
