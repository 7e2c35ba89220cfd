//! Formulas that other formulas may call.

use std::collections::BTreeMap;

use crate::Formula;

/// Named formulas that another formula may call as `id(input = value, …).output`.
///
/// A function with a single output may be called without naming it.
///
/// ```
/// use amm_exact::{Formula, Library};
///
/// let mut library = Library::new();
/// library.define("pool.spot", "price", Formula::parse("y / x", &["x", "y"])?);
///
/// let formula = Formula::parse_with("pool.spot(x = 4, y = 10).price * 1e18", &[], &library)?;
/// assert_eq!(formula.eval(&[])?.decimal(0), "2500000000000000000");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Library {
    pub(crate) functions: BTreeMap<String, Outputs>,
}

/// A function's formulas, by the name of their output.
pub(crate) type Outputs = BTreeMap<String, Formula>;

impl Library {
    /// A library with no function.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets one output of the function `id`. A call must pass each of the formula's inputs by name.
    pub fn define(&mut self, id: &str, output: &str, formula: Formula) {
        self.functions
            .entry(id.to_owned())
            .or_default()
            .insert(output.to_owned(), formula);
    }
}
