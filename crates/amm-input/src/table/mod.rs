//! Tables as spreadsheets and exchanges export them, read a row at a time.

mod layout;
mod marks;
mod requoted;
mod row;
mod split;

use std::sync::Arc;

pub(crate) use layout::is_value;
use layout::{Layout, is_blank, usual_width};
pub(crate) use marks::Convention;
pub use marks::DecimalMark;
use marks::Evidence;
use row::Columns;
pub use row::Row;
use split::{Splitter, Unsplit};

use crate::escape::quoted;
use crate::source::Line;
use crate::{Error, Source, limits, names, same_name};

/// A table whose cells are separated by commas, semicolons or tabs. It yields the rows below its
/// header that are not empty. A bad row is one `Err`, and the rows after it still come.
#[derive(Debug)]
pub struct Table {
    source: Source,
    splitter: Splitter,
    /// Whether each row stands in a second pair of quotes.
    is_requoted: bool,
    columns: Arc<Columns>,
    /// Cells up to the last heading, which every row must have.
    least_width: usize,
    /// Cells in most rows, which may end in a delimiter where the header does not.
    usual_width: usize,
    /// The last line that a quoted cell took in. No line before it starts another such search, or a
    /// file of stray quotes would be read a hundred times over.
    searched_to: u64,
    /// The lines above the header, which are passed over.
    above: Vec<Line>,
}

impl Table {
    /// Finds the delimiter and the header, which is the line with the most `expected` names.
    ///
    /// # Errors
    /// The source is empty, cannot be read, or is not text.
    pub fn open(mut source: Source, expected: &[&str]) -> Result<Self, Error> {
        let sample = sample(&mut source)?;
        let lines = sample
            .iter()
            .map(|line| line.as_ref().map_or("", |l| &l.text));
        let lines = Vec::from_iter(lines);
        let is_requoted = requoted::is_requoted(&lines);
        let rows = Vec::from_iter(lines.iter().map(|&line| match is_requoted {
            true => requoted::unquoted(line),
            false => line.into(),
        }));
        let layout = Layout::find(&Vec::from_iter(rows.iter().map(|row| &**row)), expected);
        let above = sample.iter().take(layout.header.unwrap_or(layout.body));
        let above = above.flatten().cloned().collect();
        source.give_back(sample.into_iter().skip(layout.body));

        let body = &layout.rows[layout.body..];
        let usual_width = usual_width(body);
        let headers = match layout.header {
            Some(header) => layout.rows[header].clone(),
            None => vec![String::new(); usual_width],
        };
        let last_heading = headers.iter().rposition(|heading| !heading.is_empty());
        Ok(Self {
            splitter: Splitter::new(layout.delimiter),
            is_requoted,
            least_width: last_heading.map_or(usual_width, |last| last + 1),
            usual_width,
            searched_to: 0,
            above,
            columns: Arc::new(Columns {
                file: source.name().to_owned(),
                conventions: conventions(body, headers.len(), layout.delimiter),
                headers,
            }),
            source,
        })
    }

    /// The headings as the file spells them. In a table without a header they are empty.
    pub fn headers(&self) -> &[String] {
        &self.columns.headers
    }

    /// The number and the text of each line that was passed over as a title or a note.
    pub fn lines_above(&self) -> impl Iterator<Item = (u64, &str)> {
        self.above.iter().map(|line| (line.number, &*line.text))
    }

