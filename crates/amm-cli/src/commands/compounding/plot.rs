//! The final value against the frequency of reinvestment.

use compounding::reference::Error;

use super::answer::{Answer, DAYS_A_YEAR};
use super::text::situation;
use crate::chart::{Axis, Chart, Series};

/// Points on a curve.
const POINTS: u32 = 300;
/// The second panel shows frequencies within this factor of the best.
const ZOOM: f64 = 3.0;

/// The whole range of frequencies, and a closer look at the peak, which is flat.
pub(super) fn panels(answer: &Answer) -> Result<Vec<Chart>, Error> {
    let Some(horizon) = answer.horizon.filter(|horizon| *horizon > 0.0) else {
        // A value needs a date: that of the last reinvestment listed, or else a year.
        let horizon = answer.times.last().copied().filter(|time| *time > 0.0);
        return panels(&Answer::new(answer.deposit, horizon.or(Some(1.0)))?);
    };
    let best = (answer.times.len() + 1) as f64;
    let most = (2.0 * DAYS_A_YEAR * horizon).max(10.0 * best);
    let mut panels = vec![panel(answer, horizon, situation(answer), 1.0, most)?];
    if !answer.continuous {
        let (least, most) = ((best / ZOOM).floor().max(1.0), best * ZOOM);
        panels.push(panel(
            answer,
            horizon,
            "Near the best plan".to_owned(),
            least,
            most,
        )?);
    }
    Ok(panels)
}

/// The final values with `least` to `most` intervals up to the horizon.
fn panel(
    answer: &Answer,
    horizon: f64,
    title: String,
    least: f64,
    most: f64,
) -> Result<Chart, Error> {
    let even = |point: u32| {
        let share = f64::from(point) / f64::from(POINTS);
        let intervals = (least * (most / least).powf(share)).round();
        // With no last fee, one reinvestment fewer than intervals.
        let count = intervals as u64 - 1;
        let value = answer
            .deposit
            .periodic_value(horizon / intervals, count, horizon)?;
        Ok((intervals / horizon, value))
    };
    let curve: Vec<_> = (0..=POINTS).map(even).collect::<Result<_, Error>>()?;
    let mut series = vec![Series::line("even intervals", curve)];
    for (index, strategy) in answer.strategies.iter().enumerate() {
        let (title, value) = (strategy.title, strategy.final_value);
        let shown = match strategy.reinvestments.map(|count| count as f64 + 1.0) {
            None => Series::dashed(title, [least, most].map(|n| (n / horizon, value))),
            Some(n) if !(least..=most).contains(&n) => continue,
            Some(n) if index == 0 => Series::rings(title, [(n / horizon, value)]),
            Some(n) => Series::markers(title, [(n / horizon, value)]),
        };
        series.push(shown.colour(index + 1));
    }
    Ok(Chart {
        title,
        x: Axis::log("Frequency, in intervals a year"),
        y: Axis::linear("Final value"),
        series,
    })
}
