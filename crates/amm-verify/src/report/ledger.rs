//! Sums up one function's verdicts, in bounded memory and whatever their order.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use amm_exact::IBig;

use crate::judge::{self, Claim, Measures, Verdict};
use crate::toolkit::{Tally, shrink};
use crate::{Case, Fault, Function};

/// A case that a report may show.
#[derive(Clone, Debug)]
pub(crate) struct Kept {
    pub(crate) case: Case,
    /// For a port: the line of its file, and what it recorded there. Our own code is run again.
    pub(crate) recorded: Option<(u64, Claim)>,
}

impl Kept {
    pub(crate) fn ours(case: Case) -> Self {
        Self {
            case,
            recorded: None,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Ledger {
    pub(super) function: &'static Function,
    pub(super) cases: u64,
    pub(super) refused: u64,
    pub(super) outputs: Vec<OutputLedger>,
    pub(super) faults: BTreeMap<(Fault, Option<usize>), Occurrences>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct OutputLedger {
    /// The cases that say anything of this output, and those of them in the tight domain.
    pub(super) cases: u64,
    pub(super) tight_cases: u64,
    /// The results in the tight domain.
    pub(super) tight: Tally<Kept>,
    /// The results beyond it.
    pub(super) beyond: Tally<()>,
    pub(super) share_of_bound: Option<f64>,
    pub(super) share_of_tolerance: Option<f64>,
}

/// How often a fault occurred, and its clearest case.
#[derive(Debug)]
pub(super) struct Occurrences {
    pub(super) count: u64,
    /// A case in the tight domain is clearer, then a larger error, then an earlier index.
    clarity: (bool, u64, Reverse<u64>),
    pub(super) clearest: Kept,
}

impl Ledger {
    pub(crate) fn new(function: &'static Function) -> Self {
        Self {
            function,
            cases: 0,
            refused: 0,
            outputs: vec![OutputLedger::default(); function.outputs().len()],
            faults: BTreeMap::new(),
        }
    }

    pub(crate) fn record(&mut self, index: u64, kept: &Kept, verdict: &Verdict) {
        self.cases += 1;
        self.refused += u64::from(verdict.is_refused);
        for (output, measures) in self.outputs.iter_mut().zip(&verdict.outputs) {
            output.record(index, kept, measures, verdict.is_tight);
        }
        for &(fault, at) in &verdict.faults {
            let deviation = at.and_then(|at| verdict.outputs[at].deviation);
            let error = deviation.map_or(0.0, |deviation| deviation.error.abs());
            let clarity = (verdict.is_tight, error.to_bits(), Reverse(index));
            self.add(
                (fault, at),
                Occurrences {
                    count: 1,
                    clarity,
                    clearest: kept.clone(),
                },
            );
        }
    }

    pub(crate) fn merged(mut self, other: Self) -> Self {
        self.cases += other.cases;
        self.refused += other.refused;
        for (output, other) in self.outputs.iter_mut().zip(other.outputs) {
            output.cases += other.cases;
            output.tight_cases += other.tight_cases;
            output.tight.merge(other.tight);
            output.beyond.merge(other.beyond);
            raise(&mut output.share_of_bound, other.share_of_bound);
            raise(&mut output.share_of_tolerance, other.share_of_tolerance);
        }
        for (fault, occurrences) in other.faults {
            self.add(fault, occurrences);
        }
        self
    }

    /// Replaces each fault's case by the roundest one on which our code shows it too.
    pub(crate) fn shrunk(mut self) -> Self {
        let function = self.function;
        let one: Vec<IBig> = function
            .inputs()
            .iter()
            .map(|input| input.unit.one().into())
            .collect();
        // An undecided case has cost all the work that the evaluator allows.
        let faults = self
            .faults
            .iter_mut()
            .filter(|((fault, _), _)| *fault != Fault::Undecided);
        for (&fault, occurrences) in faults {
            let failing = |raw: &[IBig]| {
                Case::from_raw(function, raw).filter(|case| judge::shows(case, fault))
            };
            let round = shrink(occurrences.clearest.case.inputs(), &one, |raw| {
                failing(raw).is_some()
            });
            if let Some(case) = failing(&round) {
                occurrences.clearest.case = case;
            }
        }
        self
    }

    fn add(&mut self, fault: (Fault, Option<usize>), mut new: Occurrences) {
        if let Some(held) = self.faults.remove(&fault) {
            let count = held.count + new.count;
            new = std::cmp::max_by_key(held, new, |occurrences| occurrences.clarity);
            new.count = count;
        }
        self.faults.insert(fault, new);
    }
}

impl OutputLedger {
    fn record(&mut self, index: u64, kept: &Kept, measures: &Measures, is_tight: bool) {
        self.cases += u64::from(!measures.is_blank);
        self.tight_cases += u64::from(!measures.is_blank && is_tight);
        raise(&mut self.share_of_tolerance, measures.share_of_tolerance);
        let Some(deviation) = &measures.deviation else {
            return;
        };
        if is_tight {
            self.tight
                .record(index, kept.case.size(), deviation, || kept.clone());
        } else {
            self.beyond
                .record(index, kept.case.size(), deviation, || ());
            raise(&mut self.share_of_bound, Some(measures.share_of_bound));
        }
    }
}

fn raise(highest: &mut Option<f64>, other: Option<f64>) {
    if other > *highest {
        *highest = other;
    }
}
