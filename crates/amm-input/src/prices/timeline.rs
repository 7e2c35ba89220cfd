//! The times of a price history's rows, which decide their order.

use super::dates::{self, DateOrder};
use crate::escape::quoted;
use crate::{Error, Row};

const DAY: f64 = 86_400.0;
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

    fn read(self, cell: &str, order: DateOrder) -> Option<f64> {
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

/// Where a row's time stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct TimeColumns {
    pub(super) main: usize,
    /// The time of day, where it has a column of its own.
    pub(super) clock: Option<usize>,
    pub(super) scale: Scale,
}

/// Why the rows cannot be read in some order of dates: the row's index, and what is wrong with it.
type Fault = (usize, String);

/// The time cells of all rows. One date late in a file can decide how the first is read.
#[derive(Debug)]
pub(super) struct Timeline {
    columns: TimeColumns,
    /// The cells, each ended by a NUL.
    cells: String,
    lines: Vec<u64>,
}

impl Timeline {
    /// No date is longer.
    const CELL_BYTES: usize = 64;

    pub(super) fn new(columns: TimeColumns) -> Self {
        Self {
            columns,
            cells: String::new(),
            lines: Vec::new(),
        }
    }

    pub(super) fn push(&mut self, row: &Row) {
        let clock = self.columns.clock.map_or("", |column| row.text(column));
        let cell = [row.text(self.columns.main), clock]
            .join(" ")
            .replace('\0', "?");
        let cell = cell[..cell.floor_char_boundary(Self::CELL_BYTES)].trim_end();
        self.cells.extend([cell, "\0"]);
        self.lines.push(row.line());
    }

    /// Whether the values are Unix times, and not mere steps.
    pub(super) fn tells_time(&self) -> bool {
        self.columns.scale != Scale::Steps
    }

    /// Each row's time, rising or falling. Unless the order of dates is `stated`, only one order
    /// may give such times. `first` is the first row, for the place of an error.
    pub(super) fn times(&self, stated: Option<DateOrder>, first: &Row) -> Result<Vec<f64>, Error> {
        let refuse = |(index, cause): Fault| {
            let cell = self.cells().nth(index).unwrap_or_default();
            let error = first.error(self.columns.main, format!("{} {cause}", quoted(cell)));
            error.at_line(self.lines[index])
        };
        let mut orders = DateOrder::ALL
            .into_iter()
            .filter(|o| stated.is_none_or(|s| s == *o));
        let mut best = self.read(orders.next().unwrap_or(DateOrder::DayFirst));
        for order in orders.filter(|_| self.cells().any(depends_on_order)) {
            best = match (best, self.read(order)) {
                (Ok(one), Ok(other)) => match one.iter().zip(other).position(|(a, b)| *a != b) {
                    Some(index) => return Err(refuse((index, AMBIGUOUS.to_owned()))),
                    None => Ok(one),
                },
                (Ok(times), Err(_)) | (Err(_), Ok(times)) => Ok(times),
                (Err(one), Err(other)) => Err(if other.0 > one.0 { other } else { one }),
            };
        }
        best.map_err(refuse)
    }

    fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.split_terminator('\0')
    }

    fn read(&self, order: DateOrder) -> Result<Vec<f64>, Fault> {
        let read = |(index, cell)| {
            let time = self.columns.scale.read(cell, order);
            time.ok_or_else(|| (index, UNREADABLE.to_owned()))
        };
        let times: Vec<f64> = self
            .cells()
            .enumerate()
            .map(read)
            .collect::<Result<_, _>>()?;
        // Trades can share a second, but a day has one closing price.
        let may_repeat = !self.tells_time() || times.iter().any(|time| time % DAY != 0.0);
        let mut steps = times.windows(2).map(|pair| pair[1].total_cmp(&pair[0]));
        let direction = steps.clone().find(|step| step.is_ne());
        let is_astray = |step: std::cmp::Ordering| match step.is_eq() {
            true => !may_repeat,
            false => Some(step) != direction,
        };
        match steps.position(is_astray) {
            None if direction.is_none() => Err((0, CONSTANT.to_owned())),
            None => Ok(times),
            Some(before) => {
                let line = self.lines[before];
                let cause = if times[before] == times[before + 1] {
                    format!("is also the date on line {line}; keep one price a date")
                } else {
                    format!("is out of order after line {line}; sort the rows by time")
                };
                Err((before + 1, cause))
            }
        }
    }
}

const AMBIGUOUS: &str = "is ambiguous: the dates do not show whether day, month or year comes \
                         first; give --date-order dmy, mdy or ymd";
const CONSTANT: &str = "is the same in every row, so it does not show which is the oldest";
const UNREADABLE: &str = "is not a time like the column's others, or not one such as 2024-01-31, \
                          2024-01-31T12:00:00Z, 31 Jan 2024 or 1706702400";

/// Whether a date starts with a number that could be a day, a month or a year.
fn depends_on_order(cell: &str) -> bool {
    cell.split(['/', '-', '.']).next().is_some_and(|first| {
        first.len() < cell.len() && first.bytes().filter(u8::is_ascii_digit).count() <= 2
    })
}
