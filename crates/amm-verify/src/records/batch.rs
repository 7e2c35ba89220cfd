//! Answers a file of cases.

use std::io::Write;

use amm_input::Source;
use serde::Serialize;

use super::rows::{self, Fields};
use super::{FileError, stream};
use crate::{Answer, Error, Function};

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
    mut progress: impl FnMut(Answered),
) -> Result<Answered, FileError> {
    let (records, function) = match function {
        Some(function) => (rows::open(source, function, &[])?, Some(function)),
        None => {
            let (records, named) = rows::json(source)?;
            (records, named.as_deref().map(crate::find).transpose()?)
        }
    };
    let work = |record| -> Result<_, FileError> {
        let (line, fields) = rows::parse(record)?;
        let line = answer(line, fields, function);
        let json = serde_json::to_string(&line).map_err(std::io::Error::from)?;
        Ok((json, matches!(line, Line::Error { .. })))
    };
    let mut answered = Answered::default();
    stream::in_order(records, work, |lines| -> Result<(), FileError> {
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

fn answer(line: u64, fields: Result<Fields, Error>, default: Option<&'static Function>) -> Line {
    let mut id = default.map(|function| function.id().to_owned());
    let answer = fields.and_then(|fields| {
        id = fields.text(rows::FUNCTION)?.or(id.take());
        let missing = || Error::Unreadable("the case names no `function`".to_owned());
        fields
            .case(crate::find(id.as_deref().ok_or_else(missing)?)?)?
            .answer()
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
