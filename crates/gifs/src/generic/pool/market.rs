//! A pool as one trade sees it, and the fee on a move in it.

use amm_fixed::bound::{Interval, Lower, Upper};

use crate::generic::estimate::Estimate;
use crate::generic::{Curve, SqrtPrice, Step};
use crate::terms::Token;

/// The whole pool before a trade.
#[derive(Clone, Copy)]
pub(super) struct Market {
    pub(super) token_in: Token,
    /// At least tᵢ.
    pub(super) reserve_in: Upper,
    /// At least tₒ.
    pub(super) reserve_out: Upper,
    /// φ and 1 − φ.
    pub(super) fee: Estimate,
    pub(super) kept: Estimate,
}

/// A move with its fee, before rounding to whole units.
#[derive(Clone, Copy)]
pub(super) struct Charged {
    pub(super) moved: Step,
    pub(super) amount_in: Upper,
    pub(super) amount_out: Lower,
    /// η − 1.
    pub(super) growth: Lower,
}

impl Market {
    /// Eqs. 103, 68 and 69.
    ///
    /// η needs no side. Whatever it comes to, the trader supplies at least η − 1 times what the move
    /// leaves of each reserve, and that keeps the pool solvent.
    #[inline]
    pub(super) fn charge(&self, step: Step) -> Charged {
        let after_in = self.reserve_in + step.delta_in;
        let after_out = self.reserve_out - step.delta_out;
        let (delta_in, delta_out) = (Estimate::of(step.delta_in), Estimate::of(step.delta_out));
        let n = Estimate::of(after_in) * delta_out; // a + c
        let m = Estimate::of(after_out) * delta_in; // b − c
        let sum = n + m; // a + b
        let divisor = self.kept * n * n + m * (n + sum); // (a + b)² − φ(a + c)²
        let growth = self.fee * delta_in * delta_out * sum / divisor;
        let growth = growth.taken_as_exact();
        Charged {
            moved: step,
            amount_in: step.delta_in + growth.upper * after_in,
            // The fee is at most φ·Δₒ, so this difference is never cut off at zero.
            amount_out: step.delta_out - growth.upper * after_out,
            growth: growth.lower,
        }
    }
}

/// The part of a trade's way on which the liquidity does not change.
#[derive(Clone, Copy)]
pub(super) struct Leg {
    pub(super) start: Stop,
    pub(super) end: SqrtPrice,
    pub(super) liquidity: Interval,
}

/// A price, and the whole move from the pool's price to it.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub(super) price: SqrtPrice,
    pub(super) moved: Step,
}

impl Leg {
    /// The stop at a price on this leg.
    #[inline]
    pub(super) fn stop(&self, curve: &impl Curve, price: SqrtPrice) -> Stop {
        let (before, unit) = (
            self.start.moved,
            Step::along(curve, self.start.price, price),
        );
        let moved = Step {
            delta_in: before.delta_in + self.liquidity.upper * unit.delta_in,
            delta_out: before.delta_out + self.liquidity.lower * unit.delta_out,
        };
        Stop { price, moved }
    }
}
