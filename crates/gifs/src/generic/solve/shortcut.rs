//! Goes straight to the price that fills an order, on a constant-product leg.
//!
//! The [cubic](super::cubic) tells how much the move trades without fees, and the curve tells how far
//! that moves the price. Both are estimates, so the price is probed, and used only if it holds.

use amm_fixed::U256;

use super::cubic::{FeeSplit, Fraction, fee_free_part};
use super::goal::{Given, Goal, Probe};
use crate::generic::SqrtPrice;
use crate::generic::estimate::Estimate;
use crate::generic::price::PRICE_BITS;
use crate::terms::Token;

/// A constant-product leg, and an order that starts on it.
pub(crate) struct Shortcut {
    pub(crate) token_in: Token,
    pub(crate) start: SqrtPrice,
    pub(crate) end: SqrtPrice,
    pub(crate) liquidity: Estimate,
    pub(crate) fee: Estimate,
    pub(crate) split: FeeSplit,
    pub(crate) goal: Goal,
}

impl Shortcut {
    /// A probe short of the leg's end that fills the order, and misses its amount by no more than two
    /// units of price trade. `None` leaves the order to a [`Bracket`](super::Bracket).
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(crate) fn solve<T>(&self, probe: impl FnOnce(SqrtPrice) -> Probe<T>) -> Option<Probe<T>> {
        let amount = Estimate::from(self.goal.amount);
        let part = fee_free_part(&self.split, self.fee, self.goal.given)?;
        let distance = self.distance(Fraction {
            numerator: amount * part.numerator,
            ..part
        })?;
        // What is left over at the end of the leg may still buy something on the next.
        if distance >= self.start.distance(self.end) {
            return None;
        }
        let probe = probe(self.start.toward(self.end, distance));
        // One unit of price trades about amount/distance.
        let is_close = (amount.scaled(1)).is_at_least(probe.miss * Estimate::from(distance));
        (self.goal.is_filled_by(&probe) && is_close).then_some(probe)
    }

    /// The units of price by which the leg moves when it trades Δ = `delta` of the order's token,
    /// rounded the way that fills the order.
    ///
    /// ```text
    /// y in or out   Δ/L
    /// x in          Δ·p/(L + Δ·√p)
    /// x out         Δ·p/(L − Δ·√p)
    /// ```
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn distance(&self, delta: Fraction) -> Option<U256> {
        let root = Estimate::of(self.start.root().lower);
        // Δ and L, both times the denominator of Δ.
        let (delta, liquidity) = (delta.numerator, self.liquidity * delta.denominator);
        let (numerator, denominator) = match (self.goal.given, self.token_in) {
            (Given::AmountIn, Token::Y) | (Given::AmountOut, Token::X) => (delta, liquidity),
            (Given::AmountIn, Token::X) => (delta * root * root, liquidity + delta * root),
            (Given::AmountOut, Token::Y) => (delta * root * root, liquidity - delta * root),
        };
        let distance = numerator.scaled(PRICE_BITS) / denominator;
        match self.goal.given {
            Given::AmountIn => distance.floor(),
            Given::AmountOut => distance.ceil(),
        }
    }
}
