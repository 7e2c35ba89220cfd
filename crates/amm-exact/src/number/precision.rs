//! The precisions that an evaluation climbs through.

use super::series::Series;
use crate::error::{EvalError, Stop};
use crate::limits;

/// Bits that ln and exp carry beyond the precision, to absorb their own error.
const GUARD_BITS: usize = 16;

/// The first decides an ordinary case on 128-bit amounts, the second a value within 2^-256 of an
/// integer, and the third a tie on a 256-bit word.
static LADDER: [Precision; 5] = [
    Precision::new(256),
    Precision::new(448),
    Precision::new(832),
    Precision::new(2048),
    Precision::new(4096),
];

/// A working precision, with the tables that ln and exp keep for it.
#[derive(Debug)]
pub(crate) struct Precision {
    /// Significant bits in an interval's ends.
    pub(crate) bits: usize,
    pub(super) series: Series,
}

impl Precision {
    const fn new(bits: usize) -> Self {
        Self {
            bits,
            series: Series::new(bits + GUARD_BITS),
        }
    }

    pub(crate) fn lowest() -> &'static Self {
        &LADDER[0]
    }

    /// Runs `attempt` at each precision in turn, until one is enough.
    pub(crate) fn climb<T>(
        mut attempt: impl FnMut(&'static Self) -> Result<T, Stop>,
    ) -> Result<T, EvalError> {
        for precision in &LADDER {
            match attempt(precision) {
                Ok(answer) => return Ok(answer),
                Err(Stop::Failed(error)) => return Err(error),
                Err(Stop::Imprecise) => {}
            }
        }
        Err(EvalError::Undecided)
    }

    /// Whether two values may be called equal here. The low precisions never say so, or they would
    /// equate any two tiny values that more bits tell apart.
    pub(crate) fn settles_ties(&self) -> bool {
        self.bits > limits::TIE_BITS
    }

    /// What one operation counts toward [`limits::WORK`].
    pub(crate) fn cost(&self) -> usize {
        (self.bits / Self::lowest().bits).pow(2)
    }
}
