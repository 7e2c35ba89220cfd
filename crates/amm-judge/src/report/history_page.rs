//! The report of a history in labelled words.

use std::fmt;

use super::history::{ActionReport, HistoryReport, Step};
use super::page::{Facts, Medium, fact, found, write_section};
use crate::engine::expression::{listed, short};
use crate::toolkit::{Exhibit, Rounding, Section, Statistics, magnitude};

/// Its facts and its findings, as plain text.
impl fmt::Display for HistoryReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_section(&section(self, Medium::Text), f)
    }
}

pub(super) fn section(history: &HistoryReport, medium: Medium) -> Section {
    let mut cases = Vec::from_iter(history.findings.iter().map(|finding| Exhibit {
        title: found(finding.count, &finding.message),
        is_finding: true,
        values: rows(history, &finding.steps),
        replay: finding.replay.clone(),
    }));
    let is_longer = history
        .findings
        .iter()
        .all(|finding| finding.steps.len() < history.worst_history.len());
    if is_longer && (!history.is_search || history.passed && history.worst_gain > 0.0) {
        cases.push(Exhibit {
            title: if history.is_search {
                "The history with the most gain"
            } else {
                "The history"
            }
            .to_owned(),
            is_finding: false,
            values: rows(history, &history.worst_history),
            replay: history.replay.clone(),
        });
    }
    Section {
        name: history.name.clone(),
        passed: history.passed,
        rounding: Rounding::Any,
        statistics: Statistics {
            cases: history.judged,
            ..Statistics::default()
        },
        points: Vec::new(),
        size_label: String::new(),
        facts: facts(history, medium),
        cases,
    }
}

fn facts(history: &HistoryReport, medium: Medium) -> Facts {
    let mut facts = Vec::new();
    if let Some(gain) = &history.gain {
        facts.extend([
            fact("Worst gain", magnitude(history.worst_gain)),
            fact("Gain", medium.formula(gain)),
            fact("Tolerance", medium.formula(&history.tolerance)),
        ]);
    }
    facts.extend(
        history
            .assert
            .iter()
            .map(|assert| fact("Asserts", medium.formula(assert))),
    );
    facts.push(fact(
        "Histories",
        format!("{} played, {} steps judged", history.cases, history.judged),
    ));
    facts.extend(
        history
            .shortfall
            .iter()
            .map(|why| fact("Fails because", why)),
    );
    facts.extend(
        history
            .warnings
            .iter()
            .map(|warning| fact("Warning", warning)),
    );
    let is_used = |action: &&ActionReport| history.is_search || !action.reverts.is_empty();
    facts.extend(history.actions.iter().filter(is_used).map(|action| {
        let mut text = format!("{}: {} succeeded", action.name, action.succeeded);
        let reverts = action
            .reverts
            .iter()
            .filter(|_| medium == Medium::Text)
            .map(|each| format!(", {} reverted with {}", each.count, each.reason));
        text.extend(reverts);
        text.extend(
            (action.passed_over > 0).then(|| format!(", {} passed over", action.passed_over)),
        );
        fact("Action", text)
    }));
    facts
}

/// Each call, and under it the watched values that it has changed. Equal calls in a row are one.
fn rows(history: &HistoryReport, steps: &[Step]) -> Facts {
    let changes = |before: &[(String, Option<String>)], after: &[(String, Option<String>)]| {
        let changed = after.iter().filter(|pair| !before.contains(pair));
        let changed = changed.map(|(name, value)| {
            format!(
                "{name} = {}",
                value.as_deref().map_or("unreadable".to_owned(), short)
            )
        });
        changed.collect::<Vec<_>>().join(", ")
    };
    let mut rows = vec![fact("start", changes(&[], &history.start))];
    let (mut before, mut done) = (&history.start, 0);
    for run in steps.chunk_by(|a, b| call(a) == call(b)) {
        let Some(last) = run.last() else { continue };
        rows.push(match run.len() {
            1 => fact(&format!("step {}", done + 1), call(last)),
            times => fact(
                &format!("steps {} to {}", done + 1, done + times),
                format!("{}, {times} times", call(last)),
            ),
        });
        let outcome = last
            .failure
            .clone()
            .unwrap_or_else(|| changes(before, &last.after));
        rows.extend((!outcome.is_empty()).then(|| fact("", format!("→ {outcome}"))));
        (before, done) = (&last.after, done + run.len());
    }
    rows.extend(
        steps
            .last()
            .and_then(|step| step.gain)
            .map(|gain| fact("gain", magnitude(gain))),
    );
    rows
}

fn call(step: &Step) -> String {
    format!("{}({})", step.action, listed(step.inputs.iter().cloned()))
}
