//! Answers a file of cases.

use std::io::Write;

use amm_input::Source;
use amm_judge::engine::{Columns, Fields, Records};
use serde::Serialize;

use super::{FileError, rows};
use crate::{Answer, Error, Function, Ratios, Unit};

/// How many cases a [`batch`] has answered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answered {
    /// All of them.
    pub cases: u64,
    /// Those whose answer is an error.
    pub errors: u64,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Line {
    Answer(Answer),
    Error {
        function: Option<String>,
        error: Cause,
    },
}

#[derive(Serialize)]
struct Cause {
    kind: &'static str,
    message: String,
    line: u64,
}

/// Writes one line of JSON to `out` for each case of `source`, in order: an [`Answer`], or an
/// error with its `kind`, `message` and `line`.
///
/// The source is JSON Lines. With a `function`, its lines need not name one, and it may be a table.
/// `progress` is told the counts so far, each time that `out` has been flushed.
///
/// # Errors
///
/// If the source as a whole cannot be read, or `out` cannot be written.
pub fn batch(
    source: Source,
    function: Option<&'static Function>,
    out: &mut dyn Write,
    progress: impl FnMut(Answered),
) -> Result<Answered, FileError> {
    let is_wad = function.and_then(Function::ratios) == Some(Unit::Wad);
    let ratios = if is_wad { Ratios::Wad } else { Ratios::Q64 };
    batch_with_ratios(source, function, ratios, out, progress)
}

/// Like [`batch`], with the ratios in this format unless a line or the document states its own
/// `ratios`, as vectors in WAD do.
///
/// # Errors
///
/// As for [`batch`].
pub fn batch_with_ratios(
    source: Source,
    function: Option<&'static Function>,
    ratios: Ratios,
    out: &mut dyn Write,
    mut progress: impl FnMut(Answered),
) -> Result<Answered, FileError> {
    let name = source.name().to_owned();
    let records = match function {
        Some(function) => rows::open(source, function, &[])?,
        None => Records::open(source, Columns::default())?,
    };
    let ratios = rows::stated_format(records.stated(rows::RATIOS)).unwrap_or(ratios);
    if let Some(function) = function {
        rows::check_document(&records, &name, function.with_ratios(ratios))?;
    }
    let function = function.or(records
        .stated(rows::FUNCTION)
        .map(crate::find)
        .transpose()?);
    let work = |line, fields: Result<_, _>| {
        let line = answer(line, fields.map_err(rows::unreadable), function, ratios);
        let json = serde_json::to_string(&line).map_err(std::io::Error::from);
        json.map(|json| (json, matches!(line, Line::Error { .. })))
    };
    let mut answered = Answered::default();
    records.stream(work, |lines| -> Result<(), FileError> {
        for line in lines {
            let (json, is_error) = line?;
            writeln!(out, "{json}")?;
            answered.cases += 1;
            answered.errors += u64::from(is_error);
        }
        out.flush()?;
        progress(answered);
        Ok(())
    })?;
    Ok(answered)
}

fn answer(
    line: u64,
    fields: Result<Fields, Error>,
    default: Option<&'static Function>,
    ratios: Ratios,
) -> Line {
    let mut id = default.map(|function| function.id().to_owned());
    let answer = fields.and_then(|fields| {
        let named = fields.text(rows::FUNCTION).map_err(rows::unreadable)?;
        id = named.map(str::to_owned).or(id.take());
        let missing = || Error::Unreadable("the case names no `function`".to_owned());
        let ratios =
            rows::stated_format(fields.text(rows::RATIOS).ok().flatten()).unwrap_or(ratios);
        let function = crate::find(id.as_deref().ok_or_else(missing)?)?;
        rows::case(&fields, function.with_ratios(ratios))?.answer()
    });
    answer.map_or_else(
        |error| {
            let (kind, message) = (error.kind(), error.to_string());
            Line::Error {
                function: id,
                error: Cause {
                    kind,
                    message,
                    line,
                },
            }
        },
        Line::Answer,
    )
}
