//! One case, written out for a report.

use std::panic::{AssertUnwindSafe, catch_unwind};

use serde::Serialize;

use super::Kept;
use crate::judge::{Claim, Exact};
use crate::toolkit::{Deviation, magnitude};
use crate::{Case, Error, answer};

const ROUNDED: &str =
    "ratios were rounded to Q64.64; if the port works in decimals, use --exact-ratios";

/// One case with its results in raw units: of the output in question, or else of all of them.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Instance {
    /// The line of the file that it came from, if any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u64>,
    /// Each input's name and value.
    #[serde(serialize_with = "answer::as_map")]
    pub inputs: Vec<(&'static str, String)>,
    /// What the integer code gave, or why it gave nothing.
    pub result: Option<String>,
    /// The exact value, or why there is none.
    pub exact: String,
    /// What the reference gave, or why it gave nothing.
    pub reference: Option<String>,
    /// The result minus the exact value.
    pub error: Option<f64>,
    /// Whether a ratio in its file had to be rounded to Q64.64.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub rounded_ratios: bool,
    /// The command that runs our three tiers on it.
    pub replay: String,
}

impl From<&Case> for Instance {
    /// What each of our tiers makes of the case, also where some refuse it.
    fn from(case: &Case) -> Self {
        Self::new(&Kept::ours(case.clone()), None)
    }
}

impl Instance {
    pub(super) fn new(kept: &Kept, output: Option<usize>) -> Self {
        let case = &kept.case;
        let outputs = case.function().outputs();
        let list = |show: &dyn Fn(usize) -> String| {
            let shown = output.map_or(0..outputs.len(), |at| at..at + 1);
            shown.map(show).collect::<Vec<_>>().join(", ")
        };
        let (results, reference) = match &kept.recorded {
            Some((_, Claim::Results(results))) => (Some(Ok(results.clone())), None),
            Some((_, Claim::Refused)) => (Some(Err("error".to_owned())), None),
            None => (
                attempt(|| Ok(case.fixed()?.into_iter().map(Some).collect())),
                attempt(|| case.reference()),
            ),
        };
        let values = Exact::new(case).values;
        let error = output.and_then(|at| {
            let result = results.as_ref()?.as_ref().ok()?[at].as_ref()?;
            Some(Deviation::new(result, &values.as_ref().ok()?[at], outputs[at].rounding).error)
        });
        Self {
            line: kept.recorded.as_ref().map(|(line, _)| *line),
            inputs: case.spelled().collect(),
            result: results.map(|results| match results {
                Ok(results) => {
                    list(&|at| results[at].as_ref().map_or("-".into(), ToString::to_string))
                }
                Err(why) => why,
            }),
            exact: match &values {
                Ok(values) => list(&|at| answer::digits(&values[at], outputs[at].unit)),
                Err(refusal) => refusal.to_string(),
            },
            reference: reference.map(|values| {
                values.map_or_else(|why| why, |values| list(&|at| format!("{:e}", values[at])))
            }),
            error,
            rounded_ratios: kept.recorded.is_some() && case.as_typed().is_some(),
            replay: case.replay(),
        }
    }

    /// The fields that it has, but for the replay command, as labelled text.
    #[must_use]
    pub fn labelled(&self) -> Vec<(String, String)> {
        let inputs: Vec<_> = self
            .inputs
            .iter()
            .map(|(name, text)| format!("{name}={text}"))
            .collect();
        let fields = [
            ("line", self.line.map(|line| line.to_string())),
            ("inputs", Some(inputs.join(" "))),
            ("result", self.result.clone()),
            ("exact", Some(self.exact.clone())),
            ("error", self.error.map(magnitude)),
            ("reference", self.reference.clone()),
            ("note", self.rounded_ratios.then(|| ROUNDED.to_owned())),
        ];
        fields
            .into_iter()
            .filter_map(|(label, text)| Some((label.to_owned(), text?)))
            .collect()
    }
}

/// What one of our tiers gives, or why it does not. `None` if the function has no such tier.
fn attempt<T>(tier: impl FnOnce() -> Result<T, Error>) -> Option<Result<T, String>> {
    match catch_unwind(AssertUnwindSafe(tier)) {
        Ok(Err(Error::NoIntegers(_))) => None,
        Ok(outcome) => Some(outcome.map_err(|error| format!("error: {error}"))),
        Err(_) => Some(Err("a panic".to_owned())),
    }
}
