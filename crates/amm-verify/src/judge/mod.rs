//! A catalogued function as a check of `amm-judge`, and our own code as its subject.

mod contract;
mod exact;
mod fault;
mod reference;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use amm_exact::{IBig, Value};
use amm_judge::engine::{self, Domain, Promise, Reason, Trial};
use amm_judge::{Answer, FindingKind, Rounding, Subject};

pub(crate) use self::exact::Exact;
pub use self::fault::Fault;
use crate::{Case, Error, Function, Unit};

/// A function's number contract, and its integer code.
#[derive(Clone, Copy)]
pub(crate) struct Catalogued(pub(crate) &'static Function);

impl Promise for Catalogued {
    fn name(&self) -> &str {
        self.0.id()
    }

    fn domain(&self) -> &Domain {
        self.0.domain()
    }

    fn sides(&self) -> Vec<Rounding> {
        self.0
            .outputs()
            .iter()
            .map(|output| output.rounding)
            .collect()
    }

    fn exact(&self, inputs: &[IBig], output: usize) -> Option<Value> {
        // There is no integer to aim at in a function of reals.
        self.0.entry().fixed.as_ref()?;
        let formula = &self.0.formulas().outputs[output].raw;
        formula.eval(Case::from_raw(self.0, inputs).values()).ok()
    }

    fn judge(&self, inputs: Vec<IBig>, answer: Answer) -> Result<Trial, amm_judge::Error> {
        Ok(with_reference(
            &Exact::new(&Case::from_raw(self.0, &inputs)),
            answer,
        ))
    }

    /// Its largest amount, or else its first raw input.
    fn size(&self, inputs: &[IBig]) -> f64 {
        let amounts = self.0.inputs().iter().zip(inputs);
        let amounts = amounts.filter(|(input, _)| matches!(input.unit, Unit::Amount | Unit::Word));
        let largest = amounts.map(|(_, raw)| raw).max();
        largest.unwrap_or(&inputs[0]).to_f64().value().abs()
    }
}

impl Subject for Catalogued {
    fn answer(&mut self, inputs: &[IBig]) -> Result<Answer, amm_judge::Error> {
        Ok(ours(self.0, inputs))
    }
}

/// What our integer code makes of a case. A function of reals claims nothing.
pub(crate) fn ours(function: &Function, inputs: &[IBig]) -> Answer {
    match catch_unwind(AssertUnwindSafe(|| function.fixed(inputs))) {
        Ok(Ok(results)) => Answer::results(results.into_iter().map(Some)),
        Ok(Err(Error::NoIntegers(_))) => Answer::default(),
        Ok(Err(error)) => Reason::new("", &format!("error: {error}")).into(),
        Err(_) => Answer::failure(FindingKind::Panicked, "", "a panic"),
    }
}

/// Judges our own two tiers on the case whose exact values are given.
pub(crate) fn judge(exact: &Exact<'_>) -> Trial {
    with_reference(exact, ours(exact.case.function(), &exact.case.inputs()))
}

fn with_reference(exact: &Exact<'_>, answer: Answer) -> Trial {
    let mut trial = exact.trial(answer, None);
    match catch_unwind(AssertUnwindSafe(|| exact.case.reference().ok())) {
        _ if trial.answer.failure.is_some() => {}
        Ok(results) => reference::judge(exact, results.as_deref(), &mut trial),
        Err(_) => trial
            .faults
            .push(engine::Fault::new(FindingKind::Panicked, None)),
    }
    trial
}

/// Each kind of fault once, the gravest first.
pub(crate) fn faults(trial: &Trial) -> Vec<Fault> {
    Vec::from_iter(BTreeSet::from_iter(trial.faults.iter().map(Fault::of)))
}
