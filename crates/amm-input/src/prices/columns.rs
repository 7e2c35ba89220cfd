//! Which columns of a price history hold the time and the price.

use super::dates::{is_clock, is_date};
use super::scale::Scale;
use crate::table::is_value;
use crate::{Error, Row, Table, names};

/// Headings of the price to use, as [`names::key`] spells them.
const PRICES: [&str; 8] = [
    "price",
    "close",
    "last",
    "closeprice",
    "closingprice",
    "priceclose",
    "lastprice",
    "close/last",
];
/// Headings that say which asset a row is about.
const ASSETS: [&str; 6] = ["symbol", "ticker", "pair", "asset", "token", "market"];
/// Headings of numbers that give an order, and that can be as large as a Unix time.
const COUNTERS: [&str; 4] = ["step", "block", "blocknumber", "slot"];
/// Headings that mark a column of times, as a whole or as a part.
const TIMES: [&str; 10] = [
    "t",
    "ts",
    "hour",
    "day",
    "week",
    "month",
    "quarter",
    "year",
    "period",
    "snappedat",
];
const TIME_PARTS: [&str; 7] = ["date", "time", "unix", "epoch", "datum", "zeit", "fecha"];
/// Parts of headings whose numbers are not prices.
const NOT_PRICES: [&str; 10] = [
    "vol", "cap", "change", "return", "supply", "impact", "amount", "%", "sqrt", "logprice",
];

/// The column of the close in candles that have no header.
const CLOSE: usize = 4;

/// The names by which a price history's header is found.
pub(super) fn expected(column: Option<&str>) -> Vec<&str> {
    let usual = ["date", "time", "timestamp", "open", "high", "low", "volume"];
    PRICES.into_iter().chain(usual).chain(column).collect()
}

/// Where a row's time stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct TimeColumns {
    pub(super) main: usize,
    /// The time of day, where it has a column of its own.
    pub(super) clock: Option<usize>,
    pub(super) scale: Scale,
}

/// The headings and the first rows of a table.
pub(super) struct Survey<'a> {
    table: &'a Table,
    rows: &'a [Row],
    /// The headings as keys, without a unit in brackets.
    keys: Vec<String>,
}

impl<'a> Survey<'a> {
    pub(super) fn new(table: &'a Table, rows: &'a [Row]) -> Self {
        let key = |heading: &String| names::key(heading.split(['(', '[']).next().unwrap_or(""));
        let keys = table.headers().iter().map(key).collect();
        Self { table, rows, keys }
    }

    fn columns(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        0..self.keys.len()
    }

    /// Whether most of the cells in `column` pass `test`.
    fn holds(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let passed = self.rows.iter().filter(|row| test(row.text(column)));
        2 * passed.count() > self.rows.len()
    }

    fn is_headed(&self, column: usize, names: &[&str]) -> bool {
        names.contains(&self.keys[column].as_str())
    }

    fn mentions(&self, column: usize, parts: &[&str]) -> bool {
        parts.iter().any(|part| self.keys[column].contains(part))
    }

    fn is_headed_as_time(&self, column: usize) -> bool {
        (self.is_headed(column, &TIMES) || self.mentions(column, &TIME_PARTS))
            && !self.mentions(column, &["price", "zone", "frame"])
    }

    /// How `column` tells the time, if it does.
    fn scale(&self, column: usize) -> Option<Scale> {
        let is_named = self.is_headed_as_time(column);
        let is_within = |low: f64, high: f64| {
            self.holds(column, |cell| {
                cell.parse().is_ok_and(|x: f64| (low..high).contains(&x))
            })
        };
        let is_number = is_within(f64::MIN, f64::MAX);
        let leads = column == 0 && self.keys.len() > 1;
        let leads_unnamed = leads && self.keys[0].is_empty();
        // Under any other heading, only the seconds and milliseconds of 2001 to 2096 pass for times.
        let leads_recent = leads
            && !self.is_headed(0, &PRICES)
            && !self.mentions(0, &NOT_PRICES)
            && (is_within(1e9, 4e9) || is_within(1e12, 4e12));
        if is_number && self.is_headed(column, &COUNTERS) {
            Some(Scale::Steps)
        } else if leads_recent || (is_within(1e8, 1e19) && (is_named || leads_unnamed)) {
            Some(Scale::Unix)
        } else if self.holds(column, is_date) && (!is_number || self.mentions(column, &["dat"])) {
            Some(Scale::Calendar)
        } else if !is_named {
            None
        } else if self.mentions(column, &["dat"]) && self.holds(column, Scale::is_serial) {
            Some(Scale::Serial)
        } else if is_number {
            Some(Scale::Steps)
        } else {
            Some(Scale::Unknown)
        }
    }

