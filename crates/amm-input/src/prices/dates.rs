//! Dates and times in their common spellings.

use jiff::Timestamp;
use jiff::civil::{Date, Time};
use jiff::fmt::strtime::BrokenDownTime;
use jiff::tz::Offset;

pub(super) const DAY: f64 = 86_400.0;

/// Which part comes first in a date like `01/02/03`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// `31/01/2024`
    DayFirst,
    /// `01/31/2024`
    MonthFirst,
    /// `24/01/31`
    YearFirst,
}

impl DateOrder {
    pub(super) const ALL: [Self; 3] = [Self::DayFirst, Self::MonthFirst, Self::YearFirst];

    /// With points and a full year, the day comes first everywhere.
    fn formats(self) -> &'static [&'static str] {
        match self {
            Self::DayFirst => &["%d/%m/%Y", "%d-%m-%Y", "%d/%m/%y", "%d-%m-%y", "%d.%m.%y"],
            Self::MonthFirst => &["%m/%d/%Y", "%m-%d-%Y", "%m/%d/%y", "%m-%d-%y"],
            Self::YearFirst => &["%y/%m/%d", "%y-%m-%d", "%y.%m.%d"],
        }
    }
}

/// Dates that read the same in every order.
const DATES: [&str; 15] = [
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%Y.%m.%d",
    "%d.%m.%Y",
    "%d %b %Y",
    "%d %B %Y",
    "%d-%b-%Y",
    "%d-%b-%y",
    "%d %b %y",
    "%b %d, %Y",
    "%B %d, %Y",
    "%b %d %Y",
    "%B %d %Y",
    "%b-%d-%Y",
    "%Y%m%d",
];
/// Months, which stand for their first day.
const MONTHS: [&str; 3] = ["%Y-%m", "%b %Y", "%B %Y"];
const WEEKDAYS: [&str; 4] = ["%A, ", "%a, ", "%A ", "%a "];
const CLOCKS: [&str; 4] = ["%I:%M:%S%.f %p", "%I:%M %p", "%H:%M:%S%.f", "%H:%M"];
const OFFSETS: [&str; 3] = ["%:z", "%z", "%:::z"];

/// Years before this one come from reading two digits as a whole year.
const FIRST_YEAR: i16 = 1600;

/// The Unix time of a date, which a time of day and an offset from UTC may follow.
pub(super) fn parse(text: &str, order: DateOrder) -> Option<f64> {
    let text = first_match(&WEEKDAYS, text, |_, rest| Some(rest)).unwrap_or(text);
    let with_clock = |parsed: BrokenDownTime, rest: &str| {
        let rest = rest
            .strip_prefix(['T', ' ', ','])
            .or(rest.is_empty().then_some(""))?;
        unix_time(parsed.to_date().ok()?, clock(rest.trim_start())?)
    };
    let month = |parsed: BrokenDownTime, rest: &str| {
        let date = Date::new(parsed.year()?, parsed.month()?, 1).ok()?;
        rest.is_empty().then(|| unix_time(date, clock("")?))?
    };
    first_match(&DATES, text, with_clock)
        .or_else(|| first_match(order.formats(), text, with_clock))
        .or_else(|| first_match(&MONTHS, text, month))
}

/// The first Unix time after the day or the month that `text` names, unless it has a time of day.
pub(super) fn end(text: &str, order: DateOrder) -> Option<f64> {
    let start = parse(text, order).filter(|_| !text.contains(':'))?;
    let days = first_match(&MONTHS, text, |parsed, rest| {
        let first = Date::new(parsed.year()?, parsed.month()?, 1).ok()?;
        rest.is_empty().then(|| first.days_in_month())
    });
    Some(start + DAY * f64::from(days.unwrap_or(1)))
}

/// A Unix time in UTC, to the second: `2024-01-31` at midnight, and otherwise `2024-01-31 12:30`.
pub fn date(time: f64) -> String {
    let format = match time.floor() {
        time if time % DAY == 0.0 => "%F",
        time if time % 60.0 == 0.0 => "%F %H:%M",
        _ => "%F %T",
    };
    let timestamp = Timestamp::from_second(time.floor() as i64);
    timestamp.map_or(time.to_string(), |timestamp| {
        timestamp.strftime(format).to_string()
    })
}

/// Whether `text` is a date in any order.
pub(super) fn is_date(text: &str) -> bool {
    DateOrder::ALL
        .iter()
        .any(|order| parse(text, *order).is_some())
}

/// Whether `text` is a time of day alone.
pub(super) fn is_clock(text: &str) -> bool {
    !text.is_empty() && clock(text).is_some()
}

/// A time of day and its offset. Without an offset it is UTC, so no result depends on the machine.
fn clock(text: &str) -> Option<(Time, Offset)> {
    if text.is_empty() {
        return Some((Time::midnight(), Offset::UTC));
    }
    first_match(&CLOCKS, text, |parsed, zone| {
        Some((parsed.to_time().ok()?, offset(zone)?))
    })
}

fn offset(zone: &str) -> Option<Offset> {
    let zone = zone.trim_start();
    let named = ["UTC", "GMT", "Z"]
        .iter()
        .find_map(|name| zone.strip_prefix(name));
    match named.unwrap_or(zone) {
        "" => Some(Offset::UTC),
        zone => first_match(&OFFSETS, zone, |parsed, rest| {
            parsed.offset().filter(|_| rest.is_empty())
        }),
    }
}

fn unix_time(date: Date, (time, offset): (Time, Offset)) -> Option<f64> {
    let timestamp = offset.to_timestamp(date.to_datetime(time)).ok()?;
    (date.year() >= FIRST_YEAR).then(|| timestamp.as_duration().as_secs_f64())
}

/// What `finish` makes of the first format that fits the start of `text`, and of the rest.
fn first_match<'a, T>(
    formats: &[&str],
    text: &'a str,
    finish: impl Fn(BrokenDownTime, &'a str) -> Option<T>,
) -> Option<T> {
    formats.iter().find_map(|format| {
        let (parsed, length) = BrokenDownTime::parse_prefix(format, text).ok()?;
        finish(parsed, text.get(length..)?)
    })
}
