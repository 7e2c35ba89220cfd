//! Seeded integers from a range, with the values where rounding goes wrong made likely.

use amm_exact::{IBig, UBig};
use dashu_base::{BitTest, SquareRoot, UnsignedAbs};
use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The random choices of one case.
///
/// They depend on the seed, the stream's name and the case's index, and on nothing else: not on the
/// platform, the thread, or the cases before. Every range includes both its ends, and one whose
/// `max` is below its `min` gives `min`.
#[derive(Debug)]
pub struct Sampler(ChaCha8Rng);

impl Sampler {
    /// The sampler of case `index` of the check named `stream`.
    #[must_use]
    pub fn new(seed: u64, stream: &str, index: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        for (at, byte) in stream.bytes().enumerate() {
            let slot = &mut key[8 + at % 24];
            *slot = slot.rotate_left(3) ^ byte;
        }
        let mut rng = ChaCha8Rng::from_seed(key);
        rng.set_stream(index);
        Self(rng)
    }

    /// A number below `count`, or 0 if that is 0.
    pub fn below(&mut self, count: usize) -> usize {
        self.0.random_range(0..count.max(1) as u64) as usize
    }

    /// True once in `count` times.
    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    /// One of the items, each as likely as its weight says. `None` if they weigh nothing.
    pub(crate) fn weighted<T: Copy>(&mut self, items: &[(T, f64)]) -> Option<T> {
        let mut left = self.0.random::<f64>() * items.iter().map(|(_, weight)| weight).sum::<f64>();
        let chosen = items.iter().find(|(_, weight)| {
            left -= weight;
            left < 0.0
        });
        chosen.map(|(item, _)| *item)
    }

    /// The items in a random order.
    pub(crate) fn shuffled<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
        items
    }

    /// Every value is as likely as any other.
    pub fn uniform(&mut self, min: &IBig, max: &IBig) -> IBig {
        let Ok(span) = UBig::try_from(max - min) else {
            return min.clone();
        };
        // Eight spare bytes put the remainder's bias below 2^-64.
        let mut bytes = vec![0; span.bit_len() / 8 + 9];
        self.0.fill_bytes(&mut bytes);
        min + UBig::from_le_bytes(&bytes) % (span + 1u8)
    }

    /// Every bit length is as likely as any other, and so is either sign.
    pub fn log_uniform(&mut self, min: &IBig, max: &IBig) -> IBig {
        self.by_size(min, max, |sampler, min, max| {
            let bits = min.bit_len() + sampler.below(max.bit_len() - min.bit_len() + 1);
            let end = IBig::ONE << bits;
            sampler.uniform(min.max(&(&end >> 1)), max.min(&(end - 1u8)))
        })
    }

    /// An end of the range, zero, a power of two or of ten, a perfect square or a number of a few
    /// leading bits; or a neighbour of one of those.
    pub fn edge(&mut self, min: &IBig, max: &IBig) -> IBig {
        let landmark = match self.below(8) {
            0 => min.clone(),
            1 => max.clone(),
            2 => IBig::ZERO,
            _ => self.by_size(min, max, Self::landmark),
        };
        clamp(landmark + self.step(), min, max)
    }

    /// `point` itself, a neighbour, or a value at a log-uniform distance of up to its own size.
    pub fn beside(&mut self, point: &IBig, min: &IBig, max: &IBig) -> IBig {
        let reach = IBig::from(point.unsigned_abs()).max(IBig::from(2));
        let offset = if self.one_in(2) {
            self.step().into()
        } else {
            self.log_uniform(&-&reach, &reach)
        };
        clamp(point + offset, min, max)
    }

    /// A mix of the others: mostly log-uniform, but also uniform, close to either end, and edges.
    pub fn any(&mut self, min: &IBig, max: &IBig) -> IBig {
        let span = (max - min).max(IBig::ZERO);
        match self.below(20) {
            0..10 => self.log_uniform(min, max),
            10..14 => self.uniform(min, max),
            14 => min + self.log_uniform(&IBig::ZERO, &span),
            15..17 => min + &span - self.log_uniform(&IBig::ZERO, &span),
            _ => self.edge(min, max),
        }
    }

    /// 0 half of the time, else -1 or 1.
    fn step(&mut self) -> i8 {
        [-1, 0, 0, 1][self.below(4)]
    }

    /// A special number of about the size of one from the range, which is not negative.
    fn landmark(&mut self, min: &IBig, max: &IBig) -> IBig {
        let size = self.log_uniform(min, max).unsigned_abs().max(UBig::ONE);
        let leading = |bits: usize| {
            let dropped = size.bit_len().saturating_sub(bits);
            &size >> dropped << dropped
        };
        let landmark = match self.below(5) {
            0 | 1 => leading(1),
            2 => leading(2 + self.below(4)),
            3 => UBig::from(10u8).pow(size.ilog(&UBig::from(10u8))),
            _ => size.sqrt().sqr(),
        };
        landmark.into()
    }

    /// Picks a sign that the range has, and lets `draw` pick among the sizes of that sign.
    fn by_size(
        &mut self,
        min: &IBig,
        max: &IBig,
        draw: impl FnOnce(&mut Self, &IBig, &IBig) -> IBig,
    ) -> IBig {
        let zero = &IBig::ZERO;
        if max <= min {
            min.clone()
        } else if min < zero && (max <= zero || self.one_in(2)) {
            -draw(self, zero.max(&-max), &-min)
        } else {
            draw(self, zero.max(min), max)
        }
    }
}

