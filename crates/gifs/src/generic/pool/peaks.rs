//! Finds the nearest price that delivers an amount out, on a leg where that amount may rise and fall.

use super::market::{Charged, Market};
use crate::generic::solve::{Bracket, Goal, Probe, between};
use crate::generic::{SqrtPrice, Step};

/// How often a leg is halved. A part that is left spans at most 2% of the price, and the amount out is
/// taken to have at most one peak in it.
const HALVINGS: u32 = 16;

/// A leg, and an order for an amount out.
pub(super) struct Peaks<'a> {
    pub(super) market: &'a Market,
    pub(super) goal: Goal,
    pub(super) probe: &'a dyn Fn(SqrtPrice) -> Probe<Charged>,
}

impl Peaks<'_> {
    /// The nearest probe after `near`, and up to `far`, that delivers. `near` itself falls short.
    pub(super) fn nearest(
        &self,
        near: Probe<Charged>,
        far: Probe<Charged>,
    ) -> Option<Probe<Charged>> {
        self.halve(near, far, HALVINGS)
    }

    /// Searches the near half and then the far one, and drops each part that cannot deliver.
    fn halve(
        &self,
        near: Probe<Charged>,
        far: Probe<Charged>,
        times: u32,
    ) -> Option<Probe<Charged>> {
        if !far.is_past && !self.could_deliver(&near, &far) {
            return None;
        }
        if let Some(times) = times.checked_sub(1)
            && let Some(middle) = self.probe_between(&near, &far)
        {
            let nearer = self.halve(near, middle, times);
            return nearer.or_else(|| self.halve(middle, far, times));
        }
        let past = if far.is_past {
            far
        } else {
            self.climb(near, far)?
        };
        Some(Bracket { short: near, past }.solve(self.goal, self.probe))
    }

    /// Climbs the one peak between two probes that both fall short, until a probe delivers. Each round
    /// drops a quarter of the prices or more, so there are fewer than 400.
    fn climb(&self, mut near: Probe<Charged>, mut far: Probe<Charged>) -> Option<Probe<Charged>> {
        while self.could_deliver(&near, &far) {
            let first = self.probe_between(&near, &far)?;
            let second = self.probe_between(&first, &far).unwrap_or(first);
            if let Some(past) = [first, second].into_iter().find(|probe| probe.is_past) {
                return Some(past);
            }
            // The peak is not beyond the one that misses by more.
            if second.miss.is_at_least(first.miss) {
                far = second;
            } else {
                near = first;
            }
        }
        None
    }

    /// Whether the near Δᵢ with the far Δₒ would deliver. No price between the two does better.
    fn could_deliver(&self, near: &Probe<Charged>, far: &Probe<Charged>) -> bool {
        let best = self.market.charge(Step {
            delta_in: near.outcome.moved.delta_in,
            delta_out: far.outcome.moved.delta_out,
        });
        self.goal.is_passed_by(best.amount_in, best.amount_out)
    }

    fn probe_between(&self, a: &Probe<Charged>, b: &Probe<Charged>) -> Option<Probe<Charged>> {
        between(a.price, b.price).map(self.probe)
    }
}
