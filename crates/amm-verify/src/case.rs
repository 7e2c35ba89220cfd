//! One set of inputs for one function.

use amm_exact::{IBig, RBig};
use dashu_base::DivRem;

use crate::catalog::body::{RawArgs, ReferenceArgs};
use crate::{Error, Function, Input};

/// One set of inputs for one function.
#[derive(Clone, Debug)]
pub struct Case {
    function: &'static Function,
    /// What every tier gets: real values, so a ratio is a multiple of 2^-64 or of 10^-18.
    values: Vec<RBig>,
    /// The values as they were typed, if some ratio had to be rounded.
    typed: Option<Vec<RBig>>,
}

impl Function {
    /// Reads a case from the name and the text of each input, in any order.
    ///
    /// # Errors
    ///
    /// If an input is unknown, missing, given twice or not a number of its unit. Whether the
    /// function accepts the values is not checked here.
    pub fn case<'a>(
        &'static self,
        inputs: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Case, Error> {
        let mut texts = vec![None; self.inputs().len()];
        for (name, text) in inputs {
            if texts[self.position(name)?].replace(text).is_some() {
                let name = amm_input::printable(name);
                return Err(Error::Unreadable(format!("`{name}` is given twice")));
            }
        }
        let missing = self
            .inputs()
            .iter()
            .zip(&texts)
            .filter(|(_, text)| text.is_none());
        let missing: Vec<_> = missing
            .map(|(input, _)| format!("`{}`", input.name))
            .collect();
        if !missing.is_empty() {
            let (id, missing) = (self.id(), missing.join(", "));
            return Err(Error::MissingInput(format!(
                "{id} needs a value for {missing}"
            )));
        }
        Case::parse(self, texts.into_iter().flatten())
    }

    /// The case of its inputs' example values.
    #[must_use]
    pub fn example(&'static self) -> Case {
        let texts = self.inputs().iter().map(|input| input.example);
        self.entry().sound(Case::parse(self, texts))
    }

    /// The integer code's results for raw inputs.
    pub(crate) fn fixed(&self, raw: &[IBig]) -> Result<Vec<IBig>, Error> {
        let entry = self.entry();
        let body = entry.fixed.as_ref().ok_or(Error::NoIntegers(entry.id))?;
        Ok(body(RawArgs {
            id: entry.id,
            inputs: &entry.inputs,
            raw,
        })?)
    }

    fn position(&self, name: &str) -> Result<usize, Error> {
        let names = self.inputs().iter().map(|input| input.name);
        let position = names
            .clone()
            .position(|known| amm_input::same_name(known, name));
        position.ok_or_else(|| Error::UnknownInput(amm_input::unknown("input", name, names)))
    }
}

impl Case {
    /// From the text of each input, in order.
    fn parse<'a>(
        function: &'static Function,
        texts: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, Error> {
        let parse = |(input, text): (&Input, &str)| {
            let read = input.unit.parse(input.signed, text);
            read.map_err(|error| Error::Unreadable(format!("input `{}`: {error}", input.name)))
        };
        let read = function.inputs().iter().zip(texts).map(parse);
        let (values, typed) = read.collect::<Result<(Vec<_>, Vec<_>), _>>()?;
        let typed = (typed != values).then_some(typed);
        Ok(Self {
            function,
            values,
            typed,
        })
    }

    pub(crate) fn from_raw(function: &'static Function, raw: &[IBig]) -> Self {
        let value = |(input, raw): (&Input, &IBig)| RBig::from_parts(raw.clone(), input.unit.one());
        Self::from_values(
            function,
            function.inputs().iter().zip(raw).map(value).collect(),
        )
    }

    pub(crate) fn from_values(function: &'static Function, values: Vec<RBig>) -> Self {
        Self {
            function,
            values,
            typed: None,
        }
    }

    /// The function.
    #[must_use]
    pub fn function(&self) -> &'static Function {
        self.function
    }

    /// The raw value of each input: an amount itself, a Q64.64 ratio in units of 2^-64, and a WAD
    /// or a real in units of 10^-18, to the nearest.
    #[must_use]
    pub fn inputs(&self) -> Vec<IBig> {
        let raw =
            |(input, value): (&Input, &RBig)| match input.unit.one().div_rem(value.denominator()) {
                (factor, rest) if rest.is_zero() => value.numerator() * factor,
                _ => (value * input.unit.one()).round(),
            };
        self.named().map(raw).collect()
    }

    /// Runs the integer code, and gives the raw value of each output.
    ///
    /// # Errors
    ///
    /// [`Error::Fixed`] if it refuses the case, and [`Error::NoIntegers`] if there is no such code.
    pub fn fixed(&self) -> Result<Vec<IBig>, Error> {
        self.function.fixed(&self.inputs())
    }

    /// Runs the `f64` code, and gives each output in raw units. A real output is its plain value.
    ///
    /// # Errors
    ///
    /// [`Error::Reference`] if it refuses the case.
    pub fn reference(&self) -> Result<Vec<f64>, Error> {
        let entry = self.function.entry();
        let body = entry.sound(entry.reference.as_ref().ok_or("it has no reference"));
        let values: Vec<_> = self
            .values
            .iter()
            .map(|value| value.to_f64().value())
            .collect();
        let results = body(&ReferenceArgs {
            id: entry.id,
            inputs: &entry.inputs,
            values: &values,
        })?;
        let scales = entry
            .outputs
            .iter()
            .map(|output| output.unit.scale().to_f64().value());
        Ok(results
            .iter()
            .zip(scales)
            .map(|(result, scale)| result * scale)
            .collect())
    }

    /// The `amm eval` command that runs this case.
    #[must_use]
    pub fn replay(&self) -> String {
        let flag = |(name, text): (&str, String)| format!(" --{} {text}", name.replace('_', "-"));
        format!(
            "amm eval {}{}{}",
            self.function.id(),
            self.function.flags(),
            self.spelled().map(flag).collect::<String>()
        )
    }

    pub(crate) fn values(&self) -> &[RBig] {
        &self.values
    }

    /// The case before its ratios were rounded to their format, if any was. Only the exact tier can run it.
    pub(crate) fn as_typed(&self) -> Option<Self> {
        Some(Self::from_values(self.function, self.typed.clone()?))
    }

    pub(crate) fn named(&self) -> impl Iterator<Item = (&'static Input, &RBig)> {
        self.function.inputs().iter().zip(&self.values)
    }

    /// Each input's name, and a short text that reads as its value.
    pub(crate) fn spelled(&self) -> impl Iterator<Item = (&'static str, String)> {
        self.named()
            .map(|(input, value)| (input.name, input.unit.spell(input.signed, value)))
    }
}
