//! The expected loss when arbitrage happens once a block (eq. 1).
//!
//! The state is y = ln(w/(1 − w)) − ln(θ/(1 − θ)). A block adds the price's log return ξ to it,
//! and the no-arbitrage interval is [ln γ₁, −ln γ₂]. With F for where arbitrage leaves the state
//! and C for what it costs,
//!
//! ```text
//! J(y) = φ(y)·h + E[C(y + ξ)] + e^(−rh)·E[J(F(y + ξ))]
//! ```
//!
//! The interval can be a million steps wide, so a grid is of no use. But J is smooth except within
//! a few steps of the ends: it is expanded in a [`Basis`] that magnifies them, and the equation is
//! imposed at that basis's nodes.

use std::f64::consts::LN_2;

use amm_core::check;

use super::chebyshev::Basis;
use super::numeric::{normal_rule, solve_linear};
use crate::reference::{Asset, BestTrade, Error, Market, Terms, exponents, no_arbitrage_interval};

/// Numbers of polynomials, tried in turn until two in a row agree.
const SIZES: [usize; 9] = [16, 24, 36, 54, 80, 120, 180, 270, 400];

/// The relative gap at which two sizes agree. The larger one is then closer than this.
const TOLERANCE: f64 = 1e-6;

/// Where J is under this share of its typical size, the tolerance is taken of that share.
const FLOOR: f64 = 1e-6;

/// An end that the state reaches with a discounted chance under e^−this has no effect.
const OUT_OF_REACH: f64 = 25.0;

/// The length that the basis magnifies at each end, in standard deviations of a step.
const END_LAYER: f64 = 4.0;

/// The expected discounted loss at `weight` when the price takes a log-normal step every
/// `block_time` and an arbitrageur then trades: the penalty and the arbitrage cost of eq. 1.
///
/// `block_time` is in the unit of the market's rates, usually years. Fees may be zero. The result
/// is within 1e-6 relative. For a small discount rate r, r·J is the average loss per unit of time.
///
/// # Errors
/// If an input is outside its range, or `weight` is outside the no-arbitrage interval. The solver
/// may fail to converge if a block's drift is many times its standard deviation.
pub fn discrete_loss(
    terms: &Terms,
    market: &Market,
    block_time: f64,
    weight: f64,
) -> Result<f64, Error> {
    solve(terms, market, block_time, weight).map(|solved| solved.loss)
}

#[derive(Clone, Copy)]
pub(super) struct Solved {
    pub(super) loss: f64,
    /// How far `loss` may be off.
    pub(super) slack: f64,
}

pub(super) fn solve(
    terms: &Terms,
    market: &Market,
    block_time: f64,
    weight: f64,
) -> Result<Solved, Error> {
    let weight = admit_game(terms, market, block_time, weight)?;
    let start = ((weight - terms.theta) / (terms.theta * (1.0 - weight))).ln_1p();
    let chain = Chain::new(
        within_reach(terms, market, block_time, start),
        market,
        block_time,
    );
    let mut previous = f64::NAN;
    for size in SIZES {
        let Solved { loss, slack } = chain.solve(size, start);
        check::result("loss", loss)?;
        if (loss - previous).abs() <= slack {
            return Ok(Solved {
                loss: loss.max(0.0),
                slack,
            });
        }
        previous = loss;
    }
    Err(Error::NoConvergence {
        name: "the loss with blocks, which needs a fee not too near 1 and a drift per block of at \
               most a few standard deviations,",
    })
}

/// Lowers a fee whose end of the interval is out of reach from `start`, so that the basis is spent
/// where the state goes.
///
/// The discounted chance that one excursion climbs a distance d is at most e^(−pd), and there is
/// at most one excursion a block. Falls go by q in the same way.
fn within_reach(terms: &Terms, market: &Market, block_time: f64, start: f64) -> Terms {
    let (mean, deviation) = market.log_return(1.0);
    let (p, q) = exponents(0.5 * deviation * deviation, mean, market.discount);
    let margin = OUT_OF_REACH - (-(-market.discount * block_time).exp_m1()).ln();
    let fee = |head_start: f64, rate: f64| -(-head_start.max(0.0) - margin / rate).exp_m1();
    Terms {
        theta: terms.theta,
        fee_risky: terms.fee_risky.min(fee(-start, q)),
        fee_numeraire: terms.fee_numeraire.min(fee(start, p)),
    }
}

