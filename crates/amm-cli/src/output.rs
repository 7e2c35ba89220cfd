//! Standard output, for results, and standard error, for what went wrong.

use std::fmt::Display;
use std::io::{self, BufWriter, Stdout, Write};

use anstream::AutoStream;
use serde::Serialize;

use crate::format::WIDTH;
use crate::style;

/// The version of the `--json` documents.
const JSON_VERSION: u32 = 1;

/// Buffered standard output. Colours are dropped unless it is a terminal and `NO_COLOR` is unset.
#[derive(Debug)]
pub(crate) struct Output {
    stream: BufWriter<AutoStream<Stdout>>,
    json: bool,
    closed: bool,
}

impl Output {
    pub(crate) fn new(json: bool) -> Self {
        Self {
            stream: BufWriter::with_capacity(1 << 16, anstream::stdout()),
            json,
            closed: false,
        }
    }

    /// Whether `--json` was given.
    pub(crate) fn is_json(&self) -> bool {
        self.json
    }

    /// Takes note of a `--json` that stood where clap does not look.
    pub(crate) fn use_json(&mut self) {
        self.json = true;
    }

    /// Whether the reader has gone, as `head` does once it has its lines.
    pub(crate) fn is_closed(&self) -> bool {
        self.closed
    }

    /// Prints a struct or a map as a JSON document, with the format's `version` as first field.
    pub(crate) fn json(&mut self, body: &impl Serialize) -> io::Result<()> {
        #[derive(Serialize)]
        struct Document<T> {
            version: u32,
            #[serde(flatten)]
            body: T,
        }
        let version = JSON_VERSION;
        serde_json::to_writer_pretty(&mut *self, &Document { version, body })?;
        writeln!(self)
    }

    /// Prints prose, wrapped to the width of the tables.
    pub(crate) fn paragraph(&mut self, text: &str) -> io::Result<()> {
        hanging("", text, self)
    }

    fn watch<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.inspect_err(|error| self.closed |= error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let result = self.stream.write(bytes);
        self.watch(result)
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.stream.flush();
        self.watch(result)
    }
}

/// Prints `text` after `lead`, wrapped between words and indented to stand clear of it.
pub(crate) fn hanging(lead: &str, text: &str, out: &mut Output) -> io::Result<()> {
    let indent = " ".repeat(lead.chars().count());
    let layout = textwrap::Options::new(WIDTH.into())
        .initial_indent(lead)
        .subsequent_indent(&indent)
        .break_words(false)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    writeln!(out, "{}", textwrap::fill(text, layout))
}

/// Tells the user why the call is unusable.
pub(crate) fn report(error: &anyhow::Error) {
    to_stderr(style::bad("error:"), &format!("{error:#}"));
}

/// Tells the user something that is no part of the result.
pub(crate) fn note(message: &str) {
    to_stderr(style::warning("note:"), message);
}

/// Tells the user of something in the input that may make the result wrong.
pub(crate) fn warn(message: &str) {
    to_stderr(style::warning("warning:"), message);
}

fn to_stderr(label: impl Display, message: &str) {
    let lines: Vec<_> = message.lines().map(amm_input::printable).collect();
    // If standard error is closed too, nobody is left to tell.
    let _ = writeln!(anstream::stderr(), "{label} {}", lines.join("\n"));
}
