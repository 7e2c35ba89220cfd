//! What arbitrage costs a pool on a chain with blocks, in closed form.

use amm_core::check;

use crate::reference::{Error, Terms, no_arbitrage_interval};

/// √(2π)/|ζ(½)|.
const FEE_IN_STEPS: f64 = 1.716_452_2;

/// Loss-versus-rebalancing: what arbitrageurs take in a unit of time, net of the fees that they pay, as a
/// share of the pool's value. `volatility` and `block_time` are in that unit, usually the year.
///
/// ```text
/// ½θ(1 − θ)σ² / (1 + 1.7164·f/(σ√h)),  f = −ln(1 − fee)
/// ```
///
/// That is the formula of Alex Nezlobin and Martin Tassy, *Loss-Versus-Rebalancing under Deterministic and
/// Generalized block-times* (2025, arXiv 2505.05113), for blocks of a fixed length h. With two fees, f is
/// the mean of theirs. It is the long-run [`discrete_loss`](super::discrete_loss) of a provider with no risk
/// aversion, to within 1% for fees up to 3% and blocks up to an hour.
///
/// A pool breaks even when other traders' volume, as a multiple of its value, is this over the fee.
///
/// ```
/// use g3m::{analysis::lvr, reference::Terms};
///
/// // With no fee, a 50:50 pool loses σ²/8.
/// assert!((lvr(&Terms::symmetric(0.5, 0.0), 0.8, 1e-6)? - 0.08).abs() < 1e-15);
/// # Ok::<(), g3m::reference::Error>(())
/// ```
///
/// # Errors
/// If an input is outside its range, or the loss overflows.
pub fn lvr(terms: &Terms, volatility: f64, block_time: f64) -> Result<f64, Error> {
    no_arbitrage_interval(terms)?;
    let step = check::positive("volatility", volatility)?
        * check::positive("block_time", block_time)?.sqrt();
    let fee = -0.5 * ((-terms.fee_risky).ln_1p() + (-terms.fee_numeraire).ln_1p());
    let without_fee = 0.5 * terms.theta * (1.0 - terms.theta) * volatility * volatility;
    check::result("loss", without_fee / (1.0 + FEE_IN_STEPS * fee / step))
}
