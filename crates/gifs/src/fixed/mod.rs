//! GIFS in integers with ratios in Q64.64, rounded so that the pool never loses.
//!
//! Amounts count a token's smallest unit and are below 2^128. The free functions are on the safe side
//! of the exact value for every input that they accept. They are also *tight*, which is correctly
//! rounded or one unit further, while amounts are below 2^112 and the fee is at most a half.
//! [`generic`](crate::generic) has each function's formula, bound and errors.

#![warn(clippy::arithmetic_side_effects, clippy::float_arithmetic)]

mod curve;
mod estimate;
mod order;
mod pool;
mod price;
mod solve;

pub use amm_fixed::bound::{Interval, Lower, Upper};
pub use amm_fixed::{Error, Q64, U256};

pub use self::curve::{Curve, Step};
pub use self::order::{Fill, Order};
pub use self::pool::{Deposit, Pool, PoolError};
pub use self::price::SqrtPrice;
pub use crate::terms::{
    Concentrated, ConstantProduct, FullRange, MAX_TICK, MIN_TICK, Pair, PositionId, Range,
    TickRange, Token,
};

crate::formats::in_format!(Q64);
