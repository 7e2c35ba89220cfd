//! JSON Lines, with numbers kept digit for digit.

use std::collections::{BTreeMap, HashSet};
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use serde::de::{Deserializer, Error as _, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::escape::quoted;
use crate::source::Line;
use crate::{Error, Source, limits};

/// The lines of a source that are not blank, one at a time.
#[derive(Debug)]
pub struct JsonLines {
    file: Arc<str>,
    source: Source,
}

impl JsonLines {
    /// Reads `source` as JSON Lines.
    pub fn new(source: Source) -> Self {
        let file = source.name().into();
        Self { file, source }
    }
}

impl Iterator for JsonLines {
    type Item = Result<JsonLine, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let file = Arc::clone(&self.file);
        let line = self.source.next_filled_line()?;
        Some(line.map(|line| JsonLine { file, line }))
    }
}

/// A line that has not been parsed yet, so that another thread can do it.
#[derive(Clone, Debug)]
pub struct JsonLine {
    file: Arc<str>,
    line: Line,
}

impl JsonLine {
    /// The line's number, from 1.
    pub fn line(&self) -> u64 {
        self.line.number
    }

    /// The object on this line.
    ///
    /// # Errors
    /// The line is not one whole JSON object, or an object has a key twice.
    pub fn object(&self) -> Result<Object, Error> {
        let object = self.line.text.parse::<Object>();
        object.map_err(|error| error.in_file(&self.file).at_line(self.line()))
    }
}

impl FromStr for Object {
    type Err = Error;

    /// Reads one line of JSON Lines.
    fn from_str(text: &str) -> Result<Self, Error> {
        if text.trim_start().starts_with('{') {
            Self::parse(text, 1).map_err(|error| Error::new(describe(&error)))
        } else {
            let text = quoted(text);
            Err(Error::new(format!(
                "{text} is not a JSON object; {ONE_A_LINE}"
            )))
        }
    }
}

const ONE_A_LINE: &str = "each line holds one whole object, {…}";

fn describe(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |m| m.0);
    if error.is_eof() {
        format!("the JSON object does not end on this line; {ONE_A_LINE}")
    } else if error.is_syntax() {
        format!("invalid JSON at column {}: {cause}", error.column())
    } else {
        cause.to_owned()
    }
}

/// A JSON value, as far as inputs need one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Json {
    /// A string, or a number exactly as it was written.
    Text(String),
    /// An object.
    Object(Object),
    /// `null`.
    Null,
    /// A list, `true`, `false`, or an object more than eight levels deep.
    Other,
}

impl Json {
    fn parse(text: &str, depth: usize) -> serde_json::Result<Self> {
        Ok(match text.bytes().next() {
            Some(b'"') => Self::Text(serde_json::from_str(text)?),
            Some(b'-' | b'0'..=b'9') => Self::Text(text.to_owned()),
            Some(b'{') if depth < limits::JSON_DEPTH => {
                Self::Object(Object::parse(text, depth + 1)?)
            }
            Some(b'n') => Self::Null,
            _ => Self::Other,
        })
    }
}

/// A JSON object whose keys are distinct.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Object {
    entries: Vec<(String, Json)>,
    /// The text of each list among them.
    lists: BTreeMap<String, String>,
}

impl Object {
    /// The value of `key`.
    pub fn get(&self, key: &str) -> Option<&Json> {
        self.iter().find(|(k, _)| *k == key).map(|(_, value)| value)
    }

    /// The keys and their values, in the file's order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Json)> {
        self.entries
            .iter()
            .map(|(key, value)| (key.as_str(), value))
    }

    /// Every value within, but for objects and lists, under the path that leads to it: `a.b.0`. A
    /// list also has a `length`.
    pub fn flattened(&self) -> Vec<(String, Json)> {
        let mut flat = Vec::new();
        self.flatten("", 1, &mut flat);
        flat
    }

    fn flatten(&self, prefix: &str, depth: usize, flat: &mut Vec<(String, Json)>) {
        for (key, value) in self.iter() {
            let list = self.lists.get(key).filter(|_| depth < limits::JSON_DEPTH);
            let list = list.and_then(|text| Self::of_list(text, depth + 1).ok());
            match (value, &list) {
                (Json::Object(inner), _) | (_, Some(inner)) => {
                    inner.flatten(&format!("{prefix}{key}."), depth + 1, flat);
                }
                _ => flat.push((format!("{prefix}{key}"), value.clone())),
            }
        }
    }

    fn of_list(text: &str, depth: usize) -> serde_json::Result<Self> {
        let items: Vec<&RawValue> = serde_json::from_str(text)?;
        let length = ("length".to_owned(), Json::Text(items.len().to_string()));
        let mut list = Self::of_entries((0..).map(|at: usize| at.to_string()).zip(items), depth)?;
        list.entries.push(length);
        Ok(list)
    }

    fn of_entries<'a>(
        raw: impl IntoIterator<Item = (String, &'a RawValue)>,
        depth: usize,
    ) -> serde_json::Result<Self> {
        let (mut entries, mut lists) = (Vec::new(), BTreeMap::new());
        for (key, value) in raw {
            if value.get().starts_with('[') {
                lists.insert(key.clone(), value.get().to_owned());
            }
            entries.push((key, Json::parse(value.get(), depth)?));
        }
        Ok(Self { entries, lists })
    }

    pub(crate) fn parse(text: &str, depth: usize) -> serde_json::Result<Self> {
        let mut parser = serde_json::Deserializer::from_str(text);
        let entries = parser.deserialize_map(Entries)?;
        parser.end()?;
        let mut seen = HashSet::new();
        if let Some((key, _)) = entries.iter().find(|(key, _)| !seen.insert(key)) {
            let message = format!("the key {} is given twice", quoted(key));
            return Err(serde_json::Error::custom(message));
        }
        Self::of_entries(entries, depth)
    }
}

/// Collects an object's entries with their values unparsed. A map would drop a repeated key.
struct Entries;

impl<'de> Visitor<'de> for Entries {
    type Value = Vec<(String, &'de RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}
