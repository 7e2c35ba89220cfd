//! An audit's report in the terminal.

use std::io::{self, Write};

use amm_input::printable;
use amm_judge::toolkit::{Rounding, Section, magnitude};
use amm_judge::{CheckReport, HistoryReport, Report};

use super::contract::{print_explanation, print_trace};
use crate::format::{grouped, percent, plural};
use crate::output::{Output, hanging, note};
use crate::style;
use crate::table::Table;

const LEGEND: &str = "\
distinct          different cases whose results were judged
wrong             share of the results on the wrong side of the exact value
median, worst     distance from the exact value, in the result's units
rel.med, rel.max  the same, relative to the exact value";

pub(super) fn print(report: &Report, out: &mut Output) -> io::Result<()> {
    report.notes.iter().for_each(|text| note(text));
    if out.is_json() {
        return out.json(report);
    }
    if !report.checks.is_empty() {
        write!(out, "{}", table(&report.checks))?;
        writeln!(out, "\n{LEGEND}")?;
    }
    if !report.histories.is_empty() {
        let gap = if report.checks.is_empty() { "" } else { "\n" };
        write!(out, "{gap}{}", history_table(&report.histories))?;
    }
    for mut section in report.page().checks {
        // Whoever names a case wants to see it, pass or fail.
        if !section.passed || report.seed.is_none() {
            print_section(report, &section, out)?;
            continue;
        }
        section
            .facts
            .retain(|(label, _)| ["Reverts", "Action", "Warning"].contains(&label.as_str()));
        if !section.facts.is_empty() {
            writeln!(out, "\n{}", style::strong(printable(&section.name)))?;
            print_pairs("  ", &section.facts, out)?;
        }
    }
    let traces = report.checks.iter().map(|check| &check.trace);
    for trace in traces.chain(report.histories.iter().map(|history| &history.trace)) {
        print_trace(trace, out)?;
    }
    print_verdict(report, out)
}

/// Adds a row that starts with a name and its verdict.
fn add_row(table: &mut Table, name: &str, passed: bool, cells: impl IntoIterator<Item = String>) {
    let (style, verdict) = if passed {
        (Default::default(), "pass")
    } else {
        (style::BAD, "FAIL")
    };
    table.styled_row(
        style,
        [name, verdict].map(str::to_owned).into_iter().chain(cells),
    );
}

fn history_table(histories: &[HistoryReport]) -> Table {
    let mut table =
        Table::new(["history", "", "worst gain", "histories", "steps judged"]).text_columns(2);
    for history in histories {
        let gain = history
            .gain
            .as_ref()
            .map_or("-".to_owned(), |_| magnitude(history.worst_gain));
        add_row(
            &mut table,
            &history.name,
            history.passed,
            [gain, grouped(history.cases), grouped(history.judged)],
        );
    }
    table
}

fn table(checks: &[CheckReport]) -> Table {
    let has_worth = checks.iter().any(|check| check.worst_worth.is_some());
    let figures = [
        "cases", "distinct", "wrong", "median", "worst", "rel.med", "rel.max", "gas",
    ];
    let headers = ["check", ""]
        .into_iter()
        .chain(has_worth.then_some("worth"))
        .chain(figures);
    let mut table = Table::new(headers).text_columns(2);
    for check in checks {
        let shown = |is_known: bool, text: String| if is_known { text } else { "-".to_owned() };
        let error = |error| shown(check.worst_case.is_some(), magnitude(error));
        let has_side = check.judged > 0 && check.rounding != Rounding::Any;
        let worth = has_worth.then(|| check.worst_worth.map_or("-".to_owned(), magnitude));
        let cells = [
            grouped(check.cases),
            grouped(check.distinct),
            shown(
                has_side,
                percent(check.wrong_side as f64 / check.judged as f64, 3),
            ),
            error(check.median_error),
            error(check.worst_error),
            error(check.median_relative_error),
            error(check.worst_relative_error),
            check.gas.map_or("-".to_owned(), |gas| grouped(gas.median)),
        ];
        add_row(
            &mut table,
            &check.name,
            check.passed,
            worth.into_iter().chain(cells),
        );
    }
    table
}

fn print_section(report: &Report, section: &Section, out: &mut Output) -> io::Result<()> {
    let style = if section.passed {
        style::STRONG
    } else {
        style::BAD
    };
    writeln!(out, "\n{}", style::paint(style, printable(&section.name)))?;
    print_pairs("  ", &section.facts, out)?;
    for case in &section.cases {
        writeln!(out)?;
        hanging("  ", &printable(&case.title), out)?;
        print_pairs("    ", &case.values, out)?;
        // A command stays on one line, to be copied.
        writeln!(out, "    {}", printable(&case.replay))?;
        if let Some(explanation) = report.explanation(section, case) {
            print_explanation(explanation, out)?;
        }
    }
    Ok(())
}

fn print_pairs(indent: &str, pairs: &[(String, String)], out: &mut Output) -> io::Result<()> {
    let width = pairs
        .iter()
        .map(|(label, _)| label.len())
        .max()
        .unwrap_or(0);
    pairs.iter().try_for_each(|(label, value)| {
        hanging(
            &format!("{indent}{label:<width$}  "),
            &printable(value),
            out,
        )
    })
}

fn print_verdict(report: &Report, out: &mut Output) -> io::Result<()> {
    let checks = plural(report.checks.len() + report.histories.len(), "check");
    let cases = report.checks.iter().map(|check| check.judged);
    let steps = report.histories.iter().map(|history| history.judged);
    let counts = [
        (!report.checks.is_empty()).then(|| plural(cases.sum::<u64>(), "judged case")),
        (!report.histories.is_empty()).then(|| plural(steps.sum::<u64>(), "judged step")),
    ];
    let judged = Vec::from_iter(counts.into_iter().flatten()).join(" and ");
    let seed = report
        .seed
        .map(|seed| format!(" (seed {seed})"))
        .unwrap_or_default();
    let whole = report.checks.iter().filter(|check| check.exhaustive);
    let whole: Vec<_> = whole.map(|check| printable(&check.name)).collect();
    if !whole.is_empty() {
        writeln!(out)?;
        hanging("Exhaustive: ", &whole.join(", "), out)?;
    }
    let is_proof = |check: &CheckReport| check.exhaustive && check.assumed_equal == 0;
    let weight = if report.notes.is_empty()
        && report.histories.is_empty()
        && report.checks.iter().all(is_proof)
    {
        "That is a proof for these domains."
    } else {
        "That is evidence, not proof."
    };
    let verdicts = report.checks.iter().map(|check| check.passed);
    let verdicts = verdicts.chain(report.histories.iter().map(|history| history.passed));
    match verdicts.filter(|passed| !passed).count() {
        0 => writeln!(
            out,
            "\n{} {checks}, on {judged}{seed}. {weight}",
            style::good("Passed:")
        ),
        failed => writeln!(
            out,
            "\n{} {failed} of {checks}, on {judged}{seed}.",
            style::bad("Failed:")
        ),
    }
}
