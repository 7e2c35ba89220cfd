//! The ways to keep a fee.

use crate::reference::{Fees, Step};

/// Where a pool keeps its fees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FeeStructure {
    /// A share φ of the amount in is set aside for the positions that traded, as in Uniswap v3.
    External,
    /// The amount out is that of (1 − φ) times the amount in, and the pool keeps all of the amount in,
    /// as in Uniswap v2. This fits a constant-product pool only.
    NaiveInternal,
    /// Pool-wide GIFS: every position is scaled by the η of eq. 103, whether it traded or not.
    Gifs,
    /// In-range GIFS: each leg between ticks has its own η, and the liquidity that traded in it earns
    /// η − 1 times itself, as liquidity on the full range.
    GifsInRange,
}

/// What one trade gives the positions, beyond the move without fees to the same price.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Reward {
    /// η − 1, for every position.
    pub(super) growth: f64,
    /// What is set aside for a position, over its own Δᵢ.
    pub(super) set_aside: f64,
    /// The full-range liquidity that a position gets, over the liquidity that it traded with.
    pub(super) reinvested: f64,
}

impl FeeStructure {
    /// The reward for a move of `step` in a pool with these reserves, which for in-range GIFS are the
    /// virtual ones of the leg.
    pub(super) fn reward(self, reserve_in: f64, reserve_out: f64, step: Step, fee: f64) -> Reward {
        let gifs = || Fees::approximate(reserve_in, reserve_out, step, fee).growth;
        let mut reward = Reward::default();
        match self {
            Self::External => reward.set_aside = fee / (1.0 - fee),
            Self::NaiveInternal => reward.growth = naive_growth(step.delta_in / reserve_in, fee),
            Self::Gifs => reward.growth = gifs(),
            Self::GifsInRange => reward.reinvested = gifs(),
        }
        reward
    }
}

/// The growth of √(xy) in the naive trade that ends at the price of the fee-free move Δᵢ = x·tᵢ.
///
/// Paying α·tᵢ multiplies tᵢ by 1 + α and divides tₒ by 1 + γα, with γ = 1 − φ. So α solves
/// (1 + α)(1 + γα) = (1 + x)², and η² = (1 + α)/(1 + γα).
fn naive_growth(x: f64, fee: f64) -> f64 {
    let (gamma, rise) = (1.0 - fee, x * (2.0 + x));
    let alpha = 2.0 * rise / (1.0 + gamma + ((1.0 + gamma).powi(2) + 4.0 * gamma * rise).sqrt());
    amm_core::compound(fee * alpha / (1.0 + gamma * alpha), 0.5)
}
