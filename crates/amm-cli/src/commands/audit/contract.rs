//! The audit of a compiled contract, for which `amm` needs the EVM.

use std::io::Write;
use std::path::Path;

use amm_audit::{Audit, Options};
use amm_judge::Report;
use serde_json::json;

use super::args::{Args, Template};
pub(super) use super::explain::{print_explanation, print_trace};
use crate::output::Output;
use crate::{Status, progress};

pub(super) fn init(artifact: &Path, args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let text = match args.template {
        Some(Template::Erc4626) => amm_audit::erc4626_file(artifact, args.name.as_deref())?,
        None => amm_audit::starter_file(artifact, args.name.as_deref())?,
    };
    if out.is_json() {
        out.json(&json!({ "audit_file": text }))?;
    } else {
        out.write_all(text.as_bytes())?;
    }
    Ok(Status::Passed)
}

/// The report, and the Foundry test if one is asked for.
pub(super) fn run(file: &Path, args: &Args) -> anyhow::Result<(Report, Option<String>)> {
    let mut audit = Audit::open(file)?;
    if !args.check.is_empty() {
        audit = audit.only(&args.check)?;
    }
    let report = if args.at.is_empty() {
        let bar = progress::bar(
            "Auditing",
            args.cases.saturating_mul(audit.checks().len() as u64),
        );
        let (cases, seed) = (args.cases, args.seed);
        audit.run(&Options { cases, seed }, |cases| bar.inc(cases))?
    } else if args.trace {
        audit.trace(&args.at)?
    } else {
        audit.replay(&args.at)?
    };
    let test = args.emit_test.as_ref().map(|_| audit.foundry_test(&report));
    Ok((report, test))
}
