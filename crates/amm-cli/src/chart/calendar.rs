//! Round dates for the ticks of an axis.

use std::ops::Range;

use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::Offset;

const DAY: f64 = 86_400.0;
/// The labels that fit side by side: of dates, and of dates with a time of day.
const MOST_DATES: f64 = 7.0;
const MOST_TIMES: f64 = 4.0;

const SECONDS: [f64; 11] = [
    1.0, 5.0, 15.0, 60.0, 300.0, 900.0, 1800.0, 3600.0, 10_800.0, 21_600.0, 43_200.0,
];
const DAYS: [f64; 4] = [1.0, 2.0, 7.0, 14.0];
const MONTHS: [i32; 10] = [1, 2, 3, 6, 12, 24, 60, 120, 600, 2400];

/// Evenly spaced Unix times in `range`, each at the start of a minute, an hour, a day or a month.
pub(super) fn ticks(range: Range<f64>) -> Vec<f64> {
    let length = range.end - range.start;
    let within_a_day = SECONDS.into_iter().find(|step| length <= MOST_TIMES * step);
    let days = DAYS
        .into_iter()
        .map(|days| days * DAY)
        .find(|step| length <= MOST_DATES * step);
    let Some(step) = within_a_day.or(days) else {
        return months(&range).unwrap_or_default();
    };
    let times = (0_u8..).map(|index| ((range.start / step).ceil() + f64::from(index)) * step);
    times.take_while(|time| range.contains(time)).collect()
}

fn months(range: &Range<f64>) -> Option<Vec<f64>> {
    let [first, last] = [range.start, range.end].map(|time| {
        let date = Offset::UTC.to_datetime(Timestamp::from_second(time as i64).ok()?);
        Some(12 * i32::from(date.year()) + i32::from(date.month()) - 1)
    });
    let (first, last) = (first?, last?);
    let step = MONTHS
        .into_iter()
        .find(|&step| f64::from(last - first) <= MOST_DATES * f64::from(step))?;
    let start = |month: i32| {
        let date = Date::new(
            (month / 12).try_into().ok()?,
            (month % 12 + 1).try_into().ok()?,
            1,
        );
        Some(
            Offset::UTC
                .to_timestamp(date.ok()?.into())
                .ok()?
                .as_second() as f64,
        )
    };
    let starts = (first..=last)
        .filter(|month| month % step == 0)
        .filter_map(start);
    Some(starts.filter(|time| range.contains(time)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_fall_on_round_dates() {
        // From noon on 30 January 2024.
        let labels = |days: f64| {
            Vec::from_iter(
                ticks(1_706_616_000.0..1_706_616_000.0 + days * DAY)
                    .into_iter()
                    .map(amm_input::date),
            )
        };
        assert_eq!(
            labels(0.3),
            ["2024-01-30 12:00", "2024-01-30 15:00", "2024-01-30 18:00"]
        );
        assert_eq!(labels(3.0), ["2024-01-31", "2024-02-01", "2024-02-02"]);
        assert_eq!(
            labels(500.0),
            [
                "2024-04-01",
                "2024-07-01",
                "2024-10-01",
                "2025-01-01",
                "2025-04-01"
            ]
        );
    }
}
