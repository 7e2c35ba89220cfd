//! What each operation counts toward [`limits::WORK`](crate::limits::WORK).
//!
//! The counts depend on sizes alone, so a formula has the same outcome on every machine. They are
//! fitted to measured times: a unit is about a nanosecond in a lightly optimised build.

/// An operation, with the bits of its operands.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Work {
    /// Passing over this many nodes of a graph.
    Scan(usize),
    /// A sum of intervals, a comparison or a copy.
    Linear(usize),
    /// One product or quotient of two numbers.
    Product(usize, usize),
    /// An operation on rationals, which ends in a greatest common divisor.
    Rational(usize),
    /// One logarithm or exponential.
    Series(usize),
    /// The simplest rational in an interval.
    ContinuedFraction(usize),
}

impl Work {
    #[inline]
    pub(super) fn units(self) -> u64 {
        let words = |bits: usize| bits.div_ceil(64) as u64;
        match self {
            Self::Scan(nodes) => 3 * nodes as u64,
            Self::Linear(bits) => 500 + 10 * words(bits),
            Self::Product(a, b) => 200 + 10 * (words(a) + words(b)) + 2 * words(a) * words(b),
            Self::Rational(bits) => 300 + 200 * words(bits) + 3 * words(bits).pow(2),
            // A term gains 31 bits.
            Self::Series(bits) => {
                3_000 + 2 * words(bits) * (200 + 20 * words(bits) + words(bits).pow(2))
            }
            Self::ContinuedFraction(bits) => bits as u64 * (150 + 5 * words(bits)),
        }
    }
}
