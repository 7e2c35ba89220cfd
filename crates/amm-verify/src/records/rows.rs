//! The rows of a file of cases, whether it is JSON or a table.

use std::collections::HashMap;
use std::sync::Arc;

use amm_input::{Json, JsonLine, JsonLines, Object, Row, Source, Table, printable, same_name};

use crate::{Case, Error, FORMAT_VERSION, Function, Input, Unit};

/// The column that names the function.
pub(super) const FUNCTION: &str = "function";
/// The column that holds the format's version.
pub(super) const VERSION: &str = "format_version";
/// The key of the list of cases in a JSON document.
pub(super) const CASES: &str = "cases";

/// The column that holds a ratio input as a plain integer, in units of 2^-64.
pub(super) fn raw_column(input: &Input) -> Option<String> {
    (input.unit == Unit::Q64).then(|| format!("{}.raw", input.name))
}

/// A row as it was read. Parsing it is left to the thread that works on it.
pub(super) enum Record {
    Json(JsonLine),
    Table(Row, Arc<HashMap<String, usize>>),
}

pub(super) type Records = Box<dyn Iterator<Item = Result<Record, amm_input::Error>> + Send>;

/// The rows of JSON Lines, or the cases of a JSON document, and the function that it names if any.
pub(super) fn json(source: Source) -> Result<(Records, Option<String>), amm_input::Error> {
    let name = source.name().to_owned();
    let (lines, document) = JsonLines::or_document(source, CASES)?;
    let text = |key| match document.as_ref()?.get(key) {
        Some(Json::Text(text)) => Some(text.clone()),
        _ => None,
    };
    check_version(text("version")).map_err(|error| amm_input::Error::new(error).in_file(&name))?;
    Ok((
        Box::new(lines.map(|line| line.map(Record::Json))),
        text(FUNCTION),
    ))
}

/// The rows of a file of one function's cases. A table must have a column for each input, and one
/// of `wanted` if that lists any.
pub(super) fn open(
    mut source: Source,
    function: &Function,
    wanted: &[String],
) -> Result<Records, amm_input::Error> {
    if source.starts_with_json()? {
        let name = source.name().to_owned();
        let (records, named) = json(source)?;
        check_function(named, function)
            .map_err(|error| amm_input::Error::new(error).in_file(&name))?;
        return Ok(records);
    }
    let spellings = |input: &Input| {
        [input.name.to_owned()]
            .into_iter()
            .chain(raw_column(input))
            .collect()
    };
    let mut needs: Vec<Vec<String>> = function.inputs().iter().map(spellings).collect();
    needs.extend((!wanted.is_empty()).then(|| wanted.to_vec()));
    let names: Vec<_> = needs
        .iter()
        .flatten()
        .map(String::as_str)
        .chain([FUNCTION, VERSION])
        .collect();
    let table = Table::open(source, &names)?;
    let mut columns = HashMap::new();
    for name in names {
        columns.extend(table.column(name)?.map(|column| (name.to_owned(), column)));
    }
    for need in needs
        .iter()
        .filter(|need| !need.iter().any(|name| columns.contains_key(name)))
    {
        table.require(&need[0])?;
    }
    // An output may be left out, but `up.reslt` is no extra column: it was meant to be judged.
    for name in wanted.iter().filter(|name| !columns.contains_key(*name)) {
        let stem = name.trim_end_matches("sult");
        if table
            .headers()
            .iter()
            .any(|header| header.to_lowercase().starts_with(stem))
        {
            table.require(name)?;
        }
    }
    let columns = Arc::new(columns);
    Ok(Box::new(table.map(move |row| {
        row.map(|row| Record::Table(row, Arc::clone(&columns)))
    })))
}

/// A parsed row.
pub(super) enum Fields {
    Json(Object),
    Table(Row, Arc<HashMap<String, usize>>),
}

/// A row's line, and its fields or why it has none. A fault that ends the file is the outer error.
pub(super) fn parse(
    record: Result<Record, amm_input::Error>,
) -> Result<(u64, Result<Fields, Error>), amm_input::Error> {
    let (line, fields) = match record {
        Ok(Record::Json(json)) => (json.line(), json.object().map(Fields::Json)),
        Ok(Record::Table(row, columns)) => (row.line(), Ok(Fields::Table(row, columns))),
        Err(error) if error.is_fatal() => return Err(error),
        Err(error) => (error.line().unwrap_or_default(), Err(error)),
    };
    let fields = fields.map_err(unreadable);
    let version = fields
        .as_ref()
        .ok()
        .and_then(|fields| fields.text(VERSION).ok()?);
    Ok((line, check_version(version).and(fields)))
}

