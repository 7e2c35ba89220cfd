//! The one equation behind the optimum and the threshold.
//!
//! Let x = I/(V + I) be the interest's share of the funds at a reinvestment, β what a proportional
//! fee leaves of them, and f = F/V a fixed fee over the principal. Eq. 5 (with f = 0) and eq. 11
//! (with β = 1) both read
//!
//! ```text
//! (1 − x)·(eˣ + f) = β
//! ```
//!
//! So x is the root in [0, 1] of g(x) = P(x) + f·x − c, with the cost c = 1 − β + f and
//! P(x) = 1 − (1 − x)·eˣ = x²/2 + x³/3 + x⁴/8 + …. Since g rises and is convex, Newton's method
//! falls to the root from above and never passes it. Each step here is rounded down, so every trial
//! point is an upper bound, wherever the loop stops.
//!
//! The two sides of g cancel for small x. But what is left of their error, 2^-120·x, is divided by
//! a slope of at least x: the root is within 2^-119 however small it is. That is a unit for every
//! 2^119 of the funds.

use amm_fixed::bound::{Interval, Lower, Upper};

/// The most Newton steps. The start is less than twice the root, the error is under a tenth of the
/// root after two steps, and from there each step squares it.
const MAX_STEPS: usize = 8;

/// After a step below 2^-this of x, the error is below 2^-124 of x.
const SETTLED_BITS: i16 = 62;

/// Upper bounds on the root x, and on the interest over the principal there.
pub(super) struct Root {
    pub(super) share: Upper,
    pub(super) interest_ratio: Upper,
}

/// Solves the equation for 1 − β = `fee`, β = `retention`, which is above 0, and f = `fixed`.
///
/// It takes both shares, because a small one would lose its precision as 1 less the other.
pub(super) fn solve(fee: Upper, retention: Lower, fixed: Interval) -> Root {
    let cost = fee + fixed.upper;
    // P(x) ≥ x²/2 and P(1) = 1, so both starts lie above the root.
    let guess = cost.scaled(1).sqrt();
    let mut share = if Lower::ONE.is_at_least(guess) {
        guess
    } else {
        Upper::ONE
    };
    for _ in 0..MAX_STEPS {
        let x = Interval::at(share);
        let rise = x.upper.exp_m1();
        // g(x) = x + f·x − (c + (1 − x)·(eˣ − 1)), and its slope is x·eˣ + f. No difference
        // here is truly negative: x is at most 1, and at or above the root.
        let excess = x.lower + fixed.lower * x.lower - (cost + (Upper::ONE - x.lower) * rise);
        let step = excess / (x.upper + x.upper * rise + fixed.upper);
        share = share - step;
        if !step.scaled(SETTLED_BITS).is_at_least(share) {
            break;
        }
    }
    // I/V = x/(1 − x), and the equation gives 1 − x without a subtraction.
    let interest_ratio = share * (Upper::ONE + share.exp_m1() + fixed.upper) / retention;
    Root {
        share,
        interest_ratio,
    }
}
