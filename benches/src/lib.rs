//! Seeded, realistic inputs for the benchmarks, and a way to time a function over them.

use std::hint::black_box;

use amm_fixed::convert::{Rounding, to_wad};
use amm_fixed::{Q64, U256, Wad};
use criterion::Criterion;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// How many inputs a benchmark cycles through: too many for a branch predictor to learn.
pub const CASES: usize = 2000;

/// Draws inputs. Amounts have 18 decimals.
#[derive(Debug)]
pub struct Draw(ChaCha8Rng);

impl Draw {
    /// [`CASES`] inputs, the same in every run.
    pub fn cases<T>(mut case: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let mut draw = Self(ChaCha8Rng::seed_from_u64(0));
        (0..CASES).map(|_| case(&mut draw)).collect()
    }

    /// Evenly between `low` and `high`.
    pub fn uniform(&mut self, low: f64, high: f64) -> f64 {
        self.0.random_range(low..high)
    }

    /// Evenly in the logarithm.
    pub fn log_uniform(&mut self, low: f64, high: f64) -> f64 {
        self.uniform(low.ln(), high.ln()).exp()
    }

    /// Heads or tails.
    pub fn coin(&mut self) -> bool {
        self.0.random()
    }

    /// A ratio between `low` and `high`.
    pub fn ratio(&mut self, low: f64, high: f64) -> Q64 {
        Q64::from_num(self.uniform(low, high))
    }

    /// A fee of 1 to 100 basis points.
    pub fn fee(&mut self) -> Q64 {
        Q64::from_num(self.log_uniform(1e-4, 1e-2))
    }

    /// A reserve of 10^3 to 10^9 tokens.
    pub fn reserve(&mut self) -> U256 {
        let size = self.log_uniform(1e21, 1e27);
        self.amount_near(size)
    }

    /// `amount` times something between `low` and `high`.
    pub fn multiple(&mut self, amount: U256, low: f64, high: f64) -> U256 {
        let size = float(amount) * self.log_uniform(low, high);
        self.amount_near(size)
    }

    /// A trade of 10^-9 to 0.1 of `reserve`.
    pub fn trade(&mut self, reserve: U256) -> U256 {
        self.multiple(reserve, 1e-9, 0.1)
    }

    /// An amount with random digits where a float has none.
    fn amount_near(&mut self, size: f64) -> U256 {
        let amount = size as u128;
        U256::from(amount + self.0.random_range(0..=amount >> 52))
    }
}

/// An amount, for the reference tier.
pub fn float(amount: U256) -> f64 {
    amount.saturating_to::<u128>() as f64
}

/// The nearest WAD, so that both formats are timed on the same trades.
pub fn wad(ratio: Q64) -> Wad {
    Wad::from_raw(to_wad(ratio, Rounding::Nearest).saturating_to())
}

/// Times one call of `function`, on each of `inputs` in turn.
///
/// # Panics
/// If `function` refuses an input, since refusing is quicker than working.
pub fn time<I, O, E: std::fmt::Debug>(
    criterion: &mut Criterion,
    name: &str,
    inputs: &[I],
    function: impl Fn(&I) -> Result<O, E>,
) {
    let refusal = inputs.iter().find_map(|input| function(input).err());
    assert!(refusal.is_none(), "{name}: {refusal:?}");
    criterion.bench_function(name, |bencher| {
        let mut inputs = inputs.iter().cycle();
        bencher.iter(|| inputs.next().map(|input| function(black_box(input))));
    });
}

/// The same inputs for the two tiers of a model.
#[derive(Debug)]
pub struct Tiers<F, R> {
    fixed: Vec<F>,
    reference: Vec<R>,
}

impl<F, R> Tiers<F, R> {
    /// Draws integer inputs, and converts each with `to_floats`.
    pub fn new(case: impl FnMut(&mut Draw) -> F, to_floats: impl Fn(&F) -> R) -> Self {
        let fixed = Draw::cases(case);
        Self {
            reference: fixed.iter().map(to_floats).collect(),
            fixed,
        }
    }

    /// The same integer inputs, each converted with `to_wads`.
    pub fn in_wad<W>(&self, to_wads: impl Fn(&F) -> W) -> Vec<W> {
        self.fixed.iter().map(to_wads).collect()
    }

    /// Times both tiers of the function `id`.
    pub fn time<A, B, EA: std::fmt::Debug, EB: std::fmt::Debug>(
        &self,
        criterion: &mut Criterion,
        id: &str,
        fixed: impl Fn(&F) -> Result<A, EA>,
        reference: impl Fn(&R) -> Result<B, EB>,
    ) {
        time(criterion, &format!("{id}/fixed"), &self.fixed, fixed);
        time(
            criterion,
            &format!("{id}/reference"),
            &self.reference,
            reference,
        );
    }
}

/// The manual's Rust examples are doctests here, where every model is a dependency.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/porting.md")]
#[doc = include_str!("../../docs/own-function.md")]
struct Manual;
