//! An audit's report in the terminal.

use std::io::{self, Write};

use amm_input::printable;
use amm_judge::toolkit::{Rounding, Section, magnitude};
use amm_judge::{CheckReport, Report};

use crate::format::{grouped, percent, plural};
use crate::output::{Output, note};
use crate::report::hanging;
use crate::style;
use crate::table::Table;

const LEGEND: &str = "\
distinct          different cases that had both a result and an exact value
wrong             share of the results on the wrong side of the exact value
median, worst     distance from the exact value, in the result's units
rel.med, rel.max  the same, relative to the exact value";

pub(super) fn print(report: &Report, out: &mut Output) -> io::Result<()> {
    report.notes.iter().for_each(|text| note(text));
    if out.is_json() {
        return out.json(report);
    }
    write!(out, "{}", table(&report.checks))?;
    writeln!(out, "\n{LEGEND}")?;
    for (check, section) in report.checks.iter().zip(report.page().checks) {
        // Whoever names a case wants to see it, pass or fail.
        if !check.passed || report.seed.is_none() {
            print_section(&section, out)?;
        } else if check.reverts.len() + check.warnings.len() > 0 {
            writeln!(out, "\n{}", style::strong(printable(&check.name)))?;
            let mut facts = section.facts;
            facts.retain(|(label, _)| label == "Reverts" || label == "Warning");
            print_pairs("  ", &facts, out)?;
        }
    }
    print_verdict(report, out)
}

fn table(checks: &[CheckReport]) -> Table {
    let headers = [
        "check", "", "cases", "distinct", "wrong", "median", "worst", "rel.med", "rel.max", "gas",
    ];
    let mut table = Table::new(headers).text_columns(2);
    for check in checks {
        let shown = |is_known: bool, text: String| if is_known { text } else { "-".to_owned() };
        let error = |error| shown(check.judged > 0, magnitude(error));
        let has_side = check.judged > 0 && check.rounding != Rounding::Any;
        let cells = [
            check.name.clone(),
            if check.passed { "pass" } else { "FAIL" }.to_owned(),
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
        table.styled_row(
            if check.passed {
                Default::default()
            } else {
                style::BAD
            },
            cells,
        );
    }
    table
}

fn print_section(section: &Section, out: &mut Output) -> io::Result<()> {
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
    let checks = plural(report.checks.len(), "check");
    let judged = plural(
        report.checks.iter().map(|check| check.judged).sum::<u64>(),
        "judged case",
    );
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
    let weight = if report.notes.is_empty() && report.checks.iter().all(is_proof) {
        "That is a proof for these domains."
    } else {
        "That is evidence, not proof."
    };
    match report.checks.iter().filter(|check| !check.passed).count() {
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
