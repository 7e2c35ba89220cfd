//! `amm audit`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use amm_audit::{Audit, CheckReport, Options, Report};
use amm_input::printable;
use amm_verify::toolkit::{Rounding, Section, magnitude};
use anyhow::{Context, ensure};
use serde_json::json;

use crate::format::{grouped, percent, plural};
use crate::output::{Output, note};
use crate::report::hanging;
use crate::table::Table;
use crate::{Status, files, progress, style};

const EXAMPLES: &str = "\
Examples:
  amm audit --init out/Pool.sol/Pool.json > audit.toml
  amm audit audit.toml --html report.html --emit-test test/Findings.t.sol
  amm audit audit.toml --check swap --at reserve=1e24,amount=1";

const LEGEND: &str = "\
wrong             share of the results on the wrong side of the exact value
median, worst     distance from the exact value, in the result's units
rel.med, rel.max  the same, relative to the exact value";

/// Run a compiled contract in an EVM, and hold its results against real-number formulas
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The audit file
    #[arg(required_unless_present = "init")]
    file: Option<PathBuf>,
    /// Cases for each check
    #[arg(long, value_name = "N", value_parser = amm_input::count, default_value_t = Options::default().cases)]
    cases: u64,
    /// The seed of the search
    #[arg(long, value_name = "N", value_parser = amm_input::count, default_value_t = Options::default().seed)]
    seed: u64,
    /// Run only this check; may be repeated
    #[arg(long, value_name = "NAME")]
    check: Vec<String>,
    /// Judge this case instead of searching, as in a=1,b=2e18; may be repeated
    #[arg(long, value_name = "INPUTS", conflicts_with_all = ["cases", "seed"])]
    at: Vec<String>,
    /// Also write the report as one self-contained page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Also write a Foundry test that reproduces the findings
    #[arg(long, value_name = "FILE")]
    emit_test: Option<PathBuf>,
    /// Print an audit file to start from, with a check for each function of this artifact
    #[arg(long, value_name = "ARTIFACT", conflicts_with_all = ["file", "cases", "seed", "check", "at", "html", "emit_test"])]
    init: Option<PathBuf>,
    /// With --init, the contract to take from an artifact that holds several
    #[arg(
        long,
        value_name = "CONTRACT",
        requires = "init",
        conflicts_with = "file"
    )]
    name: Option<String>,
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    if let Some(artifact) = &args.init {
        return init(artifact, args.name.as_deref(), out);
    }
    ensure!(args.cases > 0, "--cases must be at least 1");
    let mut audit = Audit::open(args.file.as_ref().context("name an audit file")?)?;
    if !args.check.is_empty() {
        audit = audit.only(&args.check)?;
    }
    let report = if args.at.is_empty() {
        let bar = progress::bar(
            "Auditing",
            args.cases.saturating_mul(audit.checks().len() as u64),
        );
        let options = Options {
            cases: args.cases,
            seed: args.seed,
        };
        audit.run(&options, |cases| bar.inc(cases))?
    } else {
        audit.replay(&args.at)?
    };

    // If one of the three cannot be written, the others still are.
    let printed = print(&report, out);
    let page = args
        .html
        .as_ref()
        .map(|path| files::write(path, report.page().html()));
    let test = args
        .emit_test
        .as_ref()
        .map(|path| files::write(path, audit.foundry_test(&report)));
    page.transpose()?;
    test.transpose()?;
    if !out.is_closed() {
        printed?;
    }
    Ok(Status::passed_if(report.passed))
}

fn init(artifact: &Path, name: Option<&str>, out: &mut Output) -> anyhow::Result<Status> {
    let text = amm_audit::starter_file(artifact, name)?;
    if out.is_json() {
        out.json(&json!({ "audit_file": text }))?;
    } else {
        out.write_all(text.as_bytes())?;
    }
    Ok(Status::Passed)
}

fn print(report: &Report, out: &mut Output) -> io::Result<()> {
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
        } else if !check.reverts.is_empty() {
            writeln!(out, "\n{}", style::strong(printable(&check.name)))?;
            let reverts = check
                .reverts
                .iter()
                .map(|each| format!("{} with {}", each.count, each.reason));
            print_pairs(
                "  ",
                &reverts
                    .map(|text| ("Reverts".to_owned(), text))
                    .collect::<Vec<_>>(),
                out,
            )?;
        }
    }
    print_verdict(report, out)
}

fn table(checks: &[CheckReport]) -> Table {
    let headers = [
        "check", "", "cases", "wrong", "median", "worst", "rel.med", "rel.max", "gas",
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
    match report.checks.iter().filter(|check| !check.passed).count() {
        0 => writeln!(
            out,
            "\n{} {checks}, on {judged}{seed}. That is evidence, not proof.",
            style::good("Passed:")
        ),
        failed => writeln!(
            out,
            "\n{} {failed} of {checks}, on {judged}{seed}.",
            style::bad("Failed:")
        ),
    }
}
