//! The code under judgement, and what it makes of a case.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use amm_exact::IBig;
use amm_input::Error;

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

    /// How the code's comparisons come out on a case. The search bisects to where one turns.
    ///
    /// Of code that cannot be watched, the one that shows is whether it refuses.
    fn comparisons(&mut self, inputs: &[IBig]) -> Option<Comparisons> {
        let answer = self.answer(inputs).ok()?;
        let mut seen = Comparisons::default();
        seen.record((0, 0), answer.refusal.is_some().cmp(&false));
        answer.failure.is_none().then_some(seen)
    }

    /// The bytes that a case is sent as, which a report shows as its `calldata`.
    fn calldata(&self, _inputs: &[IBig]) -> Option<Vec<u8>> {
        None
    }
}

/// How the two operands compared, the first time that each of a call's comparisons ran.
#[derive(Debug, Default)]
pub struct Comparisons(pub(crate) BTreeMap<(usize, usize), Ordering>);

impl Comparisons {
    /// Notes a comparison. Its `site` names a piece of code, and a place in that.
    pub fn record(&mut self, site: (usize, usize), order: Ordering) {
        self.0.entry(site).or_insert(order);
    }
}

/// What a subject made of a case.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    /// Each output's result. A record may leave some out, or hold results beside a refusal.
    #[doc(hidden)]
    pub results: Vec<Option<IBig>>,
    #[doc(hidden)]
    pub refusal: Option<Reason>,
    /// What is a finding whatever the formula says.
    #[doc(hidden)]
    pub failure: Option<(FindingKind, Reason)>,
    pub(crate) gas: Option<u64>,
}

impl Answer {
    /// A result.
    pub fn result(value: impl Into<IBig>) -> Self {
        Self::results([Some(value.into())])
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
