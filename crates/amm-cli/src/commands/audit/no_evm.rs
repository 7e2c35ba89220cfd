//! What stands in for `contract.rs` in a build without the EVM.

use std::io;
use std::path::Path;

use amm_judge::{Event, Explanation, Report};
use anyhow::bail;

use super::args::Args;
use crate::Status;
use crate::output::Output;

const NO_EVM: &str = "this amm was built without its `audit` feature, so it has no EVM; \
                      it can judge a program, given after `--`, or `--results`";

pub(super) fn init(_: &Path, _: &Args, _: &mut Output) -> anyhow::Result<Status> {
    bail!(NO_EVM)
}

pub(super) fn run(_: &Path, _: &Args) -> anyhow::Result<(Report, Option<String>)> {
    bail!(NO_EVM)
}

/// Only a contract's findings have one.
pub(super) fn print_explanation(_: &Explanation, _: &mut Output) -> io::Result<()> {
    Ok(())
}

/// Likewise.
pub(super) fn print_trace(_: &[Event], _: &mut Output) -> io::Result<()> {
    Ok(())
}
