//! A leg of an order for an amount: to its end, or to where the amount runs out.

use amm_fixed::bound::{Lower, Upper};
use amm_fixed::{Error, Ratio, U256};

use super::leg::{LIQUIDITY_BITS, Leg, LegTrade, Unrounded};
use crate::generic::SqrtPrice;
use crate::generic::estimate::Estimate;
use crate::generic::solve::{Bracket, FeeSplit, Given, Goal, Line, Probe, Shortcut};
use crate::terms::Token;

impl<R: Ratio> Leg<R> {
    /// Trades as much of `goal` as the leg has room for, and returns the price at which that ends.
    ///
    /// One formula decides whether the leg's end is reached, and charges whichever price is chosen: that
    /// of [`trade_leg`](super::trade_leg). The solver only picks among the leg's own prices. So the
    /// result is never beyond the end, and the tick there is crossed only by paying for the whole leg.
    #[inline]
    pub(super) fn trade_toward(&self, goal: Goal) -> Result<(SqrtPrice, LegTrade), Error> {
        let probe = |to| {
            let trade = Self { to, ..*self }.unrounded();
            goal.probe(to, trade.amount_in, trade.amount_out, trade)
        };
        if !self.is_surely_too_long_for(goal) {
            let whole = self.unrounded();
            if !goal.is_passed_by(whole.amount_in, whole.amount_out) {
                return Ok((self.to, whole.rounded()?));
            }
        }
        let found = (self.shortcut(goal).solve(probe)).unwrap_or_else(|| {
            let (short, past) = (probe(self.from), probe(self.to));
            Bracket { short, past }.solve(goal, probe)
        });
        Ok((found.price, filled(&found, goal)?))
    }

    /// Whether the move without fees already shows that the whole leg passes `goal`. That spares most
    /// orders the fee on a leg which they do not finish, and never changes an answer: the amount in is
    /// at least Δᵢ, and the amount out is above (1 − φ)·Δₒ by φ·Δₒ/3, which is more than its error.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn is_surely_too_long_for(&self, goal: Goal) -> bool {
        let (token_in, amount) = (Token::paid_to_move(self.from, self.to), goal.amount);
        match goal.given {
            Given::AmountIn => self
                .least_delta(token_in)
                .is_at_least(Upper::from(amount) + Upper::ONE),
            Given::AmountOut => {
                let kept = Lower::from(R::SCALE.saturating_sub(self.fee.raw()));
                (self.least_delta(token_in.other()) * kept)
                    .is_at_least(Upper::product(amount, R::SCALE))
            }
        }
    }

    /// The leg is a constant-product pool of its own. With t for its virtual reserve of the order's
    /// token, and A for the order's amount, the fee's split is
    ///
    /// ```text
    /// Δᵢ = zA    s = (t + zA)/(2t + zA)
    /// Δₒ = zA    s = t/(2t − zA)
    /// ```
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn shortcut(&self, goal: Goal) -> Shortcut {
        let token_in = Token::paid_to_move(self.from, self.to);
        let liquidity = Estimate::from(self.liquidity).scaled(-LIQUIDITY_BITS);
        let (root, amount) = (Estimate::of(self.from.root().lower), goal.amount.into());
        // For x, both are taken times √p, which spares the division in Λ/√p.
        let (reserve, amount) = match (goal.given, token_in) {
            (Given::AmountIn, Token::Y) | (Given::AmountOut, Token::X) => {
                (liquidity * root, amount)
            }
            _ => (liquidity, root * amount),
        };
        let twice = reserve.scaled(1);
        let (numerator_at_one, denominator_at_one) = match goal.given {
            Given::AmountIn => (reserve + amount, twice + amount),
            Given::AmountOut => (reserve, twice - amount),
        };
        let line = |at_zero, at_one| Line { at_zero, at_one };
        Shortcut {
            token_in,
            start: self.from,
            end: self.to,
            liquidity,
            fee: Estimate::from(self.fee),
            split: FeeSplit {
                numerator: line(reserve, numerator_at_one),
                denominator: line(twice, denominator_at_one),
            },
            goal,
        }
    }
}

/// The trade of a probe that fills `goal`, whose amount is then no worse for the pool than the rounded
/// one.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn filled(probe: &Probe<Unrounded>, goal: Goal) -> Result<LegTrade, Error> {
    let mut trade = probe.outcome.rounded()?;
    match goal.given {
        Given::AmountIn => trade.amount_in = U256::from(goal.amount),
        Given::AmountOut => trade.amount_out = U256::from(goal.amount),
    }
    Ok(trade)
}
