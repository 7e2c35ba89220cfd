//! Finds the price on one leg at which an order for an amount is filled, on any curve.
//!
//! On every curve the amount in rises along the way. The amount out need not: it rises with Δₒ, but
//! falls with Δᵢ. Every search here only chooses a price; what is booked is the charge at that price.

use amm_fixed::U256;
use amm_fixed::bound::Lower;

use super::market::{Charged, Leg, Market, Stop, exactly};
use crate::fixed::{Curve, SqrtPrice, Step};

/// How often a leg is halved in the search for the nearest price that delivers. A part that is left
/// spans at most 2% of the price, and the amount out is taken to have at most one peak in it.
const SPLITS: u32 = 16;

/// The most steps of false position in one search.
const MAX_GUESSES: u32 = 24;

/// Which amount an order fixes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    In,
    Out,
}

#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) side: Side,
    /// Exact.
    pub(super) amount: Lower,
}

impl Goal {
    #[inline(always)]
    pub(super) fn new(side: Side, amount: u128) -> Self {
        let amount = Lower::from(amount);
        Self { side, amount }
    }

    /// Whether a trade costs more than the amount in, or delivers the amount out; and by how much it
    /// is over or under.
    #[inline(always)]
    pub(super) fn judge(&self, charged: &Charged) -> (bool, Lower) {
        let (is_past, reached) = match self.side {
            Side::In => {
                let is_paid = self.amount.is_at_least(charged.amount_in);
                (!is_paid, exactly(charged.amount_in))
            }
            Side::Out => {
                let out = charged.amount_out;
                (out.is_at_least(exactly(self.amount)), out)
            }
        };
        let miss = if is_past {
            reached - exactly(self.amount)
        } else {
            self.amount - exactly(reached)
        };
        (is_past, miss)
    }
}

/// A price that has been tried.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    stop: Stop,
    pub(super) charged: Charged,
    pub(super) is_past: bool,
    pub(super) miss: Lower,
}

/// The search on a leg whose start is not past the goal.
pub(super) struct Search<'a, C> {
    curve: &'a C,
    pub(super) market: &'a Market,
    pub(super) leg: &'a Leg,
    pub(super) goal: Goal,
}

impl<'a, C: Curve> Search<'a, C> {
    #[inline(always)]
    pub(super) fn new(curve: &'a C, market: &'a Market, leg: &'a Leg, goal: Goal) -> Self {
        Self {
            curve,
            market,
            leg,
            goal,
        }
    }

    /// The price to trade to and the charge for it, or `None` if the order has to go on.
    #[inline]
    pub(super) fn run(&self) -> Option<(SqrtPrice, Charged)> {
        let has_shortcut = C::IS_CONSTANT_PRODUCT && self.leg.start.moved.delta_in.is_zero();
        let quick = has_shortcut.then(|| self.shortcut()).flatten();
        let found = quick.or_else(|| self.general())?;
        Some((found.stop.price, found.charged))
    }

    #[inline]
    pub(super) fn probe(&self, price: SqrtPrice) -> Probe {
        let stop = self.leg.stop(self.curve, price);
        let charged = self.market.charge(stop.moved);
        let (is_past, miss) = self.goal.judge(&charged);
        Probe {
            stop,
            charged,
            is_past,
            miss,
        }
    }

    #[inline(never)]
    fn general(&self) -> Option<Probe> {
        let start = || self.probe(self.leg.start.price);
        let end = self.probe(self.leg.end);
        let is_in_reach = (end.stop.moved.delta_out).is_at_least(exactly(self.goal.amount));
        // On a constant-product leg, the amount out rises through the goal only once.
        let is_plain = C::IS_CONSTANT_PRODUCT && end.is_past;
        match self.goal.side {
            Side::In => end.is_past.then(|| self.crossing(start(), end).0),
            Side::Out if is_plain => Some(self.crossing(start(), end).1),
            Side::Out if is_in_reach => self.nearest(start(), end, SPLITS),
            Side::Out => None,
        }
    }

