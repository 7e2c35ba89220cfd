//! From a run's summary to its report.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Case, CheckReport, Finding, Gas, Plot, Reverts};
use crate::engine::expression::assignments;
use crate::engine::rows::Unreadable;
use crate::engine::spec::Spec;
use crate::engine::summary::{Found, Summary};
use crate::engine::verdict::Trial;
use crate::finding::{Fault, FindingKind};
use crate::subject::Subject;
use crate::toolkit::Rounding;

/// Writes the report of one check.
pub(crate) struct Writer<'a> {
    pub(crate) spec: &'a Spec,
    /// Absent where the results were recorded.
    pub(crate) subject: Option<&'a dyn Subject>,
    pub(crate) replay: Replay<'a>,
}

/// How a case is run again.
#[derive(Clone, Copy, Debug)]
pub enum Replay<'a> {
    /// By `--at`, with this program unless the file's contract is the subject.
    At(&'a [String]),
    /// By judging this file of results again.
    Results(&'a str),
    /// By [`Check::at`](crate::Check::at).
    Builder,
}

impl Writer<'_> {
    /// `needed` is the number of distinct cases that the check must have judged.
    pub(crate) fn report(
        &self,
        summary: &Summary,
        needed: u64,
        unreadable: Option<Unreadable>,
    ) -> CheckReport {
        let (spec, sums) = (self.spec, &summary.outputs[0]);
        let statistics = sums.tight.statistics();
        let findings = summary
            .found
            .iter()
            .map(|(fault, found)| self.finding(fault, found));
        let reverts = summary.refusals.iter().map(|(reason, &count)| Reverts {
            reason: reason.clone(),
            count,
        });
        let mut reverts: Vec<_> = reverts.collect();
        reverts.sort_by_key(|reverts| Reverse(reverts.count));
        let shortfall = match &unreadable {
            Some(rows) if rows.count > 0 => {
                Some(format!("{} of the rows could not be judged", rows.count))
            }
            _ => summary.shortfall(needed, spec.min_judged.as_ref()),
        };
        CheckReport {
            name: spec.name.clone(),
            passed: shortfall.is_none() && summary.found.is_empty(),
            call: spec.call.clone(),
            expect: spec.expect.text().to_owned(),
            rounding: spec.table.rounding,
            tolerance: spec
                .tolerance
                .as_ref()
                .map_or("1", |formula| formula.text())
                .to_owned(),
            cases: summary.cases,
            judged: sums.judged,
            distinct: if summary.exhaustive {
                sums.judged
            } else {
                sums.distinct()
            },
            exhaustive: summary.exhaustive,
            assumed_equal: summary.assumed_equal,
            wrong_side: statistics.wrong_side,
            median_error: statistics.median_error,
            worst_error: statistics.worst_error,
            median_relative_error: statistics.median_relative_error,
            worst_relative_error: statistics.worst_relative_error,
            gas: gas(&summary.gas),
            reverts,
            worst_case: sums.tight.worst().map(|trial| self.case(trial)),
            worst_wrong_side_case: sums.tight.worst_wrong_side().map(|trial| self.case(trial)),
            findings: findings.collect(),
            warnings: warnings(spec, summary, shortfall.is_some()),
            shortfall,
            unreadable,
            plot: Plot {
                statistics,
                points: sums.tight.points(),
                input: spec
                    .plotted
                    .map(|at| spec.domain.inputs[at].name.clone())
                    .unwrap_or_default(),
            },
        }
    }

    fn finding(&self, fault: &Fault, Found { count, witness }: &Found) -> Finding {
        let assumed_equal = witness.trial.demand.assumed_equal && fault.trend.is_none();
        let caveat = ", if two values that no precision can part are equal";
        Finding {
            kind: fault.kind,
            message: self.describe(fault) + if assumed_equal { caveat } else { "" },
            count: *count,
            case: self.case(&witness.trial),
            higher_case: witness.higher.as_ref().map(|trial| self.case(trial)),
            replay: self.command([&witness.trial].into_iter().chain(&witness.higher)),
            assumed_equal,
            expected: witness.trial.expected(fault, &self.spec.range),
        }
    }

    fn describe(&self, fault: &Fault) -> String {
        if let Some(trend) = fault.trend {
            let moves = if trend.is_increasing {
                "falls"
            } else {
                "rises"
            };
            let input = &self.spec.domain.inputs[trend.input].name;
            return format!("the result {moves} as `{input}` rises");
        }
        let text = match fault.kind {
            FindingKind::WrongSide if self.spec.table.rounding == Rounding::Up => {
                "the result is below the exact value, but must round up"
            }
            FindingKind::WrongSide => "the result is above the exact value, but must round down",
            FindingKind::BeyondTolerance => "the error is not under the tolerance",
            FindingKind::NoValue => "there is a result where the formula has no value",
            FindingKind::Undecided => "the formula's value cannot be decided",
            FindingKind::Revert => return format!("the call reverts with {}", fault.reason),
            _ => return format!("the call {}", fault.reason),
        };
        text.to_owned()
    }

    fn case(&self, trial: &Trial) -> Case {
        let (answer, inputs) = (&trial.answer, self.spec.domain.names().zip(&trial.inputs));
        let refusal = answer
            .refusal
            .as_ref()
            .map(|reason| format!("reverts with {}", reason.detail));
        let exact = trial
            .demand
            .targets
            .as_ref()
            .map(|targets| &targets[0].exact);
        let calldata = self
            .subject
            .and_then(|subject| subject.calldata(&trial.inputs));
        let hex = |bytes: Vec<u8>| {
            bytes
                .iter()
                .fold("0x".to_owned(), |hex, byte| hex + &format!("{byte:02x}"))
        };
        Case {
            inputs: inputs
                .map(|(name, value)| (name.clone(), value.to_string()))
                .collect(),
            line: trial.line,
            calldata: calldata.map(hex).unwrap_or_default(),
            result: answer.first().map(ToString::to_string),
            failure: refusal.or(answer
                .failure
                .as_ref()
                .map(|(_, reason)| reason.detail.clone())),
            exact: exact
                .ok()
                .map(|exact| exact.decimal(if exact.is_integer() { 0 } else { 12 })),
            no_value: exact.err().map(ToString::to_string),
            error: trial.error(0),
            gas: answer.gas.unwrap_or_default(),
            replay: self.command([trial]),
        }
    }

    fn command<'t>(&self, trials: impl IntoIterator<Item = &'t Trial>) -> String {
        let case =
            |trial: &Trial| assignments(self.spec.domain.names().zip(&trial.inputs), "=", ",");
        let cases = trials.into_iter().map(case);
        let rest: String = match self.replay {
            Replay::Builder => return cases.map(|case| format!(".at({case:?})")).collect(),
            Replay::Results(file) => flag("results", file),
            Replay::At(program) => {
                let words = program.iter().map(|word| format!(" {}", quoted(word)));
                let program = program
                    .first()
                    .map(|_| " --".to_owned())
                    .into_iter()
                    .chain(words);
                cases.map(|case| flag("at", &case)).chain(program).collect()
            }
        };
        let file = self.spec.scope.file.name();
        let folder = if file.starts_with('-') { "./" } else { "" };
        format!(
            "amm audit {folder}{}{}{rest}",
            quoted(file),
            flag("check", &self.spec.name)
        )
    }
}

fn warnings(spec: &Spec, summary: &Summary, has_shortfall: bool) -> Vec<String> {
    let Summary {
        cases,
        assumed_equal,
        ..
    } = *summary;
    let judged = summary.outputs[0].judged;
    let few = (judged < cases.div_ceil(2) && !has_shortfall).then(|| {
        format!("only {judged} of {cases} cases were judged; the others were refused, or have no exact value")
    });
    let ties = (assumed_equal > 0).then(|| {
        format!(
            "{assumed_equal} of the verdicts take two values as equal that no precision can part"
        )
    });
    let gap = "a bound has no value for some values of the other inputs, so those are in no case";
    let gap = (summary.exhaustive && spec.domain.has_gap()).then(|| gap.to_owned());
    few.into_iter().chain(ties).chain(gap).collect()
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

/// Only `=` keeps a value that starts with a hyphen from being read as a flag.
fn flag(name: &str, value: &str) -> String {
    let separator = if value.starts_with('-') { '=' } else { ' ' };
    format!(" --{name}{separator}{}", quoted(value))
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
