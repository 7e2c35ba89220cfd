//! What a run keeps of its histories. Its size does not grow with their number.

use std::collections::BTreeMap;
use std::sync::Arc;

use amm_exact::IBig;

use super::play::{Run, Step};
use super::spec::HistorySpec;
use super::verdict::Watched;
use crate::engine::summary::{MOST_SLOW, count_refusal};
use crate::explanation::Event;
use crate::finding::{Fault, FindingKind};

#[derive(Debug)]
pub(crate) struct Record {
    pub(crate) start: Watched,
    /// Whether the histories were searched for, and not given.
    pub(crate) is_search: bool,
    pub(crate) cases: u64,
    /// The steps that were judged.
    pub(crate) steps: u64,
    pub(crate) assumed_equal: u64,
    /// Whether a watched value was ever other than at the start.
    pub(crate) has_changed: bool,
    pub(crate) actions: Vec<Uses>,
    /// The history with the most gain, up to the step that has it. A given one is kept whole.
    pub(crate) best: Vec<Arc<Step>>,
    pub(crate) worst_gain: Option<f64>,
    pub(crate) found: BTreeMap<Fault, Found>,
    /// What befell each given step that was refused.
    pub(crate) refused: Vec<String>,
    /// What the given histories did, if they were traced.
    pub(crate) trace: Vec<Event>,
}

/// What became of one action.
#[derive(Clone, Debug, Default)]
pub(crate) struct Uses {
    pub(crate) succeeded: u64,
    pub(crate) passed_over: u64,
    pub(crate) refusals: BTreeMap<String, u64>,
    /// Whether it succeeded with more than one set of inputs.
    pub(crate) has_varied: bool,
    first: Option<Vec<IBig>>,
}

#[derive(Debug)]
pub(crate) struct Found {
    /// The histories that showed it, and the number of the first.
    pub(crate) count: u64,
    pub(crate) first_case: u64,
    /// The one with the most gain, or else the shortest, up to the step that shows it.
    pub(crate) steps: Vec<Arc<Step>>,
}

/// The higher, the better `steps` show `fault` at their end.
pub(super) fn clarity(fault: &Fault, steps: &[Arc<Step>]) -> (Option<f64>, isize) {
    let gain = steps.last().and_then(|step| step.verdict.gain);
    (
        gain.filter(|_| fault.kind == FindingKind::Gain),
        -steps.len().cast_signed(),
    )
}

impl Record {
    pub(super) fn new(spec: &HistorySpec, start: &Watched, is_search: bool) -> Self {
        Self {
            start: Arc::clone(start),
            is_search,
            cases: 0,
            steps: 0,
            assumed_equal: 0,
            has_changed: false,
            actions: vec![Uses::default(); spec.actions.len()],
            best: Vec::new(),
            worst_gain: None,
            found: BTreeMap::new(),
            refused: Vec::new(),
            trace: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, run: &Run) {
        self.cases += 1;
        for (action, reason) in &run.misses {
            match reason {
                Some(reason) => drop(count_refusal(&mut self.actions[*action].refusals, reason)),
                None => self.actions[*action].passed_over += 1,
            }
        }
        let mut shown = Vec::new();
        for (at, step) in run.steps.iter().enumerate().skip(run.known) {
            if step.failure.is_none() {
                self.count(step);
            }
            let steps = &run.steps[..=at];
            self.offer_best(steps);
            for fault in &step.verdict.faults {
                let found = self.found.entry(fault.clone()).or_insert_with(|| Found {
                    count: 0,
                    first_case: self.cases,
                    steps: steps.to_vec(),
                });
                found.count += u64::from(!shown.contains(&fault));
                shown.push(fault);
                if clarity(fault, steps) > clarity(fault, &found.steps) {
                    found.steps = steps.to_vec();
                }
            }
        }
    }

    pub(super) fn offer_best(&mut self, steps: &[Arc<Step>]) {
        let gain = steps.last().and_then(|step| step.verdict.gain);
        if gain > self.worst_gain {
            (self.worst_gain, self.best) = (gain, steps.to_vec());
        }
    }

    fn count(&mut self, step: &Step) {
        self.steps += 1;
        self.assumed_equal += u64::from(step.verdict.assumed_equal);
        self.has_changed |= step.after != self.start;
        let uses = &mut self.actions[step.action];
        uses.succeeded += 1;
        uses.has_varied |=
            uses.first.get_or_insert_with(|| step.inputs().to_vec()) != step.inputs();
    }

    pub(super) fn is_worn_out(&self) -> bool {
        let slow = self.found.iter().filter(|(fault, _)| fault.is_slow());
        slow.map(|(_, found)| found.count).sum::<u64>() >= MOST_SLOW
    }
}
