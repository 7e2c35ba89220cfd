//! One row, whether it came from a table or from JSON.

use std::sync::Arc;

use amm_exact::IBig;
use amm_input::{Error, Json, Object, Row, printable, same_name};

use crate::engine::FORMAT_VERSION;

/// The word that stands for a refusal in a column of results.
pub const REVERT: &str = "error";
/// The column that holds the format's version.
pub const VERSION: &str = "format_version";

/// A row's cells by their names. An error of one names neither the file nor the line.
#[derive(Debug)]
pub struct Fields {
    names: Arc<[String]>,
    /// The names that the reader asks for.
    pub(super) known: Arc<[String]>,
    cells: Cells,
}

#[derive(Debug)]
enum Cells {
    Json(Vec<Json>),
    Table(Row),
}

impl Fields {
    pub(super) fn of_table(names: Arc<[String]>, row: Row, known: Arc<[String]>) -> Self {
        Self {
            names,
            known,
            cells: Cells::Table(row),
        }
    }

    /// A nested value gets the keys that lead to it as its name: `result.used`.
    pub(crate) fn of_json(object: &Object, known: Arc<[String]>) -> Self {
        // Only a result may be a list. Any other stays whole, to be refused if it is asked for.
        let is_stray_list =
            |(key, value): &(&str, &Json)| **value == Json::Other && *key != "result";
        let lists = Vec::from_iter(object.iter().filter(is_stray_list));
        let is_within = |name: &str| {
            lists.iter().any(|(key, _)| {
                name.strip_prefix(key)
                    .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            })
        };
        let others = object
            .flattened()
            .into_iter()
            .filter(|(name, _)| !is_within(name));
        let flat: (Vec<_>, Vec<_>) = others
            .chain(
                lists
                    .iter()
                    .map(|(key, _)| ((*key).to_owned(), Json::Other)),
            )
            .unzip();
        Self {
            names: flat.0.into(),
            known,
            cells: Cells::Json(flat.1),
        }
    }

    /// The names as the row spells them, in its order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    fn position(&self, name: &str) -> Result<Option<usize>, Error> {
        position(&self.names, name, &self.known)
    }

    /// The text under `name`. A number is as it was written, and an empty cell is none.
    pub fn text(&self, name: &str) -> Result<Option<&str>, Error> {
        let text = match (self.position(name)?, &self.cells) {
            (None, _) => "",
            (Some(at), Cells::Table(row)) => row.text(at),
            (Some(at), Cells::Json(values)) => match &values[at] {
                Json::Text(text) => text,
                Json::Null => "",
                _ => return Err(unusable(name, "must be a string or a number")),
            },
        };
        Ok(Some(text.trim()).filter(|text| !text.is_empty()))
    }

    /// Likewise, but with a table's decimal commas and separators resolved.
    pub fn number(&self, name: &str, is_whole: bool) -> Result<Option<String>, Error> {
        let text = self.text(name)?;
        let (Cells::Table(row), Some(_), Some(at)) = (&self.cells, text, self.position(name)?)
        else {
            return Ok(text.map(str::to_owned));
        };
        let plain = if is_whole {
            row.whole(at)
        } else {
            row.decimal(at)
        };
        Ok(Some(plain.map_err(placeless)?.into_owned()))
    }

    /// Why the call was refused, if a field `error` says that it was. In JSON it may be empty.
    pub(crate) fn reason(&self) -> Result<Option<&str>, Error> {
        let is_there = match (self.position(REVERT)?, &self.cells) {
            (Some(at), Cells::Json(values)) => values[at] != Json::Null,
            _ => false,
        };
        Ok(self.text(REVERT)?.or(is_there.then_some("no reason")))
    }

    /// Whether the cell under `name` says that the call was refused.
    pub fn is_refusal(&self, name: &str) -> Result<bool, Error> {
        Ok(self
            .text(name)?
            .is_some_and(|text| text.eq_ignore_ascii_case(REVERT)))
    }

    /// The result under `name`, unless the cell is empty or a refusal.
    pub fn result(&self, name: &str) -> Result<Option<IBig>, Error> {
        let read = |text: String| {
            let raw = ["q64:", "wad:"]
                .iter()
                .find_map(|unit| text.strip_prefix(unit));
            amm_input::integer(raw.unwrap_or(&text)).map_err(|cause| {
                let rule = format!("a result is a raw integer, or `{REVERT}` for a revert");
                Error::new(format!("`{}`: {cause}; {rule}", printable(name)))
            })
        };
        match self.is_refusal(name)? {
            true => Ok(None),
            false => self.number(name, true)?.map(read).transpose(),
        }
    }
}

/// Where `name` stands among `names`, in any case and spacing but those of another `known` name.
pub(super) fn position(
    names: &[String],
    name: &str,
    known: &[String],
) -> Result<Option<usize>, Error> {
    let is_it = |other: &String| other == name || same_name(other, name) && !known.contains(other);
    let mut found = (0..names.len()).filter(|&at| is_it(&names[at]));
    match (found.next(), found.next()) {
        (first, None) => Ok(first),
        _ => Err(unusable(name, "is given twice")),
    }
}

pub(super) fn check_version(version: Option<&str>) -> Result<(), Error> {
    match version.and_then(|text| amm_input::count(text).ok()) {
        Some(version) if version > u64::from(FORMAT_VERSION) => Err(Error::new(format!(
            "this is format version {version}, but this amm reads up to version {FORMAT_VERSION}; use a newer one"
        ))),
        _ => Ok(()),
    }
}

fn unusable(name: &str, problem: &str) -> Error {
    Error::new(format!("`{}` {problem}", printable(name)))
}

/// A reader's error without its file and line, which the caller reports in its own way.
pub(super) fn placeless(error: Error) -> Error {
    let column = error.column().map(|column| format!("column {column}: "));
    Error::new(column.unwrap_or_default() + error.message())
}
