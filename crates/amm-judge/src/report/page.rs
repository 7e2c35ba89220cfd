//! A report in labelled words, for the HTML page and for the terminal.

use std::fmt;

use amm_input::printable;

use super::{Case, CheckReport, Errors, Finding, Report, history_page};
use crate::engine::expression::short;
use crate::toolkit::{Exhibit, Page, Rounding, Section, magnitude};

pub(super) type Facts = Vec<(String, String)>;

pub(super) fn fact(label: &str, value: impl ToString) -> (String, String) {
    (label.to_owned(), value.to_string())
}

impl Report {
    /// The report as a page, which [`Page::html`] writes out. Its histories follow its checks.
    pub fn page(&self) -> Page {
        let seed = self.seed.map(|seed| fact("Seed", seed));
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
        Page {
            title: format!("Audit of {}", self.file),
            facts: costs
                .chain(seed)
                .chain(self.notes.iter().map(|note| fact("Note", note)))
                .collect(),
            checks: self
                .checks
                .iter()
                .map(section)
                .chain(self.histories.iter().map(history_page::section))
                .collect(),
        }
    }
}

/// Its facts, its findings and its worst cases, as plain text.
impl fmt::Display for CheckReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_section(&section(self), f)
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

pub(super) fn one_line(formula: &str) -> String {
    formula.split_whitespace().collect::<Vec<_>>().join(" ")
}

pub(super) fn found(count: u64, message: &str) -> String {
    match count {
        1 => format!("Found once: {message}"),
        _ => format!("Found {count} times: {message}"),
    }
}

/// The costliest case, unless it is dust; the findings, those worth most first; and the worst cases.
fn exhibits(check: &CheckReport) -> Vec<Exhibit> {
    let mut findings = Vec::from_iter(&check.findings);
    findings.sort_by(|a, b| {
        b.case
            .worth
            .unwrap_or(f64::MIN)
            .total_cmp(&a.case.worth.unwrap_or(f64::MIN))
    });
    let mut cases = Vec::from_iter(findings.into_iter().map(exhibit));
    let leads = check.worth.is_some() || check.wrong_side_errors.worst_error >= 1.0;
    let has_error = check.worst_error > 0.0 || check.passed;
    let relative = &check.wrong_side_errors.worst_relative_case;
    let worst = [
        ("The costliest case", &check.costliest_case, leads),
        (
            "The worst case on the wrong side",
            &check.worst_wrong_side_case,
            has_error,
        ),
        (
            "The worst case on the wrong side, for its size",
            relative,
            leads,
        ),
        ("The worst case", &check.worst_case, has_error),
    ];
    for (number, (title, case, is_wanted)) in worst.into_iter().enumerate() {
        if let (Some(case), true) = (case, is_wanted)
            && cases
                .iter()
                .all(|shown| !shown.values.starts_with(&values(case)))
        {
            let exhibit = Exhibit {
                title: title.to_owned(),
                is_finding: number == 0 && !check.passed,
                values: values(case),
                replay: case.replay.clone(),
            };
            cases.insert(if number == 0 { 0 } else { cases.len() }, exhibit);
        }
    }
    cases
}

fn section(check: &CheckReport) -> Section {
    let mut statistics = check.plot.statistics;
    statistics.cases = check.judged;
    Section {
        name: check.name.clone(),
        passed: check.passed,
        rounding: check.rounding,
        statistics,
        points: check.plot.points.clone(),
        size_label: format!("the size of {}", check.plot.input),
        facts: facts(check),
        cases: exhibits(check),
    }
}

fn facts(check: &CheckReport) -> Facts {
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
    let has_formula = !check.expect.is_empty();
    let stated = [
        ("Worst worth", check.worst_worth.map(magnitude)),
        ("Worth", check.worth.clone()),
        ("Call", Some(check.call.clone())),
        ("Formula", has_formula.then(|| check.expect.clone())),
        ("Tolerance", has_formula.then(|| check.tolerance.clone())),
        ("Asserts", check.assert.clone()),
        (
            "Cases",
            Some(format!(
                "{cases} run{whole}, {judged} judged, {distinct} distinct"
            )),
        ),
    ];
    let mut facts = Facts::from_iter(
        stated
            .into_iter()
            .filter_map(|(label, text)| Some(fact(label, one_line(&text?)))),
    );
    facts.extend(check.shortfall.iter().map(|why| fact("Fails because", why)));
    let unreadable = check.unreadable.iter().flat_map(|rows| &rows.first);
    facts.extend(unreadable.map(|cause| fact("Unreadable", cause)));
    facts.extend(
        check
            .warnings
            .iter()
            .map(|warning| fact("Warning", warning)),
    );
    if check.wrong_side > 0 && check.rounding != Rounding::Any {
        let worst = |errors: &Errors| {
            let [error, relative] =
                [errors.worst_error, errors.worst_relative_error].map(magnitude);
            format!("worst error {error}, worst relative error {relative}")
        };
        facts.extend([
            fact("Wrong side", worst(&check.wrong_side_errors)),
            fact("Safe side", worst(&check.safe_side_errors)),
        ]);
    } else if check.worst_case.is_some() {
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
    Exhibit {
        title: found(finding.count, &finding.message),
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
    ];
    let results = case
        .results
        .iter()
        .map(|(name, value)| (name.as_str(), Some(value.clone())));
    let verdict = [
        ("exact", case.exact.clone().or(case.no_value.clone())),
        ("error", case.error.map(signed)),
        ("worth", case.worth.map(magnitude)),
    ];
    inputs
        .chain(
            outcome
                .into_iter()
                .chain(results)
                .chain(verdict)
                .filter_map(|(label, value)| Some(fact(label, value?))),
        )
        .collect()
}
