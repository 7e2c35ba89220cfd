//! The inputs of a check and their ranges, which may depend on each other.

mod choices;
mod input;
mod whole;

use std::borrow::Cow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};

use amm_exact::{EvalError, Evaluation, IBig, Value};
use amm_input::Error;

pub(crate) use self::choices::Choices;
pub(crate) use self::input::Turn;
pub use self::input::{Input, Range, is_input_name};
use crate::engine::expression::{Expression, short};
use crate::toolkit::Sampler;

/// Inputs in one check.
pub const MOST_INPUTS: usize = 64;
/// Cases that are drawn to learn the ranges' extent, and the draws that finding them may take.
const SAMPLES: usize = 128;
const SURVEY: u64 = 512;
/// The most work that a survey's formulas may take, in evaluations that reach their limit: a few
/// seconds. A search draws a hundred times as many cases.
const SURVEY_WORK: f64 = 2.0;

/// The cases of a check.
#[derive(Debug)]
pub struct Domain {
    /// In the order in which every case lists them.
    pub inputs: Vec<Input>,
    /// Cases that every search starts with.
    pub examples: Vec<Vec<IBig>>,
    /// Cases that lie in the domain, and are the same for any seed. A check has at least one.
    pub samples: Vec<Vec<IBig>>,
    /// An order in which each input uses only those before it.
    order: Vec<usize>,
    /// For each input, those that its range uses.
    bounded_by: Vec<Vec<usize>>,
    /// For each input whose range is always the same, that range, once it has been worked out.
    fixed: Vec<Option<OnceLock<Option<Choices>>>>,
    /// The first formula that could not be decided, or was too slow. None is tried after it.
    refused: OnceLock<Error>,
    /// The work that formulas have taken, while the survey lasts.
    work: Option<Mutex<f64>>,
    /// Whether a bound has had no value, so that some values of other inputs have no case.
    has_gap: AtomicBool,
}

impl Domain {
    /// Fails if the domain is empty, or with `circular` of an input that cannot be put in order.
    pub fn new(inputs: Vec<Input>, circular: impl FnOnce(usize) -> Error) -> Result<Self, Error> {
        Self::of_state(inputs, circular)?.surveyed()
    }

    /// A domain whose formulas also use a state, which follows the inputs in each case.
    pub(crate) fn of_state(
        inputs: Vec<Input>,
        circular: impl FnOnce(usize) -> Error,
    ) -> Result<Self, Error> {
        let bounded_by = |input: &Input| {
            let is_used = |&other: &usize| input.bounds().iter().any(|bound| bound.uses(other));
            Vec::from_iter((0..inputs.len()).filter(is_used))
        };
        let is_fixed = |input: &Input| input.bounds().iter().all(|bound| bound.constant.is_some());
        Ok(Self {
            bounded_by: inputs.iter().map(bounded_by).collect(),
            fixed: Vec::from_iter(
                inputs
                    .iter()
                    .map(|input| is_fixed(input).then(OnceLock::new)),
            ),
            order: order(inputs.len(), |at, other| inputs[at].uses(other)).map_err(circular)?,
            inputs,
            examples: Vec::new(),
            samples: Vec::new(),
            refused: OnceLock::new(),
            work: None,
            has_gap: AtomicBool::default(),
        })
    }

    /// This domain with its samples. Fails if it is empty.
    pub(crate) fn surveyed(mut self) -> Result<Self, Error> {
        self.work = Some(Mutex::default());
        self.samples = self.survey()?;
        self.work = None;
        Ok(self)
    }

    /// Cases from all over the domain, starting with its lowest and its highest corner.
    fn survey(&self) -> Result<Vec<Vec<IBig>>, Error> {
        let draw = |index: u64| {
            let sampler = &mut Sampler::new(0, "survey", index);
            self.try_build(&[], |turn| match index {
                0 | 1 => turn.main().ends()[index as usize].clone(),
                _ if index.is_multiple_of(2) => turn.main().ends()[sampler.below(2)].clone(),
                _ => turn.draw(sampler, Sampler::any),
            })
        };
        let samples = (0..SURVEY).filter_map(|index| draw(index).ok());
        let samples: Vec<_> = samples.take(SAMPLES).collect();
        self.decided()?;
        match draw(1) {
            Err((at, inputs)) if samples.is_empty() => Err(self.inputs[at].why_empty(&inputs)),
            _ => Ok(samples),
        }
    }

