//! The catalog's builders, as the packages need them. `amm-verify`'s `entry.rs` and `signature.rs` say
//! what each method means.

use amm_fixed::U256;

use super::body::{FixedArgs, FixedBody, Format, ReferenceArgs};
use crate::integer::{FromInteger, IntoIntegers};
use crate::{Integer, Refusal};

type Word = &'static str;

/// Declares methods that drop their arguments, which the compiler then leaves out.
macro_rules! ignored {
    ($($method:ident($($argument:ty),*))*) => {$(
        #[inline(always)]
        pub(crate) fn $method(self, $(_: $argument),*) -> Self {
            self
        }
    )*};
}

pub(crate) struct Entry {
    pub(super) id: Word,
    pub(super) inputs: Vec<Input>,
    pub(super) fixed: Option<FixedBody>,
}

impl Entry {
    pub(crate) fn new(id: Word, _summary: Word) -> Self {
        Self {
            id,
            inputs: Vec::new(),
            fixed: None,
        }
    }

    pub(crate) fn input(mut self, input: Input) -> Self {
        self.inputs.push(input);
        self
    }

    pub(crate) fn fixed<R: Format, T: IntoIntegers>(
        mut self,
        body: impl Fn(&FixedArgs<'_, R>) -> Result<T, amm_fixed::Error> + Send + Sync + 'static,
    ) -> Self {
        self.fixed = Some(Box::new(move |inputs, values| {
            body(&FixedArgs::new(inputs, values)).map(T::into_integers)
        }));
        self
    }

    pub(crate) fn reference<T>(
        self,
        _: impl Fn(&ReferenceArgs<'_>) -> Result<T, amm_core::Error>,
    ) -> Self {
        self
    }

    ignored! {
        output(Output)
        define(Word, impl Into<String>)
        require(impl Into<String>)
        require_computed(&str)
        limit(Word, impl Into<String>)
        may_refuse(impl Into<String>, Word)
        tight(impl Into<String>)
        draw(Word, impl Into<String>, impl Into<String>)
        near(Word, impl Into<String>)
        regression(impl Into<String>)
    }
}

pub(crate) struct Input {
    pub(super) name: Word,
    passed_as: Type,
}

/// The integer type that holds an input's raw value.
enum Type {
    U256,
    U128,
    I128,
}

macro_rules! inputs {
    ($($unit:ident: $ty:ident),*) => {$(
        pub(crate) fn $unit(name: Word, _meaning: Word, _example: Word) -> Self {
            Self { name, passed_as: Type::$ty }
        }
    )*};
}

impl Input {
    // A function of reals has no integer code, so its inputs' type is never asked for.
    inputs!(amount: U256, word: U256, ratio: U128, signed_ratio: I128, real: I128);

    pub(super) fn require_fit(&self, value: &Integer) -> Result<(), Refusal> {
        match self.passed_as {
            Type::U256 => U256::read(self.name, value).map(drop),
            Type::U128 => u128::read(self.name, value).map(drop),
            Type::I128 => i128::read(self.name, value).map(drop),
        }
    }
}

pub(crate) struct Output;

macro_rules! outputs {
    ($($unit:ident),*) => {$(
        pub(crate) fn $unit(_name: Word, _meaning: Word) -> Self {
            Self
        }
    )*};
}

impl Output {
    outputs!(amount, signed_amount, word, ratio, signed_ratio, real);

    ignored! {
        down(impl Into<String>)
        up(impl Into<String>)
        formula(impl Into<String>)
        correctly_rounded()
        exact_when(impl Into<String>)
        beyond_scale(impl Into<String>)
        reference_scale(impl Into<String>, Word)
        reference_tolerance(f64)
    }
}
