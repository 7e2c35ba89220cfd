//! One case, written out for a report.

use std::panic::{AssertUnwindSafe, catch_unwind};

use amm_judge::Answer;
use amm_judge::engine::{Trial, as_map};
use serde::Serialize;

use crate::judge::{self, Exact};
use crate::toolkit::magnitude;
use crate::unit::is_round_decimal;
use crate::{Case, Function, Unit, answer};

const ROUNDED: &str = "ratios were rounded; for a port in WAD use --ratios wad, and for one in other decimals --exact-ratios";
const LIKE_WAD: &str =
    "the raw ratios are round in decimal, as WADs are; if they are WADs, use --ratios wad";

/// One case with its results in raw units: of the output in question, or else of all of them.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Instance {
    /// The line of the file that it came from, if any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u64>,
    /// Each input's name and value.
    #[serde(serialize_with = "as_map")]
    pub inputs: Vec<(&'static str, String)>,
    /// What the integer code gave, or why it gave nothing.
    pub result: Option<String>,
    /// The exact value, or why there is none.
    pub exact: String,
    /// What the reference gave, or why it gave nothing.
    pub reference: Option<String>,
    /// The result minus the exact value.
    pub error: Option<f64>,
    /// Whether a ratio in its file had to be rounded to its format.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub rounded_ratios: bool,
    /// The command that runs our three tiers on it.
    pub replay: String,
    /// Whether its file has Q64.64 ratios that may be meant as WADs.
    #[serde(skip)]
    is_like_wad: bool,
}

impl From<&Case> for Instance {
    /// What each of our tiers makes of the case, also where some refuse it.
    fn from(case: &Case) -> Self {
        Self::new(
            case,
            &judge::ours(case.function(), &case.inputs()),
            None,
            true,
        )
    }
}

impl Instance {
    /// The case of a trial. With `as_written` its ratios were judged before they were rounded.
    pub(super) fn of(
        function: &'static Function,
        trial: &Trial,
        output: Option<usize>,
        as_written: bool,
    ) -> Self {
        let case = match trial.written.clone().filter(|_| as_written) {
            Some(values) => Case::from_values(function, values),
            None => Case::from_raw(function, &trial.inputs),
        };
        let ratios = function.inputs().iter().zip(&trial.inputs);
        let mut ratios = ratios.filter(|(input, _)| input.unit == Unit::Q64);
        Self {
            is_like_wad: trial.line.is_some() && ratios.any(|(_, raw)| is_round_decimal(raw)),
            line: trial.line,
            error: output.and_then(|at| trial.error(at)),
            rounded_ratios: trial.written.is_some() && !as_written,
            ..Self::new(&case, &trial.answer, output, trial.line.is_none())
        }
    }

    fn new(case: &Case, answer: &Answer, output: Option<usize>, is_ours: bool) -> Self {
        let outputs = case.function().outputs();
        let list = |show: &dyn Fn(usize) -> String| {
            let shown = output.map_or(0..outputs.len(), |at| at..at + 1);
            shown.map(show).collect::<Vec<_>>().join(", ")
        };
        let reason = answer
            .refusal
            .as_ref()
            .or(answer.failure.as_ref().map(|(_, reason)| reason));
        let reason = reason.map(|reason| reason.detail.clone());
        let result = |at: usize| {
            let result = answer.results[at].as_ref().map(ToString::to_string);
            result.or(reason.clone()).unwrap_or("-".to_owned())
        };
        let reference = || match catch_unwind(AssertUnwindSafe(|| case.reference())) {
            Ok(Ok(values)) => list(&|at| format!("{:e}", values[at])),
            Ok(Err(error)) => format!("error: {error}"),
            Err(_) => "a panic".to_owned(),
        };
        Self {
            line: None,
            inputs: case.spelled().collect(),
            result: match answer.results.iter().any(Option::is_some) {
                true => Some(list(&result)),
                false => reason.clone().filter(|reason| !reason.is_empty()),
            },
            exact: match &Exact::new(case).values {
                Ok(values) => list(&|at| answer::digits(&values[at], outputs[at].unit)),
                Err(refusal) => refusal.to_string(),
            },
            reference: is_ours.then(reference),
            error: None,
            rounded_ratios: false,
            is_like_wad: false,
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
            (
                "note",
                (self.is_like_wad && !self.rounded_ratios).then(|| LIKE_WAD.to_owned()),
            ),
        ];
        fields
            .into_iter()
            .filter_map(|(label, text)| Some((label.to_owned(), text?)))
            .collect()
    }
}
