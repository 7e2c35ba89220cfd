//! Chebyshev polynomials on an interval, in a coordinate that magnifies both ends.
//!
//! A point y has the coordinate t = ln((y − low + pad)/(high − y + pad)), scaled to [−1, 1]. A
//! feature of width `pad` at an end then needs polynomials of a degree that grows only with the
//! logarithm of the interval's length.

use std::f64::consts::PI;

pub(super) struct Basis {
    low: f64,
    high: f64,
    pad: f64,
    /// The unscaled coordinate of `high`.
    reach: f64,
}

impl Basis {
    pub(super) fn new(low: f64, high: f64, pad: f64) -> Self {
        // A point is an interval too: all of it has the coordinate 0.
        let reach = ((high - low) / pad).ln_1p().max(f64::MIN_POSITIVE);
        Self {
            low,
            high,
            pad,
            reach,
        }
    }

    /// The points at which polynomial number `count` is zero.
    pub(super) fn nodes(&self, count: usize) -> impl Iterator<Item = f64> {
        (0..count).map(move |i| {
            let t = (PI * (i as f64 + 0.5) / count as f64).cos();
            let share = (0.5 * self.reach * t).tanh() / (0.5 * self.reach).tanh();
            self.centre() + 0.5 * (self.high - self.low) * share
        })
    }

    /// T₀, T₁, … at `y`.
    pub(super) fn values(&self, y: f64) -> impl Iterator<Item = f64> {
        let t = self.shift(self.centre(), y - self.centre());
        std::iter::successors(Some((1.0, t)), move |&(now, next)| {
            Some((next, 2.0 * t * next - now))
        })
        .map(|(now, _)| now)
    }

    /// T₀, T₁, … at `y + step` less the same at `y`, without subtracting the two.
    pub(super) fn changes(&self, y: f64, step: f64) -> impl Iterator<Item = f64> {
        let shift = self.shift(y, step);
        let moved = self.shift(self.centre(), y - self.centre()) + shift;
        self.values(y)
            .scan((shift, 0.0), move |(before, now), value| {
                let next = 2.0 * (moved * *now + shift * value) - *before;
                *before = std::mem::replace(now, next);
                Some(*before)
            })
    }

    fn centre(&self) -> f64 {
        self.low.midpoint(self.high)
    }

    /// How much the coordinate grows from `y` to `y + step`.
    fn shift(&self, y: f64, step: f64) -> f64 {
        let (behind, ahead) = (y - self.low + self.pad, self.high - y + self.pad);
        ((step / behind).ln_1p() - (-step / ahead).ln_1p()) / self.reach
    }
}
