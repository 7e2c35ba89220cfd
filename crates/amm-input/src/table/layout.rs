//! Finding a table's delimiter and header from its first lines.

use std::collections::{BTreeMap, BTreeSet};

use super::split::Splitter;
use crate::names;

/// In order of trust: a comma also turns up inside numbers, and a tab never does.
const DELIMITERS: [u8; 3] = *b"\t;,";
/// The delimiter of a table with one column. No line holds it.
const NO_DELIMITER: u8 = 0xff;
/// The header is among this many lines.
const HEADER_LINES: usize = 100;

/// How the first lines of a file read as a table.
#[derive(Debug)]
pub(super) struct Layout {
    pub(super) delimiter: u8,
    /// The cells of each line; none for a line that is no row by itself.
    pub(super) rows: Vec<Vec<String>>,
    /// The index of the header among the lines.
    pub(super) header: Option<usize>,
    /// The index of the first line of data.
    pub(super) body: usize,
}

impl Layout {
    /// The header is the line with the most `expected` names. Without any, the shape decides.
    pub(super) fn find(lines: &[&str], expected: &[&str]) -> Self {
        let expected: BTreeSet<_> = expected.iter().map(|name| names::key(name)).collect();
        let readings = DELIMITERS.map(|delimiter| Self::split(lines, delimiter));
        let named = readings.iter().filter_map(|reading| {
            let (header, matches) = reading.best_header(&expected)?;
            Some((
                matches,
                reading.rows[header].len(),
                reading.delimiter,
                header,
            ))
        });
        match named.max() {
            Some((_, 1, _, header)) => Self::split(lines, NO_DELIMITER).with_header(header),
            Some((_, _, delimiter, header)) => Self::split(lines, delimiter).with_header(header),
            None => readings
                .into_iter()
                .find(|reading| usual_width(&reading.rows) > 1)
                .unwrap_or_else(|| Self::split(lines, NO_DELIMITER))
                .by_shape(),
        }
    }

    fn split(lines: &[&str], delimiter: u8) -> Self {
        let mut splitter = Splitter::new(delimiter);
        let split = |line: &&str| splitter.split(line).unwrap_or_default();
        Self {
            delimiter,
            rows: lines.iter().map(split).collect(),
            header: None,
            body: 0,
        }
    }

    fn with_header(mut self, header: usize) -> Self {
        (self.header, self.body) = (Some(header), header + 1);
        self
    }

    /// The line with the most expected names, and their count. `Date,2024-01-31` is a note above
    /// the table, and so is a lone name over rows of several cells.
    fn best_header(&self, expected: &BTreeSet<String>) -> Option<(usize, usize)> {
        let candidates = self.rows.iter().take(HEADER_LINES).enumerate();
        let scored = candidates.filter_map(|(index, cells)| {
            let keys: BTreeSet<_> = cells.iter().map(|cell| names::key(cell)).collect();
            let matches = keys.intersection(expected).count();
            let values = cells.iter().filter(|cell| is_value(cell)).count();
            let below = self.rows.get(index + 1);
            let is_title = cells.len() == 1 && below.is_some_and(|cells| !has_value(cells));
            (matches > values && !is_title).then_some((index, matches))
        });
        scored.rev().max_by_key(|(_, matches)| *matches)
    }

    /// The data starts with the first line of the usual width that holds a value, and the header is
    /// the line before, if that is as wide. Notes above the table may look like data, so a header
    /// further down wins if more lines follow it than precede it.
    fn by_shape(mut self) -> Self {
        let width = usual_width(&self.rows);
        let is_data = |cells: &[String]| cells.len() >= width && has_value(cells);
        let is_header = |cells: &[String]| {
            let named = cells.iter().filter(|cell| !cell.is_empty()).count();
            named > 0 && named + 1 >= width && !has_value(cells)
        };
        let first_data = self.rows.iter().position(|cells| has_value(cells));
        let header = (0..self.rows.len().min(HEADER_LINES)).find(|&index| {
            let next = self.rows.get(index + 1);
            // In a single column, a word among the numbers is a bad value, not a header.
            let may_follow_data = width > 1 && 2 * index < self.rows.len();
            is_header(&self.rows[index])
                && next.is_none_or(|cells| is_data(cells))
                && (first_data.is_none_or(|first| first > index) || may_follow_data)
        });
        match header {
            Some(header) => self.with_header(header),
            None => {
                self.body = first_data.unwrap_or(0);
                self
            }
        }
    }
}

/// The commonest number of cells in a row; of several, the largest.
pub(super) fn usual_width(rows: &[Vec<String>]) -> usize {
    let mut counts = BTreeMap::new();
    for cells in rows.iter().filter(|cells| !is_blank(cells)) {
        *counts.entry(cells.len()).or_insert(0) += 1;
    }
    let usual = counts.into_iter().max_by_key(|(_, count)| *count);
    usual.map_or(0, |(width, _)| width)
}

pub(super) fn is_blank(cells: &[String]) -> bool {
    cells.iter().all(String::is_empty)
}

/// Whether a cell looks like a number or a date, which has more digits than a name does.
pub(crate) fn is_value(cell: &str) -> bool {
    let digits = cell.chars().filter(char::is_ascii_digit).count();
    digits > 0 && digits >= cell.chars().filter(|c| c.is_alphabetic()).count()
}

fn has_value(cells: &[String]) -> bool {
    cells.iter().any(|cell| is_value(cell))
}
