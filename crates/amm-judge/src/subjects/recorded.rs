//! Cases for somebody to run elsewhere, and the results that they bring back.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use amm_exact::IBig;
use amm_input::{Error, Source, printable, same_name};

use super::returns;
use crate::engine::domain::with;
use crate::engine::spec::Tolerance;
use crate::engine::{
    Columns, FORMAT_VERSION, Fields, Plan, Promise, REVERT, Records, Spec, Trial, VERSION,
    csv_line, json_object,
};
use crate::file::AuditFile;
use crate::report::{Replay, Report, Writer};
use crate::run::Options;
use crate::subject::Answer;
use crate::toolkit::Rounding;

/// A way to write cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table with a header.
    Csv,
    /// One object a line, with integers as strings.
    JsonLines,
}

impl AuditFile {
    /// Writes the inputs of the file's one check to `out`, and gives the number of rows: the whole
    /// domain if the budget holds it, and else the cases of a search that has no results to go by.
    ///
    /// # Errors
    ///
    /// If the file has several checks (see [`only`](Self::only)), or `out` cannot be written.
    pub fn write_cases(
        &self,
        options: &Options,
        format: Format,
        out: &mut dyn Write,
    ) -> Result<u64, Error> {
        let spec = self.single("cases")?;
        let (domain, plan) = (&spec.domain, Plan::new(&spec.domain, &[], options.seed));
        let cases: Box<dyn Iterator<Item = Vec<IBig>>> = match domain.whole(options.cases) {
            Some(whole) => Box::new(whole),
            None => Box::new(
                (0..).flat_map(|index| with_neighbour(spec, plan.case(spec, index), index)),
            ),
        };
        let has_version = domain.names().all(|name| name != VERSION);
        let version = has_version.then(|| (VERSION.to_owned(), FORMAT_VERSION.to_string()));
        let mut write = |text: String| {
            out.write_all(text.as_bytes())
                .map_err(|why: io::Error| Error::new(why))
        };
        let mut count = 0;
        for (_, case) in (0..options.cases).zip(cases) {
            let row = domain
                .names()
                .cloned()
                .zip(case.iter().map(IBig::to_string))
                .chain(version.clone());
            if (format, count) == (Format::Csv, 0) {
                write(csv_line(row.clone().map(|(name, _)| name)))?;
            }
            write(match format {
                Format::Csv => csv_line(row.map(|(_, text)| text)),
                Format::JsonLines => json_object(row) + "\n",
            })?;
            count += 1;
        }
        domain.decided().map(|()| count)
    }

    /// Judges recorded results against the file's one check. `progress` is told the rows so far.
    ///
    /// Each row of `source`, a table or JSON Lines, has the inputs under their names, and an integer
    /// or `error` under `result`, or under `result.NAME` for each output that is used. A row that cannot
    /// be read or lies outside the domain fails the check, and the others are still judged.
    ///
    /// # Errors
    ///
    /// If the file has several checks, or the source as a whole cannot be read or has no rows.
    pub fn judge_results(
        &self,
        source: Source,
        mut progress: impl FnMut(u64),
    ) -> Result<Report, Error> {
        let (spec, name) = (self.single("results")?, source.name().to_owned());
        let (judged, others) = columns(spec);
        let results = [&judged[..], &others].concat();
        let columns = Columns {
            inputs: spec.domain.names().map(|name| vec![name.clone()]).collect(),
            results: results.clone(),
            others: vec![OTHER_RESULTS.to_owned()],
        };
        let unjudged = Mutex::new(BTreeSet::new());
        let judge = |fields: &Fields| {
            let is_other = |name: &&str| {
                name.starts_with(OTHER_RESULTS)
                    && !name.ends_with(".length")
                    && !results.iter().any(|own| same_name(own, name))
            };
            let mut unjudged = unjudged.lock().unwrap_or_else(PoisonError::into_inner);
            unjudged.extend(
                fields
                    .names()
                    .filter(is_other)
                    .map(|name| printable(name).into_owned()),
            );
            while unjudged.len() > MOST_NAMED {
                unjudged.pop_last();
            }
            drop(unjudged);
            judge_row(spec, fields, &judged, &others)
        };
        let (summary, unreadable) =
            Records::open(source, columns)?.judge(spec, judge, &mut progress)?;
        let writer = Writer {
            spec,
            subject: None,
            replay: Replay::Results(&name),
        };
        let mut check = writer.report(&summary, 1, Some(unreadable));
        let unjudged = unjudged
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner);
        check.warnings.extend(
            unjudged
                .iter()
                .map(|name| format!("`{name}` is another output, and needs a check of its own")),
        );
        for trend in spec
            .trends()
            .iter()
            .filter(|&&trend| !summary.has_tested(trend))
        {
            let input = &spec.domain.inputs[trend.input].name;
            check.warnings.push(format!(
                "no two results differ in `{input}` alone, so its trend was not tested"
            ));
        }
        let is_tested = |&trend: &_| summary.has_tested(trend);
        if promises_trends_alone(spec) && !spec.trends().iter().any(is_tested) {
            let why = "the check promises only a trend, and no two results test one";
            check.shortfall.get_or_insert_with(|| why.to_owned());
            check.passed = false;
        }
        Ok(Report::new(
            self.scope.file.name(),
            None,
            vec![check],
            Vec::new(),
        ))
    }
}

