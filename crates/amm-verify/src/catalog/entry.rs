//! How a function is declared.
//!
//! Every text here is in the formula language, over real values: a ratio is `0.003`, not its raw
//! integer. It may use the inputs and whatever the entry [defines](Entry::define).

use super::body::{
    FixedArgs, FixedBody, FixedOutputs, Format, ReferenceArgs, ReferenceBody, ReferenceOutputs,
};
use super::signature::{self, Word};
pub(super) use super::signature::{Input, Output};
use crate::unit::Unit;

/// All that the tools know of a function.
#[derive(Default)]
pub(crate) struct Entry {
    pub(crate) id: Word,
    pub(crate) summary: Word,
    pub(crate) inputs: Vec<Input>,
    pub(crate) outputs: Vec<Output>,
    pub(crate) definitions: Vec<(Word, String)>,
    pub(crate) requirements: Vec<String>,
    /// Those of them whose bounds are computed.
    pub(crate) computed: Vec<String>,
    pub(crate) limits: Vec<(Word, String)>,
    pub(crate) refusals: Vec<(String, Word)>,
    pub(crate) tight: Vec<String>,
    pub(crate) draws: Vec<(Word, Draw)>,
    pub(crate) regressions: Vec<String>,
    pub(crate) fixed: Option<FixedBody>,
    pub(crate) reference: Option<ReferenceBody>,
}

/// One way to draw an input.
pub(crate) enum Draw {
    Between(String, String),
    Near(String),
}

impl Entry {
    pub(crate) fn new(id: Word, summary: Word) -> Self {
        Self {
            id,
            summary,
            ..Self::default()
        }
    }

    pub(crate) fn input(mut self, input: Input) -> Self {
        self.inputs.push(input);
        self
    }

    pub(crate) fn output(mut self, output: Output) -> Self {
        self.outputs.push(output);
        self
    }

    /// Names a value for the entry's other texts. It is computed only where it is used.
    pub(crate) fn define(mut self, name: Word, formula: impl Into<String>) -> Self {
        self.definitions.push((name, formula.into()));
        self
    }

    /// A rational condition of the valid domain: `fixed` refuses exactly where one fails. That
    /// amounts are below 2^128 goes without saying.
    pub(crate) fn require(mut self, condition: impl Into<String>) -> Self {
        self.requirements.push(condition.into());
        self
    }

    /// A condition of a function of reals whose bounds `f64` has to compute, and so cannot meet
    /// exactly. Beside them the reference may go either way, as beside a limit.
    pub(crate) fn require_computed(mut self, condition: &str) -> Self {
        self.computed.push(condition.to_owned());
        self.require(condition)
    }

    /// The most that `input` can be, where that is irrational. `fixed` refuses above it, and may
    /// within one unit of it. Inputs beside it are drawn.
    pub(crate) fn limit(mut self, input: Word, most: impl Into<String>) -> Self {
        let most = most.into();
        self.limits.push((input, most.clone()));
        self.near(input, most)
    }

    /// Where else `fixed` may refuse inputs that have an answer, and why.
    pub(crate) fn may_refuse(mut self, condition: impl Into<String>, reason: Word) -> Self {
        self.refusals.push((condition.into(), reason));
        self
    }

    /// A condition of the tight domain. That amounts and results are below 2^112 goes without
    /// saying.
    pub(crate) fn tight(mut self, condition: impl Into<String>) -> Self {
        self.tight.push(condition.into());
        self
    }

    /// A range to draw `input` from. Its first range is the tight one, whose corners are visited in
    /// turn; any others are alternatives.
    ///
    /// A range may use `ulp`, the least ratio above zero, and `top`, the first that is too large. It
    /// may use other inputs, but not in a circle. By default an amount is from 1 to
    /// 2^112 - 1, and a ratio anything that its type holds.
    pub(crate) fn draw(
        mut self,
        input: Word,
        min: impl Into<String>,
        max: impl Into<String>,
    ) -> Self {
        self.draws
            .push((input, Draw::Between(min.into(), max.into())));
        self
    }

    /// A point to draw `input` on, a unit beside, and at every distance from.
    pub(crate) fn near(mut self, input: Word, point: impl Into<String>) -> Self {
        self.draws.push((input, Draw::Near(point.into())));
        self
    }

    /// A case that every run starts with, as `name=value` pairs. An input that is left out has its
    /// example value, and a ratio is rounded to each format.
    pub(crate) fn regression(mut self, inputs: impl Into<String>) -> Self {
        self.regressions.push(inputs.into());
        self
    }

    /// The integer code, whose ratios are `R`s. It returns the outputs in their order, as a tuple if
    /// there are several.
    pub(crate) fn fixed<R: Format, T: FixedOutputs>(
        mut self,
        body: impl Fn(&FixedArgs<'_, R>) -> Result<T, amm_fixed::Error> + Send + Sync + 'static,
    ) -> Self {
        self.fixed = Some(Box::new(move |raw| {
            body(&FixedArgs::new(raw)).map(T::into_raw)
        }));
        self
    }

    /// Gives every ratio this unit.
    pub(super) fn in_format(mut self, format: Unit) -> Self {
        let inputs = self.inputs.iter_mut().map(|input| &mut input.unit);
        let units = inputs.chain(self.outputs.iter_mut().map(|output| &mut output.unit));
        units
            .filter(|unit| unit.is_ratio())
            .for_each(|unit| *unit = format);
        self
    }

    /// The unit of its ratios, if it has any.
    pub(crate) fn ratios(&self) -> Option<Unit> {
        let inputs = self.inputs.iter().map(|input| input.unit);
        inputs
            .chain(self.outputs.iter().map(|output| output.unit))
            .find(|unit| unit.is_ratio())
    }

    /// The `f64` code, likewise.
    pub(crate) fn reference<T: ReferenceOutputs>(
        mut self,
        body: impl Fn(&ReferenceArgs<'_>) -> Result<T, amm_core::Error> + Send + Sync + 'static,
    ) -> Self {
        self.reference = Some(Box::new(move |args| body(args).map(T::into_values)));
        self
    }

    /// The position of an input that the entry itself names.
    pub(crate) fn position(&self, name: &str) -> usize {
        signature::position(self.id, &self.inputs, name)
    }

    /// Unwraps what only a mistake in the entry's own text can make fail.
    pub(crate) fn sound<T>(&self, result: Result<T, impl std::fmt::Display>) -> T {
        signature::sound(self.id, result)
    }
}