    /// Fails if a formula was too slow, or has met a case at which it cannot be decided. That case is
    /// in no verdict.
    pub(crate) fn decided(&self) -> Result<(), Error> {
        self.refused.get().cloned().map_or(Ok(()), Err)
    }

    pub(crate) fn has_gap(&self) -> bool {
        self.has_gap.load(Relaxed)
    }

    fn value(&self, formula: &Expression, inputs: &[IBig]) -> Option<Value> {
        if self.refused.get().is_some() {
            return None;
        }
        if formula.is_a_name() {
            return formula.value(inputs).ok();
        }
        let Evaluation { value, work, .. } = formula.evaluate(inputs);
        // The catalog's formulas stand in no file, and only steer.
        if formula.place.is_none() {
            return value.ok();
        }
        if let Err(why @ EvalError::Undecided) = &value {
            self.refused.get_or_init(|| formula.failure(inputs, why));
        } else if let (Some(spent), None) = (&self.work, &formula.constant) {
            let mut spent = spent.lock().unwrap_or_else(PoisonError::into_inner);
            *spent += work;
            if *spent > SURVEY_WORK {
                let problem = "takes too long to work out for each case";
                self.refused
                    .get_or_init(|| formula.problem(&[], problem, "give a simpler bound"));
            }
        }
        value.ok()
    }

