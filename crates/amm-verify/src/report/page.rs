//! A report as a page.

use super::{Check, Finding, Instance, Report};
use crate::toolkit::{Count, Exhibit, Page, Section, magnitude};
use crate::{Shard, Unit};

impl Report {
    /// The report as a [`Page`] with this title, to which a caller can add facts of its own.
    #[must_use]
    pub fn page(&self, title: &str) -> Page {
        let shard = self.shard.filter(|shard| *shard != Shard::WHOLE);
        let note = "Those in the tight domain. Results on the wrong side are counted and plotted beyond it too";
        let facts = facts([
            ("Cases", Some(Count(self.cases).to_string())),
            ("Seed", self.seed.map(|seed| seed.to_string())),
            ("Shard", shard.map(|shard| shard.to_string())),
            ("Errors", Some(note.to_owned())),
        ]);
        let sections = self.checks.iter().map(|check| self.section(check));
        let checks = sections.chain(self.unreadable_section()).collect();
        Page {
            title: title.to_owned(),
            facts,
            checks,
        }
    }

    fn section(&self, check: &Check) -> Section {
        let concerns = |finding: &&Finding| {
            (finding.function, finding.ratios) == (check.function, check.ratios)
                && finding.output.is_none_or(|name| name == check.output)
        };
        let findings = self.findings.iter().filter(concerns).map(|finding| {
            let title = format!(
                "In {} of the cases, {}",
                Count(finding.count),
                finding.fault
            );
            exhibit(title, true, &finding.case)
        });
        let mut cases: Vec<_> = findings.collect();
        if let Some(worst) = &check.worst_case
            && cases.iter().all(|shown| shown.values != worst.labelled())
        {
            cases.push(exhibit(
                "The largest error in the tight domain".to_owned(),
                false,
                worst,
            ));
        }
        let function = crate::find(check.function).ok();
        let has_amounts = function.is_some_and(|f| f.inputs().iter().any(|i| !i.unit.is_ratio()));
        let size = if has_amounts {
            "the largest amount given"
        } else {
            "the first input's raw value"
        };
        Section {
            name: check.name.clone(),
            passed: check.passed,
            rounding: check.rounding,
            statistics: check.statistics,
            points: check.points.clone(),
            size_label: size.to_owned(),
            facts: check.facts(),
            cases,
        }
    }

    /// Rows that could not be judged fail the run, so they stand among the checks.
    fn unreadable_section(&self) -> Option<Section> {
        let unreadable = self.unreadable.as_ref().filter(|rows| rows.count > 0)?;
        let count = (
            "Unreadable rows".to_owned(),
            Count(unreadable.count).to_string(),
        );
        let causes = (1..)
            .zip(&unreadable.first)
            .map(|(n, cause)| (format!("{n}."), cause.clone()));
        Some(Section {
            name: "Every row can be read".to_owned(),
            passed: false,
            rounding: crate::Rounding::Any,
            statistics: Default::default(),
            points: Vec::new(),
            size_label: String::new(),
            facts: [count].into_iter().chain(causes).collect(),
            cases: Vec::new(),
        })
    }
}

impl Check {
    fn facts(&self) -> Vec<(String, String)> {
        let unit = match self.unit {
            Unit::Q64 => "2^-64, the last bit of a Q64.64 ratio",
            Unit::Wad => "10^-18, the last digit of a WAD",
            Unit::Amount => "a token's smallest unit",
            Unit::Word => "1",
            Unit::Real => "none: only the reference is judged",
        };
        let share = |share: Option<f64>, of: &str| {
            share.map(|share| format!("{} × its {of}", magnitude(share)))
        };
        facts([
            ("Unit", Some(unit.to_owned())),
            ("Cases", Some(Count(self.cases).to_string())),
            ("In the tight domain", Some(Count(self.tight).to_string())),
            (
                "Distinct and judged",
                Some(Count(self.distinct).to_string()),
            ),
            ("Fails because", self.shortfall.clone()),
            ("Refused", Some(Count(self.refused).to_string())),
            (
                "Worst error beyond the tight domain",
                share(self.worst_share_of_bound, "bound"),
            ),
            (
                "Worst gap of the f64 reference",
                share(self.worst_share_of_tolerance, "tolerance"),
            ),
        ])
    }
}

fn facts<const N: usize>(facts: [(&str, Option<String>); N]) -> Vec<(String, String)> {
    let known = facts.into_iter().filter(|(_, text)| text.is_some());
    known
        .map(|(label, text)| (label.to_owned(), text.unwrap_or_default()))
        .collect()
}

fn exhibit(title: String, is_finding: bool, case: &Instance) -> Exhibit {
    Exhibit {
        title,
        is_finding,
        values: case.labelled(),
        replay: case.replay.clone(),
    }
}
