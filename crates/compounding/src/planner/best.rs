//! The best schedule.
//!
//! With n reinvestments there are n + 1 intervals. Let Vₖ be the principal during interval k, and
//! Aₖ the rate times its length. At the best schedule, no reinvestment gains from moving, which
//! comes to
//!
//! ```text
//! Aₖ₊₁ = Aₖ − F/(β·Vₖ)        Vₖ₊₁ = β·Vₖ·(1 + Aₖ₊₁)
//! ```
//!
//! So one interval fixes all the others, and each of them grows with it: just one such schedule
//! fills the horizon. The only other candidates have an empty interval, and are beaten by leaving
//! that reinvestment out. What remains is to choose n, over which the final value has a single
//! peak.

use std::collections::HashMap;

use amm_core::{Error, check, find_root, ln_remainder};

use super::{Deposit, MAX_REINVESTMENTS, TOO_MANY};
use crate::reference::threshold::interest_ratio;

/// Losses that differ by less than this share cannot be told apart.
const NOISE: f64 = 1e-13;

/// The times of the best plan, for a deposit with interest and a fee.
pub(super) fn times(deposit: &Deposit, horizon: f64) -> Result<Vec<f64>, Error> {
    let problem = Problem {
        total: check::result("the interest", deposit.rate * horizon)?,
        fee: deposit.fee / deposit.principal,
        fee_rate: deposit.fee_rate,
    };
    let guess = problem.likely_count();
    if guess > MAX_REINVESTMENTS {
        return Err(TOO_MANY);
    }
    let mut losses = HashMap::new();
    let count = descend(guess, |count| {
        *losses.entry(count).or_insert_with(|| {
            let schedule = problem.schedule(count);
            schedule.map_or(f64::INFINITY, |intervals| problem.loss(&intervals))
        })
    });
    let intervals = problem.schedule(count).unwrap_or_default();
    let mut elapsed = 0.0;
    let ends = intervals.iter().take(count).map(|interval| {
        elapsed += interval;
        horizon * (elapsed / problem.total).min(1.0)
    });
    Ok(ends.collect())
}

/// The count with the least `loss`, which falls, then rises, and is infinite for counts too high.
/// The stride doubles while it gains and halves while it does not.
fn descend(mut count: usize, mut loss: impl FnMut(usize) -> f64) -> usize {
    let mut stride = 1;
    while stride > 0 {
        let (here, fewer) = (loss(count), count.saturating_sub(stride));
        let better = here * (1.0 - NOISE);
        if count > 0 && (loss(fewer) < better || here.is_infinite()) {
            (count, stride) = (fewer, stride * 2);
        } else if loss(count + stride) < better {
            (count, stride) = (count + stride, stride * 2);
        } else {
            stride /= 2;
        }
    }
    count
}

/// A deposit without units: money counts principals, and time counts the interest that it brings.
struct Problem {
    total: f64,
    fee: f64,
    fee_rate: f64,
}

impl Problem {
    /// The intervals A₀, A₁, … that go with A₁ = `second`, each with its drop F/(β·Vₖ) to the next.
    /// A₀ would be a worse handle, since a fee above the principal makes up nearly all of it.
    fn steps(&self, second: f64) -> impl Iterator<Item = (f64, f64)> {
        let retention = 1.0 - self.fee_rate;
        let step =
            move |interval: f64, drop: f64| (interval, drop / (retention * (1.0 + interval)));
        let next = move |&(interval, drop): &(f64, f64)| Some(step(interval - drop, drop));
        let drop = self.fee / retention;
        std::iter::once((second + drop, drop))
            .chain(std::iter::successors(Some(step(second, drop)), next))
    }

    fn intervals(&self, second: f64, count: usize) -> impl Iterator<Item = f64> {
        self.steps(second)
            .take(count + 1)
            .map(|(interval, _)| interval)
    }

    /// A count within a few of the best. One more reinvestment neither gains nor loses when the
    /// last interval is about what the paper's rule asks, since by then the fee's share has no time
    /// to fall.
    fn likely_count(&self) -> usize {
        let least = interest_ratio(0.0, self.fee_rate) / 2.0;
        let second = find_root(least, self.total, |second| self.ending(second).1);
        second.map_or(0, |second| self.ending(second).0)
    }

    /// The count that reaches the horizon, and by how much its last interval exceeds the rule's.
    fn ending(&self, second: f64) -> (usize, f64) {
        let (mut count, mut sum) = (0, 0.0);
        let steps = self.steps(second).take(2 * MAX_REINVESTMENTS);
        for (interval, drop) in steps.take_while(|(interval, _)| *interval > 0.0) {
            sum += interval;
            if sum >= self.total {
                let fee = drop * (1.0 - self.fee_rate);
                return (count, interval - interest_ratio(fee, self.fee_rate));
            }
            count += 1;
        }
        (count, f64::NEG_INFINITY)
    }

    /// By how much the intervals around `count` reinvestments overrun the horizon. It is infinite
    /// as soon as its sign is plain.
    fn overrun(&self, second: f64, count: usize) -> f64 {
        let mut sum = 0.0;
        for interval in self.intervals(second, count) {
            if interval < 0.0 {
                return f64::NEG_INFINITY;
            } else if sum > self.total {
                return f64::INFINITY;
            }
            sum += interval;
        }
        sum - self.total
    }

    /// The best intervals around `count` reinvestments, unless that is too many.
    fn schedule(&self, count: usize) -> Option<Vec<f64>> {
        if count == 0 {
            return Some(vec![self.total]);
        } else if count > 2 * MAX_REINVESTMENTS {
            return None;
        }
        let second = find_root(0.0, self.total, |second| self.overrun(second, count)).ok()?;
        let mut intervals: Vec<f64> = self.intervals(second, count).collect();
        // Over a long plan the last bit of A₁ still moves the sum. Stretching all intervals to fit
        // costs only the square of that.
        let stretch = self.total / intervals.iter().sum::<f64>();
        intervals
            .iter_mut()
            .for_each(|interval| *interval *= stretch);
        intervals
            .iter()
            .all(|interval| *interval > 0.0)
            .then_some(intervals)
    }

    /// How far the log of the final value falls short of frictionless compounding. As a sum of
    /// small positive terms it tells neighbouring counts apart where the final value could not.
    fn loss(&self, intervals: &[f64]) -> f64 {
        let mut loss: f64 = intervals
            .iter()
            .map(|interval| ln_remainder(*interval))
            .sum();
        // The fixed fee over the funds.
        let mut fee = self.fee;
        for interval in &intervals[..intervals.len() - 1] {
            fee /= 1.0 + interval;
            let cost = (self.fee_rate + fee).min(1.0);
            loss -= (-cost).ln_1p();
            fee /= 1.0 - cost;
        }
        loss
    }
}
