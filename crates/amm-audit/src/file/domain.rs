//! The inputs of a check and their ranges, which may depend on each other.

use std::collections::BTreeMap;

use amm_exact::{Formula, IBig};
use amm_verify::toolkit::Sampler;
use dashu_base::UnsignedAbs;
use toml::Spanned;

use super::{Expression, Item, Problem, Scope, schema};

/// Inputs in one check.
pub(crate) const MOST_INPUTS: usize = 64;
/// Cases that are drawn to learn the ranges' extent, and that there is a case at all.
const SURVEY: u64 = 512;

#[derive(Debug)]
pub(crate) struct Domain {
    /// In the file's order, as are the inputs of every case.
    pub(crate) names: Vec<String>,
    ranges: Vec<Range>,
    /// An order in which each range uses only the inputs before it.
    order: Vec<usize>,
    /// Cases that lie in the domain, and are the same for any seed. There is at least one.
    pub(crate) samples: Vec<Vec<IBig>>,
}

#[derive(Debug)]
enum Range {
    Between([Expression; 2]),
    Values(Vec<Expression>),
}

/// What one input may be, once those before it are chosen. Never empty.
pub(crate) enum Choices {
    Between(IBig, IBig),
    /// In rising order.
    Values(Vec<IBig>),
}

impl Choices {
    pub(crate) fn ends(&self) -> [&IBig; 2] {
        match self {
            Self::Between(min, max) => [min, max],
            Self::Values(values) => [&values[0], &values[values.len() - 1]],
        }
    }

    pub(crate) fn nearest(&self, value: &IBig) -> IBig {
        match self {
            Self::Between(min, max) => value.clamp(min, max).clone(),
            Self::Values(values) => {
                let nearest = values
                    .iter()
                    .min_by_key(|each| (*each - value).unsigned_abs());
                nearest.unwrap_or(value).clone()
            }
        }
    }

    /// The least choice above `value`.
    pub(crate) fn after(&self, value: &IBig) -> Option<IBig> {
        match self {
            Self::Between(_, max) => (value < max).then(|| value + 1_u8),
            Self::Values(values) => values.iter().find(|each| *each > value).cloned(),
        }
    }

    /// One of the values, or what `between` draws from the range.
    pub(crate) fn draw(
        &self,
        sampler: &mut Sampler,
        between: impl FnOnce(&mut Sampler, &IBig, &IBig) -> IBig,
    ) -> IBig {
        match self {
            Self::Between(min, max) => between(sampler, min, max).clamp(min.clone(), max.clone()),
            Self::Values(values) => values[sampler.below(values.len())].clone(),
        }
    }
}

impl Domain {
    /// The domain, and the scope in which its inputs have names.
    pub(super) fn new<'a>(
        inputs: &BTreeMap<Spanned<String>, schema::Input>,
        scope: &Scope<'a>,
    ) -> Result<(Self, Scope<'a>), Problem> {
        let mut inputs: Vec<_> = inputs.iter().collect();
        inputs.sort_by_key(|(name, _)| name.span().start);
        if let Some((extra, _)) = inputs.get(MOST_INPUTS) {
            return Err(Problem::at(
                extra,
                format!("a check may have at most {MOST_INPUTS} inputs"),
            ));
        }
        let names: Vec<_> = inputs
            .iter()
            .map(|(name, _)| name.get_ref().clone())
            .collect();
        let scope = scope.with(names.clone());
        let ranges = inputs
            .iter()
            .map(|(name, input)| Range::new(name, input, &scope));
        let ranges: Vec<_> = ranges.collect::<Result<_, _>>()?;
        let order = order(&ranges).map_err(|index| {
            let message = "depends on itself, or on inputs that depend on each other; give one of them constant bounds";
            Problem::at(inputs[index].0, format!("the range of `{}` {message}", names[index]))
        })?;
        let mut domain = Self {
            names,
            ranges,
            order,
            samples: Vec::new(),
        };
        domain.samples = domain.survey()?;
        Ok((domain, scope))
    }

    /// Cases from all over the domain, starting with its lowest and its highest corner.
    fn survey(&self) -> Result<Vec<Vec<IBig>>, Problem> {
        let draw = |index: u64| {
            let mut sampler = Sampler::new(0, "survey", index);
            self.try_build(|_, choices| match index {
                0 | 1 => choices.ends()[index as usize].clone(),
                _ if index.is_multiple_of(2) => choices.ends()[sampler.below(2)].clone(),
                _ => choices.draw(&mut sampler, Sampler::any),
            })
        };
        let samples: Vec<_> = (0..SURVEY).filter_map(|index| draw(index).ok()).collect();
        match draw(1) {
            Err((input, inputs)) if samples.is_empty() => {
                Err(self.ranges[input].why_empty(&inputs))
            }
            _ => Ok(samples),
        }
    }

    /// A case, with each input as `pick` chooses it. `None` if that leaves a range empty.
    pub(crate) fn build(&self, pick: impl FnMut(usize, &Choices) -> IBig) -> Option<Vec<IBig>> {
        self.try_build(pick).ok()
    }

    /// Fails with the input whose range is empty, and the values chosen before it.
    fn try_build(
        &self,
        mut pick: impl FnMut(usize, &Choices) -> IBig,
    ) -> Result<Vec<IBig>, (usize, Vec<IBig>)> {
        let mut inputs = vec![IBig::ZERO; self.names.len()];
        for &input in &self.order {
            match self.choices(input, &inputs) {
                Some(choices) => inputs[input] = pick(input, &choices),
                None => return Err((input, inputs)),
            }
        }
        Ok(inputs)
    }

    /// What `input` may be beside the other `inputs`.
    pub(crate) fn choices(&self, input: usize, inputs: &[IBig]) -> Option<Choices> {
        match &self.ranges[input] {
            Range::Between([min, max]) => {
                let (min, max) = (
                    min.value(inputs).ok()?.ceil(),
                    max.value(inputs).ok()?.floor(),
                );
                (min <= max).then_some(Choices::Between(min, max))
            }
            Range::Values(values) => {
                let mut values: Vec<_> = values
                    .iter()
                    .filter_map(|each| each.integer(inputs).ok())
                    .collect();
                values.sort();
                (!values.is_empty()).then_some(Choices::Values(values))
            }
        }
    }

    /// The case that is nearest to `inputs`, input by input.
    pub(crate) fn nearest(&self, inputs: &[IBig]) -> Option<Vec<IBig>> {
        self.build(|input, choices| choices.nearest(&inputs[input]))
    }

    pub(crate) fn contains(&self, inputs: &[IBig]) -> bool {
        self.nearest(inputs)
            .is_some_and(|nearest| nearest == inputs)
    }

    /// The least and the greatest value that `input` has in the samples, unless it has a list.
    pub(crate) fn extent(&self, input: usize) -> Option<[&IBig; 2]> {
        let values = || self.samples.iter().map(|sample| &sample[input]);
        matches!(self.ranges[input], Range::Between(_))
            .then_some([values().min()?, values().max()?])
    }
}

