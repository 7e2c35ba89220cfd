//! Runs the three tiers against each other.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use amm_judge::engine::{Budget, Plan, search};
use rayon::prelude::*;
use serde::Serialize;

use crate::judge::Catalogued;
use crate::{Case, Error, Function, Report};

/// The rounds of 256 cases in one climb. A shard repeats less than one climb of the shard before.
const CLIMB: u64 = 8;

/// A run or a shard of fewer cases need judge none, since so many may be invalid on purpose.
const FEW: u64 = 100;

/// Which cases a run of [`verify`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// The number of cases for each function, in all shards together.
    pub cases: u64,
    /// What the random ones depend on.
    pub seed: u64,
    /// The part of them that this run takes.
    pub shard: Shard,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            cases: 2000,
            seed: 1,
            shard: Shard::WHOLE,
        }
    }
}

/// One of several equal parts of a run, written `2/3`. The parts count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    /// The only part of an undivided run.
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// The indices that this part takes of a run of `cases`.
    #[must_use]
    pub fn of(self, cases: u64) -> Range<u64> {
        let end =
            |index: u32| (u128::from(cases) * u128::from(index) / u128::from(self.count)) as u64;
        end(self.index - 1)..end(self.index)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parts = text
            .split_once('/')
            .map(|(i, n)| (i.trim().parse(), n.trim().parse()));
        match parts {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => {
                Ok(Self { index, count })
            }
            _ => Err(Error::Unreadable(
                "a shard is i/n with i from 1 to n, such as 2/3".to_owned(),
            )),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

/// Holds each function's integer code and its reference against its exact value, on all cores.
///
/// The report depends on `options` alone, and memory does not grow with the number of cases.
/// `on_case` is called once for each case.
pub fn verify(
    functions: &[&'static Function],
    options: &Options,
    on_case: impl Fn() + Sync,
) -> Report {
    let budget = Budget {
        seed: options.seed,
        cases: options.shard.of(options.cases),
        climb: CLIMB,
    };
    let run = |&function: &&'static Function| {
        let ours = Catalogued(function);
        let summary = search(&ours, &|| Box::new(ours), &budget, &mut |cases| {
            (0..cases).for_each(|_| on_case())
        });
        let summary = function.entry().sound(summary);
        let needed = (summary.cases >= FEW).then(|| summary.needed());
        let mut report = Report::new(Some(options));
        report.add(function, &summary, needed, false);
        report
    };
    // While one function's round is summed up, the other threads work on another's.
    let parts: Vec<_> = functions.par_iter().with_max_len(1).map(run).collect();
    (parts.into_iter()).fold(Report::new(Some(options)), Report::joined)
}

impl Function {
    /// The cases of a seed, in order and without end: the example, the regressions, and then the
    /// edge, aimed and random inputs that [`verify`] draws while it has no results to go by. Some
    /// of them are invalid on purpose.
    pub fn cases(&'static self, seed: u64) -> impl Iterator<Item = Case> {
        let plan = Plan::new(self.domain(), &[], seed);
        (0..).map(move |index| Case::from_raw(self, &plan.case(&Catalogued(self), index)))
    }
}
