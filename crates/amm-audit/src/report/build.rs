//! From a search's summary to its report.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use alloy_primitives::hex;
use amm_verify::toolkit::Rounding;

use super::{Assertion, Case, CheckReport, Finding, FindingKind, Gas, Plot, Reverts};
use crate::file::{Check, assignments};
use crate::search::{Answer, Fault, Summary, Trial, Witness};

pub(crate) fn of_check(file: &str, check: &Check, summary: &Summary) -> CheckReport {
    let writer = Writer { file, check };
    let statistics = summary.tally.statistics();
    let findings = summary
        .found
        .iter()
        .map(|(fault, (count, witness))| writer.finding(fault, *count, witness));
    let reverts = summary.reverts.iter().map(|(reason, &count)| Reverts {
        reason: reason.clone(),
        count,
    });
    let mut reverts: Vec<_> = reverts.collect();
    reverts.sort_by_key(|reverts| Reverse(reverts.count));
    CheckReport {
        name: check.name.clone(),
        passed: statistics.cases > 0 && summary.found.is_empty(),
        call: check.signature.clone(),
        expect: check.expect.text().to_owned(),
        rounding: check.rounding,
        tolerance: check
            .tolerance
            .as_ref()
            .map_or("1", |formula| formula.text())
            .to_owned(),
        cases: summary.cases,
        judged: statistics.cases,
        wrong_side: statistics.wrong_side,
        median_error: statistics.median_error,
        worst_error: statistics.worst_error,
        median_relative_error: statistics.median_relative_error,
        worst_relative_error: statistics.worst_relative_error,
        gas: gas(&summary.gas),
        reverts,
        worst_case: summary.tally.worst().map(|trial| writer.case(trial)),
        worst_wrong_side_case: summary
            .tally
            .worst_wrong_side()
            .map(|trial| writer.case(trial)),
        findings: findings.collect(),
        plot: Plot {
            statistics,
            points: summary.tally.points(),
            input: summary
                .plotted
                .map(|input| check.domain.names[input].clone())
                .unwrap_or_default(),
        },
    }
}

fn gas(counts: &BTreeMap<u64, u64>) -> Option<Gas> {
    let (total, mut seen) = (counts.values().sum::<u64>(), 0);
    let (&median, _) = counts.iter().find(|&(_, count)| {
        seen += count;
        2 * seen > total
    })?;
    Some(Gas {
        min: *counts.keys().next()?,
        median,
        max: *counts.keys().next_back()?,
    })
}

struct Writer<'a> {
    file: &'a str,
    check: &'a Check,
}

impl Writer<'_> {
    fn finding(&self, fault: &Fault, count: u64, witness: &Witness) -> Finding {
        let (kind, message) = self.describe(fault);
        Finding {
            kind,
            message,
            count,
            case: self.case(&witness.trial),
            higher_case: witness.higher.as_ref().map(|trial| self.case(trial)),
            replay: self.replay([&witness.trial].into_iter().chain(&witness.higher)),
            assertion: Assertion::new(self.check, fault, &witness.trial),
        }
    }

    fn describe(&self, fault: &Fault) -> (FindingKind, String) {
        let (kind, message) = match fault {
            Fault::WrongSide if self.check.rounding == Rounding::Up => (
                FindingKind::WrongSide,
                "the result is below the exact value, but must round up",
            ),
            Fault::WrongSide => (
                FindingKind::WrongSide,
                "the result is above the exact value, but must round down",
            ),
            Fault::Tolerance => (
                FindingKind::BeyondTolerance,
                "the error is not under the tolerance",
            ),
            Fault::NoValue => (
                FindingKind::NoValue,
                "there is a result where the formula has no value",
            ),
            Fault::Malformed => (
                FindingKind::MalformedReturn,
                "the call returns no value of the result's type",
            ),
            Fault::Undecided => (
                FindingKind::Undecided,
                "the formula's value cannot be decided",
            ),
            Fault::Uninitialised => (
                FindingKind::Uninitialised,
                "the call reads state that no constructor has set; give `constructor` and creation code, or set `uninitialised = \"allow\"`",
            ),
            Fault::Revert(reason) => {
                return (
                    FindingKind::Revert,
                    format!("the call reverts with {reason}"),
                );
            }
            Fault::OutOfGas => {
                let message = format!(
                    "the call uses all its {} gas, and may never end",
                    self.check.gas_limit
                );
                return (FindingKind::OutOfGas, message);
            }
            Fault::Trend(trend) => {
                let moves = if trend.is_increasing {
                    "falls"
                } else {
                    "rises"
                };
                let input = &self.check.domain.names[trend.input];
                return (
                    FindingKind::NotMonotonic,
                    format!("the result {moves} as `{input}` rises"),
                );
            }
        };
        (kind, message.to_owned())
    }

    fn case(&self, trial: &Trial) -> Case {
        let inputs = self.check.domain.names.iter().zip(&trial.inputs);
        let answer = match &trial.answer {
            Answer::Result(result) => Ok(result.to_string()),
            Answer::Malformed(what) => Err(format!("returns {what}")),
            Answer::Reverted(reason) => Err(format!("reverts with {}", reason.detail)),
            Answer::Unset(what) => Err(format!("reads {what} that was never set")),
            Answer::OutOfGas => Err("runs out of gas".to_owned()),
        };
        let exact = trial.exact.as_ref();
        Case {
            inputs: inputs
                .map(|(name, value)| (name.clone(), value.to_string()))
                .collect(),
            calldata: hex::encode_prefixed(&trial.calldata),
            result: answer.clone().ok(),
            failure: answer.err(),
            exact: exact
                .ok()
                .map(|exact| exact.decimal(if exact.is_integer() { 0 } else { 12 })),
            no_value: exact.err().map(ToString::to_string),
            error: trial.deviation.map(|deviation| deviation.error),
            gas: trial.gas,
            replay: self.replay([trial].into_iter()),
        }
    }

    fn replay<'t>(&self, trials: impl Iterator<Item = &'t Trial>) -> String {
        // Only `=` keeps a value that starts with a hyphen from being read as a flag.
        let (name, file) = (&self.check.name, self.file);
        let file = if file.starts_with('-') {
            format!("./{file}")
        } else {
            file.to_owned()
        };
        let separator = if name.starts_with('-') { '=' } else { ' ' };
        let mut command = format!(
            "amm audit {} --check{separator}{}",
            quoted(&file),
            quoted(name)
        );
        for trial in trials {
            command += " --at ";
            command += &quoted(&assignments(
                self.check.domain.names.iter().zip(&trial.inputs),
                "=",
                ",",
            ));
        }
        command
    }
}

/// `word` as one word of a POSIX shell.
fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-./=,:+".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
