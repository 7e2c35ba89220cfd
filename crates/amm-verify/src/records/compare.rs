//! Judges the results that a port has recorded.

use amm_exact::{Formula, IBig, RBig, Value};
use amm_input::Source;

use super::rows::{self, Fields};
use super::{FileError, damage, stream};
use crate::judge::{self, Claim, Exact, Refusal, Verdict};
use crate::report::{Kept, Ledger};
use crate::{Error, Function, Output, Report, Unit, Unreadable};

/// The word that stands for a revert.
pub(super) const REVERT: &str = "error";

/// The most unreadable rows whose cause a report keeps.
const LISTED: usize = 20;

/// What [`compare`] holds a port to. The default is our own number contract.
#[derive(Clone, Debug, Default)]
pub struct Standard {
    /// Takes the place of the two units, and of every promise to round correctly.
    pub tolerance: Option<Tolerance>,
    /// Whether ratios count as they are written, for a port that does not work in Q64.64.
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
/// run, and the others are still judged. `progress` is told the number of rows so far.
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
    let name = source.name().to_owned();
    let columns: Vec<_> = function.outputs().iter().map(result_column).collect();
    let records = rows::open(source, function, &columns)?;
    let work = |record| -> Result<_, FileError> {
        let (line, fields) = rows::parse(record)?;
        Ok((
            line,
            fields.and_then(|fields| judge_row(line, &fields, function, standard)),
        ))
    };
    let (mut ledger, mut unreadable, mut count) = (Ledger::new(function), Unreadable::default(), 0);
    stream::in_order(records, work, |rows| -> Result<(), FileError> {
        for row in rows {
            count += 1;
            match row? {
                (_, Ok((kept, verdict))) => ledger.record(count, &kept, &verdict),
                (line, Err(error)) => {
                    unreadable.count += 1;
                    unreadable.first.push(format!("line {line}: {error}"));
                    unreadable.first.truncate(LISTED);
                }
            }
        }
        progress(count);
        Ok(())
    })?;
    if count == unreadable.count {
        let first = unreadable.first.first().map(|cause| format!("; {cause}"));
        let message = format!("there is no row to judge{}", first.unwrap_or_default());
        return Err(amm_input::Error::new(message).in_file(&name).into());
    }
    Ok(Report::of_file(ledger, unreadable))
}

pub(super) fn result_column(output: &Output) -> String {
    format!("{}.result", output.name)
}

fn judge_row(
    line: u64,
    fields: &Fields,
    function: &'static Function,
    standard: &Standard,
) -> Result<(Kept, Verdict), Error> {
    rows::check_function(fields.text(rows::FUNCTION)?, function)?;
    let case = fields.case(function)?;
    let case = case
        .as_typed()
        .filter(|_| standard.exact_ratios)
        .unwrap_or(case);
    let exact = Exact::new(&case);
    let claim = claim(fields, function, &exact)?;
    let mut verdict = Verdict::new(&exact);
    let tolerance = standard
        .tolerance
        .as_ref()
        .map(|tolerance| |value: &Value| tolerance.at(value));
    judge::judge_integers(
        &exact,
        &claim,
        tolerance.as_ref().map(|at| at as _),
        &mut verdict,
    );
    if !verdict.faults.is_empty() {
        damage::rule_out(fields, function, &verdict)?;
    }
    Ok((
        Kept {
            case,
            recorded: Some((line, claim)),
        },
        verdict,
    ))
}

fn claim(fields: &Fields, function: &Function, exact: &Exact<'_>) -> Result<Claim, Error> {
    let columns: Vec<_> = function.outputs().iter().map(result_column).collect();
    let (mut results, mut has_reverted) = (Vec::new(), false);
    for column in &columns {
        if fields
            .text(column)?
            .is_some_and(|text| text.eq_ignore_ascii_case(REVERT))
        {
            has_reverted = true;
            results.push(None);
            continue;
        }
        let result = fields
            .number(column, Unit::Word)?
            .map(|text| raw_result(&text));
        results.push(
            result
                .transpose()
                .map_err(|cause| Error::Unreadable(format!("`{column}`: {cause}")))?,
        );
    }
    let is_empty = results.iter().all(Option::is_none);
    // A port may compute each output in a call of its own. One can overflow while another fits, but
    // for impossible inputs any result is a fault, whatever the other calls did.
    let is_impossible = matches!(
        exact.values,
        Err(Refusal::Invalid(_) | Refusal::PastLimit(_))
    );
    if has_reverted && (is_empty || !is_impossible) {
        return Ok(Claim::Refused);
    }
    if is_empty {
        return Err(Error::Unreadable(format!(
            "there is no result in `{}`",
            columns.join("` or `")
        )));
    }
    Ok(Claim::Results(results))
}

fn raw_result(text: &str) -> Result<IBig, String> {
    let raw = amm_input::integer(text.strip_prefix("q64:").unwrap_or(text));
    raw.map_err(|cause| format!("{cause}; a result is a raw integer, or `{REVERT}` for a revert"))
}
