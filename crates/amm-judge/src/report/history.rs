//! What a search of histories found.

use std::sync::Arc;

use serde::Serialize;

use super::build::{IF_EQUAL, reverts, ties};
use super::{Replay, Reverts, as_map};
use crate::engine::history::{self, Found, HistorySpec, Record, Uses, Watched, World};
use crate::explanation::{Event, Explanation};
use crate::finding::{Fault, FindingKind};
use crate::subject::Transaction;

/// The outcome of one `[[history]]`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct HistoryReport {
    /// Its name.
    pub name: String,
    /// Whether it has no finding and no shortfall.
    pub passed: bool,
    /// The greatest value that `gain` had after any step, or 0 if it had none.
    pub worst_gain: f64,
    /// The condition that must hold after every step.
    pub assert: Option<String>,
    /// The formula of the gain.
    pub gain: Option<String>,
    /// The gain from which there is a finding.
    pub tolerance: String,
    /// Histories played.
    pub cases: u64,
    /// Steps that succeeded and were judged. Those that two histories share count once.
    pub judged: u64,
    /// Steps whose verdict rests on two values that no precision could part.
    pub assumed_equal: u64,
    /// What became of each action.
    pub actions: Vec<ActionReport>,
    /// Each watched value at the start, unless it cannot be read there.
    #[serde(serialize_with = "as_map")]
    pub start: Vec<(String, Option<String>)>,
    /// The history with the greatest gain, or the one that was given.
    pub worst_history: Vec<Step>,
    /// One finding for each kind of fault.
    pub findings: Vec<HistoryFinding>,
    /// Why too little was judged for a pass, if so.
    pub shortfall: Option<String>,
    /// What weakens a pass without failing it.
    pub warnings: Vec<String>,
    /// What a contract did in the given cases, if they were traced.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub trace: Vec<Event>,
    /// The command that plays `worst_history` again.
    #[serde(skip)]
    pub(super) replay: String,
    #[serde(skip)]
    pub(super) is_search: bool,
}

/// What became of one action, in all histories together.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ActionReport {
    /// Its name.
    pub name: String,
    /// How often it succeeded.
    pub succeeded: u64,
    /// How often it was not called, since a range was empty or a watched value that it needs was
    /// unreadable.
    pub passed_over: u64,
    /// Its reverts by their reason. The most common comes first.
    pub reverts: Vec<Reverts>,
}

/// One kind of fault, with a history that shows it at its last step.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct HistoryFinding {
    /// Its kind.
    pub kind: FindingKind,
    /// What is wrong, in words.
    pub message: String,
    /// How many histories showed it.
    pub count: u64,
    /// The number of the first of those, from 1.
    pub first_case: u64,
    /// The gain after the last step.
    pub gain: Option<f64>,
    /// The history, shrunk to few steps and round inputs that keep nine tenths of its gain.
    pub steps: Vec<Step>,
    /// The command that shows the finding again.
    pub replay: String,
    /// Whether its last step rests on two values that no precision could part.
    pub assumed_equal: bool,
    /// The roundings that cause it, and where it reverted.
    #[serde(flatten)]
    pub explanation: Explanation,
}

/// One call of a history. Integers are in decimal digits.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// The action's name.
    pub action: String,
    /// The function that it calls.
    pub call: String,
    /// Each input's name and value.
    #[serde(serialize_with = "as_map")]
    pub inputs: Vec<(String, String)>,
    /// The calldata in hex, if the subject is a contract.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub calldata: String,
    /// The sender, the value and the wait of a contract's call.
    #[serde(flatten)]
    pub transaction: Transaction,
    /// What the call did, if that is the fault.
    pub failure: Option<String>,
    /// Each watched value after the call, unless it cannot be read.
    #[serde(serialize_with = "as_map")]
    pub after: Vec<(String, Option<String>)>,
    /// The gain after the call.
    pub gain: Option<f64>,
}

