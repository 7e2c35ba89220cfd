//! The rows of a price history: which of them count, and their prices.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Display;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::cells::Cells;
use super::columns::TimeColumns;
use super::dates::{DateOrder, date};
use super::scale::Scale;
use super::timeline::{Dated, Timeline};
use super::values::Prices;
use super::window::Window;
use crate::escape::quoted;
use crate::table::Convention;
use crate::{DecimalMark, Error, Row, limits};

/// A price this many times its neighbour gets a warning.
const JUMP: f64 = 10.0;
const MOST_WARNINGS: usize = 10;

pub(super) struct Rows<'a> {
    /// It stands for the table in errors.
    first: &'a Row,
    price: (usize, Cells),
    time: Option<(TimeColumns, Cells)>,
    /// The columns that name the asset.
    assets: Vec<(usize, Cells)>,
    lines: Vec<u64>,
    /// The lines that are no row, by their index. Their cells are empty.
    broken: BTreeMap<usize, Error>,
    /// The digest of each row.
    seen: HashSet<[u64; 2]>,
}

pub(super) fn too_few(count: usize) -> String {
    format!("a history needs two prices or more, not {count}")
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        first: &'a Row,
        price: usize,
        time: Option<TimeColumns>,
        assets: &[usize],
    ) -> Self {
        Self {
            first,
            price: (price, Cells::default()),
            time: time.map(|time| (time, Cells::default())),
            assets: assets
                .iter()
                .map(|&column| (column, Cells::default()))
                .collect(),
            lines: Vec::new(),
            broken: BTreeMap::new(),
            seen: HashSet::new(),
        }
    }

    /// Whether they have Unix times, and not mere steps.
    pub(super) fn tell_time(&self) -> bool {
        self.time
            .as_ref()
            .is_some_and(|(time, _)| time.scale != Scale::Steps)
    }

    pub(super) fn push(&mut self, row: Result<Row, Error>) -> Result<(), Error> {
        let index = self.lines.len();
        if index == limits::PRICES {
            let message = format!("more than the limit of {} prices", limits::PRICES);
            return Err(row?.error(self.price.0, message));
        }
        let row = row.map_err(|error| self.broken.insert(index, error)).ok();
        // Without a time, an equal row is a price that has not moved.
        if self.time.is_some()
            && row
                .as_ref()
                .is_some_and(|row| !self.seen.insert(digest(row)))
        {
            return Ok(());
        }
        let text = |column| row.as_ref().map_or("", |row| row.text(column));
        for (column, cells) in self.assets.iter_mut().chain([&mut self.price]) {
            cells.push(text(*column));
        }
        if let Some((time, cells)) = &mut self.time {
            cells.push(
                [text(time.main), time.clock.map_or("", text)]
                    .join(" ")
                    .trim_end(),
            );
        }
        self.lines.push(row.as_ref().map_or(0, Row::line));
        Ok(())
    }

    /// The rows of `window`. Without a time they are all, in the file's order.
    pub(super) fn oldest_first(
        &self,
        order: Option<DateOrder>,
        window: &Window,
    ) -> Result<Dated, Error> {
        let Some((time, cells)) = &self.time else {
            return Ok((0..self.lines.len()).map(|index| (index, 0.0)).collect());
        };
        let timeline = Timeline {
            scale: time.scale,
            cells,
            lines: &self.lines,
        };
        let mut dated = timeline.times(order, window).map_err(|(index, cause)| {
            let own = || {
                self.error(
                    index,
                    time.main,
                    format!("{} {cause}", quoted(cells.get(index))),
                )
            };
            self.broken.get(&index).cloned().unwrap_or_else(own)
        })?;
        if dated.first().map(|row| row.1) > dated.last().map(|row| row.1) {
            dated.reverse();
        }
        Ok(dated)
    }

    pub(super) fn prices(
        &self,
        dated: &Dated,
        mark: Option<DecimalMark>,
    ) -> Result<Vec<f64>, Error> {
        let (column, cells) = &self.price;
        let (stated, inferred) = (mark.map(Convention::stated), self.first.convention(*column));
        let reader = || Prices::new(self.first.width() == 1, stated, inferred);
        let mut prices = reader();
        for &(index, _) in dated {
            self.check_asset(index, dated[0].0)?;
            prices.push(cells.get(index)).map_err(|mut cause| {
                // An export may start before its token had a price.
                let mut priced = dated.iter().filter(|row| reader().push(cells.get(row.0)).is_ok());
                if let (true, Some(&(_, start))) = (index == dated[0].0 && self.tell_time(), priced.next()) {
                    let start = date(start).replace(' ', "T");
                    cause += &format!("; the prices start later, so choose the rows with --from {start}, and --to if need be");
                }
                self.error(index, *column, cause)
            })?;
        }
        Ok(prices.values)
    }

    /// A warning for each of the first jumps, at the row that is later in time.
    pub(super) fn jumps(&self, dated: &Dated, prices: &[f64]) -> Vec<String> {
        let (column, cells) = &self.price;
        let mut jumps = (dated.windows(2).zip(prices.windows(2)))
            .filter(|(_, pair)| pair[0] / pair[1] > JUMP || pair[1] / pair[0] > JUMP);
        let mut warnings = Vec::from_iter(jumps.by_ref().take(MOST_WARNINGS).map(|(rows, _)| {
            let [before, after] = [rows[0].0, rows[1].0].map(|index| quoted(cells.get(index)));
            let message = format!("the price jumps more than ten times, from {before} to {after}; check that both are right");
            self.error(rows[1].0, *column, message).to_string()
        }));
        let others = jumps.count();
        warnings.extend(
            (others > 0)
                .then(|| format!("the price jumps more than ten times in {others} more rows")),
        );
        warnings
    }

    fn check_asset(&self, index: usize, first: usize) -> Result<(), Error> {
        let other = self
            .assets
            .iter()
            .find(|(_, cells)| cells.get(index) != cells.get(first));
        other.map_or(Ok(()), |(column, cells)| {
            let [this, that] = [index, first].map(|index| quoted(cells.get(index)));
            Err(self.error(
                index,
                *column,
                format!("{this} follows {that}; keep the rows of one asset"),
            ))
        })
    }

    fn error(&self, index: usize, column: usize, message: impl Display) -> Error {
        self.first.error(column, message).at_line(self.lines[index])
    }
}

/// Two different rows of five million have the same with a chance of 1e-25.
fn digest(row: &Row) -> [u64; 2] {
    [0_u8, 1].map(|salt| {
        let mut hasher = DefaultHasher::new();
        salt.hash(&mut hasher);
        (0..row.width()).for_each(|column| row.text(column).hash(&mut hasher));
        hasher.finish()
    })
}
