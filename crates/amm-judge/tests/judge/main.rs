//! The judge as a user of the crate meets it.
#![cfg(test)]

mod closures;
mod histories;
mod passes;
mod recorded;
mod worth;

use amm_judge::{CheckReport, FindingKind};

fn kinds(report: &CheckReport) -> Vec<FindingKind> {
    report.findings.iter().map(|finding| finding.kind).collect()
}
