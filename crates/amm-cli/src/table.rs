//! Tables that fit the terminal.

use std::fmt::{self, Display};

use anstyle::Style;
use comfy_table::{CellAlignment, ContentArrangement, LineStyle, TableStyle};

use crate::{format, style};

/// Blanks between two columns.
const GAP: u16 = 2;

/// A table of at most [`format::WIDTH`] columns: longer cells wrap. Cells are plain text, and any
/// control character in them is shown as its escape.
#[derive(Debug)]
pub(crate) struct Table {
    headers: Vec<String>,
    rows: Vec<(Style, Vec<String>)>,
    text_columns: usize,
}

impl Table {
    /// A table whose first column is text, set left, and whose others are numbers, set right.
    pub(crate) fn new(headers: impl IntoIterator<Item: Display>) -> Self {
        Self {
            headers: printable(headers),
            rows: Vec::new(),
            text_columns: 1,
        }
    }

    /// Sets the first `count` columns left.
    pub(crate) fn text_columns(mut self, count: usize) -> Self {
        self.text_columns = count;
        self
    }

    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item: Display>) {
        self.styled_row(Style::new(), cells);
    }

    /// Adds a row in one of the styles of [`style`].
    pub(crate) fn styled_row(&mut self, style: Style, cells: impl IntoIterator<Item: Display>) {
        self.rows.push((style, printable(cells)));
    }

    /// The layout, with a rule under the header and an empty line between rows.
    fn layout(&self) -> comfy_table::Table {
        let mut table = comfy_table::Table::new();
        table
            .load_style(
                TableStyle::new()
                    .header_separator(LineStyle::none().fill('─'))
                    .row_separator(LineStyle::none().fill(ROW_END)),
            )
            .set_content_arrangement(ContentArrangement::Dynamic)
            .set_width(format::WIDTH)
            .set_header(&self.headers)
            .add_rows(self.rows.iter().map(|(_, cells)| cells));
        for (index, column) in table.column_iter_mut().enumerate() {
            column.set_padding((if index == 0 { 0 } else { GAP }, 0));
            if index >= self.text_columns {
                column.set_cell_alignment(CellAlignment::Right);
            }
        }
        table
    }
}

/// Fills the line between two rows in the layout. It tells which row a wrapped line belongs to, and
/// is never printed. No cell holds it, since it is a control character.
const ROW_END: char = '\x1e';

impl Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut styles = self.rows.iter().map(|(style, _)| *style);
        let mut current = style::STRONG;
        let mut in_header = true;
        for line in self.layout().lines() {
            if line.contains(ROW_END) {
                current = styles.next().unwrap_or_default();
            } else if in_header && line.starts_with('─') {
                writeln!(f, "{line}")?;
                (in_header, current) = (false, styles.next().unwrap_or_default());
            } else {
                writeln!(f, "{}", style::paint(current, line.trim_end()))?;
            }
        }
        Ok(())
    }
}

fn printable(cells: impl IntoIterator<Item: Display>) -> Vec<String> {
    let clean = |cell: String| amm_input::printable(&cell).into_owned();
    cells.into_iter().map(|c| clean(c.to_string())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plain(table: &Table) -> String {
        anstream::adapter::strip_str(&table.to_string()).to_string()
    }

    #[test]
    fn text_is_set_left_and_numbers_right() {
        let mut table = Table::new(["name", "value"]);
        table.row(["a", "1"]);
        table.row(["b\x1b[2J", "22"]);
        let expected = "\
name        value
─────────────────
a               1
b\\u{1b}[2J     22
";
        assert_eq!(plain(&table), expected);
    }

    #[test]
    fn long_cells_wrap_and_keep_their_row_s_style() {
        let mut table = Table::new(["name", "value"]);
        table.styled_row(style::BAD, ["word ".repeat(30), "9".repeat(78)]);
        table.row(["last", "1"]);
        assert!(plain(&table).lines().all(|l| l.chars().count() <= 100));
        assert_eq!(plain(&table).matches('9').count(), 78);
        let red = style::BAD.to_string();
        for line in table.to_string().lines() {
            assert_eq!(line.starts_with(&red), line.contains(['w', '9']), "{line}");
        }
    }
}
