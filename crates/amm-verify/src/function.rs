//! A catalogued function, as its users see it.

use std::fmt;
use std::sync::OnceLock;

use amm_judge::engine::Domain;

use crate::catalog::domain::domain;
use crate::catalog::entry::Entry;
use crate::catalog::formulas::Formulas;
use crate::catalog::signature::{Input, Output};
use crate::unit::Unit;

/// A function of the [`catalog`](crate::catalog()), in its three tiers.
pub struct Function {
    entry: Entry,
    formulas: OnceLock<Formulas>,
    domain: OnceLock<Domain>,
}

impl Function {
    pub(crate) fn new(entry: Entry) -> Self {
        Self {
            entry,
            formulas: OnceLock::new(),
            domain: OnceLock::new(),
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

    /// Its inputs, in the order of [`Case::inputs`](crate::Case::inputs).
    #[must_use]
    pub fn inputs(&self) -> &[Input] {
        &self.entry.inputs
    }

    /// Its outputs, in the order of [`Case::fixed`](crate::Case::fixed).
    #[must_use]
    pub fn outputs(&self) -> &[Output] {
        &self.entry.outputs
    }

    /// The unit of its ratios, unless it has none.
    #[must_use]
    pub fn ratios(&self) -> Option<Unit> {
        self.entry.ratios()
    }

    /// What a command needs after the id to mean this function.
    pub(crate) fn flags(&self) -> &'static str {
        if self.ratios() == Some(Unit::Wad) {
            " --ratios wad"
        } else {
            ""
        }
    }

    pub(crate) fn entry(&self) -> &Entry {
        &self.entry
    }

    pub(crate) fn formulas(&self) -> &Formulas {
        self.formulas.get_or_init(|| Formulas::new(&self.entry))
    }

    pub(crate) fn domain(&self) -> &Domain {
        self.domain.get_or_init(|| domain(&self.entry, None))
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.id(), self.flags())
    }
}
