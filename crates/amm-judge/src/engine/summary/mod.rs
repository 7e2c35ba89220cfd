//! What a run keeps of its cases, and whether they are enough for a pass.

mod distinct;
mod lines;

use std::collections::BTreeMap;

use amm_exact::{IBig, RBig};
use amm_input::Error;

use self::distinct::Distinct;
use self::lines::Lines;
use crate::engine::causes::gravity;
use crate::engine::domain::with;
use crate::engine::promise::Promise;
use crate::engine::verdict::Trial;
use crate::finding::{Fault, FindingKind, Trend};
use crate::subject::Answer;
use crate::toolkit::Tally;

/// A run ends once this many cases have run into a limit, since each is slow and has failed.
pub(crate) const MOST_SLOW: u64 = 32;
/// The distinct judged cases that a search needs.
const ENOUGH: usize = 10;
/// Reasons for refusing that are told apart. A subject may put a number in each.
const MOST_REASONS: usize = 16;
/// What the reasons after those are counted as.
const OTHER_REASONS: &str = "other reasons";

/// The outcome of one check. Its size does not grow with the number of cases, except that given
/// cases are kept if the check has trends.
#[derive(Debug, Default)]
pub struct Summary {
    pub cases: u64,
    /// Those whose verdict rests on two values that no precision could part.
    pub assumed_equal: u64,
    /// Whether they are the whole domain.
    pub(crate) exhaustive: bool,
    pub outputs: Vec<Sums>,
    /// How many cases were refused for each kind of reason.
    pub refusals: BTreeMap<String, u64>,
    /// How many calls with a result took each amount of gas. The gas limit bounds its size.
    pub(crate) gas: BTreeMap<u64, u64>,
    pub found: BTreeMap<Fault, Found>,
    /// The case with the greatest worth.
    pub(crate) costliest: Option<Trial>,
    /// Cases that somebody gains by, and whose worth has no value.
    pub(crate) lack_worth: u64,
    /// The cases that have an answer, which a sound subject could have had judged.
    valued: Distinct<ENOUGH>,
    lines: Lines,
}

/// The figures of one output.
#[derive(Clone, Debug, Default)]
pub struct Sums {
    /// The cases that say anything of it, and the tight ones among them.
    pub cases: u64,
    pub tight_cases: u64,
    /// The cases in which it was held against an exact value.
    pub judged: u64,
    distinct: Distinct<{ 1 << 17 }>,
    /// The errors in the tight cases, and in the others.
    pub tight: Tally<Trial>,
    pub beyond: Tally<()>,
    /// The largest share of its tolerance that an error beyond them has, and that the reference has.
    pub share_beyond: Option<f64>,
    pub reference_share: Option<f64>,
    /// The worst errors on the safe side, and on the wrong one.
    pub(crate) safe: Worst,
    pub(crate) wrong: Worst,
}

/// The greatest sizes of the errors on one side.
#[derive(Clone, Debug, Default)]
pub(crate) struct Worst {
    pub(crate) error: f64,
    pub(crate) relative: f64,
    /// The case with that relative error.
    pub(crate) relative_case: Option<Trial>,
}

/// How often a fault occurred, and its clearest case.
#[derive(Debug)]
pub struct Found {
    pub count: u64,
    pub witness: Witness,
    /// The inputs of the case that is furthest from being free of it, and how far that is.
    pub(crate) gravest: (f64, Vec<IBig>),
}

/// A case that shows a fault. A step against a trend takes a second, with one input higher.
#[derive(Clone, Debug)]
pub struct Witness {
    pub trial: Trial,
    pub(crate) higher: Option<Trial>,
}

impl From<Trial> for Witness {
    fn from(trial: Trial) -> Self {
        Self {
            trial,
            higher: None,
        }
    }
}

impl Witness {
    /// The two cases, if they break the trend.
    pub(crate) fn of_step(trend: Trend, trial: Trial, higher: Trial) -> Option<Self> {
        let setback = trend.setback(trial.answer.first()?, higher.answer.first()?);
        (setback > IBig::ZERO).then_some(Self {
            trial,
            higher: Some(higher),
        })
    }

    /// A tight case is clearer, and then one that is worth more. Then one of few digits, unless it
    /// is a record, which cannot be shrunk: there the larger error is.
    fn clarity(&self, fault: &Fault) -> (bool, Option<f64>, f64) {
        let digits = |input: &IBig| input.to_string().trim_end_matches('0').len() as f64;
        let trial = &self.trial;
        let score = match trial.line {
            Some(_) => fault
                .output
                .and_then(|at| trial.error(at))
                .map_or(0.0, f64::abs),
            None => -trial.inputs.iter().map(digits).sum::<f64>(),
        };
        (trial.demand.is_tight, trial.worth_of(fault), score)
    }
}

impl Sums {
    /// The different cases among the judged ones: exact up to 131,071, and then within about 0.3%.
    pub fn distinct(&self) -> u64 {
        self.distinct.estimate().min(self.judged)
    }

    fn record(&mut self, at: usize, trial: &Trial, size: f64) {
        let is_blank =
            trial.answer.refusal.is_none() && trial.answer.results.get(at) == Some(&None);
        let is_tight = trial.demand.is_tight;
        self.cases += u64::from(!is_blank);
        self.tight_cases += u64::from(!is_blank && is_tight);
        let measures = trial.measures.get(at).copied().unwrap_or_default();
        let is_asserted = matches!(trial.demand.assertion, Some(Ok(_)));
        if measures.deviation.is_some() || measures.reference_share.is_some() || is_asserted {
            self.judged += 1;
            self.distinct.add(&trial.inputs);
        }
        raise(&mut self.reference_share, measures.reference_share);
        if let Some(found) = measures.deviation {
            let side = if found.wrong_side {
                &mut self.wrong
            } else {
                &mut self.safe
            };
            side.error = side.error.max(found.error.abs());
            if found.relative > side.relative {
                (side.relative, side.relative_case) = (found.relative, Some(trial.clone()));
            }
        }
        match &measures.deviation {
            Some(found) if is_tight => self.tight.record(self.cases, size, found, || trial.clone()),
            Some(found) => {
                self.beyond.record(self.cases, size, found, || ());
                raise(&mut self.share_beyond, Some(measures.share));
            }
            None => {}
        }
    }
}

