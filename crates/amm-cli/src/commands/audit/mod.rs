//! `amm audit`.

mod args;
#[cfg_attr(not(feature = "audit"), path = "no_evm.rs")]
mod contract;
#[cfg(feature = "audit")]
mod explain;
mod print;

use std::ffi::OsStr;
use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;
use std::sync::Arc;

use amm_input::{Source, printable};
use amm_judge::{AuditFile, Format, Program, Report};
use anyhow::{Context, ensure};
use serde_json::json;

pub(crate) use self::args::Args;
use crate::format::plural;
use crate::output::Output;
use crate::{Status, files, progress};

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    if let Some(artifact) = &args.init {
        return contract::init(artifact, args, out);
    }
    ensure!(args.cases > 0, "--cases must be at least 1");
    let file = args.file.as_ref().context("name an audit file")?;
    refuse_to_overwrite(file, args)?;
    let (report, test) = if let Some(rows) = &args.emit_cases {
        return emit_cases(&open(file, args)?, rows, args, out);
    } else if let Some(rows) = &args.results {
        let (checks, counter) = (open(file, args)?, progress::counter("Judged"));
        (
            checks.judge_results(Source::open(rows)?, |rows| counter.set_position(rows))?,
            None,
        )
    } else if !args.command.is_empty() {
        (run_program(&open(file, args)?, args)?, None)
    } else {
        contract::run(file, args)?
    };

    // If one of the three cannot be written, the others still are.
    let printed = print::print(&report, out);
    let page = args
        .html
        .as_ref()
        .map(|path| files::write(path, report.html()));
    let test = args
        .emit_test
        .as_ref()
        .zip(test)
        .map(|(path, test)| files::write(path, test));
    page.transpose()?;
    test.transpose()?;
    if !out.is_closed() {
        printed?;
    }
    Ok(Status::passed_if(report.passed))
}

/// Neither the audit file nor anybody's results may be lost to a slip in a file's name.
fn refuse_to_overwrite(file: &Path, args: &Args) -> anyhow::Result<()> {
    for written in [&args.emit_cases, &args.html, &args.emit_test] {
        for read in [Some(file), args.results.as_deref()] {
            files::require_apart(read, written.as_deref())?;
        }
    }
    if let Some(rows) = args.emit_cases.as_ref().filter(|rows| rows.is_file()) {
        let mut start = Vec::new();
        File::open(rows)?.take(4096).read_to_end(&mut start)?;
        let has_results = String::from_utf8_lossy(&start)
            .replace('\0', "")
            .to_lowercase()
            .contains("result");
        ensure!(
            !has_results,
            "{} seems to hold results; remove it, or write to another file",
            rows.display()
        );
    }
    Ok(())
}

fn open(file: &Path, args: &Args) -> anyhow::Result<AuditFile> {
    let checks = AuditFile::open(file, amm_verify::library())?;
    Ok(if args.check.is_empty() {
        checks
    } else {
        checks.only(&args.check)?
    })
}

fn emit_cases(
    checks: &AuditFile,
    rows: &Path,
    args: &Args,
    out: &mut Output,
) -> anyhow::Result<Status> {
    let extension = rows
        .extension()
        .and_then(OsStr::to_str)
        .map(str::to_lowercase);
    let format = match extension.as_deref() {
        Some("jsonl" | "ndjson" | "json") => Format::JsonLines,
        None if out.is_json() => Format::JsonLines,
        _ => Format::Csv,
    };
    let mut count = 0;
    let mut write = |to: &mut dyn Write| {
        count = checks.write_cases(&args.options(), format, to)?;
        Ok(())
    };
    if rows == Path::new("-") {
        return write(out).map(|()| Status::Passed);
    }
    files::write_with(rows, write)?;
    let file = rows.to_string_lossy();
    if out.is_json() {
        out.json(&json!({ "file": file, "check": checks.checks().next(), "cases": count }))?;
    } else {
        let (cases, file) = (plural(count, "case"), printable(&file));
        writeln!(
            out,
            "Wrote {cases} to {file}. Add each one's `result`, and judge them with --results."
        )?;
    }
    Ok(Status::Passed)
}

fn run_program(checks: &AuditFile, args: &Args) -> anyhow::Result<Report> {
    let program = start(args)?;
    let bar = progress::bar(
        "Auditing",
        args.cases.saturating_mul(checks.checks().len() as u64),
    );
    Ok(checks.run(&program, &args.options(), |cases| bar.inc(cases))?)
}

/// Starts the program so that a signal which ends `amm` ends it too.
fn start(args: &Args) -> anyhow::Result<Arc<Program>> {
    #[cfg(unix)]
    let mut signals = signal_hook::iterator::Signals::new(
        [
            signal_hook::consts::TERM_SIGNALS,
            &[signal_hook::consts::SIGHUP],
        ]
        .concat(),
    )?;
    let program = Arc::new(Program::start(&args.command, args.timeout)?);
    #[cfg(unix)]
    {
        let program = Arc::downgrade(&program);
        std::thread::spawn(move || {
            for signal in &mut signals {
                program.upgrade().inspect(|program| program.kill());
                // It fails only for a signal that it does not know.
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }
    Ok(program)
}
