//! What is wrong with a file, and where.

use std::fmt::{self, Display};

/// A fault in a file, shown as "FILE, line 3, column `fee`: message".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    file: Option<String>,
    line: Option<u64>,
    column: Option<String>,
    fatal: bool,
}

impl Error {
    /// An error without a place yet.
    pub fn new(message: impl Display) -> Self {
        Self {
            message: message.to_string(),
            file: None,
            line: None,
            column: None,
            fatal: false,
        }
    }

    /// Names the file.
    #[must_use]
    pub fn in_file(mut self, name: &str) -> Self {
        self.file = Some(crate::printable(name).into_owned());
        self
    }

    /// Names the line, counted from 1.
    #[must_use]
    pub fn at_line(mut self, line: u64) -> Self {
        self.line = Some(line);
        self
    }

    pub(crate) fn at_column(mut self, column: impl Display) -> Self {
        self.column = Some(column.to_string());
        self
    }

    pub(crate) fn fatal(mut self) -> Self {
        self.fatal = true;
        self
    }

    /// The cause, without its place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// The column as a message shows it: a table's heading in backticks, or a position from 1.
    pub fn column(&self) -> Option<&str> {
        self.column.as_deref()
    }

    /// Whether a stream of rows ends here. After any other error, the next row can be read.
    pub fn is_fatal(&self) -> bool {
        self.fatal
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.map(|line| format!("line {line}"));
        let column = self.column.as_ref().map(|name| format!("column {name}"));
        let place = [self.file.clone(), line, column];
        let place: Vec<_> = place.into_iter().flatten().collect();
        if !place.is_empty() {
            write!(f, "{}: ", place.join(", "))?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