impl Range {
    fn new(
        name: &Spanned<String>,
        input: &schema::Input,
        scope: &Scope<'_>,
    ) -> Result<Self, Problem> {
        let text = name.get_ref();
        if !is_input_name(text) {
            let rule = "use letters, digits and `_`, start with a letter, and avoid keywords";
            return Err(Problem::at(
                name,
                format!("a formula cannot use the name `{text}`; {rule}"),
            ));
        }
        let range = match (&input.min, &input.max, &input.values) {
            (Some(min), Some(max), None) => {
                Self::Between([scope.expression(min)?, scope.expression(max)?])
            }
            (None, None, Some(list)) => {
                let values = Item::list(list)?
                    .iter()
                    .map(|value| scope.expression(value));
                let values: Vec<_> = values.collect::<Result<_, _>>()?;
                if values.is_empty() {
                    return Err(Problem::at(
                        list,
                        "the range is empty; list at least one value",
                    ));
                }
                for constant in values.iter().filter(|value| value.constant.is_some()) {
                    constant.integer(&[])?;
                }
                Self::Values(values)
            }
            _ => {
                return Err(Problem::at(
                    name,
                    format!("give `{text}` both `min` and `max`, or else `values`"),
                ));
            }
        };
        Ok(range)
    }

    fn expressions(&self) -> &[Expression] {
        match self {
            Self::Between(ends) => ends,
            Self::Values(values) => values,
        }
    }

    fn why_empty(&self, inputs: &[IBig]) -> Problem {
        let first = &self.expressions()[0];
        let Self::Between([min, max]) = self else {
            let problem = || first.problem(inputs, "leaves the range empty", "change it");
            return first.integer(inputs).err().unwrap_or_else(problem);
        };
        match (min.value(inputs), max.value(inputs)) {
            (Err(why), _) => min.failure(inputs, &why),
            (_, Err(why)) => max.failure(inputs, &why),
            (Ok(least), Ok(greatest)) => {
                let [least, greatest] =
                    [least.ceil(), greatest.floor()].map(|end| super::short(&end.to_string()));
                let problem = format!("leaves the range empty, from {least} up to {greatest}");
                max.problem(inputs, &problem, "lower `min` or raise `max`")
            }
        }
    }
}

pub(crate) fn is_input_name(name: &str) -> bool {
    name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && Formula::parse(name, &[name]).is_ok_and(|alone| alone.uses(0))
}

/// The inputs, each after those that its range uses. Fails with one that cannot be placed.
fn order(ranges: &[Range]) -> Result<Vec<usize>, usize> {
    let (mut placed, mut waiting): (Vec<usize>, Vec<usize>) =
        (Vec::new(), (0..ranges.len()).collect());
    while let Some(&first) = waiting.first() {
        let is_ready = |&input: &usize| {
            let uses = |&other: &usize| {
                ranges[input]
                    .expressions()
                    .iter()
                    .any(|each| each.uses(other))
            };
            !waiting.iter().any(uses)
        };
        let ready = waiting.iter().position(is_ready).ok_or(first)?;
        placed.push(waiting.remove(ready));
    }
    Ok(placed)
}
