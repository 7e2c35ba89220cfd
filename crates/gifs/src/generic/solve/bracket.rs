//! Closes in on the goal from both sides.

use amm_fixed::U256;

use super::goal::{Goal, Probe};
use crate::generic::SqrtPrice;
use crate::generic::estimate::Estimate;

/// The most steps of false position. After them, the bracket is bisected.
const MAX_INTERPOLATIONS: u32 = 24;

/// Two probes, with the goal between them.
pub(crate) struct Bracket<T> {
    pub(crate) short: Probe<T>,
    pub(crate) past: Probe<T>,
}

impl<T> Bracket<T> {
    /// Narrows the bracket to two neighbouring prices, and returns the one that fills the order.
    ///
    /// It bisects up to 8 times, until the ends are within an octave or two. False position with the
    /// rule of Anderson and Björck then takes about 8 probes. If [`MAX_INTERPOLATIONS`] are not enough,
    /// at most 160 more bisect.
    pub(crate) fn solve(mut self, goal: Goal, probe: impl Fn(SqrtPrice) -> Probe<T>) -> Probe<T> {
        let mut interpolations = 0..MAX_INTERPOLATIONS;
        let mut last_was_past = None;
        while let Some(middle) = between(self.short.price, self.past.price) {
            if is_wide(self.short.price, self.past.price) || interpolations.next().is_none() {
                self.replace_end(probe(middle));
                continue;
            }
            let next = probe(self.interpolate());
            if last_was_past.replace(next.is_past) == Some(next.is_past) {
                self.lighten_other_end(&next);
            }
            self.replace_end(next);
        }
        if goal.is_filled_by(&self.short) {
            self.short
        } else {
            self.past
        }
    }

    fn replace_end(&mut self, next: Probe<T>) {
        if next.is_past {
            self.past = next;
        } else {
            self.short = next;
        }
    }

    /// Where the line through both ends meets the goal, strictly between them. They are not neighbours.
    fn interpolate(&self) -> SqrtPrice {
        let Self { short, past } = self;
        let width = short.price.distance(past.price);
        let distance = Estimate::from(width) * short.miss / (short.miss + past.miss);
        let distance = distance.floor().unwrap_or(width);
        let inside = distance.max(U256::ONE).min(width.wrapping_sub(U256::ONE));
        short.price.toward(past.price, inside)
    }

    /// The rule of Anderson and Björck. When `next` is about to replace the same end as the probe
    /// before it, the other end's miss is cut, so that the following probe falls on that end's side.
    fn lighten_other_end(&mut self, next: &Probe<T>) {
        let (replaced, other) = if next.is_past {
            (&self.past, &mut self.short)
        } else {
            (&self.short, &mut self.past)
        };
        let cut = other.miss - other.miss * next.miss / replaced.miss;
        other.miss = if cut.is_zero() {
            other.miss.scaled(-1)
        } else {
            cut
        };
    }
}

/// A price strictly between two others: halfway in bits while they are far apart, then halfway.
pub(crate) fn between(a: SqrtPrice, b: SqrtPrice) -> Option<SqrtPrice> {
    let middle = if is_wide(a, b) {
        let bits = a.0.bit_len().midpoint(b.0.bit_len());
        U256::ONE.wrapping_shl(bits).wrapping_sub(U256::ONE)
    } else {
        a.0.wrapping_add(b.0).wrapping_shr(1)
    };
    (middle != a.min(b).0).then_some(SqrtPrice(middle))
}

/// Whether a whole octave of the root lies between two prices.
fn is_wide(a: SqrtPrice, b: SqrtPrice) -> bool {
    a.0.bit_len().abs_diff(b.0.bit_len()) > 1
}
