//! A JSON document that holds its rows in a list, read as if it were JSON Lines.

use std::collections::HashMap;

use serde_json::value::RawValue;

use crate::source::Line;
use crate::{Error, JsonLines, Object, Source};

impl JsonLines {
    /// Like [`new`](Self::new), but the source may also be one document of up to 16 MiB: a list of
    /// rows, an object with such a list under `key`, or one row over several lines. The object
    /// around the list is returned too. Each row keeps the number of the line on which it starts.
    ///
    /// # Errors
    /// The source starts as a document, but is not valid JSON or is too large.
    pub fn or_document(mut source: Source, key: &str) -> Result<(Self, Option<Object>), Error> {
        let first = source.next_filled_line();
        let start = first
            .iter()
            .flatten()
            .find(|line| opens_document(&line.text, key));
        let start = start.map(|line| line.number);
        source.give_back(first);
        let Some(start) = start else {
            return Ok((Self::new(source), None));
        };
        let mut rest = Source::new(source.name(), std::io::empty());
        // Blank lines in front put the parser's line numbers right.
        let text = "\n".repeat((start as usize - 1).min(crate::limits::FILE_BYTES))
            + &source.read_to_string()?;
        let (rows, object) = split(&text, key)
            .map_err(|cause| rest.error(format!("invalid JSON: {cause}")).fatal())?;
        let (mut number, mut counted) = (1, 0);
        let lines: Vec<_> = rows
            .into_iter()
            .map(|row| {
                let offset = row.get().as_ptr().addr() - text.as_ptr().addr();
                number += text[counted..offset].matches('\n').count() as u64;
                counted = offset;
                Ok(Line {
                    number,
                    text: row.get().to_owned(),
                })
            })
            .collect();
        rest.give_back(lines);
        Ok((Self::new(rest), object))
    }
}

/// A broken first row of JSON Lines must fail alone, so only these starts mean a document.
fn opens_document(line: &str, key: &str) -> bool {
    let packed: String = line.split_whitespace().collect();
    ["{", "["].contains(&&*packed)
        || packed.starts_with("[{")
        || packed.contains(&format!("\"{key}\":[{{"))
        || packed.ends_with(&format!("\"{key}\":["))
}

fn split<'a>(text: &'a str, key: &str) -> serde_json::Result<(Vec<&'a RawValue>, Option<Object>)> {
    if text.trim_start().starts_with('[') {
        return Ok((serde_json::from_str(text)?, None));
    }
    match serde_json::from_str::<HashMap<String, &RawValue>>(text)?.get(key) {
        Some(list) => Ok((
            serde_json::from_str(list.get())?,
            Some(Object::parse(text, 1)?),
        )),
        None => Ok((vec![serde_json::from_str(text)?], None)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(text: &'static str) -> Result<Vec<(u64, bool)>, Error> {
        let (rows, _) = JsonLines::or_document(Source::new("file", text.as_bytes()), "cases")?;
        Ok(rows
            .flatten()
            .map(|row| (row.line(), row.object().is_ok()))
            .collect())
    }

    #[test]
    fn rows_keep_their_lines_in_every_layout() {
        assert_eq!(
            lines("\n{\n\"cases\": [\n{\n},\n7]}"),
            Ok(vec![(4, true), (6, false)])
        );
        assert_eq!(
            lines("{\"cases\": [{}, {}]}"),
            Ok(vec![(1, true), (1, true)])
        );
        assert_eq!(lines("[{},\n{}]"), Ok(vec![(1, true), (2, true)]));
        assert_eq!(lines("{\n\"a\": 1\n}"), Ok(vec![(1, true)]));
    }

    #[test]
    fn a_broken_line_fails_alone_and_a_broken_document_as_a_whole() {
        assert_eq!(lines("{\"a\":\n{}"), Ok(vec![(1, false), (2, true)]));
        let error = lines("\n[\n{},\n{").unwrap_err();
        assert!(
            error.is_fatal() && error.message().contains("line 5"),
            "{error}"
        );
    }
}
