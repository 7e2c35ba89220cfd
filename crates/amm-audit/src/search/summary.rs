//! What a search keeps of its cases. Its size does not grow with their number.

use std::collections::BTreeMap;

use amm_exact::IBig;
use amm_verify::toolkit::{Rounding, Tally};
use dashu_base::{BitTest, UnsignedAbs};

use super::{Answer, Fault, Trial, Witness};
use crate::file::Check;

/// Reasons for reverting that are told apart. A contract may put a number in each.
const MOST_REASONS: usize = 16;
/// What the reasons after those are counted as.
const OTHER_REASONS: &str = "other reasons";
/// Cases kept to climb from, for each way of being bad.
const CLIMBERS: usize = 3;

pub(crate) struct Summary {
    rounding: Rounding,
    /// The input whose size the errors are plotted against.
    pub(crate) plotted: Option<usize>,
    pub(crate) cases: u64,
    pub(crate) tally: Tally<Trial>,
    /// How many calls that returned took each amount of gas. The gas limit bounds its size.
    pub(crate) gas: BTreeMap<u64, u64>,
    pub(crate) reverts: BTreeMap<String, u64>,
    /// How often each fault was seen, and its plainest case.
    pub(crate) found: BTreeMap<Fault, (u64, Witness)>,
    /// The highest scores with their inputs: by error, by error over tolerance, and by side.
    climbers: [Vec<(f64, Vec<IBig>)>; 3],
}

impl Summary {
    pub(super) fn new(check: &Check) -> Self {
        let bits = |end: &IBig| end.unsigned_abs().bit_len();
        let orders_of_magnitude = |&input: &usize| {
            check.domain.extent(input).map(|[least, greatest]| {
                let nearest_zero = IBig::ZERO.clamp(least.clone(), greatest.clone());
                bits(least).max(bits(greatest)) - bits(&nearest_zero)
            })
        };
        Self {
            rounding: check.rounding,
            plotted: (0..check.domain.names.len()).max_by_key(orders_of_magnitude),
            cases: 0,
            tally: Tally::default(),
            gas: BTreeMap::new(),
            reverts: BTreeMap::new(),
            found: BTreeMap::new(),
            climbers: Default::default(),
        }
    }

    pub(super) fn count(&self, fault: &Fault) -> u64 {
        self.found.get(fault).map_or(0, |(count, _)| *count)
    }

    pub(super) fn worst_inputs(&self) -> Vec<&[IBig]> {
        self.climbers
            .iter()
            .flatten()
            .map(|(_, inputs)| inputs.as_slice())
            .collect()
    }

    /// Adds a case, and the steps against a trend that were found from it.
    pub(super) fn record(&mut self, mut trial: Trial, steps: Vec<(Fault, Witness)>) {
        match &trial.answer {
            Answer::Result(_) => *self.gas.entry(trial.gas).or_default() += 1,
            Answer::Reverted(reason) => {
                let mut kind = reason.kind.as_str();
                if self.reverts.len() >= MOST_REASONS && !self.reverts.contains_key(kind) {
                    kind = OTHER_REASONS;
                    if let [Fault::Revert(own)] = trial.faults.as_mut_slice() {
                        kind.clone_into(own);
                    }
                }
                *self.reverts.entry(kind.to_owned()).or_default() += 1;
            }
            Answer::Malformed(_) | Answer::OutOfGas | Answer::Unset(_) => {}
        }
        if let Some(deviation) = &trial.deviation {
            let size = self
                .plotted
                .map_or(0.0, |input| trial.inputs[input].to_f64().value());
            self.tally
                .record(self.cases, size, deviation, || trial.clone());
            self.offer(&trial, deviation.error);
        }
        for fault in &trial.faults {
            self.note(fault.clone(), &trial, None);
        }
        for (fault, witness) in steps {
            self.note(fault, &witness.trial, witness.higher);
        }
        self.cases += 1;
    }

    /// Keeps a case to climb from, if it is among the worst. An exact result leads nowhere.
    fn offer(&mut self, trial: &Trial, error: f64) {
        if error == 0.0 {
            return;
        }
        let toward_wrong_side = if self.rounding == Rounding::Up {
            -error
        } else {
            error
        };
        let scores = [
            error.abs(),
            error.abs() / trial.tolerance.to_f64_fast(),
            toward_wrong_side,
        ];
        for (kept, score) in self.climbers.iter_mut().zip(scores) {
            let place = kept.partition_point(|(better, _)| *better >= score);
            if place < CLIMBERS && kept.iter().all(|(_, inputs)| inputs != &trial.inputs) {
                kept.insert(place, (score, trial.inputs.clone()));
                kept.truncate(CLIMBERS);
            }
        }
    }

    fn note(&mut self, fault: Fault, trial: &Trial, higher: Option<Trial>) {
        let witness = || Witness {
            trial: trial.clone(),
            higher: higher.clone(),
        };
        let (count, plainest) = self.found.entry(fault).or_insert_with(|| (0, witness()));
        *count += 1;
        if trial.digits < plainest.trial.digits {
            *plainest = witness();
        }
    }
}
