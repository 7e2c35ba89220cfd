//! The code under judgement, and what it makes of a case.

use amm_exact::IBig;
use amm_input::Error;
use serde::Serialize;

use crate::comparisons::{Comparisons, REFUSAL};
use crate::engine::Probe;
use crate::finding::FindingKind;

/// Code that answers a case with integers or a refusal.
///
/// The judge makes one for each thread. The same inputs must always get the same answer.
pub trait Subject {
    /// Runs one case. `inputs` are in the order in which the check names them.
    ///
    /// # Errors
    ///
    /// If the case cannot be put to the code at all. That ends the run, and is no finding.
    fn answer(&mut self, inputs: &[IBig]) -> Result<Answer, Error>;

    /// Numbers that the code holds, the most telling first. The search tries each for every input.
    fn constants(&self) -> Vec<IBig> {
        Vec::new()
    }

    /// Runs a case, and adds the comparisons that the code makes to `seen`. The search solves for the
    /// inputs at which one turns. `None` says that the case is too slow to try again.
    ///
    /// Of code that cannot be watched, the one that shows is whether it refuses.
    fn compare(&mut self, inputs: &[IBig], mut seen: Comparisons) -> Option<Comparisons> {
        let answer = self.answer(inputs).ok()?;
        seen.record(REFUSAL, || {
            [answer.refusal.is_some(), false].map(IBig::from)
        });
        answer.failure.is_none().then_some(seen)
    }

    /// What a case is sent as, if the subject is a contract.
    #[doc(hidden)]
    fn transaction(&self, _inputs: &[IBig]) -> Option<Transaction> {
        None
    }

    /// What sees its roundings, if the subject is a contract.
    #[doc(hidden)]
    fn probe(&mut self) -> Option<&mut dyn Probe> {
        None
    }
}

/// Makes a subject for each thread. It is no type parameter, or the judge would be compiled anew for each.
pub type Subjects<'a> = dyn Fn() -> Box<dyn Subject + 'a> + Sync + 'a;

/// A call of a contract.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Transaction {
    /// The calldata in hex.
    #[serde(skip)]
    pub calldata: String,
    /// The sender's address, if the file sets one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sender: Option<String>,
    /// The wei that it carries, if the file sets any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    /// The seconds that pass before it, if the file sets any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wait: Option<String>,
}

/// What a subject made of a case.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    /// Each output's result. A record may leave some out, or hold results beside a refusal.
    #[doc(hidden)]
    pub results: Vec<Option<IBig>>,
    /// Results that have yet to be matched with the check's outputs, by their names.
    pub(crate) named: Option<Vec<(String, IBig)>>,
    #[doc(hidden)]
    pub refusal: Option<Reason>,
    /// What is a finding whatever the formula says.
    #[doc(hidden)]
    pub failure: Option<(FindingKind, Reason)>,
    pub(crate) gas: Option<u64>,
    /// Whether the refusal says that the case is none to test, as a failed assumption does.
    pub(crate) is_excused: bool,
}

impl Answer {
    /// A result.
    pub fn result(value: impl Into<IBig>) -> Self {
        Self::named([("", value)])
    }

    /// Several results, which formulas know as `result.NAME`, or by position as `result.0`.
    pub fn named(results: impl IntoIterator<Item = (impl Into<String>, impl Into<IBig>)>) -> Self {
        let named = results
            .into_iter()
            .map(|(name, value)| (name.into(), value.into()));
        Self {
            named: Some(named.collect()),
            ..Self::default()
        }
    }

    /// The case is none to test. It is counted as a refusal, and is never a finding.
    pub fn discarded(reason: &str) -> Self {
        Self {
            is_excused: true,
            ..Self::refusal(reason)
        }
    }

    /// A refusal: an error, a revert or an abort. Each `reason` is counted by itself.
    pub fn refusal(reason: &str) -> Self {
        Reason::new(reason, reason).into()
    }

    /// The code was stopped after `limit` gas or other units of work. That is always a finding.
    pub fn out_of_gas(limit: u64) -> Self {
        let finding = format!("runs out of gas under a limit of {limit}, and may never end");
        Self::failure(FindingKind::OutOfGas, &finding, "runs out of gas")
    }

    /// This answer, which took `gas` or other units of work.
    #[must_use]
    pub fn with_gas(mut self, gas: u64) -> Self {
        self.gas = Some(gas);
        self
    }

    #[doc(hidden)]
    pub fn results(results: impl IntoIterator<Item = Option<IBig>>) -> Self {
        Self {
            results: results.into_iter().collect(),
            ..Self::default()
        }
    }

    /// Both texts follow "the call": what all such calls do, and what this one did.
    #[doc(hidden)]
    pub fn failure(kind: FindingKind, finding: &str, detail: &str) -> Self {
        Self {
            failure: Some((kind, Reason::new(finding, detail))),
            ..Self::default()
        }
    }

    /// A result that the subject's own type cannot hold, or something that is no result at all.
    #[doc(hidden)]
    pub fn malformed(what: &str) -> Self {
        let finding = "returns no value of the result's type";
        Self::failure(
            FindingKind::MalformedReturn,
            finding,
            &format!("returns {what}"),
        )
    }

    /// Whether the call came to its end.
    #[doc(hidden)]
    pub fn has_returned(&self) -> bool {
        self.refusal.is_none() && self.failure.is_none()
    }

    /// The result of the first output.
    pub(crate) fn first(&self) -> Option<&IBig> {
        self.results.first()?.as_ref()
    }
}

impl From<Reason> for Answer {
    fn from(reason: Reason) -> Self {
        Self {
            refusal: Some(reason),
            ..Self::default()
        }
    }
}

/// Why a subject gave no result, in its own words.
#[derive(Clone, Debug)]
pub struct Reason {
    /// What reasons of one kind share: an error's name, without its values.
    pub kind: String,
    /// All of it.
    pub detail: String,
}

impl Reason {
    /// Characters of each text that are kept.
    const LONGEST: usize = 200;

    /// Long texts are cut short.
    pub fn new(kind: &str, detail: &str) -> Self {
        let cut = |text: &str| match text.char_indices().nth(Self::LONGEST) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.to_owned(),
        };
        Self {
            kind: cut(kind),
            detail: cut(detail),
        }
    }
}
