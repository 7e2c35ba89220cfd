//! The curve in integers, written once for any [`Ratio`]. [`wad`](crate::wad) and
//! [`fixed`](crate::fixed) have the same names for one format each.
//!
//! A pool of z shares and y fyTokens trades along
//!
//! ```text
//! K = (c/μ)·(μz)^a + y^a
//! ```
//!
//! with a = 1 − g·t when the trader buys fyTokens, and a = 1 − t/g when the trader sells them.
//!
//! Every result is on the pool's side of the exact value. It is the correctly rounded one, or one
//! unit further, while amounts are below 2^112 and a is at least 0.05. Beyond that it is within a
//! unit and 2^-110 of the result; where a function's error scales otherwise, it says so.
//!
//! The functions refuse only what has no answer. [`Pool`] adds the rules of a market.

#![warn(clippy::arithmetic_side_effects, clippy::float_arithmetic)]

mod curve;
mod limits;
mod pool;
mod rate;
mod route;
mod swap;
mod target;
mod value;

pub use amm_fixed::{Error, Ratio, SignedAmount, U256};
pub use curve::{Curve, accrual_is_safe, stretched_time};
pub use limits::{max_fy_in, max_fy_out, max_shares_in, max_shares_out};
pub use pool::{Amounts, Minted, Offer, Pool, PoolError, State, Terms};
pub use rate::{Deltas, Spot, spot, trade_to_rate};
pub use swap::{
    Quoter, fy_in_for_shares_out, fy_out_for_shares_in, shares_in_for_fy_out, shares_out_for_fy_in,
};
pub use value::{LpValue, lp_value};

pub use crate::{FyReserve, Preview};
