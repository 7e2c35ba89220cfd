//! GIFS in `f64`: the tier to read, plot and simulate with.
//!
//! It mirrors [`fixed`](crate::fixed) name for name, and shares no arithmetic with it. Amounts are
//! counts of a token's smallest unit; a fee is a plain fraction, such as 0.003.

mod curve;
mod in_range;
mod order;
mod pool;
mod price;
mod quote;
mod route;
mod split;
mod swap;
mod trade;

pub use amm_core::Error;

pub(crate) use self::curve::Span;
pub use self::curve::{Curve, Step};
pub use self::in_range::{InRangePool, InRangeQuoter, Leg, LegTrade, trade_leg};
pub use self::order::{Fill, Order};
pub use self::pool::{Deposit, Pool};
pub use self::price::SqrtPrice;
pub use self::split::{Charge, Split, split};
pub use self::swap::{Swap, in_given_out, out_given_in};
pub(crate) use self::trade::Fees;
pub use self::trade::{Move, Trade, trade, trade_exact_fee};
pub use crate::terms::{
    Concentrated, ConstantProduct, FullRange, MAX_TICK, MIN_TICK, Pair, PositionId, Range, Tick,
    TickRange, Token,
};
