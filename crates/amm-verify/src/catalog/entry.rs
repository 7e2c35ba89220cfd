//! How a function is declared.
//!
//! Every text here is in the formula language, over real values: a ratio is `0.003`, not its raw
//! integer. It may use the inputs and whatever the entry [defines](Entry::define).

use serde::Serialize;

use super::body::{
    FixedArgs, FixedBody, FixedOutputs, ReferenceArgs, ReferenceBody, ReferenceOutputs,
};
use crate::unit::{Rounding, Unit};

/// The reference's tolerance, as a share of the result or of a stated scale.
pub(crate) const REFERENCE_TOLERANCE: f64 = 1e-12;

/// An input of a catalogued function.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Input {
    /// Its name in commands, files and formulas.
    pub name: &'static str,
    /// What it counts.
    pub unit: Unit,
    /// Whether it may be negative.
    pub signed: bool,
    /// What it stands for.
    pub meaning: &'static str,
    /// An ordinary value, as a user would type it.
    pub example: &'static str,
}

type Word = &'static str;

impl Input {
    pub(crate) fn amount(name: Word, meaning: Word, example: Word) -> Self {
        let (unit, signed) = (Unit::Amount, false);
        Self {
            name,
            unit,
            signed,
            meaning,
            example,
        }
    }

    pub(crate) fn word(name: Word, meaning: Word, example: Word) -> Self {
        Self::amount(name, meaning, example).counting(Unit::Word, false)
    }

    pub(crate) fn q64(name: Word, meaning: Word, example: Word) -> Self {
        Self::amount(name, meaning, example).counting(Unit::Q64, false)
    }

    pub(crate) fn signed_q64(name: Word, meaning: Word, example: Word) -> Self {
        Self::amount(name, meaning, example).counting(Unit::Q64, true)
    }

    pub(crate) fn real(name: Word, meaning: Word, example: Word) -> Self {
        Self::amount(name, meaning, example).counting(Unit::Real, true)
    }

    fn counting(self, unit: Unit, signed: bool) -> Self {
        Self {
            unit,
            signed,
            ..self
        }
    }
}

/// An output of a catalogued function, and what is promised of it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Output {
    /// Its name in answers and files.
    pub name: &'static str,
    /// What it counts.
    pub unit: Unit,
    /// Whether it may be negative.
    pub signed: bool,
    /// The side of the exact value that the integer code keeps to.
    pub rounding: Rounding,
    /// What it stands for.
    pub meaning: &'static str,
    /// Its exact value, over the inputs and the function's definitions.
    pub formula: String,
    /// Whether it is always the exact value correctly rounded.
    pub correctly_rounded: bool,
    /// Conditions, under any of which it is the exact value correctly rounded.
    pub exact_when: Vec<String>,
    /// Beyond the tight domain the error is under 2 units plus 2^-110 of the result, or of this
    /// formula if that is more.
    pub beyond_scale: Option<String>,
    /// How far the reference may be off, as a share of the result or of `reference_scale`,
    /// whichever is more. An integer output allows two units on top.
    pub reference_tolerance: f64,
    /// What that share is taken of, where `f64` inputs cannot carry the result itself.
    pub reference_scale: Option<String>,
    /// Why they cannot.
    pub reference_reason: Option<&'static str>,
}

impl Output {
    pub(crate) fn amount(name: Word, meaning: Word) -> Self {
        Self::new(name, meaning, Unit::Amount, false)
    }

    pub(crate) fn signed_amount(name: Word, meaning: Word) -> Self {
        Self::new(name, meaning, Unit::Amount, true)
    }

    pub(crate) fn word(name: Word, meaning: Word) -> Self {
        Self::new(name, meaning, Unit::Word, false)
    }

    pub(crate) fn q64(name: Word, meaning: Word) -> Self {
        Self::new(name, meaning, Unit::Q64, false)
    }

    pub(crate) fn signed_q64(name: Word, meaning: Word) -> Self {
        Self::new(name, meaning, Unit::Q64, true)
    }

    pub(crate) fn real(name: Word, meaning: Word) -> Self {
        Self::new(name, meaning, Unit::Real, true)
    }

