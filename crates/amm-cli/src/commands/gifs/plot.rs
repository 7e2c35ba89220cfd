//! The comparison as a figure: the price, and the fees that each position has earned.

use gifs::compare::FeeStructure;

use super::compare::{Comparison, Pool, Run};
use super::path::Path;
use crate::chart::{self, Axis, Chart, Series};
use crate::format::percent;

pub(super) fn save(file: &std::path::Path, comparison: &Comparison) -> anyhow::Result<()> {
    let (path, concentrated) = (&comparison.path, &comparison.concentrated);
    let panel = |title: &str, y: &str, series| Chart {
        title: title.to_owned(),
        x: Axis::linear(path.time_unit()),
        y: Axis::linear(y),
        series,
    };
    let fee = percent(comparison.fee, 6);
    let panels = [
        panel(
            "The price, and the concentrated positions' ranges",
            "Price",
            ranges(concentrated, path),
        ),
        panel(
            "Concentrated liquidity: under GIFS, positions earn while out of range",
            "Fees earned",
            by_position(concentrated, path),
        ),
        panel(
            &format!("Constant product at a fee of {fee}"),
            "Fees earned",
            by_structure(&comparison.constant_product, path),
        ),
    ];
    chart::save(file, &panels)
}

/// The ends of each range in its position's colour, and the price in the next.
fn ranges(pool: &Pool, path: &Path) -> Vec<Series> {
    let level = |price| [(0.0, price), (path.time(path.trades()), price)];
    let mut series = Vec::new();
    for (index, named) in pool.positions.iter().enumerate() {
        if let Some((low, high)) = named.prices {
            series.push(Series::dashed(&named.name, level(low)).colour(index));
            series.push(Series::dashed("", level(high)).colour(index));
        }
    }
    let prices = (path.prices.iter().enumerate()).map(|(index, &price)| (path.time(index), price));
    series.push(Series::line("price", prices).colour(pool.positions.len()));
    series
}

fn by_position(pool: &Pool, path: &Path) -> Vec<Series> {
    let mut series = Vec::new();
    for (index, named) in pool.positions.iter().enumerate() {
        for run in pool.runs.iter().rev() {
            let name = format!("{}, {}", named.name, run.structure.name);
            series.push(fees(&name, run, index, path).colour(index));
        }
    }
    series
}

/// GIFS comes first, since the naive internal fee all but covers it.
fn by_structure(pool: &Pool, path: &Path) -> Vec<Series> {
    let line = |run: &Run| fees(run.structure.name, run, 0, path);
    pool.runs.iter().rev().map(line).collect()
}

/// A position's fees over time: solid under GIFS, dashed otherwise.
fn fees(name: &str, run: &Run, position: usize, path: &Path) -> Series {
    let samples = run.samples.iter();
    let points = samples.map(|(index, statements)| (path.time(*index), statements[position].fees));
    if run.structure.kind == FeeStructure::Gifs {
        Series::line(name, points)
    } else {
        Series::dashed(name, points)
    }
}