/// How the columns of a function's several outputs begin.
const OTHER_RESULTS: &str = "result.";
/// Those of them that a report names.
const MOST_NAMED: usize = 20;

/// Whether any one result would pass by itself.
fn promises_trends_alone(spec: &Spec) -> bool {
    let is_free = spec.rounding == Rounding::Any && matches!(spec.tolerance, Tolerance::Any);
    is_free && spec.assert.is_none()
}

/// `case`, and every other time the next one along a trend, without which no row would test that.
fn with_neighbour(
    spec: &Spec,
    case: Vec<IBig>,
    index: u64,
) -> impl Iterator<Item = Vec<IBig>> + use<> {
    let trend = spec
        .trends()
        .get(index as usize % (2 * spec.trends().len()).max(1));
    let next = trend.and_then(|trend| {
        let value = spec
            .domain
            .choices(trend.input, &case)?
            .after(&case[trend.input])?;
        Some(with(&case, trend.input, value)).filter(|next| spec.domain.contains(next))
    });
    [case].into_iter().chain(next)
}

/// The columns that may hold the judged result, and the column of each other result that is used.
fn columns(spec: &Spec) -> (Vec<String>, Vec<String>) {
    let mut columns =
        (spec.outputs.iter()).map(|output| format!("{OTHER_RESULTS}{}", output.path_or_first()));
    let mut judged = Vec::from_iter(["result".to_owned()].into_iter().chain(columns.next()));
    if !spec.outputs[0].path.get_ref().is_empty() {
        judged.reverse();
    }
    judged.retain(|column| spec.domain.names().all(|input| !same_name(input, column)));
    let others = Vec::from_iter(columns);
    if !spec.outputs[0].is_needed {
        judged.retain(|column| !others.contains(column));
    }
    (judged, others)
}

fn judge_row(
    spec: &Spec,
    fields: &Fields,
    judged: &[String],
    others: &[String],
) -> Result<Trial, Error> {
    let input = |name: &String| {
        let text = fields
            .number(name, true)?
            .ok_or_else(|| Error::new(format!("the row lacks `{name}`")))?;
        amm_input::integer(&text).map_err(|why| Error::new(format!("`{name}`: {why}")))
    };
    let inputs = spec
        .domain
        .names()
        .map(input)
        .collect::<Result<Vec<_>, _>>()?;
    spec.domain.admit(&inputs)?;
    let filled: Vec<_> = judged
        .iter()
        .filter(|column| fields.text(column) != Ok(None))
        .cloned()
        .collect();
    // A program's own answer may be recorded as it is. A number under `error` is a result's error.
    let is_words = fields
        .text(REVERT)
        .is_ok_and(|text| text.is_some_and(|text| amm_input::real(text).is_err()));
    let reason = fields
        .reason()
        .ok()
        .flatten()
        .filter(|_| spec.domain.names().all(|input| input != REVERT));
    let mut shown = filled
        .iter()
        .chain(others)
        .filter(|column| fields.text(column) != Ok(None));
    let mut answer = match (shown.clone().next(), reason) {
        _ if filled.len() > 1 => {
            return Err(Error::new(format!(
                "both `{}` hold a result; keep one",
                filled.join("` and `")
            )));
        }
        (Some(column), Some(_)) if is_words && !fields.is_refusal(column)? => {
            return Err(Error::new(format!(
                "there is both a result in `{column}` and an `{REVERT}`"
            )));
        }
        (None, Some(reason)) => Answer::refusal(reason),
        (Some(_), _) if shown.any(|column| fields.is_refusal(column) == Ok(true)) => {
            Answer::refusal(REVERT)
        }
        (Some(_), _) if !(spec.outputs[0].is_needed && filled.is_empty()) => Answer::default(),
        _ => {
            let needed = judged
                .iter()
                .filter(|_| spec.outputs[0].is_needed)
                .chain(others)
                .chain(judged)
                .next();
            return Err(Error::new(format!(
                "there is no result in `{}`",
                needed.map_or("result", |name| name)
            )));
        }
    };
    // A result beside a refusal is judged all the same.
    let columns = [filled.first()].into_iter().chain(others.iter().map(Some));
    let results = columns.map(|column| column.map_or(Ok(None), |column| fields.result(column)));
    answer.results = results.collect::<Result<_, _>>()?;
    let trial = spec.judge(inputs, returns::checked(spec, answer))?;
    fields.rule_out_damage(&trial, spec.domain.names().map(String::as_str), &filled)?;
    Ok(trial)
}
