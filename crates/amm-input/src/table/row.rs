//! One row of a table.

use std::borrow::Cow;
use std::fmt::Display;
use std::sync::Arc;

use super::Convention;
use crate::Error;
use crate::escape::quoted;

/// What the rows of one table share.
#[derive(Debug)]
pub(super) struct Columns {
    pub(super) file: String,
    pub(super) headers: Vec<String>,
    pub(super) conventions: Vec<Convention>,
}

/// A row with a cell for each of its table's headings. Columns count from 0.
#[derive(Clone, Debug)]
pub struct Row {
    pub(super) columns: Arc<Columns>,
    pub(super) line: u64,
    pub(super) cells: Vec<String>,
}

impl Row {
    /// The line on which the row starts, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The cell, unquoted and trimmed, and without the `'…` or `="…"` that keeps a spreadsheet from
    /// taking it for a number. A column that the table lacks is empty.
    pub fn text(&self, column: usize) -> &str {
        let cell = self.cells.get(column).map_or("", String::as_str);
        let formula = || cell.strip_prefix("=\"")?.strip_suffix('"');
        cell.strip_prefix('\'').or_else(formula).unwrap_or(cell)
    }

    /// The cell as [`amount`](crate::amount) and [`integer`](crate::integer) read it: with a
    /// decimal point, and without separators of thousands.
    ///
    /// # Errors
    /// The cell could be two numbers, as `1,000` and `1.000` always could.
    pub fn whole(&self, column: usize) -> Result<Cow<'_, str>, Error> {
        let plain = self.convention(column).plain_whole(self.text(column));
        plain.map_err(|cause| self.error(column, cause))
    }

    /// The cell as [`ratio`](crate::ratio) and [`real`](crate::real) read it.
    ///
    /// # Errors
    /// The cell could be two numbers, like `1,125`, and the table's others do not show which.
    pub fn decimal(&self, column: usize) -> Result<Cow<'_, str>, Error> {
        let plain = self.convention(column).plain(self.text(column));
        plain.map_err(|cause| self.error(column, cause))
    }

    /// An error at a cell of this row.
    pub fn error(&self, column: usize, message: impl Display) -> Error {
        let error = Error::new(message).in_file(&self.columns.file);
        let error = error.at_line(self.line);
        match self.columns.headers.get(column) {
            Some(heading) if !heading.is_empty() => error.at_column(quoted(heading)),
            _ => error.at_column(column + 1),
        }
    }

    pub(crate) fn width(&self) -> usize {
        self.columns.headers.len()
    }

    pub(crate) fn convention(&self, column: usize) -> Convention {
        let found = self.columns.conventions.get(column);
        found.copied().unwrap_or_default()
    }
}
