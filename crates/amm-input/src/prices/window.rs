//! The dates between which a price history is read.

use super::dates::{self, DAY, DateOrder};
use super::scale::Scale;
use crate::Error;
use crate::escape::quoted;

/// The first and the last date to read, both included. The default has neither.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Window {
    /// Unix times.
    first: Option<f64>,
    last: Option<f64>,
}

impl Window {
    /// Each end is spelt as a date of a history may be, or as a Unix time. A `to` that has no time of
    /// day takes in all of its day, or of its month. `order` is for dates like `01/02/2024`.
    ///
    /// # Errors
    /// An end is no date or could be two, or `from` is after `to`.
    pub fn new(
        from: Option<&str>,
        to: Option<&str>,
        order: Option<DateOrder>,
    ) -> Result<Self, Error> {
        let start = |text: &str, order| dates::parse(text, order).or(Scale::Unix.read(text, order));
        let end = |text: &str, order| {
            dates::end(text, order)
                .map(f64::next_down)
                .or(start(text, order))
        };
        let window = Self {
            first: from
                .map(|text| only_reading("--from", text, order, start))
                .transpose()?,
            last: to
                .map(|text| only_reading("--to", text, order, end))
                .transpose()?,
        };
        match (window.first, window.last) {
            (Some(first), Some(last)) if first > last => Err(Error::new("--from is after --to")),
            _ => Ok(window),
        }
    }

    pub(super) fn is_whole(&self) -> bool {
        *self == Self::default()
    }

    pub(super) fn contains(&self, time: f64) -> bool {
        self.first.is_none_or(|first| first <= time) && self.last.is_none_or(|last| time <= last)
    }

    /// Whether a row whose time cannot be read lies outside, given the times of the rows around it.
    pub(super) fn leaves_out(&self, neighbours: [Option<f64>; 2]) -> bool {
        let is_at_an_end = |time: f64| {
            self.first
                .iter()
                .chain(&self.last)
                .any(|end| (time - end).abs() < DAY)
        };
        match neighbours.map(|time| time.filter(|&time| self.contains(time))) {
            [None, None] => neighbours != [None, None],
            [Some(time), None] | [None, Some(time)] => is_at_an_end(time),
            [Some(_), Some(_)] => false,
        }
    }
}

fn only_reading(
    flag: &str,
    text: &str,
    stated: Option<DateOrder>,
    read: impl Fn(&str, DateOrder) -> Option<f64>,
) -> Result<f64, Error> {
    let orders = DateOrder::ALL
        .into_iter()
        .filter(|&order| stated.is_none_or(|stated| stated == order));
    let mut times = orders.filter_map(|order| read(text.trim(), order));
    let cause = match times.next() {
        Some(time) if times.all(|other| other == time) => return Ok(time),
        Some(_) => "could be two dates",
        None => "is no date",
    };
    Err(Error::new(format!(
        "{flag} {} {cause}; write it as 2024-01-31",
        quoted(text)
    )))
}
