//! One input of a check: what it may be, and where the search should look.

use std::borrow::Cow;

use amm_exact::{Formula, IBig};
use amm_input::Error;

use super::choices::Choices;
use crate::engine::expression::{Expression, short};
use crate::toolkit::Sampler;

/// Whether a formula can use `name` for an input.
pub fn is_input_name(name: &str) -> bool {
    name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && Formula::parse(name, &[name]).is_ok_and(|alone| alone.uses(0))
}

/// The integers that an input may be. Its formulas may use other inputs.
#[derive(Clone, Debug)]
pub enum Range {
    Between(Box<[Expression; 2]>),
    Values(Vec<Expression>),
}

/// One input of a check. All but its `range` only steers the search.
#[derive(Clone, Debug)]
pub struct Input {
    pub name: String,
    pub range: Range,
    /// The integer that stands for 1, so that a ratio shrinks to a round decimal.
    pub one: IBig,
    /// The parts of the range that real use keeps to, if not all of it. The first counts most.
    pub usual: Vec<[Expression; 2]>,
    /// The parts to draw from when a case is to be unusual.
    pub rare: Vec<[Expression; 2]>,
    /// Points to draw on, a unit beside, and at every distance from.
    pub near: Vec<Expression>,
    /// Values that it must have in some early case.
    pub marks: Vec<IBig>,
}

impl Input {
    pub fn new(name: &str, range: Range) -> Self {
        Self {
            name: name.to_owned(),
            range,
            one: IBig::ONE,
            usual: Vec::new(),
            rare: Vec::new(),
            near: Vec::new(),
            marks: Vec::new(),
        }
    }

    pub(super) fn bounds(&self) -> &[Expression] {
        match &self.range {
            Range::Between(ends) => &ends[..],
            Range::Values(values) => values,
        }
    }

    /// Whether the input at `other` must be chosen before this one.
    pub(crate) fn uses(&self, other: usize) -> bool {
        let parts = self.usual.iter().chain(&self.rare).flatten();
        let mut all = self.bounds().iter().chain(parts).chain(&self.near);
        all.any(|each| each.uses(other))
    }

    pub(super) fn why_empty(&self, inputs: &[IBig]) -> Error {
        let (Range::Between(_), [min, max]) = (&self.range, self.bounds()) else {
            let first = &self.bounds()[0];
            let problem = || first.problem(inputs, "leaves the range empty", "change it");
            return first.integer(inputs).err().unwrap_or_else(problem);
        };
        match (min.value(inputs), max.value(inputs)) {
            (Err(why), _) => min.failure(inputs, &why),
            (_, Err(why)) => max.failure(inputs, &why),
            (Ok(least), Ok(greatest)) => {
                let [least, greatest] =
                    [least.ceil(), greatest.floor()].map(|end| short(&end.to_string()));
                let problem = format!("leaves the range empty, from {least} up to {greatest}");
                max.problem(inputs, &problem, "lower `min` or raise `max`")
            }
        }
    }
}

/// An input whose turn it is to be chosen.
pub(crate) struct Turn<'a> {
    /// Its position.
    pub(crate) at: usize,
    pub(crate) input: &'a Input,
    pub(crate) choices: &'a Choices,
    /// A formula's floor and its ceiling, at the inputs that are chosen already.
    pub(super) floor_and_ceil: &'a dyn Fn(&Expression) -> Option<[IBig; 2]>,
}

impl Turn<'_> {
    /// The first usual part of the range that has ends here, or else the whole range.
    pub(crate) fn main(&self) -> Cow<'_, Choices> {
        let part = self.input.usual.iter().find_map(|ends| self.part(ends));
        part.map_or(Cow::Borrowed(self.choices), Cow::Owned)
    }

    /// A value beside one of its points, or what `between` draws from a usual part.
    pub(crate) fn draw(
        &self,
        sampler: &mut Sampler,
        between: impl FnOnce(&mut Sampler, &IBig, &IBig) -> IBig,
    ) -> IBig {
        let Input { usual, near, .. } = self.input;
        // The main part has two more chances than the rest.
        let pick = sampler.below(usual.len() + near.len() + 2);
        let point = pick.checked_sub(usual.len()).and_then(|at| near.get(at));
        if let Some([point, _]) = point.and_then(self.floor_and_ceil) {
            let beside = |sampler: &mut Sampler, min: &_, max: &_| sampler.beside(&point, min, max);
            return self.choices.draw(sampler, beside);
        }
        let part = usual.get(pick).and_then(|ends| self.part(ends));
        part.map_or_else(|| self.main(), Cow::Owned)
            .draw(sampler, between)
    }

    /// A value from one of the rare parts.
    pub(crate) fn draw_rare(&self, sampler: &mut Sampler) -> IBig {
        let ends = self.input.rare.get(sampler.below(self.input.rare.len()));
        let part = ends.and_then(|ends| self.part(ends));
        part.as_ref()
            .unwrap_or(self.choices)
            .draw(sampler, Sampler::any)
    }

    fn part(&self, [min, max]: &[Expression; 2]) -> Option<Choices> {
        let ([_, min], [max, _]) = ((self.floor_and_ceil)(min)?, (self.floor_and_ceil)(max)?);
        let (min, max) = (self.choices.nearest(&min), self.choices.nearest(&max));
        Some(Choices::Between(min.clone(), max.max(min)))
    }
}
