//! Files of cases, as tables or as JSON, and the judging of the results that they record.

mod fields;
mod stream;
mod strict;
mod write;

use std::sync::Arc;

use amm_input::{Error, Json, JsonLine, JsonLines, Object, Row, Source, Table};
use serde::Serialize;

pub use self::fields::{Fields, REVERT, VERSION};
use self::fields::{check_version, placeless, position};
use self::stream::in_order;
pub use self::write::{csv_line, json_object};
use crate::engine::promise::Promise;
use crate::engine::summary::Summary;
use crate::engine::verdict::Trial;

/// The most unreadable rows whose cause a report keeps.
const LISTED: usize = 20;

/// The rows of a file that could not be judged.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Unreadable {
    /// Their number.
    pub count: u64,
    /// The first 20, each with its line and the cause.
    pub first: Vec<String>,
}

/// The names in a file of cases.
#[derive(Debug, Default)]
pub struct Columns {
    /// Each input's spellings. A table must have one of each.
    pub inputs: Vec<Vec<String>>,
    /// A table must have one of these too, if there are any.
    pub results: Vec<String>,
    /// What else may stand there without being taken for a misspelt result.
    pub others: Vec<String>,
}

impl Columns {
    fn all(&self) -> Arc<[String]> {
        let named = self
            .inputs
            .iter()
            .flatten()
            .chain(&self.results)
            .chain(&self.others);
        named.cloned().chain([VERSION.to_owned()]).collect()
    }
}

/// A row as it was read. Parsing it is left to the thread that works on it.
enum Record {
    Json(JsonLine),
    Table(Arc<[String]>, Row),
}

/// The rows of a file, yet to be read.
#[expect(missing_debug_implementations, reason = "it holds a reader")]
pub struct Records {
    name: String,
    columns: Columns,
    rows: Box<dyn Iterator<Item = Result<Record, Error>> + Send>,
    /// The object around them, if they are the `cases` of a JSON document.
    document: Option<Object>,
}

impl Records {
    /// Opens JSON, or a table if `columns` has inputs or results to find its header by.
    pub fn open(mut source: Source, columns: Columns) -> Result<Self, Error> {
        let name = source.name().to_owned();
        let is_json =
            columns.inputs.len() + columns.results.len() == 0 || source.starts_with_json()?;
        let (rows, document): (Box<dyn Iterator<Item = _> + Send>, _) = if is_json {
            let (lines, document) = JsonLines::or_document(source, "cases")?;
            (Box::new(lines.map(|line| line.map(Record::Json))), document)
        } else {
            let table = table(source, &columns)?;
            let names: Arc<[String]> = table.headers().into();
            (
                Box::new(table.map(move |row| Ok(Record::Table(Arc::clone(&names), row?)))),
                None,
            )
        };
        let records = Self {
            name,
            columns,
            rows,
            document,
        };
        check_version(records.stated("version")).map_err(|error| error.in_file(&records.name))?;
        Ok(records)
    }

    /// What the document around the rows says under `key`.
    pub fn stated(&self, key: &str) -> Option<&str> {
        match self.document.as_ref()?.get(key)? {
            Json::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Gives `work` each row's line and its fields, or why it has none, and `take` the outcomes in
    /// order. A fault that ends the file is the error.
    pub fn stream<T: Send, E: From<Error>>(
        self,
        work: impl Fn(u64, Result<Fields, Error>) -> T + Sync,
        mut take: impl FnMut(Vec<T>) -> Result<(), E>,
    ) -> Result<(), E> {
        let known = self.columns.all();
        let parse = |record| {
            let known = Arc::clone(&known);
            let (line, fields) = match record {
                Ok(Record::Json(json)) => (
                    json.line(),
                    json.object().map(|all| Fields::of_json(&all, known)),
                ),
                Ok(Record::Table(names, row)) => {
                    (row.line(), Ok(Fields::of_table(names, row, known)))
                }
                Err(error) if Error::is_fatal(&error) => return Err(error),
                Err(error) => (error.line().unwrap_or_default(), Err(error)),
            };
            let version = fields
                .as_ref()
                .ok()
                .and_then(|fields| fields.text(VERSION).ok()?);
            Ok(work(
                line,
                check_version(version).and(fields.map_err(placeless)),
            ))
        };
        in_order(self.rows, parse, |group| {
            let mut fatal = Ok(());
            take(
                group
                    .into_iter()
                    .map_while(|row| row.map_err(|error| fatal = Err(error)).ok())
                    .collect(),
            )?;
            Ok(fatal?)
        })
    }

    /// Sums up what `judge` makes of each row. One that cannot be read is listed, and the others are
    /// still judged. `progress` is told the number of rows so far.
    pub fn judge(
        self,
        promise: &dyn Promise,
        judge: impl Fn(&Fields) -> Result<Trial, Error> + Sync,
        progress: &mut dyn FnMut(u64),
    ) -> Result<(Summary, Unreadable), Error> {
        let (name, results) = (self.name.clone(), self.columns.results.clone());
        let work = |line, fields: Result<Fields, Error>| {
            let trial = fields.and_then(|fields| {
                fields.refuse_strays(&results)?;
                judge(&fields)
            });
            let trial = trial.map_err(|cause| format!("line {line}: {cause}"))?;
            Ok(Trial {
                line: Some(line),
                ..trial
            })
        };
        let (mut summary, mut unreadable) = (Summary::new(promise), Unreadable::default());
        self.stream(work, |rows| -> Result<(), Error> {
            for row in rows {
                match row {
                    Ok(trial) => summary.record_given(promise, &trial)?,
                    Err(cause) => {
                        unreadable.count += 1;
                        unreadable.first.push(cause);
                        unreadable.first.truncate(LISTED);
                    }
                }
            }
            progress(summary.cases + unreadable.count);
            Ok(())
        })?;
        if summary.cases == 0 {
            let first = unreadable.first.first().map(|cause| format!("; {cause}"));
            let message = format!("there is no row to judge{}", first.unwrap_or_default());
            return Err(Error::new(message).in_file(&name));
        }
        Ok((summary, unreadable))
    }
}

fn table(source: Source, columns: &Columns) -> Result<Table, Error> {
    let (file, all) = (source.name().to_owned(), columns.all());
    let table = Table::open(source, &all.iter().map(String::as_str).collect::<Vec<_>>())?;
    let results = Some(&columns.results).filter(|results| !results.is_empty());
    let needs: Vec<_> = columns.inputs.iter().chain(results).collect();
    for spellings in &needs {
        if spellings
            .iter()
            .all(|name| !matches!(position(table.headers(), name, &all), Ok(Some(_))))
        {
            table.require(&spellings[0])?;
        }
    }
    // An output may be left out, but `up.reslt` is no extra column: it was meant to be judged.
    for name in table
        .headers()
        .iter()
        .filter(|name| !strict::is_known(name, &all))
    {
        if let Some(meant) = columns
            .results
            .iter()
            .find(|meant| strict::misspells(name, meant))
        {
            table.require(meant)?;
        }
    }
    let dropped = table
        .lines_above()
        .find(|(_, text)| strict::is_data(text, needs.len(), &columns.results));
    match dropped.map(|(line, _)| line) {
        Some(line) => {
            let message = "this seems to be part of a table, but stands above the header that names \
                           the most columns, so it would not be read; give the file one header, at its top";
            Err(Error::new(message).in_file(&file).at_line(line))
        }
        None => Ok(table),
    }
}