    fn new(name: Word, meaning: Word, unit: Unit, signed: bool) -> Self {
        Self {
            name,
            unit,
            signed,
            rounding: Rounding::Any,
            meaning,
            formula: String::new(),
            correctly_rounded: false,
            exact_when: Vec::new(),
            beyond_scale: None,
            reference_tolerance: REFERENCE_TOLERANCE,
            reference_scale: None,
            reference_reason: None,
        }
    }

    /// The exact value, which the integer result is never above.
    pub(crate) fn down(mut self, formula: impl Into<String>) -> Self {
        self.rounding = Rounding::Down;
        self.formula(formula)
    }

    /// The exact value, which the integer result is never below.
    pub(crate) fn up(mut self, formula: impl Into<String>) -> Self {
        self.rounding = Rounding::Up;
        self.formula(formula)
    }

    /// The exact value of a real output.
    pub(crate) fn formula(mut self, formula: impl Into<String>) -> Self {
        self.formula = formula.into();
        self
    }

    pub(crate) fn correctly_rounded(mut self) -> Self {
        self.correctly_rounded = true;
        self
    }

    pub(crate) fn exact_when(mut self, condition: impl Into<String>) -> Self {
        self.exact_when.push(condition.into());
        self
    }

    /// `scale` may also use `result`, the output's exact value.
    pub(crate) fn beyond_scale(mut self, scale: impl Into<String>) -> Self {
        self.beyond_scale = Some(scale.into());
        self
    }

    /// `scale` may also use `result`, the output's exact value.
    pub(crate) fn reference_scale(mut self, scale: impl Into<String>, reason: Word) -> Self {
        self.reference_scale = Some(scale.into());
        self.reference_reason = Some(reason);
        self
    }

    pub(crate) fn reference_tolerance(mut self, share: f64) -> Self {
        self.reference_tolerance = share;
        self
    }
}

/// All that the tools know of a function.
#[derive(Default)]
pub(crate) struct Entry {
    pub(crate) id: Word,
    pub(crate) summary: Word,
    pub(crate) inputs: Vec<Input>,
    pub(crate) outputs: Vec<Output>,
    pub(crate) definitions: Vec<(Word, String)>,
    pub(crate) requirements: Vec<String>,
    pub(crate) limits: Vec<(Word, String)>,
    pub(crate) refusals: Vec<(String, Word)>,
    pub(crate) tight: Vec<String>,
    pub(crate) draws: Vec<(Word, Draw<String>)>,
    pub(crate) regressions: Vec<String>,
    pub(crate) fixed: Option<FixedBody>,
    pub(crate) reference: Option<ReferenceBody>,
}

/// One way to draw an input, in formulas of type `F`.
pub(crate) enum Draw<F> {
    Between(F, F),
    Near(F),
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
    /// Inputs are drawn in the order in which they are first mentioned, after those that never are,
    /// so a range may use what comes before. By default an amount is from 1 to 2^112 - 1, and a
    /// ratio anything that its type holds.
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
    /// example value.
    pub(crate) fn regression(mut self, inputs: impl Into<String>) -> Self {
        self.regressions.push(inputs.into());
        self
    }

    /// The integer code. It returns the outputs in their order, as a tuple if there are several.
    pub(crate) fn fixed<T: FixedOutputs>(
        mut self,
        body: impl Fn(&FixedArgs<'_>) -> Result<T, amm_fixed::Error> + Send + Sync + 'static,
    ) -> Self {
        self.fixed = Some(Box::new(move |args| body(args).map(T::into_raw)));
        self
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
        let position = self.inputs.iter().position(|input| input.name == name);
        self.sound(position.ok_or_else(|| format!("it has no input `{name}`")))
    }

    /// Unwraps what only a mistake in the entry's own text can make fail.
    #[expect(
        clippy::panic,
        reason = "no input reaches it, and the tests run every entry"
    )]
    pub(crate) fn sound<T>(&self, result: Result<T, impl std::fmt::Display>) -> T {
        result.unwrap_or_else(|error| panic!("the catalog entry {} is wrong: {error}", self.id))
    }
}
