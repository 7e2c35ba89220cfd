//! Puts cases to a subject, and shrinks those that show a fault.

use amm_exact::IBig;
use amm_input::Error;

use crate::comparisons::{Comparisons, Site, is_asserted};
use crate::engine::domain::with;
use crate::engine::promise::Promise;
use crate::engine::summary::Witness;
use crate::engine::verdict::Trial;
use crate::finding::{Fault, Trend};
use crate::subject::{Answer, Subject};
use crate::toolkit::shrink;

/// What shrinking must keep of a worth or a gain.
pub(crate) fn most_of(worth: f64) -> f64 {
    worth - worth.abs() / 10.0
}

/// A check with one thread's subject.
pub(super) struct Bench<'a> {
    pub(super) promise: &'a dyn Promise,
    pub(super) subject: Box<dyn Subject + 'a>,
}

impl Bench<'_> {
    pub(super) fn trial(&mut self, inputs: Vec<IBig>) -> Result<Trial, Error> {
        let answer = self.answer(&inputs)?;
        self.promise.judge(inputs, answer)
    }

    fn answer(&mut self, inputs: &[IBig]) -> Result<Answer, Error> {
        self.promise.arrange(self.subject.answer(inputs)?)
    }

    /// The operands of one comparison, of the subject or of the check's `assert`, if a case gets there.
    pub(super) fn operands(&mut self, inputs: &[IBig], site: Site) -> Option<[IBig; 2]> {
        let mut seen = match is_asserted(site) {
            true => self.trial(inputs.to_vec()).ok()?.comparisons,
            false => self.subject.compare(inputs, Comparisons::of(Some(site)))?,
        };
        seen.operands.remove(&site)
    }

    /// The first result alone, without the cost of the formula. There is none outside the domain.
    pub(super) fn result(&mut self, inputs: &[IBig]) -> Result<Option<IBig>, Error> {
        if !self.promise.domain().contains(inputs) {
            return Ok(None);
        }
        Ok(self.answer(inputs)?.first().cloned())
    }

    /// The two cases, if raising the trend's input to `higher` stays in the domain and breaks it.
    pub(super) fn step(
        &mut self,
        trend: Trend,
        inputs: &[IBig],
        higher: &IBig,
    ) -> Result<Option<Witness>, Error> {
        let raised = with(inputs, trend.input, higher.clone());
        if higher <= &inputs[trend.input] || !self.promise.domain().contains(&raised) {
            return Ok(None);
        }
        Ok(Witness::of_step(
            trend,
            self.trial(inputs.to_vec())?,
            self.trial(raised)?,
        ))
    }

    /// Replaces `witness` with the roundest case that has the same fault, and most of its worth.
    pub(super) fn simplify(&mut self, fault: &Fault, witness: &mut Witness) {
        let domain = self.promise.domain();
        // A step against a trend is shrunk as its lower case and then the step's length.
        let mut numbers = witness.trial.inputs.clone();
        if let (Some(trend), Some(higher)) = (fault.trend, &witness.higher) {
            numbers.push(&higher.inputs[trend.input] - &numbers[trend.input]);
        }
        let least = witness.trial.worth_of(fault).map(most_of);
        let mut attempt = |numbers: &[IBig]| {
            let (inputs, length) = numbers.split_at(domain.inputs.len());
            if !domain.contains(inputs) {
                return None;
            }
            if let Some(trend) = fault.trend {
                return self
                    .step(trend, inputs, &(&inputs[trend.input] + length.first()?))
                    .ok()?;
            }
            let trial = self.trial(inputs.to_vec()).ok()?;
            (trial.faults.contains(fault) && trial.worth >= least).then(|| trial.into())
        };
        let one: Vec<_> = domain
            .inputs
            .iter()
            .map(|input| input.one.clone())
            .collect();
        let simplest = shrink(numbers, &one, |numbers| attempt(numbers).is_some());
        if let Some(simpler) = attempt(&simplest) {
            *witness = simpler;
        }
    }
}
