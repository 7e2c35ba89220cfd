//! The formulas in `f64`, free of cancellation, for reading, plotting and simulating.
//!
//! Names mirror [`fixed`](crate::fixed). Amounts count units, and ratios are plain numbers: a fee
//! of 0.3% is `0.003`. [`expected_loss`] and its relatives have no integer twin.

mod arbitrage;
mod divided;
mod loss;
mod market;
mod one_sided;
mod pool;
mod spot;
mod swap;
mod terms;
mod unrounded;
mod weighted;

pub use amm_core::Error;

pub use crate::asset::Asset;
pub(crate) use arbitrage::BestTrade;
pub use arbitrage::{Adjustment, Arbitrage, adjustment, arbitrage};
pub(crate) use loss::exponents;
pub use loss::{LossDerivatives, expected_loss, expected_loss_derivatives};
pub use market::{Market, growth_optimal_weight};
pub use one_sided::{OneSided, in_given_lp_out, lp_in_given_out, lp_out_given_in, out_given_lp_in};
pub use pool::Pool;
pub use spot::{Reserves, Spot, spot};
pub use swap::{Swap, in_given_out, out_given_in};
pub use terms::{NoArbitrageInterval, Terms, no_arbitrage_interval};
pub use weighted::{Operation, PoolError, Receipt, Token, WeightedPool};
