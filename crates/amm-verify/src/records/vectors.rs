//! Test vectors: a seed's cases, with our results and the exact floor and ceiling.

use std::io::Write;

use amm_exact::{IBig, Value};
use amm_judge::engine::{FORMAT_VERSION, Plan, REVERT, VERSION, csv_line, json_object};
use rayon::prelude::*;
use serde_json::json;

use super::vector::Vector;
use super::{FileError, rows, solidity};
use crate::catalog::domain::domain;
use crate::judge::Catalogued;
use crate::{Case, Error, Function, Unit};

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

/// Which vectors to write, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VectorOptions {
    /// Their number, 500 by default.
    pub cases: u64,
    /// What the random ones depend on, 1 by default.
    pub seed: u64,
    /// [`Format::Json`] by default.
    pub format: Format,
    /// The width of the port's amounts, from 8 to 256. Every amount in the vectors then fits an
    /// integer of that many bits, a signed one if it may be negative. Ratios keep their 128.
    pub amount_bits: Option<u16>,
}

impl Default for VectorOptions {
    fn default() -> Self {
        Self {
            cases: 500,
            seed: 1,
            format: Format::Json,
            amount_bits: None,
        }
    }
}

/// Cases in a row that may be passed over before a function counts as having no more that fit.
const PATIENCE: u32 = 20_000;

/// [`write_vectors`], with amounts of any width.
///
/// # Errors
///
/// As for [`write_vectors`].
pub fn vectors(
    function: &'static Function,
    cases: u64,
    seed: u64,
    format: Format,
    out: &mut dyn Write,
    progress: impl FnMut(u64),
) -> Result<(), FileError> {
    write_vectors(
        function,
        &VectorOptions {
            cases,
            seed,
            format,
            amount_bits: None,
        },
        out,
        progress,
    )
}

/// Writes test vectors to `out`: those of [`Function::cases`], but with an expected error only
/// where at least as many valid cases came before. So at least half are valid.
///
/// `progress` is told the number written so far.
///
/// # Errors
///
/// If the function has no integer code or no cases of that width, or `out` cannot be written.
pub fn write_vectors(
    function: &'static Function,
    options: &VectorOptions,
    out: &mut dyn Write,
    mut progress: impl FnMut(u64),
) -> Result<(), FileError> {
    super::require_integers(function)?;
    let VectorOptions {
        cases,
        seed,
        format,
        amount_bits,
    } = *options;
    let bits = amount_bits.map(usize::from);
    if bits.is_some_and(|bits| !(8..=256).contains(&bits)) {
        return Err(Error::Unreadable("amounts may have from 8 to 256 bits".to_owned()).into());
    }
    let (opening, closing) = match format {
        Format::Json => (json_opening(function, options), "\n]}\n".to_owned()),
        Format::JsonLines => Default::default(),
        Format::Csv => (
            csv_line(labelled(&Vector::new(function.example())).map(|(name, _)| name)),
            String::new(),
        ),
        Format::Solidity => (
            solidity::opening(function, cases, seed, amount_bits),
            solidity::closing(function),
        ),
    };
    out.write_all(opening.as_bytes())?;
    let domain = domain(function.entry(), bits);
    let plan = Plan::new(&domain, &[], seed);
    let draw = |index| {
        Vector::new(Case::from_raw(
            function,
            &plan.case(&Catalogued(function), index),
        ))
    };
    let (mut next, mut count, mut valid, mut passed_over) = (0, 0, 0, 0);
    while count < cases {
        let batch = next..next + (cases - count).clamp(16, 512);
        next = batch.end;
        for vector in Vec::from_par_iter(batch.into_par_iter().map(draw)) {
            let is_wanted = count < cases && (vector.is_valid() || 2 * valid > count);
            if !is_wanted || bits.is_some_and(|bits| !vector.fits(bits)) {
                passed_over += 1;
                continue;
            }
            out.write_all(text(&vector, count, format).as_bytes())?;
            (count, valid, passed_over) = (count + 1, valid + u64::from(vector.is_valid()), 0);
        }
        if passed_over > PATIENCE {
            return Err(Error::Unreadable(format!(
                "{} has too few cases with amounts so narrow",
                function.id()
            ))
            .into());
        }
        progress(count);
    }
    Ok(out.write_all(closing.as_bytes())?)
}

fn text(vector: &Vector, index: u64, format: Format) -> String {
    match format {
        Format::Json => format!(
            "{}\n{}",
            if index == 0 { "" } else { "," },
            json_object(columns(vector))
        ),
        Format::JsonLines => json_object(labelled(vector)) + "\n",
        Format::Csv => csv_line(labelled(vector).map(|(_, text)| text)),
        Format::Solidity => solidity::case(index, vector),
    }
}

/// A case's columns, each with its name. No text in them needs quoting in CSV or escaping in JSON.
fn columns(vector: &Vector) -> Vec<(String, String)> {
    let Vector {
        case,
        ours,
        targets,
        ..
    } = vector;
    let function = case.function();
    let mut columns = Vec::new();
    for (input, raw) in function.inputs().iter().zip(case.inputs()) {
        // Under its bare name a ratio reads as it does everywhere, where `2` means two.
        let raw_column = rows::raw_column(input);
        let prefix = raw_column
            .as_ref()
            .map(|_| format!("{}:", input.unit))
            .unwrap_or_default();
        columns.push((input.name.to_owned(), format!("{prefix}{raw}")));
        columns.extend(raw_column.map(|name| (name, raw.to_string())));
    }
    for (at, output) in function.outputs().iter().enumerate() {
        let rounded =
            |round: fn(&Value) -> IBig| targets.as_ref().map(|targets| round(&targets[at].exact));
        let cells = [
            ours.as_ref().map(|ours| ours[at].clone()),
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
fn labelled(vector: &Vector) -> impl Iterator<Item = (String, String)> + use<> {
    let function = vector.case.function();
    let labels = [
        (rows::FUNCTION, function.id().to_owned()),
        (VERSION, FORMAT_VERSION.to_string()),
    ];
    let wad = (function.ratios() == Some(Unit::Wad)).then(|| (rows::RATIOS, Unit::Wad.to_string()));
    let labels = labels.into_iter().chain(wad);
    columns(vector)
        .into_iter()
        .chain(labels.map(|(name, text)| (name.to_owned(), text)))
}

/// The document up to its first case. Its cases then stand one a line.
fn json_opening(function: &Function, options: &VectorOptions) -> String {
    let VectorOptions {
        cases: count,
        seed,
        amount_bits,
        ..
    } = options;
    let ratios =
        (function.ratios() == Some(Unit::Wad)).then(|| format!("\"{}\": \"wad\",\n", rows::RATIOS));
    let bits = amount_bits.map(|bits| format!("\"amount_bits\": {bits},\n"));
    let choices: String = ratios.into_iter().chain(bits).collect();
    let inputs = function.inputs().iter();
    let inputs = inputs
        .map(|input| json!({ "name": input.name, "unit": input.unit, "signed": input.signed }));
    let outputs = function.outputs().iter().map(|output| {
        json!({ "name": output.name, "unit": output.unit, "signed": output.signed, "rounding": output.rounding })
    });
    format!(
        "{{\n\"version\": {FORMAT_VERSION},\n\"{}\": \"{}\",\n\"seed\": {seed},\n\"count\": {count},\n{choices}\
         \"inputs\": {},\n\"outputs\": {},\n\"cases\": [",
        rows::FUNCTION,
        function.id(),
        serde_json::Value::from_iter(inputs),
        serde_json::Value::from_iter(outputs),
    )
}
