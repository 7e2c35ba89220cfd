//! The report that `verify` and `compare` print.

use std::io::{self, Write};
use std::path::Path;

use amm_verify::toolkit::{Page, magnitude};
use amm_verify::{Check, Finding, Report, Unit};

use crate::format::{grouped, plural};
use crate::output::{Output, hanging};
use crate::table::Table;
use crate::{Status, files, style};

/// Prints the report and writes its page. If one of the two cannot be done, the other still is.
pub(crate) fn deliver(
    report: &Report,
    run: &str,
    html: Option<(&Path, Page)>,
    out: &mut Output,
) -> anyhow::Result<Status> {
    let printed = print(report, run, out);
    if let Some((path, page)) = html {
        files::write(path, page.html())?;
    }
    if !out.is_closed() {
        printed?;
    }
    Ok(Status::passed_if(report.passed))
}

/// Prints the table, the findings and the verdict. `run` says what the cases were.
fn print(report: &Report, run: &str, out: &mut Output) -> io::Result<()> {
    if out.is_json() {
        return out.json(report);
    }
    print_table(&report.checks, out)?;
    for finding in &report.findings {
        print_finding(finding, out)?;
    }
    let mut problems = Vec::new();
    if !report.findings.is_empty() {
        problems.push(plural(report.findings.len(), "finding"));
    }
    let mut shortfalls: Vec<_> = (report.checks.iter())
        .filter_map(|check| Some((check.function, check.shortfall.as_ref()?)))
        .collect();
    shortfalls.dedup();
    for (function, why) in &shortfalls {
        writeln!(out, "\n{}: {why}", style::bad(function))?;
    }
    if !shortfalls.is_empty() {
        problems.push("too little judged".to_owned());
    }
    if let Some(rows) = report.unreadable.as_ref().filter(|rows| rows.count > 0) {
        problems.push(plural(rows.count, "unreadable row"));
        writeln!(out, "\n{}", style::bad("Rows that could not be judged"))?;
        for cause in &rows.first {
            writeln!(out, "  {}", amm_input::printable(cause))?;
        }
        if let more @ 1.. = rows.count - rows.first.len() as u64 {
            writeln!(out, "  and {} more", grouped(more))?;
        }
    }
    let cases = plural(report.cases, "case");
    if report.passed {
        writeln!(
            out,
            "\n{} {cases} {run}, no finding.",
            style::good("Passed:")
        )
    } else {
        writeln!(
            out,
            "\n{} {cases} {run}, {}.",
            style::bad("Failed:"),
            problems.join(" and ")
        )
    }
}

fn print_table(checks: &[Check], out: &mut Output) -> io::Result<()> {
    let has_reference = checks
        .iter()
        .any(|check| check.worst_share_of_tolerance.is_some());
    let headers = [
        "output",
        "rounds",
        "cases",
        "tight",
        "wrong",
        "error",
        "beyond",
        "reference",
    ];
    let columns = headers.len() - usize::from(!has_reference);
    let mut table = Table::new(&headers[..columns]).text_columns(2);
    for check in checks {
        let figure = |figure: Option<f64>| figure.map_or("-".to_owned(), magnitude);
        let of_integers = |text: String| {
            if check.unit == Unit::Real {
                "-".to_owned()
            } else {
                text
            }
        };
        let cells = [
            check.name.clone(),
            of_integers(check.rounding.to_string()),
            grouped(check.cases),
            grouped(check.tight),
            of_integers(grouped(check.wrong_side)),
            figure(check.worst_error),
            figure(check.worst_share_of_bound),
            figure(check.worst_share_of_tolerance),
        ];
        if check.passed {
            table.row(&cells[..columns]);
        } else {
            table.styled_row(style::BAD, &cells[..columns]);
        }
    }
    writeln!(out, "{table}")?;
    writeln!(
        out,
        "tight      cases in the tight domain; the others are beyond it, or must be refused"
    )?;
    writeln!(
        out,
        "wrong      results on the wrong side of the exact value"
    )?;
    writeln!(
        out,
        "error      worst distance from the exact value in the tight domain, in raw units"
    )?;
    writeln!(
        out,
        "beyond     worst distance beyond the tight domain, as a share of its bound"
    )?;
    if has_reference {
        writeln!(
            out,
            "reference  worst gap of the f64 reference, as a share of its tolerance"
        )?;
    }
    Ok(())
}

fn print_finding(finding: &Finding, out: &mut Output) -> io::Result<()> {
    let output = finding
        .output
        .map(|name| format!(".{name}"))
        .unwrap_or_default();
    let format = if finding.ratios == Some(Unit::Wad) {
        " in WAD"
    } else {
        ""
    };
    let name = style::bad(format_args!("{}{output}{format}", finding.function));
    writeln!(
        out,
        "\n{name}: {} ({})",
        finding.fault,
        plural(finding.count, "case")
    )?;
    let tie = "this takes two values as equal that no precision can part";
    let tie = finding
        .assumed_equal
        .then(|| ("note".to_owned(), tie.to_owned()));
    for (label, text) in finding.case.labelled().into_iter().chain(tie) {
        hanging(&format!("  {label:<11}"), &text, out)?;
    }
    // A command stays on one line, to be copied.
    writeln!(out, "  replay     {}", finding.case.replay)
}
