//! Holds cases that were given, and not searched for, against `increasing` and `decreasing`.

use std::collections::{BTreeMap, BTreeSet};

use amm_exact::IBig;

use crate::engine::domain::with;
use crate::engine::verdict::Trial;
use crate::finding::Trend;

/// A result on a line along which only a trend's input changes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Point {
    /// Of that input.
    pub(super) value: IBig,
    pub(super) result: IBig,
    /// Of the file that recorded it, if one did.
    pub(super) line: Option<u64>,
}

#[derive(Debug, Default)]
pub(super) struct Lines {
    /// By the trend and the other inputs.
    lines: BTreeMap<(Trend, Vec<IBig>), BTreeSet<Point>>,
    /// The trends for which two cases have met on a line.
    pub(super) tested: BTreeSet<Trend>,
}

impl Lines {
    /// Adds a case, and gives the steps against the trend between it and its neighbours on its line.
    /// Any two that are neighbours in the end meet so, whatever the order in which they come.
    pub(super) fn add(&mut self, trend: Trend, trial: &Trial) -> Vec<[Point; 2]> {
        let Some(result) = trial.answer.first().cloned() else {
            return Vec::new();
        };
        let value = trial.inputs[trend.input].clone();
        let point = Point {
            value,
            result,
            line: trial.line,
        };
        let others = with(&trial.inputs, trend.input, IBig::ZERO);
        let line = self.lines.entry((trend, others)).or_default();
        let is_apart = |other: &&Point| other.value != point.value;
        let below = line
            .range(..&point)
            .rfind(is_apart)
            .map(|below| [below, &point]);
        let above = line
            .range(&point..)
            .find(is_apart)
            .map(|above| [&point, above]);
        self.tested.extend(below.or(above).map(|_| trend));
        let steps = below.into_iter().chain(above);
        let steps = steps.filter(|[from, to]| trend.setback(&from.result, &to.result) > IBig::ZERO);
        let steps = steps.map(|pair| pair.map(Point::clone)).collect();
        // A repeated row adds nothing, and would only have to be passed over.
        let same = |other: &Point| (&other.value, &other.result) == (&point.value, &point.result);
        if !line.range(..&point).next_back().is_some_and(same) {
            line.insert(point);
        }
        steps
    }
}
