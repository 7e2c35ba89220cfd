//! Files as lines of text, whatever their encoding and line ends.

use std::collections::VecDeque;
use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::{Error, limits};

/// How files start that people take for text, and what to say about each.
const NOT_TEXT: [(&[u8], &str); 6] = [
    (b"PK\x03\x04", "a workbook or a zip archive; save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"),
    (b"\x1f\x8b", "compressed with gzip; unpack it first"),
    (b"PAR1", "a Parquet file; export it as CSV"),
    (b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
    (b"\0\0", "binary or UTF-32; save it as UTF-8 text"),
];

/// A line without its end.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub(crate) number: u64,
    pub(crate) text: String,
}

/// Text that is decoded as it is read: UTF-8 or UTF-16, with or without a byte-order mark, or
/// Windows-1252. Lines end in LF, CR LF or CR.
pub struct Source {
    name: String,
    reader: Box<dyn BufRead + Send>,
    /// Lines that were read and given back.
    ahead: VecDeque<Result<Line, Error>>,
    lines_read: u64,
    after_carriage_return: bool,
    ended: bool,
}

impl Source {
    /// Opens a file, or standard input if `path` is `-`.
    ///
    /// # Errors
    /// The file cannot be opened, or is a folder.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        if path == Path::new("-") {
            return Ok(Self::new("standard input", io::stdin()));
        }
        let name = path.display().to_string();
        let refuse = |cause: String| Error::new(cause).in_file(&name).fatal();
        if path.is_dir() {
            return Err(refuse("this is a folder, not a file".to_owned()));
        }
        let file = File::open(path).map_err(|cause| refuse(format!("cannot open it: {cause}")))?;
        Ok(Self::new(&name, file))
    }

    /// Reads from `bytes`, which messages call `name`.
    pub fn new(name: &str, bytes: impl Read + Send + 'static) -> Self {
        let mut source = Self {
            name: name.to_owned(),
            reader: Box::new(io::empty()),
            ahead: VecDeque::new(),
            lines_read: 0,
            after_carriage_return: false,
            ended: false,
        };
        match decoder(bytes) {
            Ok(reader) => source.reader = reader,
            Err(cause) => source.ahead.push_back(Err(source.error(cause).fatal())),
        }
        source
    }

    /// What messages call this source.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// All the text, with every line ended by LF.
    ///
    /// # Errors
    /// The source cannot be read, is not text, or is larger than 16 MiB.
    pub fn read_to_string(mut self) -> Result<String, Error> {
        let mut text = String::new();
        while let Some(line) = self.next_line(limits::FILE_BYTES) {
            text.extend([&line?.text, "\n"]);
            if text.len() > limits::FILE_BYTES {
                let limit = limits::FILE_BYTES >> 20;
                return Err(self.error(format!("larger than the limit of {limit} MiB")));
            }
        }
        Ok(text)
    }

    /// Whether the first line with any text opens a JSON value. That line can still be read.
    ///
    /// # Errors
    /// The source cannot be read, or is not text.
    pub fn starts_with_json(&mut self) -> Result<bool, Error> {
        let Some(line) = self.next_filled_line() else {
            return Ok(false);
        };
        let is_json = match &line {
            Ok(line) => line.text.trim_start().starts_with(['{', '[']),
            Err(error) if error.is_fatal() => return Err(error.clone()),
            // No table starts with a line beyond the limit.
            Err(_) => true,
        };
        self.give_back([line]);
        Ok(is_json)
    }

    pub(crate) fn error(&self, message: impl Display) -> Error {
        Error::new(message).in_file(&self.name)
    }

    /// The next line that is not blank.
    pub(crate) fn next_filled_line(&mut self) -> Option<Result<Line, Error>> {
        std::iter::from_fn(|| self.next_line(limits::LINE_BYTES))
            .find(|line| !line.as_ref().is_ok_and(|line| line.text.trim().is_empty()))
    }

    /// Makes `lines` the next to be read.
    pub(crate) fn give_back(
        &mut self,
        lines: impl IntoIterator<Item = Result<Line, Error>, IntoIter: DoubleEndedIterator>,
    ) {
        for line in lines.into_iter().rev() {
            self.ahead.push_front(line);
        }
    }

    fn next_line(&mut self, limit: usize) -> Option<Result<Line, Error>> {
        if !self.ahead.is_empty() || self.ended {
            return self.ahead.pop_front();
        }
        self.lines_read += 1;
        let number = self.lines_read;
        let mut bytes = Vec::new();
        let error = match self.read_line(&mut bytes, limit) {
            Ok(0) if self.ended => return None,
            Ok(length) if length <= limit => {
                let text = decode(bytes);
                return Some(Ok(Line { number, text }));
            }
            Ok(length) => {
                let limit = limit >> 20;
                let error = self.error(format!("the line is longer than the limit of {limit} MiB"));
                if length <= limits::SKIPPED_BYTES {
                    return Some(Err(error.at_line(number)));
                }
                error
            }
            Err(cause) => self.error(format!("cannot read it: {cause}")),
        };
        self.ended = true;
        Some(Err(error.at_line(number).fatal()))
    }

    /// Reads a line and returns its length. Of one longer than `limit`, `bytes` gets only a part.
    /// It never waits for what follows a line's end, so a pipe's lines are answered as they come.
    fn read_line(&mut self, bytes: &mut Vec<u8>, limit: usize) -> io::Result<usize> {
        let mut length = 0;
        while length <= limits::SKIPPED_BYTES {
            let buffer = match self.reader.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                other => other?,
            };
            if buffer.is_empty() {
                self.ended = true;
                break;
            }
            if std::mem::take(&mut self.after_carriage_return) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', buffer);
            let part = &buffer[..end.unwrap_or(buffer.len())];
            length += part.len();
            if length <= limit {
                bytes.extend_from_slice(part);
            }
            self.after_carriage_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = part.len() + usize::from(end.is_some());
            self.reader.consume(used);
            if end.is_some() {
                break;
            }
        }
        Ok(length)
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Source({:?})", self.name)
    }
}

/// Turns UTF-16 into UTF-8, and passes other text through.
fn decoder(mut bytes: impl Read + Send + 'static) -> Result<Box<dyn BufRead + Send>, String> {
    let mut start = Vec::new();
    let read = bytes.by_ref().take(4).read_to_end(&mut start);
    read.map_err(|cause| format!("cannot read it: {cause}"))?;
    if let Some((_, what)) = NOT_TEXT.iter().find(|(mark, _)| start.starts_with(mark)) {
        return Err(format!("this is {what}"));
    }
    let unmarked: Option<&'static Encoding> = match start[..] {
        [_, 0, _, 0] => Some(UTF_16LE),
        [0, _, 0, _] => Some(UTF_16BE),
        _ => None,
    };
    let decoded = DecodeReaderBytesBuilder::new()
        .encoding(unmarked)
        .utf8_passthru(true)
        .build(Cursor::new(start).chain(bytes));
    Ok(Box::new(BufReader::with_capacity(1 << 16, decoded)))
}

/// A line as UTF-8, or else as Windows-1252. Files that were joined have a mark on any line.
fn decode(bytes: Vec<u8>) -> String {
    const MARK: &[u8] = "\u{feff}".as_bytes();
    let bytes = bytes.strip_prefix(MARK).map(Vec::from).unwrap_or(bytes);
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let (text, _) = WINDOWS_1252.decode_without_bom_handling(error.as_bytes());
        text.into_owned()
    })
}