    /// The nearest price after `near`, and up to `far`, that delivers.
    fn nearest(&self, near: Probe, far: Probe, splits: u32) -> Option<Probe> {
        if !far.is_past && !self.could_deliver(&near, &far) {
            return None;
        }
        let (Some(splits), Some(middle)) = (splits.checked_sub(1), middle(&near, &far)) else {
            let past = if far.is_past {
                far
            } else {
                self.climb(near, far)?
            };
            return Some(self.crossing(near, past).1);
        };
        let middle = self.probe(middle);
        self.nearest(near, middle, splits)
            .or_else(|| self.nearest(middle, far, splits))
    }

    /// Whether the near Δᵢ and the far Δₒ deliver. No price between the two does better.
    fn could_deliver(&self, near: &Probe, far: &Probe) -> bool {
        let best = Step {
            delta_in: near.stop.moved.delta_in,
            delta_out: far.stop.moved.delta_out,
        };
        self.goal.judge(&self.market.charge(best)).0
    }

    /// Climbs the peak between two prices that both fall short, until a price delivers. Each round
    /// drops a quarter of the gap or more, so there are fewer than 400.
    fn climb(&self, mut near: Probe, mut far: Probe) -> Option<Probe> {
        while self.could_deliver(&near, &far) {
            let first = self.probe(middle(&near, &far)?);
            let second = middle(&first, &far).map_or(first, |price| self.probe(price));
            if let Some(past) = [first, second].into_iter().find(|probe| probe.is_past) {
                return Some(past);
            }
            if second.miss.is_at_least(exactly(first.miss)) {
                far = second;
            } else {
                near = first;
            }
        }
        None
    }

    /// Narrows a price short of the goal and one past it down to two neighbours.
    ///
    /// It bisects up to 8 times, until they are within an octave or two. False position with the rule
    /// of Anderson and Björck then takes about 8 probes. If [`MAX_GUESSES`] are not enough, at most 160
    /// more bisect.
    fn crossing(&self, mut short: Probe, mut past: Probe) -> (Probe, Probe) {
        let (mut guesses, mut was_past) = (0..MAX_GUESSES, None);
        while let Some(middle) = middle(&short, &past) {
            let is_guess = !is_wide(&short, &past) && guesses.next().is_some();
            let probe = self.probe(if is_guess {
                interpolate(&short, &past)
            } else {
                middle
            });
            let (moved, stayed) = if probe.is_past {
                (&mut past, &mut short)
            } else {
                (&mut short, &mut past)
            };
            // An end that stays twice in a row has its weight cut, so that the next guess passes it.
            if is_guess && was_past.replace(probe.is_past) == Some(probe.is_past) {
                let cut = stayed.miss - exactly(stayed.miss * probe.miss / exactly(moved.miss));
                stayed.miss = if cut.is_zero() {
                    stayed.miss.scaled(-1)
                } else {
                    cut
                };
            }
            *moved = probe;
        }
        (short, past)
    }
}

/// The prices of two probes, lower first.
fn ordered(a: &Probe, b: &Probe) -> (U256, U256) {
    let (a, b) = (a.stop.price.0, b.stop.price.0);
    (a.min(b), a.max(b))
}

/// Whether a whole octave of the root lies between two probes.
fn is_wide(a: &Probe, b: &Probe) -> bool {
    let (low, high) = ordered(a, b);
    high.bit_len().saturating_sub(low.bit_len()) > 1
}

/// A price strictly between two probes: halfway in bits while they are far apart, then halfway.
fn middle(a: &Probe, b: &Probe) -> Option<SqrtPrice> {
    let (low, high) = ordered(a, b);
    let middle = if is_wide(a, b) {
        let bits = low.bit_len().midpoint(high.bit_len());
        U256::ONE.wrapping_shl(bits).wrapping_sub(U256::ONE)
    } else {
        low.wrapping_add(high).wrapping_shr(1)
    };
    (middle != low).then_some(SqrtPrice(middle))
}

/// Where the line through two probes meets the goal, strictly between them. They are not neighbours.
fn interpolate(short: &Probe, past: &Probe) -> SqrtPrice {
    let (from, to) = (short.stop.price.0, past.stop.price.0);
    let gap = from.abs_diff(to);
    let part = Lower::from(gap) * short.miss / exactly(short.miss + past.miss);
    let way = part.floor_word().unwrap_or(gap);
    let way = way.max(U256::ONE).min(gap.wrapping_sub(U256::ONE));
    short.stop.price.toward(past.stop.price, way)
}
