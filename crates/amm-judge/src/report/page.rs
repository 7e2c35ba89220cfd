//! A report in labelled words, for the HTML page and for the terminal.

use std::fmt;

use amm_input::printable;

use super::{Case, CheckReport, Finding, Report};
use crate::engine::expression::short;
use crate::toolkit::{Exhibit, Page, Section, magnitude};

type Facts = Vec<(String, String)>;

fn fact(label: &str, value: impl ToString) -> (String, String) {
    (label.to_owned(), value.to_string())
}

impl Report {
    /// The report as a page, which [`Page::html`] writes out.
    pub fn page(&self) -> Page {
        let seed = self.seed.map(|seed| fact("Seed", seed));
        Page {
            title: format!("Audit of {}", self.file),
            facts: seed
                .into_iter()
                .chain(self.notes.iter().map(|note| fact("Note", note)))
                .collect(),
            checks: self.checks.iter().map(section).collect(),
        }
    }
}

/// Its facts, its findings and its worst cases, as plain text.
impl fmt::Display for CheckReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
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
        let Section { facts, cases, .. } = section(self);
        pairs(f, "", &facts)?;
        for case in cases {
            writeln!(f, "\n{}", printable(&case.title))?;
            pairs(f, "  ", &case.values)?;
            writeln!(f, "  {}", printable(&case.replay))?;
        }
        Ok(())
    }
}

fn section(check: &CheckReport) -> Section {
    let mut cases: Vec<_> = check.findings.iter().map(exhibit).collect();
    let worst = [
        (
            "The worst case on the wrong side",
            &check.worst_wrong_side_case,
        ),
        ("The worst case", &check.worst_case),
    ];
    for (title, case) in worst {
        if let Some(case) = case
            && (check.worst_error > 0.0 || check.passed)
            && cases
                .iter()
                .all(|shown| !shown.values.starts_with(&values(case)))
        {
            let replay = case.replay.clone();
            cases.push(Exhibit {
                title: title.to_owned(),
                is_finding: false,
                values: values(case),
                replay,
            });
        }
    }
    Section {
        name: check.name.clone(),
        passed: check.passed,
        rounding: check.rounding,
        statistics: check.plot.statistics,
        points: check.plot.points.clone(),
        size_label: format!("the size of {}", check.plot.input),
        facts: facts(check),
        cases,
    }
}

fn facts(check: &CheckReport) -> Facts {
    let one_line = |formula: &str| formula.split_whitespace().collect::<Vec<_>>().join(" ");
    let CheckReport {
        cases,
        judged,
        distinct,
        ..
    } = check;
    let whole = if check.exhaustive {
        " (exhaustive)"
    } else {
        ""
    };
    let mut facts = vec![
        fact("Call", &check.call),
        fact("Formula", one_line(&check.expect)),
        fact("Tolerance", one_line(&check.tolerance)),
        fact(
            "Cases",
            format!("{cases} run{whole}, {judged} judged, {distinct} distinct"),
        ),
    ];
    facts.extend(check.shortfall.iter().map(|why| fact("Fails because", why)));
    let unreadable = check.unreadable.iter().flat_map(|rows| &rows.first);
    facts.extend(unreadable.map(|cause| fact("Unreadable", cause)));
    facts.extend(
        check
            .warnings
            .iter()
            .map(|warning| fact("Warning", warning)),
    );
    if check.judged > 0 {
        let [median, worst] =
            [check.median_relative_error, check.worst_relative_error].map(magnitude);
        facts.push(fact(
            "Relative error",
            format!("median {median}, worst {worst}"),
        ));
    }
    facts.extend(check.gas.map(|gas| {
        fact(
            "Gas",
            format!("median {}, from {} to {}", gas.median, gas.min, gas.max),
        )
    }));
    facts.extend(
        check
            .reverts
            .iter()
            .map(|each| fact("Reverts", format!("{} with {}", each.count, each.reason))),
    );
    facts
}

fn exhibit(finding: &Finding) -> Exhibit {
    let mut shown = values(&finding.case);
    if let Some(higher) = &finding.higher_case {
        let changed = values(higher)
            .into_iter()
            .filter(|pair| !shown.contains(pair));
        let changed: Facts = changed
            .map(|(label, value)| (format!("then {label}"), value))
            .collect();
        shown.extend(changed);
    }
    let times = if finding.count == 1 {
        "once".to_owned()
    } else {
        format!("{} times", finding.count)
    };
    Exhibit {
        title: format!("Found {times}: {}", finding.message),
        is_finding: true,
        values: shown,
        replay: finding.replay.clone(),
    }
}

fn values(case: &Case) -> Facts {
    let inputs = case
        .inputs
        .iter()
        .map(|(name, value)| fact(name, short(value)));
    let signed = |error: f64| format!("{}{}", if error > 0.0 { "+" } else { "" }, magnitude(error));
    let outcome = [
        ("line", case.line.map(|line| line.to_string())),
        ("result", case.result.clone().or(case.failure.clone())),
        ("exact", case.exact.clone().or(case.no_value.clone())),
        ("error", case.error.map(signed)),
    ];
    inputs
        .chain(
            outcome
                .into_iter()
                .filter_map(|(label, value)| Some(fact(label, value?))),
        )
        .collect()
}
