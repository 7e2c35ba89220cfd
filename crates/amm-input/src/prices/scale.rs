//! The ways in which a column tells the time.

use super::dates::{self, DAY, DateOrder};

/// The day on which Unix time starts, as spreadsheets count days.
const UNIX_EPOCH_SERIAL: f64 = 25_569.0;

/// How a column tells the time, from the most telling to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Scale {
    /// Seconds since 1970, or thousandths, millionths or billionths of them.
    Unix,
    /// Dates, with or without a time of day.
    Calendar,
    /// A spreadsheet's count of days.
    Serial,
    /// Numbers that give an order but no time, such as blocks.
    Steps,
    /// Headed as a time, but in no spelling that we know.
    Unknown,
}

impl Scale {
    /// Whether `cell` is a spreadsheet's number for a day between 1954 and 2119.
    pub(super) fn is_serial(cell: &str) -> bool {
        Self::Serial.read(cell, DateOrder::DayFirst).is_some()
    }

    pub(super) fn read(self, cell: &str, order: DateOrder) -> Option<f64> {
        let number = || {
            cell.replace(',', ".")
                .parse()
                .ok()
                .filter(|x: &f64| x.is_finite())
        };
        match self {
            Self::Calendar | Self::Unknown => dates::parse(cell, order),
            Self::Steps => number(),
            Self::Serial => number()
                .filter(|days| (20_000.0..80_000.0).contains(days))
                .map(|days| ((days - UNIX_EPOCH_SERIAL) * DAY).round()),
            // An exponent shows that a spreadsheet has dropped digits.
            Self::Unix if cell.contains(['e', 'E']) => None,
            // From 1979 to 2191. Each unit has a range of its own, and 202401311200 is in none.
            Self::Unix => {
                let count = number()?;
                let mut times = [1.0, 1e3, 1e6, 1e9].into_iter().map(|unit| count / unit);
                times.find(|seconds| (3e8..7e9).contains(seconds))
            }
        }
    }
}
