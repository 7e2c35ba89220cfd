//! The causes of a check's finding.

use amm_exact::IBig;
use dashu_base::Abs;

use super::probe::Flip;
use super::rank::{Ranking, Reading, UNEXPLAINED};
use crate::engine::promise::Promise;
use crate::engine::summary::Found;
use crate::engine::verdict::Trial;
use crate::explanation::Explanation;
use crate::finding::{Fault, FindingKind};
use crate::subject::{Subject, Subjects};

/// The share of a shrunk case's error that its roundings must make up, if the worst case has another cause.
const NEARLY_ALL: f64 = 0.9;
const ANOTHER_FAULT: &str = "The worst case of this finding has another cause than rounding, \
                             such as an overflow, a wrong formula or a series that ends too soon.";

/// The signed number that `fault` is about in this case.
fn gap(fault: &Fault, trial: &Trial) -> Option<f64> {
    match fault.kind {
        FindingKind::WrongSide | FindingKind::BeyondTolerance => trial.error(fault.output?),
        FindingKind::Assertion => trial.comparisons.last_gap(),
        _ => None,
    }
}

/// The greater, the further the case is from being free of `fault`.
pub(crate) fn gravity(fault: &Fault, trial: &Trial) -> f64 {
    gap(fault, trial).map_or(0.0, f64::abs)
}

/// There is none unless the subject has a probe.
pub(crate) fn explain_check(
    promise: &dyn Promise,
    subject: &Subjects<'_>,
    fault: &Fault,
    found: &Found,
) -> Option<Explanation> {
    let (inputs, mut own) = (&found.witness.trial.inputs, subject());
    let case = |inputs| Case {
        promise,
        fault,
        inputs,
    };
    let mut explanation = Explanation::default();
    if fault.ends_a_call() {
        case(inputs).run(&mut *own, None)?;
        explanation.reverted_at = own.probe()?.reverted_at();
    }
    if !fault.has_causes() {
        return Some(explanation);
    }
    let ranking = case(inputs).rank(&mut *own, subject)?;
    explanation.causes_note = ranking.note();
    if !ranking.explains() {
        return Some(explanation);
    }
    // Shrinking takes a case to where its error is least, and there even a wrong formula's is a rounding's size.
    let worst = (found.gravest.1 != *inputs)
        .then(|| case(&found.gravest.1).rank(&mut *subject(), subject))
        .flatten();
    if worst.is_some_and(|worst| !worst.explains() && worst.untried == 0) {
        if !ranking.accounts_for(NEARLY_ALL) {
            explanation.causes_note = Some(UNEXPLAINED.to_owned());
            return Some(explanation);
        }
        explanation.causes_note = Some(ANOTHER_FAULT.to_owned());
    }
    explanation.causes = ranking.causes(own.probe()?, false);
    Some(explanation)
}

struct Case<'a> {
    promise: &'a dyn Promise,
    fault: &'a Fault,
    inputs: &'a [IBig],
}

impl Case<'_> {
    fn run(&self, subject: &mut dyn Subject, flip: Option<Flip>) -> Option<Trial> {
        subject.probe()?.record(flip);
        let answer = self.promise.arrange(subject.answer(self.inputs).ok()?);
        self.promise.judge(self.inputs.to_vec(), answer.ok()?).ok()
    }

    /// Leaves the first run in the probe of `own`.
    fn rank(&self, own: &mut dyn Subject, subject: &Subjects<'_>) -> Option<Ranking> {
        let first = self.run(own, None)?;
        let probe = &*own.probe()?;
        let flipped = |subject: &mut Box<dyn Subject + '_>, flip| {
            let trial = self.run(&mut **subject, Some(flip))?;
            (flip.has_ended(subject.probe()?) && trial.answer.has_returned())
                .then(|| self.read(&first, &trial))
        };
        let (reading, sightings) = (self.read(&first, &first), probe.sightings().into_iter());
        Some(Ranking::new((&reading, probe), sightings, subject, flipped))
    }

    fn read(&self, first: &Trial, trial: &Trial) -> Reading {
        let pairs = first.answer.results.iter().zip(&trial.answer.results);
        let mut pairs = pairs.filter_map(|(before, after)| before.as_ref().zip(after.as_ref()));
        // An assertion may be about any of the results.
        let pair = match self.fault.output {
            Some(_) => pairs.next(),
            None => pairs.find(|(before, after)| before != after),
        };
        let is_comparable = self.fault.output.is_some()
            || first.comparisons.last_site() == trial.comparisons.last_site();
        Reading {
            is_faulty: trial.faults.contains(self.fault),
            gap: gap(self.fault, trial).filter(|_| is_comparable),
            result: pair.map(|(before, after)| {
                (after.to_string(), (after - before).abs().to_f64().value())
            }),
            refused: 0,
            work: trial.demand.work,
        }
    }
}
