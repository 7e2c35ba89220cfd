//! The precisions that an evaluation climbs through, and the accounts of one attempt.

use std::cell::Cell;

use super::Work;
use super::dyadic::Short;
use super::series::Series;
use crate::error::{EvalError, Stop};
use crate::limits;

/// Bits that ln and exp carry beyond the precision, to absorb their own error.
const GUARD_BITS: usize = 16;

/// The first decides an ordinary case on 128-bit amounts, in numbers that never allocate. The second
/// decides a value within 2^-256 of an integer. Only the last takes a tie.
const BITS: [usize; 5] = [Short::BITS, 448, 832, 2048, 4096];

static LADDER: [Series; BITS.len()] = [
    Series::new(BITS[0] + GUARD_BITS),
    Series::new(BITS[1] + GUARD_BITS),
    Series::new(BITS[2] + GUARD_BITS),
    Series::new(BITS[3] + GUARD_BITS),
    Series::new(BITS[4] + GUARD_BITS),
];

/// The working precision of one attempt, with what has been spent and assumed.
#[derive(Debug)]
pub(crate) struct Precision {
    /// Significant bits in an interval's ends.
    pub(crate) bits: usize,
    pub(super) series: &'static Series,
    /// Whether it spends anything on proving that two values are equal.
    pub(crate) has_algebra: bool,
    /// The work of this attempt and of those before it.
    work: Cell<u64>,
    most_work: u64,
    ties: Cell<usize>,
    serials: Cell<usize>,
}

impl Default for Precision {
    /// The lowest, without algebra and with nothing spent.
    fn default() -> Self {
        Self {
            has_algebra: false,
            ..Self::new(&LADDER[0], 0)
        }
    }
}

impl Precision {
    fn new(series: &'static Series, work: u64) -> Self {
        Self {
            bits: series.places - GUARD_BITS,
            series,
            has_algebra: true,
            work: Cell::new(work),
            most_work: limits::WORK,
            ties: Cell::new(0),
            serials: Cell::new(0),
        }
    }

    /// The default, with the quick rung's limit on work.
    pub(crate) fn quick() -> Self {
        Self {
            most_work: limits::QUICK_WORK,
            ..Self::default()
        }
    }

    /// Runs `attempt` at each precision in turn, until one is enough. Also gives the last attempt,
    /// for its accounts.
    pub(crate) fn climb<T>(
        mut attempt: impl FnMut(&Self) -> Result<T, Stop>,
    ) -> (Result<T, EvalError>, Self) {
        let mut precision = Self::default();
        for series in &LADDER {
            precision = Self::new(series, precision.work.get());
            match attempt(&precision) {
                Ok(answer) => return (Ok(answer), precision),
                Err(Stop::Failed(error)) => return (Err(error), precision),
                Err(Stop::Imprecise) => {}
            }
        }
        (Err(EvalError::Undecided), precision)
    }

    /// The share of the limit on work that has been spent.
    pub(crate) fn spent(&self) -> f64 {
        self.work.get() as f64 / limits::WORK as f64
    }

    /// Whether the ends of its intervals are [`Short`].
    #[inline]
    pub(crate) fn is_lowest(&self) -> bool {
        self.bits == BITS[0]
    }

    /// Whether this is the last attempt, the only one that may take a tie.
    pub(crate) fn is_highest(&self) -> bool {
        self.bits == BITS[BITS.len() - 1]
    }

    /// Records that two values were called equal without proof.
    pub(crate) fn assume_equal(&self) {
        self.ties.update(|ties| ties + 1);
    }

    /// How many ties this attempt has taken.
    pub(crate) fn ties(&self) -> usize {
        self.ties.get()
    }

    /// A number that this attempt has not given out before.
    pub(super) fn serial(&self) -> usize {
        self.serials.replace(self.serials.get() + 1)
    }

    #[inline]
    pub(crate) fn charge(&self, times: usize, work: Work) {
        self.work
            .update(|spent| spent + times as u64 * work.units());
    }

    /// Stops for good once all the attempts together have passed the limit on work.
    #[inline]
    pub(crate) fn check_work(&self) -> Result<(), Stop> {
        if self.work.get() > self.most_work {
            return Err(Stop::Failed(EvalError::Undecided));
        }
        Ok(())
    }
}
