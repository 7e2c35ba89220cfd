//! From a run's summary to its report.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Case, CheckReport, Errors, Finding, Gas, Plot, Replay, Reverts};
use crate::engine::expression::{Expression, assignments};
use crate::engine::rows::Unreadable;
use crate::engine::spec::{Spec, Tolerance};
use crate::engine::summary::{Found, Summary, Worst};
use crate::engine::verdict::Trial;
use crate::explanation::Explanation;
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
        let errors = |worst: &Worst| Errors {
            worst_error: worst.error,
            worst_relative_error: worst.relative,
            worst_relative_case: worst.relative_case.as_ref().map(|trial| self.case(trial)),
        };
        let text = |formula: &Option<Expression>| {
            formula.as_ref().map(|formula| formula.text().to_owned())
        };
        let costliest = summary.costliest.as_ref();
        let shortfall = match &unreadable {
            Some(rows) if rows.count > 0 => {
                Some(format!("{} of the rows could not be judged", rows.count))
            }
            _ => summary.shortfall(needed, spec.min_judged.as_ref()),
        };
        CheckReport {
            name: spec.name.clone(),
            passed: shortfall.is_none() && summary.found.is_empty(),
            worst_worth: (spec.worth.as_ref())
                .map(|_| costliest.and_then(|trial| trial.worth).unwrap_or(0.0)),
            costliest_case: costliest
                .or(sums.tight.worst_wrong_side())
                .map(|trial| self.case(trial)),
            call: spec.call.clone(),
            expect: text(&spec.expect).unwrap_or_default(),
            rounding: spec.rounding,
            tolerance: match &spec.tolerance {
                Tolerance::OneUnit if spec.expect.is_some() => "1".to_owned(),
                Tolerance::Formula(formula) => formula.text().to_owned(),
                _ => "any".to_owned(),
            },
            assert: text(&spec.assert),
            worth: text(&spec.worth),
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
            wrong_side_errors: errors(&sums.wrong),
            safe_side_errors: errors(&sums.safe),
            gas: gas(&summary.gas),
            reverts: reverts(&summary.refusals),
            worst_case: sums.tight.worst().map(|trial| self.case(trial)),
            worst_wrong_side_case: sums.tight.worst_wrong_side().map(|trial| self.case(trial)),
            findings: findings.collect(),
            warnings: warnings(spec, summary, shortfall.is_some()),
            shortfall,
            unreadable,
            trace: Vec::new(),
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

    fn finding(&self, fault: &Fault, Found { count, witness, .. }: &Found) -> Finding {
        let assumed_equal = witness.trial.demand.assumed_equal && fault.trend.is_none();
        Finding {
            kind: fault.kind,
            message: self.describe(fault) + if assumed_equal { IF_EQUAL } else { "" },
            count: *count,
            case: self.case(&witness.trial),
            higher_case: witness.higher.as_ref().map(|trial| self.case(trial)),
            replay: self.command([&witness.trial].into_iter().chain(&witness.higher)),
            assumed_equal,
            explanation: Explanation::default(),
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
            FindingKind::WrongSide if self.spec.rounding == Rounding::Up => {
                "the result is below the exact value, but must round up"
            }
            FindingKind::WrongSide => "the result is above the exact value, but must round down",
            FindingKind::Assertion if fault.reason.is_empty() => "the assertion does not hold",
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
            .map(|targets| Some(&targets.first()?.exact));
        let unasserted = trial
            .demand
            .assertion
            .as_ref()
            .and_then(|holds| holds.as_ref().err());
        let transaction = self
            .subject
            .and_then(|subject| subject.transaction(&trial.inputs));
        let transaction = transaction.unwrap_or_default();
        let others = self.spec.outputs.iter().zip(&answer.results).skip(1);
        Case {
            inputs: inputs
                .map(|(name, value)| (name.clone(), value.to_string()))
                .collect(),
            line: trial.line,
            calldata: transaction.calldata.clone(),
            transaction,
            result: answer.first().map(ToString::to_string),
            results: others
                .filter_map(|(output, result)| {
                    Some((output.name.clone(), result.as_ref()?.to_string()))
                })
                .collect(),
            failure: refusal.or(answer
                .failure
                .as_ref()
                .map(|(_, reason)| reason.detail.clone())),
            exact: exact
                .ok()
                .flatten()
                .map(|exact| exact.decimal(if exact.is_integer() { 0 } else { 12 })),
            no_value: exact.err().or(unasserted).map(ToString::to_string),
            error: trial.error(0),
            worth: trial.worth,
            gas: answer.gas.unwrap_or_default(),
            replay: self.command([trial]),
        }
    }

    fn command<'t>(&self, trials: impl IntoIterator<Item = &'t Trial>) -> String {
        let case = |trial: &Trial| assignments(self.spec.domain.names().zip(&trial.inputs));
        let cases = trials.into_iter().map(case);
        self.replay
            .command(self.spec.scope.file.name(), &self.spec.name, cases)
    }
}

/// The reasons, the most common first.
pub(super) fn reverts(refusals: &BTreeMap<String, u64>) -> Vec<Reverts> {
    let reverts = refusals.iter().map(|(reason, &count)| Reverts {
        reason: reason.clone(),
        count,
    });
    let mut reverts = Vec::from_iter(reverts);
    reverts.sort_by_key(|reverts| Reverse(reverts.count));
    reverts
}

/// What follows the message of a finding that rests on a tie.
pub(super) const IF_EQUAL: &str = ", if two values that no precision can part are equal";

/// A warning if any verdicts rest on a tie.
pub(super) fn ties(count: u64) -> Option<String> {
    (count > 0).then(|| {
        format!("{count} of the verdicts take two values as equal that no precision can part")
    })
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
    let unpriced = (summary.lack_worth > 0).then(|| {
        format!(
            "`worth` has no value in {} of the faulty cases",
            summary.lack_worth
        )
    });
    let idle = (spec.asserts_inputs_alone())
        .then(|| "the `assert` uses no result, so only a revert can fail it".to_owned());
    let gap = "a bound has no value for some values of the other inputs, so those are in no case";
    let gap = (summary.exhaustive && spec.domain.has_gap()).then(|| gap.to_owned());
    [few, ties(assumed_equal), gap, unpriced, idle]
        .into_iter()
        .flatten()
        .collect()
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
