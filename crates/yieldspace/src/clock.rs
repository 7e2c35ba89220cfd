//! A pool's time, in whole seconds on any one clock.

use crate::PoolError;

/// The seconds of a year of 365 days.
pub(crate) const YEAR: u64 = 365 * 86_400;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Clock {
    pub(crate) now: u64,
    pub(crate) maturity: u64,
    pub(crate) time_stretch: u64,
}

impl Clock {
    pub(crate) const fn new(maturity: u64, time_stretch: u64) -> Self {
        Self {
            now: 0,
            maturity,
            time_stretch,
        }
    }

    pub(crate) const fn seconds_to_maturity(self) -> u64 {
        self.maturity.saturating_sub(self.now)
    }

    pub(crate) fn advanced<A, M>(self, seconds: u64) -> Result<Self, PoolError<A, M>> {
        let now = self
            .now
            .checked_add(seconds)
            .ok_or(PoolError::ClockOverflow { seconds })?;
        Ok(Self { now, ..self })
    }

    /// Refuses once maturity has passed.
    pub(crate) fn require_open<A, M>(self) -> Result<(), PoolError<A, M>> {
        match self.now.saturating_sub(self.maturity) {
            0 => Ok(()),
            seconds_ago => Err(PoolError::Matured { seconds_ago }),
        }
    }
}
