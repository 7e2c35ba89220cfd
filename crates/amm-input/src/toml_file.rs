//! TOML files, with errors that point at a line and a column.

use std::fmt::{self, Display};
use std::ops::Range;
use std::path::Path;

use serde::de::{self, Deserialize, DeserializeOwned, Deserializer, Visitor};
use toml::Spanned;

use crate::{Error, Source, printable, unknown};

/// The text of a TOML file, kept so that a fault found after parsing can still point into it.
#[derive(Clone, Debug)]
pub struct TomlFile {
    name: String,
    text: String,
}

impl TomlFile {
    /// Reads a file, or standard input if `path` is `-`.
    ///
    /// # Errors
    /// As [`Source::open`] and [`Source::read_to_string`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let source = Source::open(path)?;
        let name = source.name().to_owned();
        Ok(Self::new(&name, source.read_to_string()?))
    }

    /// A file that is already in memory, which messages call `name`.
    pub fn new(name: &str, text: impl Into<String>) -> Self {
        let (name, text) = (name.to_owned(), text.into());
        Self { name, text }
    }

    /// What messages call this file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text, which spans index.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The file as a `T`.
    ///
    /// # Errors
    /// The file is not TOML, or not a `T`. An unknown key is answered with the nearest known one.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, Error> {
        toml::from_str(&self.text).map_err(|error| {
            let message = reword(error.message());
            match error.span() {
                Some(span) => self.error(span, message),
                None => Error::new(message).in_file(&self.name),
            }
        })
    }

    /// An error at the start of `span`.
    pub fn error(&self, span: Range<usize>, message: impl Display) -> Error {
        let before = &self.text[..self.text.floor_char_boundary(span.start)];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|c| *c != '\n').count() + 1;
        let error = Error::new(message).in_file(&self.name);
        error.at_line(line as u64).at_column(column)
    }

    /// The contents of a string, or a bare number digit for digit.
    pub fn literal<'a>(&'a self, value: &'a Spanned<Literal>) -> &'a str {
        let bare = || self.text.get(value.span()).unwrap_or_default();
        value.get_ref().0.as_deref().unwrap_or_else(bare)
    }

    /// A value, read by `parse`, such as [`amount`](crate::amount) or [`ratio`](crate::ratio).
    ///
    /// # Errors
    /// That of `parse`, at the value's place.
    pub fn number<T, E: Display>(
        &self,
        value: &Spanned<Literal>,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<T, Error> {
        parse(self.literal(value)).map_err(|cause| self.error(value.span(), cause))
    }
}

/// A message of serde or of the TOML parser, in the words of one who edits the file.
fn reword(message: &str) -> String {
    let unknown_name = |prefix: &str, what: &str| {
        let (name, known) = message.strip_prefix(prefix)?.rsplit_once("`, expected ")?;
        Some(unknown(what, name, known.split('`').skip(1).step_by(2)))
    };
    let named = unknown_name("unknown field `", "key");
    let named = named.or_else(|| unknown_name("unknown variant `", "value"));
    named.unwrap_or_else(|| {
        let message = printable(message).replace("missing field", "missing key");
        if message.contains("number overflowed") {
            format!("{message}; put it in quotes")
        } else {
            message
        }
    })
}

/// A TOML string, integer or float. Hold it as `Spanned<Literal>` and read it with
/// [`TomlFile::literal`], so that a bare `0.003` or `1e24` never passes through `f64`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal(Option<String>);

impl<'de> Deserialize<'de> for Literal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(LiteralVisitor)
    }
}

struct LiteralVisitor;

impl Visitor<'_> for LiteralVisitor {
    type Value = Literal;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number or a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Literal, E> {
        Ok(Literal(Some(text.to_owned())))
    }

    fn visit_i64<E: de::Error>(self, _: i64) -> Result<Literal, E> {
        Ok(Literal(None))
    }

    fn visit_u64<E: de::Error>(self, _: u64) -> Result<Literal, E> {
        Ok(Literal(None))
    }

    fn visit_i128<E: de::Error>(self, _: i128) -> Result<Literal, E> {
        Ok(Literal(None))
    }

    fn visit_u128<E: de::Error>(self, _: u128) -> Result<Literal, E> {
        Ok(Literal(None))
    }

    fn visit_f64<E: de::Error>(self, _: f64) -> Result<Literal, E> {
        Ok(Literal(None))
    }
}
