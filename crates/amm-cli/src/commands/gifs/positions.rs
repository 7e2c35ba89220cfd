//! The positions to compare, as people give them: by prices.

use anyhow::{Context, bail, ensure};
use gifs::compare::Position;
use gifs::reference::{MAX_TICK, SqrtPrice, TickRange};

use super::path::Path;
use crate::format::significant;

/// One `--position`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wish {
    low: f64,
    high: f64,
    value: Option<f64>,
}

/// Reads `LOW:HIGH` or `LOW:HIGH:VALUE`.
pub(super) fn parse(text: &str) -> anyhow::Result<Wish> {
    let numbers: Result<Vec<_>, _> = text.split(':').map(amm_input::real).collect();
    let (low, high, value) = match numbers?[..] {
        [low, high] => (low, high, None),
        [low, high, value] => (low, high, Some(value)),
        _ => bail!("a position is LOW:HIGH or LOW:HIGH:VALUE, such as 90:110"),
    };
    ensure!(
        0.0 < low && low < high,
        "LOW must be a price above 0, and HIGH above it"
    );
    ensure!(value.is_none_or(|v| v > 0.0), "VALUE must be above 0");
    Ok(Wish { low, high, value })
}

/// A position, with what the report says of it.
#[derive(Clone)]
pub(super) struct Named {
    pub(super) name: String,
    pub(super) position: Position,
    /// The prices of its ticks.
    pub(super) prices: Option<(f64, f64)>,
    /// The share of the path's prices that lie in its range.
    pub(super) in_range: f64,
}

impl Named {
    pub(super) fn full_range(value: f64) -> Self {
        Self {
            name: "full range".to_owned(),
            position: Position { range: None, value },
            prices: None,
            in_range: 1.0,
        }
    }

    /// A position on the ticks nearest to its prices.
    fn new(name: String, wish: Wish, value: f64, path: &Path) -> anyhow::Result<Self> {
        let tick = |price: f64| {
            let half_a_tick_up = SqrtPrice::from_price(price * 1.000_05);
            half_a_tick_up.map(SqrtPrice::tick).with_context(|| {
                let price = significant(price, 4);
                format!("the position `{name}` ends at {price}, beyond the ticks")
            })
        };
        let lower = tick(wish.low)?.min(MAX_TICK - 1);
        let upper = tick(wish.high)?.max(lower + 1);
        let low = SqrtPrice::from_tick(lower)?.price();
        let high = SqrtPrice::from_tick(upper)?.price();
        let inside = (path.prices.iter()).filter(|&price| (low..high).contains(price));
        Ok(Self {
            name,
            position: Position {
                range: Some(TickRange { lower, upper }),
                value: wish.value.unwrap_or(value),
            },
            prices: Some((low, high)),
            in_range: inside.count() as f64 / path.prices.len() as f64,
        })
    }
}

/// The positions wished for, or else one near the first price, one over the whole path, and one that
/// the path never reaches.
pub(super) fn concentrated(wishes: &[Wish], value: f64, path: &Path) -> anyhow::Result<Vec<Named>> {
    if !wishes.is_empty() {
        let named = |(number, wish): (usize, &Wish)| {
            Named::new(format!("position {number}"), *wish, value, path)
        };
        return (1..).zip(wishes).map(named).collect();
    }
    let (start, (lowest, highest)) = (path.first(), path.extremes());
    let defaults = [
        ("narrow", start * 0.9, start * 1.1),
        ("wide", lowest / 1.2, highest * 1.2),
        ("out of range", highest * 1.3, highest * 1.5),
    ];
    let named = |(name, low, high): (&str, _, _)| {
        let wish = Wish {
            low,
            high,
            value: None,
        };
        Named::new(name.to_owned(), wish, value, path)
    };
    defaults.into_iter().map(named).collect()
}