    /// The column whose heading is the [`same_name`] as `name`.
    ///
    /// # Errors
    /// There are two.
    pub fn column(&self, name: &str) -> Result<Option<usize>, Error> {
        let headers = self.headers();
        let mut found = (0..headers.len()).filter(|column| same_name(&headers[*column], name));
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => Err(self.error(format!(
                "columns {} and {} are both headed {}; remove or rename one",
                first + 1,
                second + 1,
                quoted(name)
            ))),
            (first, _) => Ok(first),
        }
    }

    /// As [`column`](Self::column), for one that must be there.
    ///
    /// # Errors
    /// There is none, or there are two.
    pub fn require(&self, name: &str) -> Result<usize, Error> {
        self.column(name)?.ok_or_else(|| {
            let headings = self.headers().iter().map(String::as_str);
            let headings = headings.filter(|heading| !heading.is_empty());
            let hint = match names::nearest(name, headings.clone()) {
                Some(near) => format!(
                    "the nearest of {} is {}",
                    names::listed(headings),
                    quoted(near)
                ),
                None => "the table has no header".to_owned(),
            };
            self.error(format!("there is no column {}; {hint}", quoted(name)))
        })
    }

    pub(crate) fn error(&self, message: String) -> Error {
        self.source.error(message).fatal()
    }

    /// The cells of the row that starts with `first`. A quoted cell may go on over further lines,
    /// but not over one that is a whole row by itself: a stray quote must not swallow rows.
    fn cells(&mut self, first: Line) -> Result<Vec<String>, Unsplit> {
        let mut text = match self.is_requoted {
            true => requoted::unquoted(&first.text).into_owned(),
            false => first.text,
        };
        // A requoted row that is empty would pass for one that has not ended.
        if text.is_empty() {
            return Ok(Vec::new());
        }
        let mut cells = self.splitter.split(&text);
        let mut further = Vec::new();
        let delimiter = char::from(self.splitter.delimiter);
        let may_go_on = first.number >= self.searched_to;
        while cells == Err(Unsplit::OpenQuote)
            && may_go_on
            && further.len() < limits::ROW_LINES
            && text.len() < limits::LINE_BYTES
        {
            let Some(next) = self.source.next_filled_line() else {
                break;
            };
            further.push(next);
            let Some(Ok(line)) = further.last() else {
                break;
            };
            let alone = self.splitter.split(&line.text);
            let closes = line.text.matches('"').count() % 2 == 1 && alone.is_ok();
            if !closes && line.text.split(delimiter).count() >= self.least_width {
                break;
            }
            text.extend(["\n", &line.text]);
            self.searched_to = line.number;
            cells = self.splitter.split(&text);
        }
        if cells.is_err() {
            self.source.give_back(further);
        }
        cells
    }

    /// With a cell too many or too few, nobody can tell which cell belongs to which column.
    fn check_width(&self, cells: &[String]) -> Result<(), String> {
        let (found, headings) = (cells.len(), self.headers().len());
        let ends_in_delimiter =
            found == self.usual_width && cells.get(headings..).is_some_and(is_blank);
        if (self.least_width..=headings).contains(&found) || ends_in_delimiter {
            return Ok(());
        }
        let hint = if found > headings && self.splitter.delimiter == b',' {
            "; a number with a comma in it must stand in quotes"
        } else {
            ""
        };
        let noun = if found == 1 { "cell" } else { "cells" };
        Err(format!(
            "the row has {found} {noun}, but the table has {headings} columns{hint}"
        ))
    }

    fn row(&mut self, line: Line) -> Result<Option<Row>, Error> {
        let number = line.number;
        let cells = self.cells(line);
        let refuse = |cause: String| self.source.error(cause).at_line(number);
        let cells = cells.map_err(|cause| refuse(cause.to_string()))?;
        // Exports that were joined repeat their header.
        if is_blank(&cells) || cells == self.headers() {
            return Ok(None);
        }
        self.check_width(&cells).map_err(refuse)?;
        Ok(Some(Row {
            columns: Arc::clone(&self.columns),
            line: number,
            cells,
        }))
    }
}

impl Iterator for Table {
    type Item = Result<Row, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let line = self.source.next_filled_line()?;
            if let Some(row) = line.and_then(|line| self.row(line)).transpose() {
                return Some(row);
            }
        }
    }
}

/// The first lines that are not blank.
fn sample(source: &mut Source) -> Result<Vec<Result<Line, Error>>, Error> {
    let (mut lines, mut bytes) = (Vec::new(), 0);
    while lines.len() < limits::SAMPLE_LINES && bytes < limits::LINE_BYTES {
        match source.next_filled_line() {
            None => break,
            Some(Err(error)) if lines.is_empty() => return Err(error.fatal()),
            Some(line) => {
                bytes += line.as_ref().map_or(0, |line| line.text.len());
                lines.push(line);
            }
        }
    }
    if lines.is_empty() {
        return Err(source.error("the file is empty").fatal());
    }
    Ok(lines)
}

fn conventions(rows: &[Vec<String>], width: usize, delimiter: u8) -> Vec<Convention> {
    let (mut file, mut columns) = (Evidence::default(), vec![Evidence::default(); width]);
    for cells in rows {
        for (column, cell) in columns.iter_mut().zip(cells) {
            column.add(cell);
            file.add(cell);
        }
    }
    let infer = |column| Convention::infer(column, file, delimiter);
    columns.into_iter().map(infer).collect()
}
