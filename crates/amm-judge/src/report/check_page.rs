//! The report of a check in labelled words.

use std::fmt;

use super::page::{Facts, Medium, fact, found, write_section};
use super::{Case, CheckReport, Errors, Finding};
use crate::engine::expression::short;
use crate::toolkit::{Exhibit, Rounding, Section, magnitude};

/// Its facts, its findings and its worst cases, as plain text.
impl fmt::Display for CheckReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_section(&section(self, Medium::Text), f)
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

pub(super) fn section(check: &CheckReport, medium: Medium) -> Section {
    let mut statistics = check.plot.statistics;
    statistics.cases = check.judged;
    Section {
        name: check.name.clone(),
        passed: check.passed,
        rounding: check.rounding,
        statistics,
        points: check.plot.points.clone(),
        size_label: format!("the size of {}", check.plot.input),
        facts: facts(check, medium),
        cases: exhibits(check),
    }
}

fn facts(check: &CheckReport, medium: Medium) -> Facts {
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
            .filter_map(|(label, text)| Some(fact(label, medium.formula(&text?)))),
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
            .filter(|_| medium == Medium::Text)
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
