//! Judges the results that a port has recorded.

use amm_exact::{Formula, RBig, Value};
use amm_input::Source;
use amm_judge::Answer;
use amm_judge::engine::{Fields, REVERT, Reason, Trial};

use super::{FileError, bare, rows};
use crate::judge::{Catalogued, Exact};
use crate::{Error, Function, Report};

/// What [`compare`] holds a port to. The default is our own number contract.
#[derive(Clone, Debug, Default)]
pub struct Standard {
    /// Takes the place of the two units, and of every promise to round correctly.
    pub tolerance: Option<Tolerance>,
    /// Whether ratios count as they are written, for a port that works in neither Q64.64 nor WAD.
    pub exact_ratios: bool,
}

/// What a port's error must be under, in raw units, in place of our own two.
#[derive(Clone, Debug)]
pub struct Tolerance(Formula);

impl std::str::FromStr for Tolerance {
    type Err = Error;

    /// Reads an amount, such as `1e10` or `10 gwei`, or a formula in which `exact` is the size of the
    /// exact value, such as `2 + exact * 1e-15`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let amount = amm_input::amount(text).map(|amount| amount.to_string());
        let formula = Formula::parse(amount.as_deref().unwrap_or(text), &["exact"]);
        let expected = "a tolerance is a number of units, or a formula such as `2 + exact * 1e-15`";
        let tolerance =
            Self(formula.map_err(|error| Error::Unreadable(format!("{error}; {expected}")))?);
        if tolerance.at(&RBig::ONE.into()).is_zero() {
            let message = "the error must be under the tolerance, so that must be above 0; 1 asks for correct rounding";
            return Err(Error::Unreadable(message.to_owned()));
        }
        Ok(tolerance)
    }
}

impl std::fmt::Display for Tolerance {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.0.text())
    }
}

impl Tolerance {
    /// Its value for a result. Where it has none, or a negative one, it allows nothing.
    fn at(&self, exact: &Value) -> RBig {
        let size = dashu_base::Abs::abs(exact.approx());
        self.0
            .eval(&[size])
            .map_or(RBig::ZERO, |units| units.approx().max(RBig::ZERO))
    }
}

/// Judges a port's results as [`verify`](crate::verify()) judges ours.
///
/// Each row of `source`, a table or JSON, has the inputs under their names and at least one
/// `<output>.result`: a raw integer, or `error` for a revert. A row that cannot be read fails the
/// run, and the others are still judged. So does a file in which no result has an exact value.
/// `progress` is told the number of rows so far.
///
/// # Errors
///
/// If the function has no integer code, or the source as a whole cannot be read or has no rows.
pub fn compare(
    source: Source,
    function: &'static Function,
    standard: &Standard,
    mut progress: impl FnMut(u64),
) -> Result<Report, FileError> {
    super::require_integers(function)?;
    let outputs = function.outputs().iter();
    let columns: Vec<_> = outputs
        .map(|output| format!("{}.result", output.name))
        .collect();
    let judge = |fields: &Fields| judge_row(fields, function, &columns, standard);
    let name = source.name().to_owned();
    let records = rows::open(source, function, &columns)?;
    rows::check_document(&records, &name, function)?;
    let (summary, unreadable) = records.judge(&Catalogued(function), judge, &mut progress)?;
    Ok(Report::of_file(
        function,
        &summary,
        unreadable,
        standard.exact_ratios,
    ))
}

fn judge_row(
    fields: &Fields,
    function: &'static Function,
    columns: &[String],
    standard: &Standard,
) -> Result<Trial, amm_input::Error> {
    let stated = [
        fields.text(rows::FUNCTION)?,
        fields.text(rows::RATIOS).ok().flatten(),
    ];
    rows::check_function(stated, function).map_err(amm_input::Error::new)?;
    let unreadable =
        |error| bare::explain(fields, function, None).unwrap_or(amm_input::Error::new(error));
    let case = rows::case(fields, function).map_err(unreadable)?;
    let typed = case.as_typed();
    let judged = typed
        .as_ref()
        .filter(|_| standard.exact_ratios)
        .unwrap_or(&case);
    let units = standard
        .tolerance
        .as_ref()
        .map(|tolerance| |value: &Value| tolerance.at(value));
    let mut trial =
        Exact::new(judged).trial(answer(fields, columns)?, units.as_ref().map(|at| at as _));
    trial.written = typed.map(|typed| typed.values().to_vec());
    fields.rule_out_damage(
        &trial,
        function.inputs().iter().map(|input| input.name),
        columns,
    )?;
    let is_measured = trial
        .measures
        .iter()
        .any(|output| output.deviation.is_some());
    let is_unanswered = !is_measured && trial.answer.results.iter().any(Option::is_some);
    match is_unanswered
        .then(|| bare::explain(fields, function, Some(&trial)))
        .flatten()
    {
        Some(error) => Err(error),
        None => Ok(trial),
    }
}

/// A port may compute each output in a call of its own, so results may stand beside a revert.
fn answer(fields: &Fields, columns: &[String]) -> Result<Answer, amm_input::Error> {
    let mut answer = Answer::default();
    for column in columns {
        answer.results.push(fields.result(column)?);
        if fields.is_refusal(column)? {
            answer.refusal = Some(Reason::new("", REVERT));
        }
    }
    if answer.refusal.is_none() && answer.results.iter().all(Option::is_none) {
        let columns = columns.join("` or `");
        return Err(amm_input::Error::new(format!(
            "there is no result in `{columns}`"
        )));
    }
    Ok(answer)
}
