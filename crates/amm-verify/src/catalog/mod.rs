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
use amm_fixed::{Format, Q64, Wad};

use crate::{Error, Function, Unit};

/// Every function with its ratios in `R`: the kernel first, then the models in the order of the manual.
fn functions<R: body::Format>() -> Vec<Function> {
    let models = [
        math::entries::<R>(),
        yieldspace::entries::<R>(),
        gifs::entries::<R>(),
        g3m::entries::<R>(),
        compounding::entries::<R>(),
    ];
    let entries = models.into_iter().flatten();
    entries
        .map(|entry| Function::new(entry.in_format(Unit::of(R::FORMAT))))
        .collect()
}

/// Every catalogued function, with its ratios in Q64.64. [`Function::with_ratios`] gives it in WAD.
#[must_use]
pub fn catalog() -> &'static [Function] {
    static CATALOG: LazyLock<Vec<Function>> = LazyLock::new(functions::<Q64>);
    &CATALOG
}

impl Function {
    /// The same function with its ratios in `format`. One that has no ratios is the same in both.
    ///
    /// ```
    /// use amm_verify::{IBig, Ratios, find};
    ///
    /// let sqrt = find("math.sqrt")?.with_ratios(Ratios::Wad);
    /// assert_eq!(sqrt.case([("x", "2.25")])?.fixed()?[0], IBig::from(15 * 10_u64.pow(17)));
    /// # Ok::<(), amm_verify::Error>(())
    /// ```
    #[must_use]
    pub fn with_ratios(&'static self, format: Format) -> &'static Self {
        static IN_WAD: LazyLock<Vec<Function>> = LazyLock::new(functions::<Wad>);
        if self.ratios().is_none_or(|own| own == Unit::of(format)) {
            return self;
        }
        let twins = if format == Format::Wad {
            &IN_WAD
        } else {
            catalog()
        };
        twins
            .iter()
            .find(|twin| twin.id() == self.id())
            .unwrap_or(self)
    }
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
