//! The inputs behind the digests. They depend on this file alone, which must never change a value.

use amm_fixed::{Q64, U256};

/// A SplitMix64 sequence.
#[derive(Default)]
pub(crate) struct Draw(u64);

impl Draw {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub(crate) fn below(&mut self, count: usize) -> usize {
        (self.next() % count as u64) as usize
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Below 2^`bits`, with every length as likely as any other.
    pub(crate) fn any(&mut self, bits: usize) -> U256 {
        let word = U256::from_limbs([(); 4].map(|()| self.next()));
        (word | (U256::ONE << 255)) >> (256 - self.below(bits + 1))
    }

    pub(crate) fn ratio(&mut self, bits: usize) -> Q64 {
        Q64::from_bits(self.any(bits).to())
    }

    /// `whole` times a fraction between 2^-`halvings` and 1.
    pub(crate) fn part(&mut self, whole: U256, halvings: usize) -> U256 {
        let fraction = U256::from(self.next() | (1 << 63));
        (whole * fraction) >> (64 + self.below(halvings))
    }

    /// `point`, or a neighbour.
    pub(crate) fn beside(&mut self, point: U256) -> U256 {
        self.pick(&[
            point.saturating_sub(U256::ONE),
            point,
            point.saturating_add(U256::ONE),
        ])
    }

    /// At or beside zero, one as a ratio, a limit of amounts or words, or any power of two.
    pub(crate) fn edge(&mut self, bits: usize) -> U256 {
        let any = self.below(bits);
        let power = self.pick(&[0, 1, 64, 64, 112, 128, bits, any, any]);
        self.beside(U256::ONE.checked_shl(power).unwrap_or(U256::MAX))
    }
}
