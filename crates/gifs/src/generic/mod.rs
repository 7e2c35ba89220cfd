//! The integer code, written once for any [`Ratio`]. [`wad`](crate::wad) and
//! [`fixed`](crate::fixed) have the same names for one format each.
//!
//! Amounts count a token's smallest unit and are below 2^128. The free functions are on the safe side
//! of the exact value for every input that they accept. They are also *tight*, which is correctly
//! rounded or one unit further, while amounts are below 2^112 and the fee is at most a half. The
//! exception is [`LegTrade::reinvested`], which has 64 fractional bits.

#![warn(clippy::arithmetic_side_effects, clippy::float_arithmetic)]

mod curve;
mod deposit;
mod error;
mod estimate;
mod exact_fee;
mod in_range;
mod order;
mod pool;
mod price;
mod route;
mod solve;
mod span;
mod split;
#[cfg(feature = "serde")]
mod stored;
mod swap;
mod ticks;
mod trade;

pub use amm_fixed::bound::{Interval, Lower, Upper};
pub use amm_fixed::{Error, Ratio, U256};

pub use self::curve::{Curve, Step};
pub use self::deposit::Deposit;
pub use self::error::PoolError;
pub use self::exact_fee::trade_exact_fee;
pub use self::in_range::{InRangePool, InRangeQuoter, Leg, LegTrade, trade_leg};
pub use self::order::{Fill, Order};
pub use self::pool::Pool;
pub use self::price::SqrtPrice;
pub use self::split::{Charge, Split, split};
pub use self::swap::{Swap, in_given_out, out_given_in};
pub use self::trade::{Move, Trade, trade};
pub use crate::terms::{
    Concentrated, ConstantProduct, FullRange, MAX_TICK, MIN_TICK, Pair, PositionId, Range, Tick,
    TickRange, Token,
};
