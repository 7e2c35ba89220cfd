//! In-range GIFS: concentrated liquidity in which only the liquidity that trades earns.

mod growth;
mod leg;
mod pool;
mod positions;
mod quoter;
#[cfg(feature = "serde")]
mod stored;
mod toward;

pub use self::leg::{Leg, LegTrade, trade_leg};
pub use self::pool::InRangePool;
pub use self::quoter::InRangeQuoter;
