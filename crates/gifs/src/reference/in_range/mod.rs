//! In-range GIFS: concentrated liquidity in which only the liquidity that trades earns.

mod leg;
mod pool;
mod quoter;

pub use self::leg::{Leg, LegTrade, trade_leg};
pub use self::pool::InRangePool;
pub use self::quoter::InRangeQuoter;
