//! The curve in `f64`, name for name with [`fixed`](crate::fixed), which has the formulas.
//!
//! Nothing is rounded to whole units. The formulas are written in ratios, through `ln_1p` and
//! `exp_m1`, so a small trade on a large pool keeps its precision.

mod curve;
mod pool;
mod rate;
mod swap;

pub use amm_core::Error;
pub use curve::{Curve, accrual_is_safe, stretched_time};
pub use pool::{Amounts, Minted, Offer, Pool, State, Terms};
pub use rate::{Deltas, LpValue, Spot, lp_value, max_fy_out, max_shares_in, spot, trade_to_rate};
pub use swap::{
    fy_in_for_shares_out, fy_out_for_shares_in, max_fy_in, max_shares_out, shares_in_for_fy_out,
    shares_out_for_fy_in,
};

pub use crate::{FyReserve, Preview};

/// Why a [`Pool`] refused an operation.
pub type PoolError = crate::PoolError<f64, Error>;
