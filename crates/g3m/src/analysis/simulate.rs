//! A Monte Carlo of the game between the price and the arbitrageur (eq. 1).

use amm_core::check;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, Exp1, StandardNormal};
use rayon::prelude::*;

use super::discrete::admit_game;
use crate::reference::{BestTrade, Error, Market, Terms};

/// A path is discounted until r·t reaches this. From there it keeps its weight and instead ends at
/// random, at the rate r. That has the same mean as going on for ever, and little more variance.
const HORIZON: f64 = 3.0;

/// Paths whose results are held at once.
const BATCH: u64 = 4096;

/// The most blocks that a run may expect to play: hours of work.
const MOST_BLOCKS: f64 = 1e12;

/// How to run [`simulate`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Simulation {
    /// The time between arbitrages, in the unit of the market's rates; positive.
    pub block_time: f64,
    /// The number of paths; at least 2. Each lasts about 4/(discount·`block_time`) blocks.
    pub paths: u64,
    /// The result depends on this, and not on the number of threads.
    pub seed: u64,
}

/// The result of [`simulate`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The mean discounted loss: `penalty` + `arbitrage_cost`.
    pub loss: f64,
    /// The standard error of `loss`.
    pub standard_error: f64,
    /// The part of the loss that comes from straying from the target weight.
    pub penalty: f64,
    /// The part that arbitrageurs take.
    pub arbitrage_cost: f64,
}

/// An unbiased estimate of [`discrete_loss`](super::discrete_loss), from playing the game on all
/// cores. `on_path` is called as each path ends.
///
/// ```
/// use g3m::analysis::{Simulation, discrete_loss, simulate};
/// use g3m::reference::{Market, Terms};
///
/// let terms = Terms::symmetric(0.5, 0.05);
/// let market = Market { drift: 0.82, discount: 0.5, volatility: 0.8, risk_aversion: 1.0 };
/// let daily = Simulation { block_time: 1.0 / 365.0, paths: 200, seed: 1 };
/// let estimate = simulate(&terms, &market, &daily, 0.5, || ())?;
/// let solved = discrete_loss(&terms, &market, daily.block_time, 0.5)?;
/// assert!((estimate.loss - solved).abs() < 4.0 * estimate.standard_error);
/// # Ok::<(), g3m::reference::Error>(())
/// ```
///
/// # Errors
/// If an input is outside its range, `weight` is outside the no-arbitrage interval, the run would
/// play more than 10^12 blocks, or a result overflows.
pub fn simulate(
    terms: &Terms,
    market: &Market,
    simulation: &Simulation,
    weight: f64,
    on_path: impl Fn() + Sync,
) -> Result<Estimate, Error> {
    let Simulation {
        block_time,
        paths,
        seed,
    } = *simulation;
    let game = Game {
        terms,
        market,
        block_time,
        start: admit_game(terms, market, block_time, weight)?,
    };
    let count = check::at_least("paths", paths as f64, 2.0)?;
    let blocks = count * ((HORIZON + 1.0) / (market.discount * block_time)).ceil();
    check::at_most(
        "the number of blocks, 4·paths/(discount·block_time),",
        blocks,
        MOST_BLOCKS,
    )?;

    let mut tally = Tally::default();
    for first in (0..paths).step_by(BATCH as usize) {
        let play = |path| {
            let mut rng = ChaCha8Rng::seed_from_u64(seed);
            rng.set_stream(path);
            let loss = game.play(&mut rng);
            on_path();
            loss
        };
        let losses: Vec<Loss> = (first..paths.min(first + BATCH))
            .into_par_iter()
            .map(play)
            .collect();
        losses.into_iter().for_each(|loss| tally.add(loss));
    }
    Ok(Estimate {
        loss: check::result("loss", tally.mean.total())?,
        standard_error: check::result(
            "standard_error",
            (tally.squares / (count - 1.0) / count).sqrt(),
        )?,
        penalty: tally.mean.penalty,
        arbitrage_cost: tally.mean.arbitrage_cost,
    })
}

struct Game<'a> {
    terms: &'a Terms,
    market: &'a Market,
    block_time: f64,
    start: f64,
}

impl Game<'_> {
    fn play(&self, rng: &mut ChaCha8Rng) -> Loss {
        let decay = self.market.discount * self.block_time;
        let discounted = (HORIZON / decay) as u64;
        let overtime: f64 = Exp1.sample(rng);
        let (mean, deviation) = self.market.log_return(self.block_time);

        let (mut loss, mut discount, kept) = (Loss::default(), 1.0, (-decay).exp());
        let mut shares = (1.0 - self.start, self.start);
        for block in 0..=discounted + (overtime / decay) as u64 {
            let gap = shares.1 - self.terms.theta;
            loss.penalty += discount * self.market.penalty(gap) * self.block_time;
            let z: f64 = StandardNormal.sample(rng);
            shares = normalised((shares.0, shares.1 * (mean + deviation * z).exp()));
            if let Some(trade) = BestTrade::find(self.terms, shares) {
                loss.arbitrage_cost += discount * trade.profit(shares);
                shares = normalised(trade.values_after(shares));
            }
            if block < discounted {
                discount *= kept;
            }
        }
        loss
    }
}

fn normalised((numeraire, risky): (f64, f64)) -> (f64, f64) {
    (numeraire / (numeraire + risky), risky / (numeraire + risky))
}

#[derive(Clone, Copy, Default)]
struct Loss {
    penalty: f64,
    arbitrage_cost: f64,
}

impl Loss {
    fn total(self) -> f64 {
        self.penalty + self.arbitrage_cost
    }
}

/// Welford's running mean and sum of squared deviations.
#[derive(Default)]
struct Tally {
    count: f64,
    mean: Loss,
    squares: f64,
}

impl Tally {
    fn add(&mut self, loss: Loss) {
        let surprise = loss.total() - self.mean.total();
        self.count += 1.0;
        self.mean.penalty += (loss.penalty - self.mean.penalty) / self.count;
        self.mean.arbitrage_cost += (loss.arbitrage_cost - self.mean.arbitrage_cost) / self.count;
        self.squares += surprise * (loss.total() - self.mean.total());
    }
}
