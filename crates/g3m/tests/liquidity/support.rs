//! Pools and inputs that the tests share.

use g3m::generic::{Ratio, Token, U256, WeightedPool};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::subsequence;
use proptest::test_runner::{FileFailurePersistence, RngSeed};

pub(crate) fn config(cases: u32) -> ProptestConfig {
    let regressions = "../../proptest-regressions/g3m-liquidity.txt";
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(regressions))),
        ..ProptestConfig::default()
    }
}

pub(crate) fn wei(amount: u128) -> U256 {
    U256::from(amount)
}

pub(crate) fn float(amount: U256) -> f64 {
    f64::from(amount)
}

pub(crate) fn real<R: Ratio>(ratio: R) -> f64 {
    ratio.raw() as f64 / R::SCALE as f64
}

/// `numerator`/`denominator`, rounded down.
pub(crate) fn fraction<R: Ratio>(numerator: u32, denominator: u32) -> R {
    R::from_raw(R::SCALE * u128::from(numerator) / u128::from(denominator))
}

/// An integer of any length from `least` to `most` bits.
pub(crate) fn of_bits(least: u32, most: u32) -> impl Strategy<Value = u128> + Clone {
    (any::<u128>(), least..=most).prop_map(|(raw, bits)| (raw | 1 << 127) >> (128 - bits))
}

/// A pool in no format yet. Its weights are eighths, so ψ^8 is an integer.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// Each token's balance, and its weight in eighths.
    pub(crate) tokens: Vec<(u128, u32)>,
    pub(crate) fee_bps: u32,
}

impl Plan {
    pub(crate) fn tokens<R: Ratio>(&self) -> Vec<Token<R>> {
        let token = |&(balance, eighths)| Token {
            balance: wei(balance),
            weight: fraction(eighths, 8),
        };
        self.tokens.iter().map(token).collect()
    }

    pub(crate) fn open<R: Ratio>(&self) -> WeightedPool<R> {
        WeightedPool::new(&self.tokens(), fraction(self.fee_bps, 10_000)).unwrap()
    }
}

/// Two tokens of equal weight.
pub(crate) fn pair(first: u128, second: u128, fee_bps: u32) -> Plan {
    let tokens = vec![(first, 4), (second, 4)];
    Plan { tokens, fee_bps }
}

/// Two to eight tokens, with balances of `least` to `most` bits.
pub(crate) fn plan(least: u32, most: u32) -> impl Strategy<Value = Plan> {
    let cuts = subsequence((1..8).collect::<Vec<u32>>(), 1..=7);
    let fee = prop_oneof![Just(0), 1..100_u32, 100..=5_000_u32];
    (cuts, vec(of_bits(least, most), 8), fee).prop_map(|(cuts, balances, fee_bps)| {
        let ends = [&[0][..], &cuts, &[8]].concat();
        let weights = ends.windows(2).map(|ends| ends[1] - ends[0]);
        let tokens = balances.into_iter().zip(weights).collect();
        Plan { tokens, fee_bps }
    })
}

pub(crate) fn balances<R: Ratio>(pool: &WeightedPool<R>) -> Vec<U256> {
    pool.tokens().iter().map(|token| token.balance).collect()
}

/// Two different tokens of a pool that has `count`.
pub(crate) fn two_of(count: usize, (first, offset): (usize, usize)) -> (usize, usize) {
    let first = first % count;
    (first, (first + 1 + offset % (count - 1)) % count)
}