    /// The column that tells the time best. One that is headed as a time counts even if it cannot
    /// be read: without it, a file with the newest row first would be read backwards.
    pub(super) fn time(&self) -> Option<TimeColumns> {
        let scales = self
            .columns()
            .filter_map(|column| Some((self.scale(column)?, column)));
        let (scale, main) = scales.min()?;
        let clock = self.columns().find(|column| self.holds(*column, is_clock));
        let clock =
            clock.filter(|_| scale == Scale::Calendar && self.holds(main, |c| !c.contains(':')));
        Some(TimeColumns { main, clock, scale })
    }

    /// The columns that name the asset.
    pub(super) fn assets(&self) -> Vec<usize> {
        self.columns()
            .filter(|column| self.is_headed(*column, &ASSETS))
            .collect()
    }

    /// The column that the user has named, by its heading or its position from 1.
    pub(super) fn named_price(&self, name: &str) -> Result<usize, Error> {
        let position = name.parse::<usize>().ok().and_then(|n| n.checked_sub(1));
        match position.filter(|column| *column < self.keys.len()) {
            Some(column) if self.table.column(name)?.is_none() => Ok(column),
            _ => self.table.require(name),
        }
    }

    /// Whether the table has no header, and starts with a time, an open, a high, a low and a close, as
    /// Binance's and Kraken's do. The high and the low show that.
    fn is_bare_candles(&self) -> bool {
        let is_a_candle = |row: &&Row| {
            let [open, high, low, close] =
                [1, 2, 3, CLOSE].map(|column| row.text(column).parse().unwrap_or(f64::NAN));
            [open, close]
                .iter()
                .all(|price| (low..=high).contains(price))
        };
        self.keys.len() > CLOSE
            && self.keys.iter().all(String::is_empty)
            && self.scale(0).is_some()
            && 10 * self.rows.iter().filter(is_a_candle).count() >= 9 * self.rows.len()
    }

    /// The close of candles. Otherwise the one column that is headed as the price; or else that
    /// mentions one; or else has numbers.
    pub(super) fn price(&self) -> Result<usize, Error> {
        if self.is_bare_candles() {
            return Ok(CLOSE);
        }
        let may_be_price =
            |column: &usize| self.scale(*column).is_none() && !self.mentions(*column, &NOT_PRICES);
        let candidates: Vec<_> = self.columns().filter(may_be_price).collect();
        let tests: [&dyn Fn(usize) -> bool; 3] = [
            &|column| self.is_headed(column, &PRICES),
            &|column| self.mentions(column, &["price", "close"]),
            &|column| self.holds(column, |cell| is_value(cell) && !is_clock(cell)),
        ];
        let passing = |test: &dyn Fn(usize) -> bool| -> Vec<usize> {
            candidates.iter().copied().filter(|c| test(*c)).collect()
        };
        let found = tests
            .into_iter()
            .map(passing)
            .find(|found| !found.is_empty());
        let message = match found.as_deref() {
            Some(&[column]) => return Ok(column),
            Some(several) => format!("{} could each be the price", self.list(several)),
            None => format!(
                "none of {} holds prices",
                self.list(&Vec::from_iter(self.columns()))
            ),
        };
        Err(self
            .table
            .error(format!("{message}; choose one with --column")))
    }

    /// A column's heading, or its position if it has none.
    pub(super) fn name(&self, column: usize) -> String {
        match &self.table.headers()[column] {
            heading if heading.is_empty() => (column + 1).to_string(),
            heading => heading.clone(),
        }
    }

    fn list(&self, columns: &[usize]) -> String {
        let names: Vec<_> = columns.iter().map(|column| self.name(*column)).collect();
        format!(
            "the columns {}",
            names::listed(names.iter().map(String::as_str))
        )
    }
}