pub(crate) fn history_report(
    spec: &HistorySpec,
    world: &dyn World,
    record: &Record,
    replay: Replay<'_>,
    explain: &dyn Fn(&Fault, &[Arc<history::Step>]) -> Explanation,
) -> HistoryReport {
    let command = |steps: &[Arc<history::Step>]| {
        replay.command(
            spec.scope.file.name(),
            &spec.name,
            [history::written(spec, steps)].into_iter(),
        )
    };
    let steps = |steps: &[Arc<history::Step>]| {
        Vec::from_iter(steps.iter().map(|each| step(spec, world, each)))
    };
    let finding = |(fault, found): (&Fault, &Found)| {
        let last = found.steps.last().map(|step| &step.verdict);
        let assumed_equal = last.is_some_and(|verdict| verdict.assumed_equal);
        HistoryFinding {
            kind: fault.kind,
            message: describe(fault).to_owned() + if assumed_equal { IF_EQUAL } else { "" },
            count: found.count,
            first_case: found.first_case,
            gain: last.and_then(|verdict| verdict.gain),
            steps: steps(&found.steps),
            replay: command(&found.steps),
            assumed_equal,
            explanation: explain(fault, &found.steps),
        }
    };
    let mut findings = Vec::from_iter(record.found.iter().map(finding));
    findings.sort_by_key(|finding| finding.kind != FindingKind::Gain);
    let action = |(action, uses): (&String, &Uses)| ActionReport {
        name: action.clone(),
        succeeded: uses.succeeded,
        passed_over: uses.passed_over,
        reverts: reverts(&uses.refusals),
    };
    let shortfall = shortfall(spec, record).map(str::to_owned);
    HistoryReport {
        name: spec.name.clone(),
        passed: findings.is_empty() && shortfall.is_none(),
        worst_gain: record.worst_gain.unwrap_or(0.0),
        assert: spec
            .assert
            .as_ref()
            .map(|formula| formula.text().to_owned()),
        gain: spec.gain.as_ref().map(|formula| formula.text().to_owned()),
        tolerance: spec
            .tolerance
            .as_ref()
            .map_or("1", |formula| formula.text())
            .to_owned(),
        cases: record.cases,
        judged: record.steps,
        assumed_equal: record.assumed_equal,
        actions: spec
            .actions
            .iter()
            .map(|action| &action.name)
            .zip(&record.actions)
            .map(action)
            .collect(),
        start: named(spec, &record.start),
        worst_history: steps(&record.best),
        findings,
        warnings: warnings(spec, record, shortfall.is_some()),
        shortfall,
        trace: record.trace.clone(),
        replay: command(&record.best),
        is_search: record.is_search,
    }
}

fn describe(fault: &Fault) -> &str {
    match fault.kind {
        _ if !fault.reason.is_empty() => &fault.reason,
        FindingKind::Gain => "the gain reaches the tolerance",
        FindingKind::Assertion => "the assertion does not hold",
        _ => "a formula's value cannot be decided",
    }
}

fn named(spec: &HistorySpec, watched: &Watched) -> Vec<(String, Option<String>)> {
    let values = watched
        .iter()
        .map(|value| value.as_ref().ok().map(ToString::to_string));
    spec.watches
        .iter()
        .map(|watch| watch.name.clone())
        .zip(values)
        .collect()
}

fn step(spec: &HistorySpec, world: &dyn World, step: &history::Step) -> Step {
    let action = &spec.actions[step.action];
    let transaction = world
        .transaction(step.action, &step.values)
        .unwrap_or_default();
    Step {
        action: action.name.clone(),
        call: action.keys.call.get_ref().clone(),
        inputs: action
            .domain
            .names()
            .cloned()
            .zip(step.inputs().iter().map(ToString::to_string))
            .collect(),
        calldata: transaction.calldata.clone(),
        transaction,
        failure: step.failure.clone(),
        after: named(spec, &step.after),
        gain: step.verdict.gain,
    }
}

/// The actions with inputs to choose that had only one choice, such as zero: the others were
/// refused, or the state left no other.
fn stuck<'a>(spec: &'a HistorySpec, record: &'a Record) -> impl Iterator<Item = &'a String> {
    let actions = spec
        .actions
        .iter()
        .zip(&record.actions)
        .filter(|(action, uses)| {
            let is_held_back = action.has_needs() || !uses.refusals.is_empty();
            let has_choice = !action.domain.inputs.is_empty() && is_held_back;
            record.is_search && has_choice && uses.succeeded > 0 && !uses.has_varied
        });
    actions.map(|(action, _)| &action.name)
}

fn shortfall(spec: &HistorySpec, record: &Record) -> Option<&'static str> {
    let is_idle = !record.has_changed && record.actions.iter().all(|uses| !uses.has_varied);
    if record.steps == 0 {
        Some("no action succeeded")
    } else {
        (is_idle && stuck(spec, record).next().is_some()).then_some(
            "no action succeeded with two different inputs, and no watched value ever changed",
        )
    }
}

fn warnings(spec: &HistorySpec, record: &Record, has_shortfall: bool) -> Vec<String> {
    let mut warnings = record.refused.clone();
    for (action, uses) in spec.actions.iter().zip(&record.actions) {
        if uses.succeeded == 0 && record.is_search {
            warnings.push(format!("`{}` never succeeded", action.name));
        }
    }
    warnings.extend(
        stuck(spec, record)
            .map(|name| format!("`{name}` succeeded with only one choice of inputs")),
    );
    if spec
        .assert
        .as_ref()
        .is_some_and(|assert| !spec.sees_a_step(assert))
    {
        warnings.push("the `assert` does not look at the state after a step".to_owned());
    } else if !record.has_changed && !has_shortfall {
        warnings.push("no watched value ever changed".to_owned());
    }
    warnings.extend(ties(record.assumed_equal));
    warnings
}
