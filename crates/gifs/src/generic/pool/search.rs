//! Chooses how to find the price on one leg at which an order for an amount is filled.
//!
//! On every curve the amount in rises along the way, so an amount in is met once. The amount out need
//! not rise: it grows with Δₒ, but falls with Δᵢ.

use amm_fixed::bound::Upper;

use super::market::{Charged, Leg, Market};
use super::peaks::Peaks;
use crate::generic::estimate::Estimate;
use crate::generic::solve::{Bracket, FeeSplit, Given, Goal, Line, Probe, Shortcut};
use crate::generic::{Curve, SqrtPrice};
use crate::terms::Token;

/// The search on a leg whose start is not past the goal.
pub(super) struct Search<'a, C> {
    pub(super) curve: &'a C,
    pub(super) market: &'a Market,
    pub(super) leg: &'a Leg,
    pub(super) goal: Goal,
}

impl<C: Curve> Search<'_, C> {
    /// The probe that fills the order, or `None` if the order has to go on to the next leg.
    #[inline]
    pub(super) fn run(&self) -> Option<Probe<Charged>> {
        let is_first_leg = self.leg.start.moved.delta_in.is_zero();
        if C::IS_CONSTANT_PRODUCT
            && is_first_leg
            && let Some(found) = self.shortcut().solve(|price| self.probe(price))
        {
            return Some(found);
        }
        self.search_whole_leg()
    }

    #[inline(never)]
    fn search_whole_leg(&self) -> Option<Probe<Charged>> {
        let (goal, probe) = (self.goal, |price| self.probe(price));
        let end = probe(self.leg.end);
        // On a constant-product leg, the amount out rises through the goal only once.
        let is_met_once = goal.given == Given::AmountIn || C::IS_CONSTANT_PRODUCT;
        if end.is_past && is_met_once {
            let short = probe(self.leg.start.price);
            return Some(Bracket { short, past: end }.solve(goal, probe));
        }
        // An amount out is at most Δₒ, which is largest at the end.
        let most_out = end.outcome.moved.delta_out;
        if goal.given == Given::AmountOut && most_out.is_at_least(Upper::from(goal.amount)) {
            let peaks = Peaks {
                market: self.market,
                goal,
                probe: &probe,
            };
            return peaks.nearest(probe(self.leg.start.price), end);
        }
        None
    }

    #[inline]
    fn probe(&self, price: SqrtPrice) -> Probe<Charged> {
        let charged = self.market.charge(self.leg.stop(self.curve, price).moved);
        (self.goal).probe(price, charged.amount_in, charged.amount_out, charged)
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn shortcut(&self) -> Shortcut {
        Shortcut {
            token_in: self.market.token_in,
            start: self.leg.start.price,
            end: self.leg.end,
            liquidity: Estimate::of(self.leg.liquidity.lower),
            fee: self.market.fee,
            split: self.fee_split(),
            goal: self.goal,
        }
    }

    /// The fee's split s, for a first leg that trades z times the order's amount A.
    ///
    /// The leg has the virtual reserves vᵢ and vₒ, and the pool the reserves tᵢ and tₒ. Putting the
    /// leg's Δₒ = vₒΔᵢ/(vᵢ + Δᵢ) into s = (a + c)/(a + b) gives
    ///
    /// ```text
    /// Δᵢ = zA    s = (tᵢvₒ + vₒ·zA)/(tᵢvₒ + tₒvᵢ + tₒ·zA)
    /// Δₒ = zA    s = (tᵢvₒ + (vᵢ − tᵢ)·zA)/(tᵢvₒ + tₒvᵢ − tᵢ·zA)
    /// ```
    ///
    /// Every term is taken times √p, which spares the division in the virtual reserve L/√p.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn fee_split(&self) -> FeeSplit {
        let root = Estimate::of(self.leg.start.price.root().lower);
        let amount = Estimate::from(self.goal.amount);
        let liquidity = Estimate::of(self.leg.liquidity.lower);
        let reserve_in = Estimate::of(self.market.reserve_in);
        let reserve_out = Estimate::of(self.market.reserve_out);
        let (virtual_in, virtual_out) = match self.market.token_in {
            Token::X => (liquidity, liquidity * root * root),
            Token::Y => (liquidity * root * root, liquidity),
        };
        let numerator = reserve_in * virtual_out;
        let denominator = numerator + reserve_out * virtual_in;
        let (numerator_at_one, denominator_at_one) = match self.goal.given {
            Given::AmountIn => (
                numerator + amount * virtual_out,
                denominator + amount * root * reserve_out,
            ),
            Given::AmountOut => {
                let fall = amount * root * reserve_in;
                (numerator + amount * virtual_in - fall, denominator - fall)
            }
        };
        let line = |at_zero, at_one| Line { at_zero, at_one };
        FeeSplit {
            numerator: line(numerator, numerator_at_one),
            denominator: line(denominator, denominator_at_one),
        }
    }
}
