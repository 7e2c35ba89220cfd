//! A function's cases in the rows of a file.

use amm_input::Source;
use amm_judge::engine::{Columns, Fields, Records};

use crate::{Case, Error, Function, Input, Output, Unit};

/// The column that names the function.
pub(super) const FUNCTION: &str = "function";
/// What follows an output's name in the columns of vectors.
pub(super) const VECTOR_COLUMNS: [&str; 3] = ["fixed", "floor", "ceil"];

/// The column that holds a ratio input as a plain integer, in units of 2^-64.
pub(super) fn raw_column(input: &Input) -> Option<String> {
    (input.unit == Unit::Q64).then(|| format!("{}.raw", input.name))
}

/// The rows of a file of one function's cases. A table must have a column for each input, and one
/// of `results` if that lists any.
pub(super) fn open(
    source: Source,
    function: &Function,
    results: &[String],
) -> Result<Records, amm_input::Error> {
    let name = source.name().to_owned();
    let spellings = |input: &Input| {
        [input.name.to_owned()]
            .into_iter()
            .chain(raw_column(input))
            .collect()
    };
    let of_vectors =
        |output: &Output| VECTOR_COLUMNS.map(|suffix| format!("{}.{suffix}", output.name));
    let others = function.outputs().iter().flat_map(of_vectors);
    let columns = Columns {
        inputs: function.inputs().iter().map(spellings).collect(),
        results: results.to_vec(),
        others: others.chain([FUNCTION.to_owned()]).collect(),
    };
    let records = Records::open(source, columns)?;
    check_function(records.stated(FUNCTION), function)
        .map_err(|error| amm_input::Error::new(error).in_file(&name))?;
    Ok(records)
}

/// The case: from the object under `inputs`, or else from the fields that inputs name.
pub(super) fn case(fields: &Fields, function: &'static Function) -> Result<Case, Error> {
    let mut pairs = Vec::new();
    for name in fields.names() {
        if name == "inputs" {
            return Err(Error::Unreadable(
                "`inputs` must be an object of names and values".to_owned(),
            ));
        }
        if let Some(input) = name.strip_prefix("inputs.") {
            let text = fields
                .text(name)
                .map_err(|error| error.to_string().replace("inputs.", ""));
            pairs.push((
                input,
                text.map_err(Error::Unreadable)?
                    .unwrap_or_default()
                    .to_owned(),
            ));
        }
    }
    if pairs.is_empty() {
        for input in function.inputs() {
            pairs.extend(
                text(fields, input)
                    .map_err(unreadable)?
                    .map(|text| (input.name, text)),
            );
        }
    }
    function.case(pairs.iter().map(|(name, text)| (*name, text.as_str())))
}

fn text(fields: &Fields, input: &Input) -> Result<Option<String>, amm_input::Error> {
    let is_whole = matches!(input.unit, Unit::Amount | Unit::Word);
    match (fields.number(input.name, is_whole)?, raw_column(input)) {
        (None, Some(raw)) => Ok(fields.number(&raw, true)?.map(|raw| format!("q64:{raw}"))),
        (text, _) => Ok(text),
    }
}

/// Refuses rows that were made for another function: many share their columns.
pub(super) fn check_function(named: Option<&str>, function: &Function) -> Result<(), Error> {
    match named.filter(|named| *named != function.id()) {
        Some(named) => {
            let (named, id) = (crate::find(named)?.id(), function.id());
            Err(Error::Unreadable(format!(
                "this is for {named}, not for {id}"
            )))
        }
        None => Ok(()),
    }
}

pub(super) fn unreadable(error: amm_input::Error) -> Error {
    Error::Unreadable(error.to_string())
}
