//! Splitting a row into its cells.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use crate::limits;

/// Why a text is not a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Unsplit {
    #[error("a quote is opened and never closed")]
    OpenQuote,
    #[error("the row has more than the limit of {} cells", limits::COLUMNS)]
    TooWide,
}

#[derive(Debug)]
pub(super) struct Splitter {
    pub(super) delimiter: u8,
    reader: Reader,
}

impl Splitter {
    pub(super) fn new(delimiter: u8) -> Self {
        let reader = ReaderBuilder::new().delimiter(delimiter).build();
        Self { delimiter, reader }
    }

    /// The cells of one row, unquoted and trimmed.
    pub(super) fn split(&mut self, row: &str) -> Result<Vec<String>, Unsplit> {
        self.reader.reset();
        let row = [row, "\n"].concat();
        let mut rest = row.as_bytes();
        let mut cell = vec![0; rest.len()];
        let mut cells = Vec::new();
        while cells.len() < limits::COLUMNS {
            let (result, read, written) = self.reader.read_field(rest, &mut cell);
            let ReadFieldResult::Field { record_end } = result else {
                return Err(Unsplit::OpenQuote);
            };
            cells.push(String::from_utf8_lossy(&cell[..written]).trim().to_owned());
            if record_end {
                return Ok(cells);
            }
            rest = &rest[read..];
        }
        Err(Unsplit::TooWide)
    }
}
