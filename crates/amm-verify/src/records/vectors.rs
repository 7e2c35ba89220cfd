//! Test vectors: a seed's cases, with our results and the exact floor and ceiling.

use std::io::{self, Write};

use amm_exact::{IBig, Value};
use amm_judge::engine::{FORMAT_VERSION, Plan, REVERT, VERSION, csv_line, in_order, json_object};
use serde_json::json;

use super::{FileError, rows, solidity};
use crate::judge::{Catalogued, Exact};
use crate::{Case, Function};

/// A way to write [`vectors`]. The first three have the same columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// One document with a list of `cases`. Integers are strings.
    Json,
    /// One such case a line.
    JsonLines,
    /// A table with a header.
    Csv,
    /// A Foundry test, with one function left to point at the port.
    Solidity,
}

/// Writes the first `cases` of [`Function::cases`] to `out`, expected errors included.
///
/// `progress` is told the number written so far.
///
/// # Errors
///
/// If the function has no integer code, or `out` cannot be written.
pub fn vectors(
    function: &'static Function,
    cases: u64,
    seed: u64,
    format: Format,
    out: &mut dyn Write,
    mut progress: impl FnMut(u64),
) -> Result<(), FileError> {
    super::require_integers(function)?;
    let (opening, closing) = match format {
        Format::Json => (json_opening(function, cases, seed), "\n]}\n".to_owned()),
        Format::JsonLines => Default::default(),
        Format::Csv => (
            csv_line(labelled(&function.example()).map(|(name, _)| name)),
            String::new(),
        ),
        Format::Solidity => (
            solidity::opening(function, cases, seed),
            solidity::closing(function),
        ),
    };
    let plan = Plan::new(function.domain(), &[], seed);
    let work = |index| {
        let case = Case::from_raw(function, &plan.case(&Catalogued(function), index));
        match format {
            Format::Json => format!(
                "{}\n{}",
                if index == 0 { "" } else { "," },
                json_object(columns(&case))
            ),
            Format::JsonLines => json_object(labelled(&case)) + "\n",
            Format::Csv => csv_line(labelled(&case).map(|(_, text)| text)),
            Format::Solidity => solidity::case(index, &case),
        }
    };
    out.write_all(opening.as_bytes())?;
    let mut count = 0;
    in_order(0..cases, work, |texts| -> io::Result<()> {
        out.write_all(texts.concat().as_bytes())?;
        count += texts.len() as u64;
        progress(count);
        Ok(())
    })?;
    Ok(out.write_all(closing.as_bytes())?)
}

/// A case's columns, each with its name. No text in them needs quoting in CSV or escaping in JSON.
fn columns(case: &Case) -> Vec<(String, String)> {
    let function = case.function();
    let mut columns = Vec::new();
    for (input, raw) in function.inputs().iter().zip(case.inputs()) {
        // Under its bare name a ratio reads as it does everywhere, where `2` means two.
        let raw_column = rows::raw_column(input);
        let prefix = if raw_column.is_some() { "q64:" } else { "" };
        columns.push((input.name.to_owned(), format!("{prefix}{raw}")));
        columns.extend(raw_column.map(|name| (name, raw.to_string())));
    }
    let (fixed, exact) = (case.fixed().ok(), Exact::new(case));
    for (at, output) in function.outputs().iter().enumerate() {
        let rounded = |round: fn(&Value) -> IBig| exact.answer().map(|values| round(&values[at]));
        let cells = [
            fixed.as_ref().map(|fixed| fixed[at].clone()),
            rounded(Value::floor),
            rounded(Value::ceil),
        ];
        columns.extend(
            rows::VECTOR_COLUMNS
                .iter()
                .zip(cells)
                .map(|(suffix, cell)| {
                    (
                        format!("{}.{suffix}", output.name),
                        cell.map_or(REVERT.to_owned(), |cell| cell.to_string()),
                    )
                }),
        );
    }
    columns
}

/// The columns of a row that has no document around it to name the function and the version.
fn labelled(case: &Case) -> impl Iterator<Item = (String, String)> + use<> {
    let labels = [
        (rows::FUNCTION, case.function().id().to_owned()),
        (VERSION, FORMAT_VERSION.to_string()),
    ];
    columns(case)
        .into_iter()
        .chain(labels.map(|(name, text)| (name.to_owned(), text)))
}

/// The document up to its first case. Its cases then stand one a line.
fn json_opening(function: &Function, count: u64, seed: u64) -> String {
    let inputs = function.inputs().iter();
    let inputs = inputs
        .map(|input| json!({ "name": input.name, "unit": input.unit, "signed": input.signed }));
    let outputs = function.outputs().iter().map(|output| {
        json!({ "name": output.name, "unit": output.unit, "signed": output.signed, "rounding": output.rounding })
    });
    format!(
        "{{\n\"version\": {FORMAT_VERSION},\n\"{}\": \"{}\",\n\"seed\": {seed},\n\"count\": {count},\n\
         \"inputs\": {},\n\"outputs\": {},\n\"cases\": [",
        rows::FUNCTION,
        function.id(),
        serde_json::Value::from_iter(inputs),
        serde_json::Value::from_iter(outputs),
    )
}