    fn floor_and_ceil(&self, formula: &Expression, inputs: &[IBig]) -> Option<[IBig; 2]> {
        // The survey counts each formula's work.
        let is_plain = self.work.is_none() && self.refused.get().is_none();
        let quick = is_plain
            .then(|| formula.quick_floor_and_ceil(inputs))
            .flatten();
        quick.or_else(|| {
            self.value(formula, inputs)
                .map(|value| [value.floor(), value.ceil()])
        })
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &String> + Clone {
        self.inputs.iter().map(|input| &input.name)
    }

    /// A case, with each input as `pick` chooses it. `None` if that leaves a range empty.
    pub(crate) fn build(&self, pick: impl FnMut(&Turn<'_>) -> IBig) -> Option<Vec<IBig>> {
        self.build_in(&[], pick)
    }

    /// Likewise, in a state.
    pub(crate) fn build_in(
        &self,
        state: &[IBig],
        pick: impl FnMut(&Turn<'_>) -> IBig,
    ) -> Option<Vec<IBig>> {
        self.try_build(state, pick).ok()
    }

    /// Fails with the input whose range is empty, and the values chosen before it.
    fn try_build(
        &self,
        state: &[IBig],
        mut pick: impl FnMut(&Turn<'_>) -> IBig,
    ) -> Result<Vec<IBig>, (usize, Vec<IBig>)> {
        let mut inputs = vec![IBig::ZERO; self.inputs.len()];
        inputs.extend_from_slice(state);
        for &at in &self.order {
            let Some(choices) = self.choices(at, &inputs) else {
                return Err((at, inputs));
            };
            let chosen = pick(&Turn {
                at,
                input: &self.inputs[at],
                choices: &choices,
                floor_and_ceil: &|formula| self.floor_and_ceil(formula, &inputs),
            });
            inputs[at] = chosen;
        }
        Ok(inputs)
    }

    /// What the input `at` may be beside the other `inputs`.
    pub(crate) fn choices(&self, at: usize, inputs: &[IBig]) -> Option<Cow<'_, Choices>> {
        let work_out = || self.work_out(at, inputs);
        match &self.fixed[at] {
            Some(choices) => choices.get_or_init(work_out).as_ref().map(Cow::Borrowed),
            None => work_out().map(Cow::Owned),
        }
    }

    fn work_out(&self, at: usize, inputs: &[IBig]) -> Option<Choices> {
        match &self.inputs[at].range {
            Range::Between(ends) => {
                let [min, max] = &**ends;
                let (min, max) = (
                    self.floor_and_ceil(min, inputs),
                    self.floor_and_ceil(max, inputs),
                );
                let (Some([_, min]), Some([max, _])) = (min, max) else {
                    self.has_gap.store(true, Relaxed);
                    return None;
                };
                (min <= max).then_some(Choices::Between(min, max))
            }
            Range::Values(values) => {
                let ends = values
                    .iter()
                    .filter_map(|value| self.floor_and_ceil(value, inputs));
                let mut values = Vec::from_iter(
                    ends.filter_map(|[floor, ceil]| (floor == ceil).then_some(floor)),
                );
                values.sort();
                values.dedup();
                (!values.is_empty()).then_some(Choices::Values(values))
            }
        }
    }

    /// The case that is nearest to `inputs`, input by input.
    pub(crate) fn nearest(&self, inputs: &[IBig]) -> Option<Vec<IBig>> {
        self.build_in(&inputs[self.inputs.len()..], |turn| {
            turn.choices.nearest(&inputs[turn.at])
        })
    }

    /// The case that is nearest to the case `from` with one input at `value`. Only the ranges that
    /// this changes are worked out again.
    pub(crate) fn moved(&self, from: &[IBig], input: usize, value: IBig) -> Option<Vec<IBig>> {
        let mut inputs = with(from, input, value);
        for &at in &self.order {
            let has_moved = |&other: &usize| inputs[other] != from[other];
            if has_moved(&at) || self.bounded_by[at].iter().any(has_moved) {
                inputs[at] = self.choices(at, &inputs)?.nearest(&inputs[at]);
            }
        }
        Some(inputs)
    }

    pub(crate) fn contains(&self, inputs: &[IBig]) -> bool {
        self.nearest(inputs)
            .is_some_and(|nearest| nearest == inputs)
    }

    /// Like [`contains`](Self::contains), for a case that a user gave and must be told about.
    pub(crate) fn admit(&self, inputs: &[IBig]) -> Result<(), Error> {
        for &at in &self.order {
            let hint = match self
                .choices(at, inputs)
                .map(|choices| choices.nearest(&inputs[at]))
            {
                Some(nearest) if nearest == inputs[at] => continue,
                Some(nearest) => {
                    format!("the nearest value in it is {}", short(&nearest.to_string()))
                }
                None => "it is empty there".to_owned(),
            };
            self.decided()?;
            let name = &self.inputs[at].name;
            return Err(Error::new(format!(
                "`{name}` is outside its range in the audit file; {hint}"
            )));
        }
        Ok(())
    }

    /// The least and the greatest value that an input has in the samples, unless it has a list.
    pub(crate) fn extent(&self, at: usize) -> Option<[&IBig; 2]> {
        let values = || self.samples.iter().map(|sample| &sample[at]);
        let is_range = matches!(self.inputs[at].range, Range::Between(_));
        is_range.then_some([values().min()?, values().max()?])
    }
}

/// `inputs` with one of them replaced.
pub(crate) fn with(inputs: &[IBig], at: usize, value: IBig) -> Vec<IBig> {
    let mut inputs = inputs.to_vec();
    inputs[at] = value;
    inputs
}

/// `count` inputs, each after those that it `uses`. Fails with one that cannot be placed.
pub(crate) fn order(
    count: usize,
    uses: impl Fn(usize, usize) -> bool,
) -> Result<Vec<usize>, usize> {
    let (mut placed, mut waiting) = (Vec::new(), Vec::from_iter(0..count));
    while let Some(&first) = waiting.first() {
        let is_ready = |&at: &usize| !waiting.iter().any(|&other| uses(at, other));
        let ready = waiting.iter().position(is_ready).ok_or(first)?;
        placed.push(waiting.remove(ready));
    }
    Ok(placed)
}
