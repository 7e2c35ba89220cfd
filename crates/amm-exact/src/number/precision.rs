//! The precisions that an evaluation climbs through.

use std::cell::Cell;

use super::series::Series;
use crate::error::{EvalError, Stop};
use crate::limits;

/// Bits that ln and exp carry beyond the precision, to absorb their own error.
const GUARD_BITS: usize = 16;

/// The first decides an ordinary case on 128-bit amounts, the second a value within 2^-256 of an
/// integer, and the third a tie on a 256-bit word.
static LADDER: [Series; 5] = [
    Series::new(256 + GUARD_BITS),
    Series::new(448 + GUARD_BITS),
    Series::new(832 + GUARD_BITS),
    Series::new(2048 + GUARD_BITS),
    Series::new(4096 + GUARD_BITS),
];

/// The working precision of one attempt, and what the attempt has assumed.
#[derive(Debug)]
pub(crate) struct Precision {
    /// Significant bits in an interval's ends.
    pub(crate) bits: usize,
    pub(super) series: &'static Series,
    ties: Cell<usize>,
}

impl Precision {
    fn new(series: &'static Series) -> Self {
        Self {
            bits: series.places - GUARD_BITS,
            series,
            ties: Cell::new(0),
        }
    }

    pub(crate) fn lowest() -> Self {
        Self::new(&LADDER[0])
    }

    /// Runs `attempt` at each precision in turn, until one is enough. Also tells whether the
    /// outcome rests on a tie.
    pub(crate) fn climb<T>(
        mut attempt: impl FnMut(&Self) -> Result<T, Stop>,
    ) -> (Result<T, EvalError>, bool) {
        for series in &LADDER {
            let precision = Self::new(series);
            let outcome = match attempt(&precision) {
                Ok(answer) => Ok(answer),
                Err(Stop::Failed(EvalError::Undecided)) => break,
                Err(Stop::Failed(error)) => Err(error),
                Err(Stop::Imprecise) => continue,
            };
            return (outcome, precision.ties.get() > 0);
        }
        (Err(EvalError::Undecided), false)
    }

    /// Whether two values may be called equal here. The low precisions never say so, or they would
    /// equate any two tiny values that more bits tell apart.
    pub(crate) fn settles_ties(&self) -> bool {
        self.bits > limits::TIE_BITS
    }

    /// Records that two values were called equal without proof.
    pub(crate) fn assume_equal(&self) {
        self.ties.update(|ties| ties + 1);
    }

    /// What one operation counts toward [`limits::WORK`].
    pub(crate) fn cost(&self) -> usize {
        (self.bits / 256).pow(2)
    }
}