impl Fields {
    /// The text under `name`. A number is as it was written, and an empty cell is none.
    pub(super) fn text(&self, name: &str) -> Result<Option<String>, Error> {
        let text = match self {
            Self::Json(object) => {
                let mut found = object
                    .iter()
                    .filter(|(key, value)| same_name(key, name) && **value != Json::Null);
                match (found.next(), found.next()) {
                    (_, Some(_)) => {
                        return Err(Error::Unreadable(format!("`{name}` is given twice")));
                    }
                    (first, None) => first.map(|(_, value)| scalar(name, value)).transpose()?,
                }
            }
            Self::Table(row, columns) => columns.get(name).map(|column| row.text(*column)),
        };
        Ok(text
            .map(str::trim)
            .filter(|text| !text.is_empty())
            .map(str::to_owned))
    }

    /// Likewise, but with a table's decimal commas and separators resolved for a number of `unit`.
    pub(super) fn number(&self, name: &str, unit: Unit) -> Result<Option<String>, Error> {
        let text = self.text(name)?;
        let (Self::Table(row, columns), Some(_)) = (self, &text) else {
            return Ok(text);
        };
        let plain = match unit {
            Unit::Amount | Unit::Word => row.whole(columns[name]),
            Unit::Q64 | Unit::Real => row.decimal(columns[name]),
        };
        Ok(Some(plain.map_err(unreadable)?.into_owned()))
    }

    /// The case: from the object under `inputs`, or else from the fields that inputs name.
    pub(super) fn case(&self, function: &'static Function) -> Result<Case, Error> {
        if let Self::Json(object) = self
            && let Some(inputs) = object.get("inputs")
        {
            let Json::Object(inputs) = inputs else {
                return Err(Error::Unreadable(
                    "`inputs` must be an object of names and values".to_owned(),
                ));
            };
            let pairs = inputs
                .iter()
                .map(|(name, value)| Ok((name, scalar(name, value)?)));
            return function.case(pairs.collect::<Result<Vec<_>, Error>>()?);
        }
        let mut pairs = Vec::new();
        for input in function.inputs() {
            pairs.extend(self.input(input)?.map(|text| (input.name, text)));
        }
        function.case(pairs.iter().map(|(name, text)| (*name, text.as_str())))
    }

    fn input(&self, input: &Input) -> Result<Option<String>, Error> {
        match (self.number(input.name, input.unit)?, raw_column(input)) {
            (None, Some(raw)) => Ok(self
                .number(&raw, Unit::Word)?
                .map(|raw| format!("q64:{raw}"))),
            (text, _) => Ok(text),
        }
    }
}

/// Refuses rows that were made for another function: many share their columns.
pub(super) fn check_function(named: Option<String>, function: &Function) -> Result<(), Error> {
    match named.filter(|named| named != function.id()) {
        Some(named) => {
            let (named, id) = (crate::find(&named)?.id(), function.id());
            Err(Error::Unreadable(format!(
                "this is for {named}, not for {id}"
            )))
        }
        None => Ok(()),
    }
}

fn check_version(version: Option<String>) -> Result<(), Error> {
    match version.and_then(|text| amm_input::count(&text).ok()) {
        Some(version) if version > u64::from(FORMAT_VERSION) => Err(Error::Unreadable(format!(
            "this is format version {version}, but this amm reads up to version {FORMAT_VERSION}; use a newer one"
        ))),
        _ => Ok(()),
    }
}

fn scalar<'a>(name: &str, value: &'a Json) -> Result<&'a str, Error> {
    match value {
        Json::Text(text) => Ok(text),
        _ => Err(Error::Unreadable(format!(
            "`{}` must be a string or a number",
            printable(name)
        ))),
    }
}

/// A reader's error without its file and line, which the caller reports in its own way.
fn unreadable(error: amm_input::Error) -> Error {
    let column = error.column().map(|column| format!("column {column}: "));
    Error::Unreadable(column.unwrap_or_default() + error.message())
}
