//! Tools for choosing a fee: the expected loss beyond its closed form, a simulation and a backtest.
//!
//! All of them model arbitrageurs only. No other trader pays fees to the pool.
//!
//! | Function | Time | Weight dynamics |
//! |---|---|---|
//! | [`expected_loss`](crate::reference::expected_loss) | continuous | linearised |
//! | [`full_loss`] | continuous | eq. 7 |
//! | [`diffusion_loss`] | continuous | the caller's |
//! | [`discrete_loss`], [`best_fee`], [`best_fees`], [`simulate`] | blocks | exact, from a log-normal price |
//! | [`lvr()`] | blocks | none: the weight stays near its target |

mod backtest;
mod best_fee;
mod chebyshev;
mod continuous;
mod discrete;
mod lvr;
mod numeric;
mod simulate;

pub use backtest::{BacktestError, Valuation, backtest};
pub use best_fee::{BestFee, BestFees, HIGHEST_FEE, best_fee, best_fees};
pub use continuous::{Diffusion, diffusion_loss, full_loss};
pub use discrete::discrete_loss;
pub use lvr::lvr;
pub use simulate::{Estimate, Simulation, simulate};
