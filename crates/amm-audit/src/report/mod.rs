//! What an audit found. These types serialize to the document of `amm audit --json`.

mod build;
mod foundry;
mod page;

use amm_verify::toolkit::{Point, Rounding, Statistics};
use serde::{Serialize, Serializer};

pub(crate) use self::build::of_check;
use self::foundry::Assertion;
pub(crate) use self::foundry::foundry_test;
use crate::Contract;

/// The outcome of an audit.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The audit file.
    pub file: String,
    /// Whether every check passed.
    pub passed: bool,
    /// The seed of the search, or `None` for given cases.
    pub seed: Option<u64>,
    /// What the reader should know about the deployment.
    pub notes: Vec<String>,
    /// The checks, in the file's order.
    pub checks: Vec<CheckReport>,
}

impl Report {
    pub(crate) fn new(
        file: &str,
        contract: &Contract,
        seed: Option<u64>,
        checks: Vec<CheckReport>,
    ) -> Self {
        Self {
            file: file.to_owned(),
            passed: checks.iter().all(|check| check.passed),
            seed,
            notes: contract.note.iter().cloned().collect(),
            checks,
        }
    }
}

/// The outcome of one check. An error is the result less the exact value, in the result's units.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CheckReport {
    /// The check's name.
    pub name: String,
    /// Whether it judged a case and has no finding.
    pub passed: bool,
    /// The signature of the function.
    pub call: String,
    /// The formula.
    pub expect: String,
    /// The side that results must keep to.
    pub rounding: Rounding,
    /// The formula of the tolerance.
    pub tolerance: String,
    /// Cases run.
    pub cases: u64,
    /// Cases with both a result and an exact value. The errors are those of these cases.
    pub judged: u64,
    /// Cases on the wrong side.
    pub wrong_side: u64,
    /// The median size of the errors, to within 1%.
    pub median_error: f64,
    /// The greatest size of an error.
    pub worst_error: f64,
    /// The median of an error's size over the exact value's, or over one unit if that is more.
    pub median_relative_error: f64,
    /// The greatest such share.
    pub worst_relative_error: f64,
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
    #[serde(skip)]
    plot: Plot,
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
    /// The case, shrunk to round inputs.
    pub case: Case,
    /// For [`FindingKind::NotMonotonic`], the same case with one input higher.
    pub higher_case: Option<Case>,
    /// The command that shows the finding again.
    pub replay: String,
    #[serde(skip)]
    assertion: Assertion,
}

/// What is wrong in a [`Finding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FindingKind {
    /// The result is on the side that `rounding` forbids.
    WrongSide,
    /// The result is the tolerance or more from the exact value.
    BeyondTolerance,
    /// The contract returns a result where the formula has no value.
    NoValue,
    /// The result breaks `increasing` or `decreasing`.
    NotMonotonic,
    /// The contract reverts where the formula has a value that it could return.
    Revert,
    /// The call runs out of gas, as an endless loop does, or fails because one that it makes does.
    OutOfGas,
    /// The call returns too few bytes, or a word outside its type.
    MalformedReturn,
    /// The formula's value could not be decided, so the case could not be judged.
    Undecided,
    /// The call reads storage or an immutable, and the constructor did not run.
    Uninitialised,
}

/// One call and its exact value. Integers are in decimal digits.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Case {
    /// Each input's name and value.
    #[serde(serialize_with = "as_map")]
    pub inputs: Vec<(String, String)>,
    /// The calldata, in hex.
    pub calldata: String,
    /// The result, if the call gave one.
    pub result: Option<String>,
    /// Otherwise, what the call did.
    pub failure: Option<String>,
    /// The exact value, cut after 12 decimals unless it is an integer.
    pub exact: Option<String>,
    /// Otherwise, why there is none.
    pub no_value: Option<String>,
    /// The result less the exact value.
    pub error: Option<f64>,
    /// The call's gas.
    pub gas: u64,
    /// The command that runs this case again.
    pub replay: String,
}

fn as_map<S: Serializer>(pairs: &[(String, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(name, value)| (name, value)))
}
