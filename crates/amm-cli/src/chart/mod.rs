//! Line charts as SVG.

mod axis;
mod calendar;
mod draw;
mod panel;

use std::path::Path;

pub(crate) use axis::Axis;
pub(crate) use panel::{Chart, Series};

use crate::files;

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
