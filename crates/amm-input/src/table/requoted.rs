//! Files that a spreadsheet has read as one column, and saved with each row in quotes.

use std::borrow::Cow;

use super::layout::is_value;
use super::marks::is_one_number;

/// Whether most of these lines are a row of data in quotes. A single column of numbers such as
/// `"1,845.0"` is not.
pub(super) fn is_requoted(lines: &[&str]) -> bool {
    let is_a_row = |row: &String| {
        let mut cells = row.split([',', ';', '\t']);
        cells.clone().count() > 1 && cells.any(is_value) && !is_one_number(row)
    };
    2 * lines
        .iter()
        .filter_map(|line| within_quotes(line))
        .filter(is_a_row)
        .count()
        >= lines.len()
}

/// `line` as it was before. A row that needed no quotes has got none.
pub(super) fn unquoted(line: &str) -> Cow<'_, str> {
    within_quotes(line).map_or(line.into(), Cow::Owned)
}

/// The text of a line that is one quoted cell, which empty ones may follow.
fn within_quotes(line: &str) -> Option<String> {
    let cell = line.trim_end_matches([',', ';', '\t', ' ']);
    let text = cell.strip_prefix('"')?.strip_suffix('"')?;
    (!text.replace("\"\"", "").contains('"')).then(|| text.replace("\"\"", "\""))
}
