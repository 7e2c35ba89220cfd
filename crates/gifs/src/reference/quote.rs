//! Finds the price at which an order is filled.

use amm_core::{Error, check};

use super::route::{Goal, Route};
use super::{Fees, Fill, Order, SqrtPrice, Step};
use crate::terms::{Pair, Token};

/// An amount counts as reached when it is short by no more than this share: `f64`'s own noise.
pub(super) const NOISE: f64 = 1e-14;

/// All that a quote needs to know of a pool.
pub(super) struct Market<'a> {
    pub(super) price: SqrtPrice,
    pub(super) reserves: Pair<f64>,
    pub(super) fee: f64,
    /// The move of the whole pool from `price` to another.
    pub(super) step: &'a dyn Fn(SqrtPrice) -> Step,
}

/// A price, and the move to it.
type Stop = (SqrtPrice, Step);

impl Market<'_> {
    /// The fill of an order, and η − 1.
    pub(super) fn fill(&self, order: &Order) -> Result<(Fill, f64), Error> {
        let route = Route::new(order, self.price)?;
        let end = self.stop(route.end);
        if let Some(goal) = route.goal
            && let Some(stop) = self.first(goal, self.stop(self.price), end)
        {
            let (fill, growth) = self.charge(route.token_in, stop)?;
            return Ok((goal.filled(fill), growth));
        }
        let (fill, growth) = self.charge(route.token_in, end)?;
        Ok((route.ended(fill)?, growth))
    }

    /// The first stop after `near`, and up to `far`, that reaches the goal.
    ///
    /// The amount in rises along the way. The amount out need not, but it rises with Δₒ and falls with
    /// Δᵢ, so the near Δᵢ and the far Δₒ bound it. This halves the floats between the two prices, near
    /// half first, and drops each part whose bound falls short. The recursion is at most 64 deep.
    fn first(&self, goal: Goal, near: Stop, far: Stop) -> Option<Stop> {
        let best = Step {
            delta_in: if goal.is_paid { far.1 } else { near.1 }.delta_in,
            delta_out: far.1.delta_out,
        };
        let could_reach = self.amount(goal, best) >= goal.amount * (1.0 - NOISE / 2.0);
        if !could_reach {
            return None;
        }
        let middle = f64::from_bits(near.0.0.to_bits().midpoint(far.0.0.to_bits()));
        if middle == near.0.0 || middle == far.0.0 {
            return self.between_neighbours(goal, near, far);
        }
        let middle = self.stop(SqrtPrice(middle));
        self.first(goal, near, middle)
            .or_else(|| self.first(goal, middle, far))
    }

    /// Interpolates the move between two prices that `f64` cannot split, which a small trade needs.
    fn between_neighbours(&self, goal: Goal, near: Stop, far: Stop) -> Option<Stop> {
        let (before, after) = (self.amount(goal, near.1), self.amount(goal, far.1));
        if after < goal.amount * (1.0 - NOISE) {
            return None;
        }
        if after <= goal.amount {
            return Some(far);
        }
        let part = ((goal.amount - before) / (after - before)).max(0.0);
        let step = Step::default().plus(1.0 - part, near.1).plus(part, far.1);
        Some((if part < 0.5 { near.0 } else { far.0 }, step))
    }

    /// What a move comes to, fee included, on the side that the goal fixes.
    fn amount(&self, goal: Goal, step: Step) -> f64 {
        let fees = self.fees(goal.token_in, step);
        if goal.is_paid {
            step.delta_in * fees.paid
        } else {
            step.delta_out * fees.received
        }
    }

    fn charge(&self, token_in: Token, (price, step): Stop) -> Result<(Fill, f64), Error> {
        let fees = self.fees(token_in, step);
        let fill = Fill {
            token_in,
            amount_in: check::result("amount_in", step.delta_in * fees.paid)?,
            amount_out: check::result("amount_out", step.delta_out * fees.received)?,
            price,
            partial: false,
        };
        Ok((fill, fees.growth))
    }

    fn fees(&self, token_in: Token, step: Step) -> Fees {
        let reserves = self.reserves;
        Fees::approximate(
            reserves[token_in],
            reserves[token_in.other()],
            step,
            self.fee,
        )
    }

    fn stop(&self, price: SqrtPrice) -> Stop {
        (price, (self.step)(price))
    }
}
