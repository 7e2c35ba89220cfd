//! A catalogued function, as its users see it.

use std::fmt;
use std::sync::OnceLock;

use crate::catalog::entry::{Entry, Input, Output};
use crate::catalog::formulas::Formulas;
use crate::{Case, Error, generate};

/// A function of the [`catalog`](crate::catalog()), in its three tiers.
pub struct Function {
    entry: Entry,
    formulas: OnceLock<Formulas>,
}

impl Function {
    pub(crate) fn new(entry: Entry) -> Self {
        Self {
            entry,
            formulas: OnceLock::new(),
        }
    }

    /// Its id, such as `g3m.out_given_in`.
    #[must_use]
    pub fn id(&self) -> &'static str {
        self.entry.id
    }

    /// What it computes, in a line.
    #[must_use]
    pub fn summary(&self) -> &'static str {
        self.entry.summary
    }

    /// Its inputs, in the order of [`Case::inputs`].
    #[must_use]
    pub fn inputs(&self) -> &[Input] {
        &self.entry.inputs
    }

    /// Its outputs, in the order of [`Case::fixed`].
    #[must_use]
    pub fn outputs(&self) -> &[Output] {
        &self.entry.outputs
    }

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

    /// The cases that [`verify`](crate::verify()) runs with this seed, in order and without end:
    /// the example, the regressions, and then edge, spaced and random inputs in turn. Some of them
    /// are invalid on purpose.
    pub fn cases(&'static self, seed: u64) -> impl Iterator<Item = Case> {
        (0..).map(move |index| generate::case(self, seed, index))
    }

    pub(crate) fn entry(&self) -> &Entry {
        &self.entry
    }

    pub(crate) fn formulas(&self) -> &Formulas {
        self.formulas.get_or_init(|| Formulas::new(&self.entry))
    }

    fn position(&self, name: &str) -> Result<usize, Error> {
        let names = self.inputs().iter().map(|input| input.name);
        let position = names
            .clone()
            .position(|known| amm_input::same_name(known, name));
        position.ok_or_else(|| Error::UnknownInput(amm_input::unknown("input", name, names)))
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id())
    }
}
