//! Axes: where a value lies on one, and its ticks.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;

use super::calendar;
use crate::format;

/// Positions beyond this are left out, so that the length of an axis is always finite.
const FARTHEST: f64 = 1e300;

#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub(super) label: String,
    scale: Scale,
    tick_text: fn(f64) -> String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Scale {
    Linear,
    Logarithmic,
    Dates,
}

impl Axis {
    pub(crate) fn linear(label: &str) -> Self {
        Self {
            label: amm_input::printable(label).into_owned(),
            scale: Scale::Linear,
            tick_text: |value| format::grouped(format::significant(value, 9)),
        }
    }

    pub(crate) fn log(label: &str) -> Self {
        Self {
            scale: Scale::Logarithmic,
            ..Self::linear(label)
        }
    }

    /// For Unix times.
    pub(crate) fn dates() -> Self {
        Self {
            scale: Scale::Dates,
            tick_text: amm_input::date,
            ..Self::linear("Date, in UTC")
        }
    }

    /// Labels the ticks as percentages.
    pub(crate) fn percent(mut self) -> Self {
        self.tick_text = |value| format::percent(value, 9);
        self
    }

    /// Where `value` lies: at itself, or at its logarithm. `None` if the axis cannot show it.
    pub(super) fn position(&self, value: f64) -> Option<f64> {
        let position = if self.scale == Scale::Logarithmic {
            value.log10()
        } else {
            value
        };
        (position.abs() < FARTHEST).then_some(position)
    }

    /// The stretch of the axis that holds `positions`, with a share `margin` spare at each end.
    pub(super) fn span(&self, positions: impl Iterator<Item = f64>, margin: f64) -> Span {
        let ends = positions.map(|at| (at, at));
        let ends = ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = ends.unwrap_or((0.0, 1.0));
        let size = low.abs().max(high.abs());
        let spare = if high - low > (size * 1e-8).max(1.0 / FARTHEST) {
            (high - low) * margin
        } else if size > 1.0 / FARTHEST {
            size * 0.05
        } else {
            1.0
        };
        Span {
            axis: self.clone(),
            range: low - spare..high + spare,
        }
    }
}

/// A stretch of an axis, in positions.
#[derive(Clone, Debug)]
pub(super) struct Span {
    axis: Axis,
    range: Range<f64>,
}

impl Span {
    /// The most characters in the label of a tick, when there are up to `ticks`.
    pub(super) fn longest_label(&self, ticks: usize) -> usize {
        let labels = self
            .key_points(ticks)
            .into_iter()
            .map(|at| self.format_ext(&at));
        labels.map(|label| label.chars().count()).max().unwrap_or(0)
    }

    /// Round values on a logarithmic axis: powers of ten, then 2 and 5 times them, then any.
    fn logarithmic_ticks(&self, most: usize) -> Vec<f64> {
        let Range { start, end } = self.range;
        if end - start < 1.0 {
            let values = round_values(10f64.powf(start)..10f64.powf(end).min(f64::MAX), most);
            return values.into_iter().map(f64::log10).collect();
        }
        let leads: &[f64] = if end - start < 3.0 {
            &[1.0, 2.0, 5.0]
        } else {
            &[1.0]
        };
        let stride = ((end - start) / most as f64).ceil() as usize;
        (start.floor() as i32..=end.ceil() as i32)
            .step_by(stride.max(1))
            .flat_map(|decade| leads.iter().map(move |l| f64::from(decade) + l.log10()))
            .filter(|at| (start..=end).contains(at))
            .collect()
    }
}

/// At most `most` evenly spaced multiples of 1, 2 or 5 times a power of ten.
fn round_values(range: Range<f64>, most: usize) -> Vec<f64> {
    let least_step = (range.end - range.start) / most as f64;
    let power = 10f64.powf(least_step.log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|lead| lead * power);
    let step = steps.find(|s| *s >= least_step).unwrap_or(10.0 * power);
    let first = (range.start / step).ceil();
    (0..=most)
        .map(|index| (first + index as f64) * step)
        .filter(|value| *value <= range.end)
        .collect()
}

impl Ranged for Span {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, position: &f64, pixels: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.range()).map(position, pixels)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        match (hint.max_num_points(), self.axis.scale) {
            (0, _) => Vec::new(),
            (most, Scale::Linear) => round_values(self.range(), most),
            (most, Scale::Logarithmic) => self.logarithmic_ticks(most),
            (_, Scale::Dates) => calendar::ticks(self.range()),
        }
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Span {
    fn format_ext(&self, position: &f64) -> String {
        (self.axis.tick_text)(if self.axis.scale == Scale::Logarithmic {
            10f64.powf(*position)
        } else {
            *position
        })
    }
}
