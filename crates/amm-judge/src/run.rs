//! Runs a check or a history that a user wrote.

use amm_input::Error;

use crate::engine::history::{self, HistorySpec, World};
use crate::engine::search::{Budget, each, search};
use crate::engine::spec::{Spec, inputs};
use crate::report::{CheckReport, HistoryReport, Replay, Writer, history_report};
use crate::subject::Subject;

/// Which cases a run takes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The budget of each check, and the histories of each `[[history]]`. A domain that has no more cases is run whole.
    pub cases: u64,
    /// Decides the cases. The number of threads does not.
    pub seed: u64,
    /// Cases to judge in place of a search, each written as `a=1,b=a/2`. A history is written as
    /// `deposit(amount=1); redeem(shares=1)`.
    pub at: Option<Vec<String>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            cases: 10_000,
            seed: 1,
            at: None,
        }
    }
}

/// `subject` makes one for each thread, and `progress` hears of each batch of cases.
///
/// # Errors
///
/// If the subject fails, or a case shows a fault of the check.
pub fn run<S: Subject>(
    spec: &Spec,
    subject: impl Fn() -> S + Sync,
    replay: Replay<'_>,
    options: &Options,
    progress: &mut dyn FnMut(u64),
) -> Result<CheckReport, Error> {
    let summary = if let Some(cases) = &options.at {
        let cases = cases
            .iter()
            .map(|case| inputs::case(&spec.domain, &spec.scope, case, &[]));
        each(
            spec,
            &subject,
            cases.collect::<Result<Vec<_>, _>>()?.into_iter(),
            progress,
        )?
    } else {
        let budget = Budget {
            seed: options.seed,
            cases: 0..options.cases,
            climb: u64::MAX,
        };
        search(spec, &subject, &budget, progress)?
    };
    let needed = if options.at.is_some() {
        1
    } else {
        summary.needed()
    };
    let writer = Writer {
        spec,
        subject: Some(&subject()),
        replay,
    };
    Ok(writer.report(&summary, needed, None))
}

/// Like [`run`], for histories. `world` makes one for each thread.
///
/// # Errors
///
/// If the world fails, or a history shows a fault of the file.
pub fn run_history<W: World>(
    spec: &HistorySpec,
    world: impl Fn() -> W + Sync,
    replay: Replay<'_>,
    options: &Options,
    progress: &mut dyn FnMut(u64),
) -> Result<HistoryReport, Error> {
    let record = match &options.at {
        Some(scripts) => history::each(spec, world(), scripts)?,
        None => history::search(spec, &world, options.seed, options.cases, progress)?,
    };
    Ok(history_report(spec, &world(), &record, replay))
}
