//! What a run found. The types serialize as the `--json` documents.

mod instance;
mod ledger;
mod page;

use serde::Serialize;

pub use instance::Instance;
pub(crate) use ledger::{Kept, Ledger};

use crate::toolkit::{Point, Statistics};
use crate::{Fault, Options, Rounding, Shard, Unit};

/// What [`verify`](crate::verify()) or [`compare`](crate::records::compare) found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// Whether there is no finding and no unreadable row.
    pub passed: bool,
    /// The seed, if the cases were generated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// The part of the run, if the cases were generated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shard: Option<Shard>,
    /// The cases of all functions together.
    pub cases: u64,
    /// One for each output of each function.
    pub checks: Vec<Check>,
    /// One for each kind of fault in each function or output.
    pub findings: Vec<Finding>,
    /// The rows that could not be judged, if the cases came from a file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unreadable: Option<Unreadable>,
}

/// The figures of one output. One that nothing was measured for is `None`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// The function's id and the output's name, joined by a dot.
    pub name: String,
    /// The function's id.
    pub function: &'static str,
    /// The output's name.
    pub output: &'static str,
    /// What it counts.
    pub unit: Unit,
    /// The side that it must keep to.
    pub rounding: Rounding,
    /// Whether no finding concerns it, or its function as a whole.
    pub passed: bool,
    /// The function's cases, less those in which a port's file leaves this output blank.
    pub cases: u64,
    /// Those in the tight domain.
    pub tight: u64,
    /// Those that the code refused, rightly or not.
    pub refused: u64,
    /// The results on the wrong side, in the tight domain or beyond it.
    pub wrong_side: u64,
    /// The median error in the tight domain, in raw units.
    pub median_error: Option<f64>,
    /// The largest error in the tight domain, in raw units.
    pub worst_error: Option<f64>,
    /// The largest error beyond the tight domain, as a share of its bound.
    pub worst_share_of_bound: Option<f64>,
    /// The reference's largest gap, as a share of its tolerance.
    pub worst_share_of_tolerance: Option<f64>,
    /// The case with the largest error in the tight domain.
    pub worst_case: Option<Instance>,
    #[serde(skip)]
    statistics: Statistics,
    #[serde(skip)]
    points: Vec<Point>,
}

/// One kind of fault in one function or output.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The function's id.
    pub function: &'static str,
    /// The output, unless it concerns the function as a whole.
    pub output: Option<&'static str>,
    /// What is wrong.
    pub fault: Fault,
    /// The number of cases that show it.
    pub count: u64,
    /// One of them. A generated case is shrunk to round inputs.
    pub case: Instance,
}

/// The rows of a file that could not be judged.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Unreadable {
    /// Their number.
    pub count: u64,
    /// The first 20, each with its line and the cause.
    pub first: Vec<String>,
}

impl Report {
    /// Each ledger is summed up and dropped before the next is asked for.
    pub(crate) fn new(
        ledgers: impl IntoIterator<Item = Ledger>,
        options: Option<&Options>,
    ) -> Self {
        let (mut cases, mut checks, mut findings) = (0, Vec::new(), Vec::new());
        for ledger in ledgers {
            cases += ledger.cases;
            checks.extend(Check::all_of(&ledger));
            findings.extend(Finding::all_of(&ledger));
        }
        Self {
            passed: findings.is_empty(),
            seed: options.map(|options| options.seed),
            shard: options.map(|options| options.shard),
            cases,
            checks,
            findings,
            unreadable: None,
        }
    }

    /// An output that the file does not record is left out, since nothing about it was checked.
    pub(crate) fn of_file(ledger: Ledger, unreadable: Unreadable) -> Self {
        let mut report = Self::new([ledger], None);
        let is_recorded = |check: &Check| check.statistics.cases > 0;
        if report.checks.iter().any(is_recorded) {
            let is_faulted = |check: &Check| {
                report
                    .findings
                    .iter()
                    .any(|found| found.output == Some(check.output))
            };
            report
                .checks
                .retain(|check| is_recorded(check) || is_faulted(check));
        }
        report.passed &= unreadable.count == 0;
        report.unreadable = Some(unreadable);
        report
    }
}

impl Check {
    fn all_of(ledger: &Ledger) -> impl Iterator<Item = Self> {
        (0..ledger.outputs.len()).map(|at| Self::new(ledger, at))
    }

    fn new(ledger: &Ledger, at: usize) -> Self {
        let (function, output) = (ledger.function.id(), &ledger.function.outputs()[at]);
        let sums = &ledger.outputs[at];
        let (tight, beyond) = (sums.tight.statistics(), sums.beyond.statistics());
        let wrong_side = tight.wrong_side + beyond.wrong_side;
        let wrong_beyond = sums
            .beyond
            .points()
            .into_iter()
            .filter(|point| point.wrong_side);
        Self {
            name: format!("{function}.{}", output.name),
            function,
            output: output.name,
            unit: output.unit,
            rounding: output.rounding,
            passed: ledger
                .faults
                .keys()
                .all(|(_, other)| other.is_some_and(|other| other != at)),
            cases: sums.cases,
            tight: sums.tight_cases,
            refused: ledger.refused,
            wrong_side,
            median_error: (tight.cases > 0).then_some(tight.median_error),
            worst_error: (tight.cases > 0).then_some(tight.worst_error),
            worst_share_of_bound: sums.share_of_bound,
            worst_share_of_tolerance: sums.share_of_tolerance,
            worst_case: sums.tight.worst().map(|kept| Instance::new(kept, Some(at))),
            statistics: Statistics {
                cases: tight.cases + beyond.cases,
                wrong_side,
                ..tight
            },
            points: sums
                .tight
                .points()
                .into_iter()
                .chain(wrong_beyond)
                .collect(),
        }
    }
}

impl Finding {
    fn all_of(ledger: &Ledger) -> impl Iterator<Item = Self> {
        ledger
            .faults
            .iter()
            .map(|(&(fault, at), occurrences)| Self {
                function: ledger.function.id(),
                output: at.map(|at| ledger.function.outputs()[at].name),
                fault,
                count: occurrences.count,
                case: Instance::new(&occurrences.clearest, at),
            })
    }
}
