//! The integer functions of `amm-verify`'s catalog.
//!
//! The catalog's own source files are compiled here a second time, against an [`entry`] that keeps
//! only each function's inputs and integer code. So a new entry needs no edit in the packages, and the
//! WebAssembly module carries no formulas, no `f64` code and no judge.

mod body;
mod entry;

#[path = "../../../../crates/amm-verify/src/catalog/compounding.rs"]
mod compounding;
#[path = "../../../../crates/amm-verify/src/catalog/g3m/mod.rs"]
mod g3m;
#[path = "../../../../crates/amm-verify/src/catalog/gifs.rs"]
mod gifs;
#[path = "../../../../crates/amm-verify/src/catalog/math.rs"]
mod math;
#[path = "../../../../crates/amm-verify/src/catalog/yieldspace.rs"]
mod yieldspace;

use std::fmt;

use amm_fixed::{Format, Q64, Wad};

use self::body::FixedBody;
use self::entry::{Entry, Input};
use crate::{Integer, Outcome, Refusal};

/// A catalogued integer function, with its ratios in one format.
pub struct Function {
    id: &'static str,
    inputs: Vec<Input>,
    body: FixedBody,
}

impl Function {
    /// The function with this id.
    ///
    /// # Errors
    /// If the catalog has no integer function of that id.
    pub fn find(id: &str, ratios: Format) -> Result<Self, Refusal> {
        let entry = match ratios {
            Format::Wad => entry::<Wad>(id),
            _ => entry::<Q64>(id),
        };
        let function = entry
            .and_then(|Entry { id, inputs, fixed }| fixed.map(|body| Self { id, inputs, body }));
        function.ok_or_else(|| Refusal::unknown("integer function", id))
    }

    /// The names of its inputs, in the catalog's order.
    pub fn inputs(&self) -> impl ExactSizeIterator<Item = &'static str> {
        self.inputs.iter().map(|input| input.name)
    }

    /// Runs it on one value for each input. The results are in the catalog's order too.
    ///
    /// # Errors
    /// If a value does not fit its input's type, or the function refuses.
    pub fn call(&self, values: &[Integer]) -> Outcome {
        if values.len() != self.inputs.len() {
            let message = format_args!("{} takes {} inputs", self.id, self.inputs.len());
            return Err(Refusal::invalid(&message));
        }
        for (input, value) in self.inputs.iter().zip(values) {
            input.require_fit(value)?;
        }
        Ok((self.body)(&self.inputs, values)?)
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id)
    }
}

fn entry<R: body::Format>(id: &str) -> Option<Entry> {
    let models = [
        math::entries::<R>,
        yieldspace::entries::<R>,
        gifs::entries::<R>,
        g3m::entries::<R>,
        compounding::entries::<R>,
    ];
    let mut entries = models.into_iter().flat_map(|entries| entries());
    entries.find(|entry| entry.id == id)
}