/// Counts a refusal of this `kind`, and says what it was counted as.
pub(crate) fn count_refusal<'a>(refusals: &mut BTreeMap<String, u64>, kind: &'a str) -> &'a str {
    let is_kept = refusals.len() < MOST_REASONS || refusals.contains_key(kind);
    let kind = if is_kept { kind } else { OTHER_REASONS };
    *refusals.entry(kind.to_owned()).or_default() += 1;
    kind
}

fn raise(highest: &mut Option<f64>, other: Option<f64>) {
    if other > *highest {
        *highest = other;
    }
}

impl Summary {
    pub fn new(promise: &dyn Promise) -> Self {
        Self {
            outputs: vec![Sums::default(); promise.sides().len()],
            ..Self::default()
        }
    }

    pub(crate) fn record(&mut self, promise: &dyn Promise, trial: &Trial) {
        self.cases += 1;
        self.assumed_equal += u64::from(trial.demand.assumed_equal);
        if trial.demand.has_answer {
            self.valued.add(&trial.inputs);
        }
        if trial.worth
            > self
                .costliest
                .as_ref()
                .and_then(|costliest| costliest.worth)
        {
            self.costliest = Some(trial.clone());
        }
        self.lack_worth += u64::from(trial.lacks_worth);
        let size = promise.size(&trial.inputs);
        for (at, sums) in self.outputs.iter_mut().enumerate() {
            sums.record(at, trial, size);
        }
        if let Some(gas) = trial.answer.gas.filter(|_| trial.answer.has_returned()) {
            *self.gas.entry(gas).or_default() += 1;
        }
        let reason = (trial.answer.refusal.as_ref())
            .map(|reason| count_refusal(&mut self.refusals, &reason.kind));
        for mut fault in trial.faults.iter().cloned() {
            if let (FindingKind::Revert, Some(reason)) = (fault.kind, reason) {
                reason.clone_into(&mut fault.reason);
            }
            self.note(fault, trial.clone().into());
        }
    }

    /// Like [`record`](Self::record), where no search will look beside the case for the trends.
    pub(crate) fn record_given(
        &mut self,
        promise: &dyn Promise,
        trial: &Trial,
    ) -> Result<(), Error> {
        self.record(promise, trial);
        for &trend in promise.trends() {
            for pair in self.lines.add(trend, trial) {
                let [lower, higher] = pair.map(|point| {
                    let inputs = with(&trial.inputs, trend.input, point.value);
                    let judged = promise.judge(inputs, Answer::results([Some(point.result)]));
                    judged.map(|judged| Trial {
                        line: point.line,
                        ..judged
                    })
                });
                self.note(
                    trend.into(),
                    Witness {
                        trial: lower?,
                        higher: Some(higher?),
                    },
                );
            }
        }
        Ok(())
    }

    pub(crate) fn note(&mut self, fault: Fault, witness: Witness) {
        let (gravity, inputs) = (gravity(&fault, &witness.trial), &witness.trial.inputs);
        let Some(found) = self.found.get_mut(&fault) else {
            let found = Found {
                count: 1,
                gravest: (gravity, inputs.clone()),
                witness,
            };
            self.found.insert(fault, found);
            return;
        };
        found.count += 1;
        if gravity > found.gravest.0 {
            found.gravest = (gravity, inputs.clone());
        }
        if witness.clarity(&fault) > found.witness.clarity(&fault) {
            found.witness = witness;
        }
    }

    pub(crate) fn is_worn_out(&self) -> bool {
        let slow = self.found.iter().filter(|(fault, _)| fault.is_slow());
        slow.map(|(_, found)| found.count).sum::<u64>() >= MOST_SLOW
    }

    /// Whether two given cases were held against the trend.
    pub(crate) fn has_tested(&self, trend: Trend) -> bool {
        self.lines.tested.contains(&trend)
    }

    /// The distinct judged cases that a search must have to pass: ten, unless its domain or its
    /// budget has no more. Cases without an answer use up a budget, but not all of a large one.
    pub fn needed(&self) -> u64 {
        match self.valued.exact() {
            Some(_) if self.exhaustive => 1,
            Some(_) => (self.cases / ENOUGH as u64).min(ENOUGH as u64),
            None => ENOUGH as u64,
        }
    }

    /// Why too little was judged for a pass, if so. It takes one case, `needed` distinct ones, and
    /// the `share` of all cases.
    pub fn shortfall(&self, needed: u64, share: Option<&RBig>) -> Option<String> {
        let Sums { judged, .. } = self.outputs.iter().max_by_key(|sums| sums.judged)?;
        let distinct = self.outputs.iter().map(Sums::distinct).max()?;
        let cases = self.cases;
        if distinct == 0 {
            Some("no case had both a result and an exact value".to_owned())
        } else if distinct < needed {
            Some(format!(
                "a search must judge {needed} distinct cases, and this one judged {distinct}"
            ))
        } else {
            let is_short =
                share.is_some_and(|share| share * RBig::from(cases) > RBig::from(*judged));
            is_short.then(|| {
                format!("{judged} of {cases} cases were judged, which is under `min_judged`")
            })
        }
    }
}
