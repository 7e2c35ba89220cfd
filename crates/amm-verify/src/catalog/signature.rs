//! The inputs and the outputs of a catalogued function.

use amm_judge::Rounding;
use serde::Serialize;

use crate::unit::Unit;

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

pub(super) type Word = &'static str;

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

    /// Its unit is Q64.64 until the entry is put [in a format](super::entry::Entry::in_format).
    pub(crate) fn ratio(name: Word, meaning: Word, example: Word) -> Self {
        Self::amount(name, meaning, example).counting(Unit::Q64, false)
    }

    pub(crate) fn signed_ratio(name: Word, meaning: Word, example: Word) -> Self {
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

    pub(crate) fn ratio(name: Word, meaning: Word) -> Self {
        Self::new(name, meaning, Unit::Q64, false)
    }

    pub(crate) fn signed_ratio(name: Word, meaning: Word) -> Self {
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

/// The position of an input that the entry `id` itself names.
pub(super) fn position(id: &str, inputs: &[Input], name: &str) -> usize {
    let position = inputs.iter().position(|input| input.name == name);
    sound(
        id,
        position.ok_or_else(|| format!("it has no input `{name}`")),
    )
}

/// Unwraps what only a mistake in the text of the entry `id` can make fail.
#[expect(
    clippy::panic,
    reason = "no input reaches it, and the tests run every entry"
)]
pub(super) fn sound<T>(id: &str, result: Result<T, impl std::fmt::Display>) -> T {
    result.unwrap_or_else(|error| panic!("the catalog entry {id} is wrong: {error}"))
}
