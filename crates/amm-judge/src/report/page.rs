//! A report in labelled words, for the HTML page and for the terminal.

use std::fmt;

use amm_input::printable;

use super::{Report, check_page, history_page};
use crate::explanation::Explanation;
use crate::toolkit::{Exhibit, Page, Section, magnitude};

pub(super) type Facts = Vec<(String, String)>;

pub(super) fn fact(label: &str, value: impl ToString) -> (String, String) {
    (label.to_owned(), value.to_string())
}

/// Where a report is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Medium {
    /// Each fact is one line.
    Text,
    /// A formula keeps its lines, and reverts have a table of their own.
    Html,
}

impl Medium {
    pub(super) fn formula(self, text: &str) -> String {
        match self {
            Self::Text => text.split_whitespace().collect::<Vec<_>>().join(" "),
            Self::Html => text.to_owned(),
        }
    }
}

impl Report {
    /// The report's facts and cases. Its histories follow its checks. [`Report::html`] shows more.
    pub fn page(&self) -> Page {
        let mut page = self.page_for(Medium::Text);
        let worths = self
            .checks
            .iter()
            .filter_map(|check| Some((&check.name, check.worst_worth?, "is worth")));
        let failed = self.histories.iter().filter(|history| !history.passed);
        let gains = failed.map(|history| (&history.name, history.worst_gain, "gains"));
        let mut costs = Vec::from_iter(worths.chain(gains).filter(|(_, cost, _)| *cost > 0.0));
        costs.sort_by(|a, b| b.1.total_cmp(&a.1));
        let costs = costs.into_iter().map(|(name, cost, verb)| {
            fact(
                "At worst",
                format!("{name}: a fault {verb} {}", magnitude(cost)),
            )
        });
        page.facts.splice(..0, costs);
        page
    }

    pub(super) fn page_for(&self, medium: Medium) -> Page {
        let contract = self.contract.iter().flat_map(|code| {
            [
                fact("Contract", &code.name),
                fact("Code hash", &code.code_hash),
                fact("Audit file", &self.file),
            ]
        });
        let subject = (self.contract.as_ref())
            .and_then(|code| code.name.rsplit(':').next())
            .unwrap_or(&self.file);
        let checks = self
            .checks
            .iter()
            .map(|check| check_page::section(check, medium));
        let histories = (self.histories.iter()).map(|each| history_page::section(each, medium));
        Page {
            title: format!("Audit of {subject}"),
            facts: contract
                .chain(self.seed.map(|seed| fact("Seed", seed)))
                .chain(self.notes.iter().map(|note| fact("Note", note)))
                .collect(),
            checks: checks.chain(histories).collect(),
        }
    }

    /// Every finding of the checks and the histories, in brief.
    pub(super) fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        let checks = self.checks.iter().flat_map(|check| {
            check.findings.iter().map(|finding| Entry {
                check: &check.name,
                message: &finding.message,
                count: finding.count,
                worth: finding.case.worth,
                explanation: &finding.explanation,
            })
        });
        checks.chain(self.histories.iter().flat_map(|history| {
            history.findings.iter().map(|finding| Entry {
                check: &history.name,
                message: &finding.message,
                count: finding.count,
                worth: finding.gain.filter(|gain| *gain > 0.0),
                explanation: &finding.explanation,
            })
        }))
    }

    /// That of the finding which a case of the report's page shows, if it shows one.
    #[doc(hidden)]
    pub fn explanation(&self, section: &Section, case: &Exhibit) -> Option<&Explanation> {
        let entry = self
            .entries()
            .find(|entry| entry.is_shown_by(section, case))?;
        Some(entry.explanation)
    }
}

/// What a check's finding and a history's have in common.
pub(super) struct Entry<'a> {
    pub(super) check: &'a str,
    pub(super) message: &'a str,
    pub(super) count: u64,
    pub(super) worth: Option<f64>,
    pub(super) explanation: &'a Explanation,
}

impl Entry<'_> {
    pub(super) fn is_shown_by(&self, section: &Section, case: &Exhibit) -> bool {
        self.check == section.name && found(self.count, self.message) == case.title
    }
}

pub(super) fn write_section(section: &Section, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let pairs = |f: &mut fmt::Formatter<'_>, indent: &str, pairs: &Facts| {
        let width = pairs
            .iter()
            .map(|(label, _)| label.len())
            .max()
            .unwrap_or(0);
        (pairs.iter()).try_for_each(|(label, value)| {
            writeln!(f, "{indent}{label:<width$}  {}", printable(value))
        })
    };
    pairs(f, "", &section.facts)?;
    for case in &section.cases {
        writeln!(f, "\n{}", printable(&case.title))?;
        pairs(f, "  ", &case.values)?;
        writeln!(f, "  {}", printable(&case.replay))?;
    }
    Ok(())
}

pub(super) fn found(count: u64, message: &str) -> String {
    match count {
        1 => format!("Found once: {message}"),
        _ => format!("Found {count} times: {message}"),
    }
}
