//! A function's cases in the rows of a file.

use amm_input::Source;
use amm_judge::engine::{Columns, Fields, Records};

use crate::{Case, Error, Function, Input, Output, Ratios, Unit};

/// The column that names the function.
pub(super) const FUNCTION: &str = "function";
/// The column that says that the ratios are WADs.
pub(super) const RATIOS: &str = "ratios";
/// What follows an output's name in the columns of vectors.
pub(super) const VECTOR_COLUMNS: [&str; 3] = ["fixed", "floor", "ceil"];

/// The column that holds a ratio input as its raw integer.
pub(super) fn raw_column(input: &Input) -> Option<String> {
    input.unit.is_ratio().then(|| format!("{}.raw", input.name))
}

/// The rows of a file of one function's cases. A table must have a column for each input, and one
/// of `results` if that lists any.
pub(super) fn open(
    source: Source,
    function: &Function,
    results: &[String],
) -> Result<Records, amm_input::Error> {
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
        others: others
            .chain([FUNCTION, RATIOS].map(str::to_owned))
            .collect(),
    };
    Records::open(source, columns)
}

/// Refuses a document that was made for another function or format.
pub(super) fn check_document(
    records: &Records,
    name: &str,
    function: &Function,
) -> Result<(), amm_input::Error> {
    let stated = [FUNCTION, RATIOS].map(|key| records.stated(key));
    check_function(stated, function).map_err(|error| amm_input::Error::new(error).in_file(name))
}

/// The case: from the object under `inputs`, or else from the fields that inputs name.
pub(super) fn case(fields: &Fields, function: &'static Function) -> Result<Case, Error> {
    let mut pairs = Vec::new();
    for name in fields.names() {
        if name == "inputs" && fields.text(name) != Ok(None) {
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
        (None, Some(raw)) => Ok(fields
            .number(&raw, true)?
            .map(|raw| format!("{}:{raw}", input.unit))),
        (text, _) => Ok(text),
    }
}

/// The format that a row or a document states for itself, in any case.
pub(super) fn stated_format(ratios: Option<&str>) -> Option<Ratios> {
    let ratios = ratios?;
    [Ratios::Q64, Ratios::Wad]
        .into_iter()
        .find(|format| ratios.eq_ignore_ascii_case(&format.to_string()))
}

/// Refuses rows that were made for another function or format: many share their columns.
pub(super) fn check_function(
    [id, ratios]: [Option<&str>; 2],
    function: &Function,
) -> Result<(), Error> {
    let problem = match (
        id,
        stated_format(ratios).map(Unit::of).zip(function.ratios()),
    ) {
        (Some(id), _) if id != function.id() => format!(
            "this is for {}, not for {}",
            crate::find(id)?.id(),
            function.id()
        ),
        (_, Some((stated, own))) if stated != own => format!(
            "its ratios are in {}; use --ratios {stated}",
            stated.title()
        ),
        _ => return Ok(()),
    };
    Err(Error::Unreadable(problem))
}

pub(super) fn unreadable(error: amm_input::Error) -> Error {
    Error::Unreadable(error.to_string())
}
