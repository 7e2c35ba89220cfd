//! How many cases the tests try, and numbers of every size for them.

use alloy_primitives::U256;
use amm_fixed::Ratio;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Cases for each function.
pub(crate) fn cases() -> usize {
    std::env::var("AMM_PORT_CASES").map_or(3000, |cases| cases.parse().unwrap())
}

/// The random numbers of one case.
pub(crate) struct Draw(ChaCha8Rng);

impl Draw {
    pub(crate) fn new(case: usize) -> Self {
        Self(ChaCha8Rng::seed_from_u64(case as u64))
    }

    pub(crate) fn below(&mut self, limit: usize) -> usize {
        self.0.random_range(0..limit)
    }

    /// A number below 2^`bits`, of any length.
    pub(crate) fn bits(&mut self, bits: usize) -> U256 {
        let word = U256::from_limbs(self.0.random());
        word >> (256 - self.below(bits + 1))
    }

    /// A number up to `most`: an end, one next to an end, any, or a small part of it.
    pub(crate) fn up_to(&mut self, most: U256) -> U256 {
        let any = U256::from_limbs(self.0.random()) % most.saturating_add(U256::ONE);
        match self.below(10) {
            0 => self.bits(2).min(most),
            1 => most.saturating_sub(self.bits(2)),
            2..6 => any,
            6..8 => any >> self.below(12),
            _ => any >> self.below(most.bit_len() + 1),
        }
    }

    /// A fee below 1: a usual one, any, or one close to 1.
    pub(crate) fn fee<R: Ratio>(&mut self) -> R {
        let most = U256::from(R::SCALE - 1);
        let raw = match self.below(4) {
            0 | 1 => self.up_to(most / U256::from(50)),
            2 => self.up_to(most),
            _ => most - self.up_to(most),
        };
        R::from_raw(raw.to())
    }
}
