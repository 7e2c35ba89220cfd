//! What a chart shows.

use super::axis::Axis;

/// One panel of a figure. Points that are not finite, or not positive on a logarithmic axis, are
/// left out.
#[derive(Clone, Debug)]
pub(crate) struct Chart {
    pub(crate) title: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) series: Vec<Series>,
}

/// A named set of points. One with an empty name stays out of the legend.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub(super) name: String,
    pub(super) points: Vec<(f64, f64)>,
    pub(super) stroke: Stroke,
    pub(super) colour: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stroke {
    Solid,
    Dashed,
    Markers,
    Rings,
}

impl Series {
    pub(crate) fn line(name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self {
            name: amm_input::printable(name).into_owned(),
            points: points.into_iter().collect(),
            stroke: Stroke::Solid,
            colour: None,
        }
    }

    pub(crate) fn dashed(name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let stroke = Stroke::Dashed;
        Self {
            stroke,
            ..Self::line(name, points)
        }
    }

    pub(crate) fn markers(name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let stroke = Stroke::Markers;
        Self {
            stroke,
            ..Self::line(name, points)
        }
    }

    /// Markers that stay visible when another lies on the same point.
    pub(crate) fn rings(name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let stroke = Stroke::Rings;
        Self {
            stroke,
            ..Self::line(name, points)
        }
    }

    /// Takes the colour of the series at `index`, in place of that of its own position.
    pub(crate) fn colour(mut self, index: usize) -> Self {
        self.colour = Some(index);
        self
    }
}
