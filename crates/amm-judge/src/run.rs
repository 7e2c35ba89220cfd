//! Runs a check or a history that a user wrote.

use amm_exact::IBig;
use amm_input::Error;

use crate::engine::causes::{explain_check, explain_history};
use crate::engine::history::{self, HistorySpec, World, Worlds};
use crate::engine::search::{Budget, each, search};
use crate::engine::spec::{Spec, inputs};
use crate::explanation::Event;
use crate::report::{CheckReport, HistoryReport, Replay, Writer, history_report};
use crate::subject::{Subject, Subjects};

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
    /// Whether the report lists what a contract does in those.
    #[doc(hidden)]
    pub trace: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            cases: 10_000,
            seed: 1,
            at: None,
            trace: false,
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
    run_boxed(spec, &|| Box::new(subject()), replay, options, progress)
}

fn run_boxed(
    spec: &Spec,
    subject: &Subjects<'_>,
    replay: Replay<'_>,
    options: &Options,
    progress: &mut dyn FnMut(u64),
) -> Result<CheckReport, Error> {
    let given = options.at.iter().flatten();
    let given = given.map(|case| inputs::case(&spec.domain, &spec.scope, case, &[]));
    let given = given.collect::<Result<Vec<_>, _>>()?;
    let summary = if options.at.is_some() {
        each(spec, subject, given.iter().cloned(), progress)?
    } else {
        let budget = Budget {
            seed: options.seed,
            cases: 0..options.cases,
            climb: u64::MAX,
        };
        search(spec, subject, &budget, progress)?
    };
    let needed = if options.at.is_some() {
        1
    } else {
        summary.needed()
    };
    let writer = Writer {
        spec,
        subject: Some(&*subject()),
        replay,
    };
    let mut report = writer.report(&summary, needed, None);
    for (finding, (fault, found)) in report.findings.iter_mut().zip(&summary.found) {
        finding.explanation = explain_check(spec, subject, fault, found).unwrap_or_default();
    }
    for inputs in given.iter().filter(|_| options.trace) {
        report
            .trace
            .extend(trace(&mut *subject(), inputs).unwrap_or_default());
    }
    Ok(report)
}

/// What a case does, if the subject can tell. The case has been judged, so it does not fail.
fn trace(subject: &mut dyn Subject, inputs: &[IBig]) -> Option<Vec<Event>> {
    subject.probe()?.record(None);
    subject.answer(inputs).ok()?;
    Some(subject.probe()?.events())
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
    let world: &Worlds<'_> = &|| Box::new(world());
    let record = match &options.at {
        Some(scripts) => history::each(spec, world(), scripts, options.trace)?,
        None => history::search(spec, world, options.seed, options.cases, progress)?,
    };
    let explain = |fault: &_, steps: &_| {
        explain_history(spec, world, &record.start, (fault, steps)).unwrap_or_default()
    };
    Ok(history_report(spec, &*world(), &record, replay, &explain))
}