/// Checks the inputs of a game in blocks, and returns its starting weight.
pub(super) fn admit_game(
    terms: &Terms,
    market: &Market,
    block_time: f64,
    weight: f64,
) -> Result<f64, Error> {
    let interval = no_arbitrage_interval(terms)?;
    market.check()?;
    check::positive("block_time", block_time)?;
    interval.admit(weight)
}

struct Chain<'a> {
    terms: Terms,
    market: &'a Market,
    block_time: f64,
    low: f64,
    high: f64,
    basis: Basis,
}

/// One way that a block can end.
struct Outcome {
    probability: f64,
    /// The change of the state, after arbitrage.
    step: f64,
    cost: f64,
}

impl<'a> Chain<'a> {
    fn new(terms: Terms, market: &'a Market, block_time: f64) -> Self {
        let (low, high) = ((-terms.fee_risky).ln_1p(), -(-terms.fee_numeraire).ln_1p());
        let basis = Basis::new(low, high, END_LAYER * market.log_return(block_time).1);
        Self {
            terms,
            market,
            block_time,
            low,
            high,
            basis,
        }
    }

    /// J(`start`), from `size` polynomials.
    fn solve(&self, size: usize, start: f64) -> Solved {
        // With no fee there is one state, and J is one number.
        let size = if self.low < self.high { size } else { 1 };
        let equations = self
            .basis
            .nodes(size)
            .map(|y| self.equation(y, size))
            .collect();
        let coefficients = solve_linear(equations);
        let values = self.basis.values(start.max(self.low).min(self.high));
        let loss: f64 = coefficients
            .iter()
            .zip(values)
            .map(|(c, value)| c * value)
            .sum();
        Solved {
            loss,
            slack: TOLERANCE * loss.max(FLOOR * coefficients[0]),
        }
    }

    /// (1 − e^(−rh))·J − e^(−rh)·E[ΔJ] = φh + E[C] at `y`: a factor for each polynomial, then the
    /// right side.
    fn equation(&self, y: f64, size: usize) -> Vec<f64> {
        let decay = -self.market.discount * self.block_time;
        let (kept, lost) = (decay.exp(), -decay.exp_m1());
        let mut row: Vec<f64> = self
            .basis
            .values(y)
            .take(size)
            .map(|value| lost * value)
            .collect();
        let gap = self.terms.theta * self.shares(y).0 * y.exp_m1();
        let mut loss = self.market.penalty(gap) * self.block_time;
        for Outcome {
            probability,
            step,
            cost,
        } in self.outcomes(y)
        {
            loss += probability * cost;
            for (factor, change) in row.iter_mut().zip(self.basis.changes(y, step)) {
                *factor -= kept * probability * change;
            }
        }
        row.push(loss);
        row
    }

    /// A quadrature over the block's return, split at the kinks where arbitrage sets in.
    fn outcomes(&self, y: f64) -> impl Iterator<Item = Outcome> {
        let (mean, deviation) = self.market.log_return(self.block_time);
        let mut cuts = Vec::new();
        for (end, outward) in [(self.low, -1.0), (self.high, 1.0)] {
            // A high fee throws the state back by up to 1/γ = e^|end| times its overshoot, so the
            // panels shrink by as much toward the kink.
            let kink = (end - y - mean) / deviation;
            let halvings = 1..=(end.abs() / LN_2) as i32 + 2;
            cuts.push(kink);
            cuts.extend(halvings.map(|k| kink + outward * 0.5_f64.powi(k)));
        }
        normal_rule(cuts)
            .map(move |(z, probability)| self.outcome(y, mean + deviation * z, probability))
    }

    fn outcome(&self, y: f64, log_return: f64, probability: f64) -> Outcome {
        let moved = y + log_return;
        let (paid_in, end, inward) = if moved < self.low {
            (Asset::Risky, self.low, 1.0)
        } else if moved > self.high {
            (Asset::Numeraire, self.high, -1.0)
        } else {
            return Outcome {
                probability,
                step: log_return,
                cost: 0.0,
            };
        };
        let trade = BestTrade::new(&self.terms, paid_in, (moved - end).abs());
        let step = end - y + inward * trade.inset();
        Outcome {
            probability,
            step,
            cost: trade.profit(self.shares(moved)),
        }
    }

    /// The shares of the pool's value in the numéraire and in the risky asset.
    fn shares(&self, y: f64) -> (f64, f64) {
        let odds = self.terms.theta / (1.0 - self.terms.theta) * y.exp();
        (1.0 / (1.0 + odds), 1.0 / (1.0 + odds.recip()))
    }
}
