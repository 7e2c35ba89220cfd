//! Runs the three tiers against each other.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use rayon::prelude::*;
use serde::Serialize;

use crate::judge::{self, Exact};
use crate::report::{Kept, Ledger};
use crate::{Error, Function, Report, generate};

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
/// `on_case` is called once for each case, from any thread.
pub fn verify(
    functions: &[&'static Function],
    options: &Options,
    on_case: impl Fn() + Sync,
) -> Report {
    let run = |&function: &&'static Function| {
        let judge_one = |mut ledger: Ledger, index| {
            let case = generate::case(function, options.seed, index);
            let verdict = judge::judge(&Exact::new(&case));
            ledger.record(index, &Kept::ours(case), &verdict);
            on_case();
            ledger
        };
        let indices = options.shard.of(options.cases).into_par_iter();
        let ledgers = indices.fold(|| Ledger::new(function), judge_one);
        ledgers
            .reduce(|| Ledger::new(function), Ledger::merged)
            .shrunk()
    };
    Report::new(functions.iter().map(run), Some(options))
}
