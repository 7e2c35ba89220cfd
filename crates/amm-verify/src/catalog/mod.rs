//! Every function that the tools know, one file a model.

pub(crate) mod body;
mod compounding;
pub(crate) mod domain;
pub(crate) mod entry;
pub(crate) mod formulas;
mod g3m;
mod gifs;
mod math;
pub(crate) mod signature;
mod yieldspace;

use std::sync::LazyLock;

use amm_exact::Library;

use crate::{Error, Function};

/// Each model's entries, in the order in which they are listed.
const MODELS: &[fn() -> Vec<entry::Entry>] = &[
    // The kernel comes first, then the models in the order of the manual.
    math::entries,
    yieldspace::entries,
    gifs::entries,
    g3m::entries,
    compounding::entries,
];

/// Every catalogued function.
#[must_use]
pub fn catalog() -> &'static [Function] {
    static CATALOG: LazyLock<Vec<Function>> = LazyLock::new(|| {
        MODELS
            .iter()
            .flat_map(|model| model())
            .map(Function::new)
            .collect()
    });
    &CATALOG
}

/// The function with this id.
///
/// # Errors
///
/// If there is none. The message names the nearest one.
pub fn find(id: &str) -> Result<&'static Function, Error> {
    let found = catalog().iter().find(|function| function.id() == id);
    found.ok_or_else(|| unknown(id))
}

/// The function whose id is `filter`, or else all whose id contains it.
///
/// # Errors
///
/// If there is none. The message names the nearest one.
pub fn select(filter: &str) -> Result<Vec<&'static Function>, Error> {
    let is_id = catalog().iter().any(|function| function.id() == filter);
    let matches = |id: &str| {
        if is_id {
            id == filter
        } else {
            id.contains(filter)
        }
    };
    let found: Vec<_> = catalog()
        .iter()
        .filter(|function| matches(function.id()))
        .collect();
    if found.is_empty() {
        Err(unknown(filter))
    } else {
        Ok(found)
    }
}

fn unknown(id: &str) -> Error {
    let ids = catalog().iter().map(Function::id);
    Error::UnknownFunction(amm_input::unknown("function", id, ids))
}

/// The catalog's exact tier, for other formulas to call with real values:
/// `math.pow(x = base / 1e18, y = 1/3).down`.
#[must_use]
pub fn library() -> &'static Library {
    static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
        let mut library = Library::new();
        for entry in catalog().iter().map(Function::entry) {
            for output in &entry.outputs {
                library.define(
                    entry.id,
                    output.name,
                    formulas::guarded(entry, &output.formula),
                );
            }
        }
        library
    });
    &LIBRARY
}
