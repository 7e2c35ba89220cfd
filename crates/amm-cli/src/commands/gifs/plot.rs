//! The comparison as a figure: the price, and the fees that each position has earned.

use gifs::compare::FeeStructure;

use super::comparison::{Comparison, Pool, Run};
use super::path::Path;
use crate::chart::{self, Axis, Chart, Series};
use crate::prices;

pub(super) fn save(file: &std::path::Path, comparison: &Comparison) -> anyhow::Result<()> {
    let (path, concentrated) = (&comparison.path, &comparison.concentrated);
    let panel = |title: &str, y, series| Chart {
        title: title.to_owned(),
        x: path.axis(),
        y,
        series,
    };
    let panels = [
        panel(
            "The price, and the concentrated positions' ranges",
            prices::axis("Price", &path.prices),
            ranges(concentrated, path),
        ),
        panel(
            "In-range GIFS: positions earn while they trade, as with external fees",
            Axis::linear("Fees earned"),
            by_position(concentrated, FeeStructure::GifsInRange, path),
        ),
        panel(
            "Pool-wide GIFS: positions earn while out of range too",
            Axis::linear("Fees earned"),
            by_position(concentrated, FeeStructure::Gifs, path),
        ),
        panel(
            "Constant product: what keeping the fees in the pool gains or loses",
            Axis::linear("Value less that with external fees"),
            leads(&comparison.constant_product, path),
        ),
    ];
    chart::save(file, &panels)
}

/// The ends of each range in its position's colour, and the price in the next.
fn ranges(pool: &Pool, path: &Path) -> Vec<Series> {
    let level = |price| [(path.time(0), price), (path.time(path.trades()), price)];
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

/// Each position's fees under `structure`, beside its external fees.
fn by_position(pool: &Pool, structure: FeeStructure, path: &Path) -> Vec<Series> {
    let is_shown = |run: &&Run| [structure, FeeStructure::External].contains(&run.structure.kind);
    let mut lines = Vec::new();
    for (index, named) in pool.positions.iter().enumerate() {
        for run in pool.runs.iter().rev().filter(is_shown) {
            let name = format!("{}, {}", named.name, run.structure.name);
            let points = (run.samples.iter()).map(|(at, all)| (path.time(*at), all[index].fees));
            lines.push(series(&name, run, points).colour(index));
        }
    }
    lines
}

/// Each internal fee's lead over the external one, which is too small to see on top of the fees.
fn leads(pool: &Pool, path: &Path) -> Vec<Series> {
    let [external, internal @ ..] = &pool.runs[..] else {
        return Vec::new();
    };
    let lead = |run: &Run| {
        let samples = run.samples.iter().zip(&external.samples);
        let points = samples
            .map(|((index, ours), (_, theirs))| (path.time(*index), ours[0].fees - theirs[0].fees));
        series(run.structure.name, run, points)
    };
    internal.iter().rev().map(lead).collect()
}

/// Solid under GIFS, dashed otherwise.
fn series(name: &str, run: &Run, points: impl Iterator<Item = (f64, f64)>) -> Series {
    if matches!(
        run.structure.kind,
        FeeStructure::Gifs | FeeStructure::GifsInRange
    ) {
        Series::line(name, points)
    } else {
        Series::dashed(name, points)
    }
}
