//! Holds one case's results against the number contract.

mod exact;
mod fault;
mod integer;
mod reference;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub(crate) use exact::{Exact, Refusal};
pub use fault::Fault;
pub(crate) use integer::{Claim, judge as judge_integers, slack};

use crate::toolkit::Deviation;
use crate::{Case, Error};

/// Amounts and results of the tight domain have at most this many bits.
pub(crate) const TIGHT_BITS: usize = 112;

/// What the judge makes of one case.
#[derive(Debug)]
pub(crate) struct Verdict {
    /// Whether the case lies in the tight domain.
    pub(crate) is_tight: bool,
    /// Whether the code under judgement refused it.
    pub(crate) is_refused: bool,
    /// What was measured of each output.
    pub(crate) outputs: Vec<Measures>,
    /// Each breach of the contract, with the position of the output if it concerns only one.
    pub(crate) faults: Vec<(Fault, Option<usize>)>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Measures {
    /// Whether a port's file left this output blank.
    pub(crate) is_blank: bool,
    /// The integer result beside the exact value.
    pub(crate) deviation: Option<Deviation>,
    /// Its error as a share of what is allowed.
    pub(crate) share_of_bound: f64,
    /// The reference's gap as a share of its tolerance.
    pub(crate) share_of_tolerance: Option<f64>,
}

impl Verdict {
    pub(crate) fn new(exact: &Exact<'_>) -> Self {
        Self {
            is_tight: exact.is_tight(),
            is_refused: false,
            outputs: vec![Measures::default(); exact.case.function().outputs().len()],
            faults: Vec::new(),
        }
    }

    /// Each kind of fault once, the gravest first.
    pub(crate) fn kinds(&self) -> Vec<Fault> {
        let kinds: BTreeSet<_> = self.faults.iter().map(|(fault, _)| *fault).collect();
        kinds.into_iter().collect()
    }
}

/// Judges our own two tiers on the case whose exact values are given.
pub(crate) fn judge(exact: &Exact<'_>) -> Verdict {
    let mut verdict = Verdict::new(exact);
    let tiers = AssertUnwindSafe(|| (exact.case.fixed(), exact.case.reference()));
    let Ok((fixed, reference)) = catch_unwind(tiers) else {
        verdict.faults.push((Fault::Panicked, None));
        return verdict;
    };
    if let Err(Error::NoIntegers(_)) = fixed {
        reference::judge_alone(exact, reference.ok().as_deref(), &mut verdict);
    } else {
        let fixed = fixed.ok();
        judge_integers(exact, &Claim::of(fixed.clone()), None, &mut verdict);
        reference::judge(
            exact,
            fixed.as_deref(),
            reference.ok().as_deref(),
            &mut verdict,
        );
    }
    verdict
}

/// Whether our own tiers show `fault` on `case`.
pub(crate) fn shows(case: &Case, fault: (Fault, Option<usize>)) -> bool {
    judge(&Exact::new(case)).faults.contains(&fault)
}
