//! What an audit found. These types serialize to the document of `amm audit --json`.

mod build;
mod check_page;
mod history;
mod history_page;
mod html;
mod page;
mod replay;

use serde::{Serialize, Serializer};

pub(crate) use self::build::Writer;
pub(crate) use self::history::history_report;
pub use self::history::{ActionReport, HistoryFinding, HistoryReport, Step};
pub use self::replay::Replay;
use crate::engine::rows::Unreadable;
use crate::engine::verdict::Expected;
use crate::explanation::{Event, Explanation};
use crate::finding::FindingKind;
use crate::subject::Transaction;
use crate::toolkit::{Point, Rounding, Statistics};

/// The outcome of an audit.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The audit file.
    pub file: String,
    /// The contract, if the subject is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contract: Option<Code>,
    /// Whether there is a check or a history, and each has passed.
    pub passed: bool,
    /// The seed of the search, or `None` for given cases.
    pub seed: Option<u64>,
    /// What the reader should know about the deployment, and about the sources.
    pub notes: Vec<String>,
    /// The checks, in the file's order.
    pub checks: Vec<CheckReport>,
    /// The histories, in the file's order.
    pub histories: Vec<HistoryReport>,
}

impl Report {
    pub(crate) fn new(
        file: &str,
        seed: Option<u64>,
        checks: Vec<CheckReport>,
        histories: Vec<HistoryReport>,
    ) -> Self {
        Self {
            file: file.to_owned(),
            contract: None,
            passed: checks.len() + histories.len() > 0
                && checks.iter().all(|check| check.passed)
                && histories.iter().all(|history| history.passed),
            seed,
            notes: Vec::new(),
            checks,
            histories,
        }
    }
}

/// Which code was audited.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Code {
    /// The contract's name, with its file if the artifact gives that.
    pub name: String,
    /// The Keccak-256 hash of its runtime code as it was deployed, which `EXTCODEHASH` would give.
    pub code_hash: String,
}

/// The outcome of one check. An error is the result less the exact value, in the result's units.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CheckReport {
    /// The check's name.
    pub name: String,
    /// Whether it has no finding and no shortfall.
    pub passed: bool,
    /// The greatest value of the check's `worth`, or 0 if nobody gains. `None` without that key.
    pub worst_worth: Option<f64>,
    /// The case that has it. Without the key, the one that is farthest on the wrong side.
    pub costliest_case: Option<Case>,
    /// The function that was called, with its signature if it is a contract's.
    pub call: String,
    /// The formula. It is empty if the check only asserts.
    pub expect: String,
    /// The side that results must keep to.
    pub rounding: Rounding,
    /// The formula of the tolerance.
    pub tolerance: String,
    /// The condition that the results must meet.
    pub assert: Option<String>,
    /// The formula of what a fault is worth.
    pub worth: Option<String>,
    /// Cases run.
    pub cases: u64,
    /// Cases whose results were held against an exact value or the assertion.
    pub judged: u64,
    /// The different ones among those: exact up to 131,071, and then within about 0.3%.
    pub distinct: u64,
    /// Whether every case of the domain was run, so that a pass is a proof.
    pub exhaustive: bool,
    /// Cases whose verdict rests on two values that no precision could part.
    pub assumed_equal: u64,
    /// Cases on the wrong side.
    pub wrong_side: u64,
    /// The median size of the errors, to within 1.6%.
    pub median_error: f64,
    /// The greatest size of an error.
    pub worst_error: f64,
    /// The median of an error's size over the exact value's, or over one unit if that is more.
    pub median_relative_error: f64,
    /// The greatest such share.
    pub worst_relative_error: f64,
    /// The greatest errors among the results on the wrong side.
    pub wrong_side_errors: Errors,
    /// And among the others.
    pub safe_side_errors: Errors,
    /// The gas of the calls that returned a result, if any did.
    pub gas: Option<Gas>,
    /// Every revert, whether a finding or not, by its reason. The most common comes first.
    pub reverts: Vec<Reverts>,
    /// The case with the greatest error.
    pub worst_case: Option<Case>,
    /// The case that is farthest on the wrong side.
    pub worst_wrong_side_case: Option<Case>,
    /// One finding for each kind of fault.
    pub findings: Vec<Finding>,
    /// Why too little was judged for a pass, if so.
    pub shortfall: Option<String>,
    /// What weakens a pass without failing it.
    pub warnings: Vec<String>,
    /// What a contract did in the given cases, if they were traced.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub trace: Vec<Event>,
    /// The rows that could not be judged, if the results were recorded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unreadable: Option<Unreadable>,
    #[serde(skip)]
    plot: Plot,
}

