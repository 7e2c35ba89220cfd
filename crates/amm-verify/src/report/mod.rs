//! What a run found. The types serialize as the `--json` documents.

mod instance;
mod page;

use amm_judge::engine::Summary;
use serde::Serialize;

pub use self::instance::Instance;
use crate::toolkit::{Point, Statistics};
use crate::{Fault, Function, Options, Rounding, Shard, Unit, Unreadable};

/// What [`verify`](crate::verify()) or [`compare`](crate::records::compare) found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// Whether there is no finding, no shortfall and no unreadable row.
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
    /// The function's id and the output's name, joined by a dot. Where `verify` ran it in WAD,
    /// `.wad` follows.
    pub name: String,
    /// The function's id.
    pub function: &'static str,
    /// The unit of its ratios, unless it has none.
    pub ratios: Option<Unit>,
    /// The output's name.
    pub output: &'static str,
    /// What it counts.
    pub unit: Unit,
    /// The side that it must keep to.
    pub rounding: Rounding,
    /// Whether there is no shortfall, and no finding concerns it or its function as a whole.
    pub passed: bool,
    /// Why too little of the function was judged for a pass, if so.
    pub shortfall: Option<String>,
    /// The function's cases, less those in which a port's file leaves this output blank.
    pub cases: u64,
    /// Those in the tight domain.
    pub tight: u64,
    /// The different cases in which it was held against an exact value: exact up to 131,071, and
    /// then within about 0.3%.
    pub distinct: u64,
    /// The function's cases whose verdict rests on two values that no precision could part.
    pub assumed_equal: u64,
    /// The cases that the code refused, rightly or not.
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
    /// The unit of its ratios, unless it has none.
    pub ratios: Option<Unit>,
    /// The output, unless it concerns the function as a whole.
    pub output: Option<&'static str>,
    /// What is wrong.
    pub fault: Fault,
    /// The number of cases that show it.
    pub count: u64,
    /// Whether its case rests on two values that no precision could part.
    pub assumed_equal: bool,
    /// One of them. A generated case is shrunk to round inputs.
    pub case: Instance,
}

impl Report {
    pub(crate) fn new(options: Option<&Options>) -> Self {
        Self {
            passed: true,
            seed: options.map(|options| options.seed),
            shard: options.map(|options| options.shard),
            cases: 0,
            checks: Vec::new(),
            findings: Vec::new(),
            unreadable: None,
        }
    }

    /// Adds a function, of which `needed` distinct cases must have been judged.
    pub(crate) fn add(
        &mut self,
        function: &'static Function,
        summary: &Summary,
        needed: Option<u64>,
        as_written: bool,
    ) {
        let instance = |trial, output| Instance::of(function, trial, output, as_written);
        let shortfall = needed.and_then(|needed| summary.shortfall(needed, None));
        self.passed &= summary.found.is_empty() && shortfall.is_none();
        self.cases += summary.cases;
        let is_twin = self.seed.is_some() && function.ratios() == Some(Unit::Wad);
        let suffix = if is_twin { ".wad" } else { "" };
        for (at, (output, sums)) in function.outputs().iter().zip(&summary.outputs).enumerate() {
            let (mut statistics, beyond) = (sums.tight.statistics(), sums.beyond.statistics());
            let of_tight = |error| Some(error).filter(|_| statistics.cases > 0);
            let [median_error, worst_error] =
                [statistics.median_error, statistics.worst_error].map(of_tight);
            statistics.cases += beyond.cases;
            statistics.wrong_side += beyond.wrong_side;
            let wrong_beyond = sums
                .beyond
                .points()
                .into_iter()
                .filter(|point| point.wrong_side);
            let is_clear = summary
                .found
                .keys()
                .all(|fault| fault.output.is_some_and(|other| other != at));
            self.checks.push(Check {
                name: format!("{}.{}{suffix}", function.id(), output.name),
                function: function.id(),
                ratios: function.ratios(),
                output: output.name,
                unit: output.unit,
                rounding: output.rounding,
                passed: is_clear && shortfall.is_none(),
                shortfall: shortfall.clone(),
                cases: sums.cases,
                tight: sums.tight_cases,
                distinct: sums.distinct(),
                assumed_equal: summary.assumed_equal,
                refused: summary.refusals.values().sum(),
                wrong_side: statistics.wrong_side,
                median_error,
                worst_error,
                worst_share_of_bound: sums.share_beyond,
                worst_share_of_tolerance: sums.reference_share,
                worst_case: sums.tight.worst().map(|trial| instance(trial, Some(at))),
                statistics,
                points: sums
                    .tight
                    .points()
                    .into_iter()
                    .chain(wrong_beyond)
                    .collect(),
            });
        }
        let mut found: Vec<_> = summary.found.iter().collect();
        found.sort_by_key(|(fault, _)| Fault::of(fault));
        self.findings
            .extend(found.into_iter().map(|(fault, found)| Finding {
                function: function.id(),
                ratios: function.ratios(),
                output: fault.output.map(|at| function.outputs()[at].name),
                fault: Fault::of(fault),
                count: found.count,
                assumed_equal: found.witness.trial.demand.assumed_equal,
                case: instance(&found.witness.trial, fault.output),
            }));
    }

    /// This report, followed by that of further functions of the same run.
    pub(crate) fn joined(mut self, later: Self) -> Self {
        self.passed &= later.passed;
        self.cases += later.cases;
        self.checks.extend(later.checks);
        self.findings.extend(later.findings);
        self
    }

    /// An output that the file does not record is left out, since nothing about it was checked.
    pub(crate) fn of_file(
        function: &'static Function,
        summary: &Summary,
        unreadable: Unreadable,
        as_written: bool,
    ) -> Self {
        let mut report = Self::new(None);
        report.add(function, summary, Some(1), as_written);
        if report.checks.iter().any(|check| check.distinct > 0) {
            let is_faulted = |check: &Check| {
                report
                    .findings
                    .iter()
                    .any(|found| found.output == Some(check.output))
            };
            report
                .checks
                .retain(|check| check.distinct > 0 || is_faulted(check));
        }
        report.passed &= unreadable.count == 0;
        report.unreadable = Some(unreadable);
        report
    }
}
