//! Line charts as SVG.

mod axis;
mod draw;

use std::path::Path;

pub(crate) use axis::Axis;

use crate::files;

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
    name: String,
    points: Vec<(f64, f64)>,
    stroke: Stroke,
    colour: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stroke {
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

/// Writes the panels, one above the other, as an SVG file.
pub(crate) fn save(path: &Path, panels: &[Chart]) -> anyhow::Result<()> {
    files::write(path, draw::svg(panels)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn svg(y: Axis, series: Series) -> String {
        let chart = Chart {
            title: "Title".to_owned(),
            x: Axis::linear("x"),
            y,
            series: vec![series],
        };
        draw::svg(&[chart]).unwrap()
    }

    #[test]
    fn names_stay_text() {
        let svg = svg(Axis::linear("y"), Series::line("<b>&", [(0.0, 1.0)]));
        assert!(svg.contains("&lt;b&gt;&amp;") && !svg.contains("<b>"));
    }

    #[test]
    fn any_values_can_be_drawn() {
        let values = [0.0, -1.0, 1e-320, f64::MAX, f64::MIN, f64::NAN, 1.0];
        for (first, second) in values.iter().flat_map(|a| values.map(|b| (*a, b))) {
            for axis in [Axis::linear("y"), Axis::log("y")] {
                let svg = svg(axis, Series::line("s", [(0.0, first), (1.0, second)]));
                assert!(!svg.contains("NaN"), "{first} and {second}");
            }
        }
    }

    #[test]
    fn a_long_series_is_thinned_to_what_can_be_seen() {
        let points = (0..200_000).map(|i| (f64::from(i), f64::from(i % 977)));
        assert!(svg(Axis::linear("y"), Series::line("s", points)).len() < 100_000);
    }
}