/// The greatest errors on one side of the exact value.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Errors {
    /// The greatest size of one, or 0 if there is none.
    pub worst_error: f64,
    /// The greatest size over the exact value's, or over one unit if that is more.
    pub worst_relative_error: f64,
    /// The case that has that.
    pub worst_relative_case: Option<Case>,
}

/// What the HTML page draws.
#[derive(Clone, Debug)]
struct Plot {
    statistics: Statistics,
    points: Vec<Point>,
    input: String,
}

/// Execution gas, with dispatch, but without refunds or a transaction's base and calldata cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Gas {
    /// The least.
    pub min: u64,
    /// The median.
    pub median: u64,
    /// The most.
    pub max: u64,
}

/// The reverts that have one reason.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Reverts {
    /// A revert string in quotes, a panic, or the name of a custom error.
    pub reason: String,
    /// How many cases reverted so.
    pub count: u64,
}

/// One kind of fault, with a case that shows it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// Its kind.
    pub kind: FindingKind,
    /// What is wrong, in words.
    pub message: String,
    /// How often the search met it.
    pub count: u64,
    /// The case, shrunk to round inputs that keep nine tenths of its worth.
    pub case: Case,
    /// For [`FindingKind::NotMonotonic`], the same case with one input higher.
    pub higher_case: Option<Case>,
    /// The command that shows the finding again.
    pub replay: String,
    /// Whether its case rests on two values that no precision could part.
    pub assumed_equal: bool,
    /// The roundings that cause it, and where it reverted.
    #[serde(flatten)]
    pub explanation: Explanation,
    #[doc(hidden)]
    #[serde(skip)]
    pub expected: Expected,
}

/// One call and its exact value. Integers are in decimal digits.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Case {
    /// Each input's name and value.
    #[serde(serialize_with = "as_map")]
    pub inputs: Vec<(String, String)>,
    /// The line of the file that recorded it, if one did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u64>,
    /// The calldata in hex, if the subject is a contract.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub calldata: String,
    /// The sender, the value and the wait of a contract's call.
    #[serde(flatten)]
    pub transaction: Transaction,
    /// The result, if the call gave one.
    pub result: Option<String>,
    /// The other results that the check's formulas use, by the names that they use.
    #[serde(serialize_with = "as_map", skip_serializing_if = "Vec::is_empty")]
    pub results: Vec<(String, String)>,
    /// Otherwise, what the call did.
    pub failure: Option<String>,
    /// The exact value, cut after 12 decimals unless it is an integer.
    pub exact: Option<String>,
    /// Otherwise, why there is none.
    pub no_value: Option<String>,
    /// The result less the exact value.
    pub error: Option<f64>,
    /// The check's `worth`, if it has one and somebody gains by the case.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub worth: Option<f64>,
    /// The call's gas, or 0 if the subject counts none.
    pub gas: u64,
    /// The command that runs this case again.
    pub replay: String,
}

/// Writes named values as one object, in their order.
///
/// # Errors
///
/// Those of the serializer.
pub fn as_map<S: Serializer>(
    pairs: &[(impl Serialize, impl Serialize)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(name, value)| (name, value)))
}