fn clamp(value: IBig, min: &IBig, max: &IBig) -> IBig {
    value.min(max.clone()).max(min.clone())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn draws(draw: impl Fn(&mut Sampler) -> IBig) -> BTreeSet<IBig> {
        (0..4000)
            .map(|index| draw(&mut Sampler::new(7, "test", index)))
            .collect()
    }

    #[test]
    fn small_ranges_are_covered_and_never_left() {
        for (min, max) in [(0, 0), (0, 9), (-9, -3), (-5, 6), (-4, 0), (17, 20), (3, 1)] {
            let all: BTreeSet<_> = (min..=max.max(min)).map(IBig::from).collect();
            let (min, max) = (&IBig::from(min), &IBig::from(max));
            assert_eq!(draws(|sampler| sampler.any(min, max)), all);
            assert_eq!(draws(|sampler| sampler.uniform(min, max)), all);
            assert_eq!(draws(|sampler| sampler.log_uniform(min, max)), all);
            assert!(draws(|sampler| sampler.beside(max, min, max)).is_subset(&all));
        }
    }

    #[test]
    fn log_uniform_reaches_every_bit_length() {
        let max = (IBig::ONE << 256) - 1u8;
        let drawn = draws(|sampler| sampler.log_uniform(&IBig::ZERO, &max));
        let lengths: BTreeSet<_> = drawn.iter().map(BitTest::bit_len).collect();
        assert_eq!(lengths.len(), 257);
    }

    #[test]
    fn edges_hold_the_landmarks_and_their_neighbours() {
        let drawn = draws(|sampler| sampler.edge(&(-300).into(), &5000.into()));
        assert!(
            [-300, -299, 4999, 5000]
                .iter()
                .all(|&end| drawn.contains(&end.into()))
        );
        for landmark in [-256, 0, 49, 1000, 1024] {
            assert!(
                (-1..=1).all(|step| drawn.contains(&(landmark + step).into())),
                "{landmark}"
            );
        }
    }

    #[test]
    fn seed_stream_and_index_each_matter() {
        let first = |seed, stream, index| Sampler::new(seed, stream, index).below(1 << 30);
        let firsts = [
            first(1, "a", 0),
            first(2, "a", 0),
            first(1, "b", 0),
            first(1, "a", 1),
        ];
        assert_eq!(BTreeSet::from(firsts).len(), 4);
        assert_eq!(first(1, "a", 0), firsts[0]);
    }
}
