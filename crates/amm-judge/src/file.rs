//! An audit file's checks.

use std::path::Path;

use amm_exact::Library;
use amm_input::{Error, TomlFile, unknown};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use toml::Spanned;

use crate::engine::spec::table::Table;
use crate::engine::{FORMAT_VERSION, Scope, Spec};
use crate::report::{CheckReport, Report};
use crate::run::Options;

#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<u32>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Tables<C> {
    #[serde(rename = "version")]
    _version: Option<IgnoredAny>,
    contract: Option<C>,
    #[serde(default)]
    check: Vec<Table>,
}

/// The checks of an audit file.
#[derive(Debug)]
pub struct AuditFile {
    #[doc(hidden)]
    pub scope: Scope,
    #[doc(hidden)]
    pub specs: Vec<Spec>,
}

impl AuditFile {
    /// Reads a file, and its `[contract]` table as a `C`. Its formulas may call `library`.
    #[doc(hidden)]
    pub fn read<C: DeserializeOwned>(
        path: &Path,
        library: &Library,
    ) -> Result<(Self, Option<C>), Error> {
        let file = TomlFile::open(path)?;
        // A later version may have keys that this one would call unknown, so it is read first.
        if let Some(version) = file.parse::<Versioned>()?.version
            && *version.get_ref() != FORMAT_VERSION
        {
            let message =
                format!("this amm reads version {FORMAT_VERSION}, not {version}; update it");
            return Err(file.error(version.span(), message));
        }
        let tables: Tables<C> = file.parse()?;
        if tables.check.is_empty() {
            let message =
                "there is no [[check]]; `amm audit --init ARTIFACT` prints some to start from";
            return Err(Error::new(message).in_file(file.name()));
        }
        let (scope, mut specs) = (Scope::new(file, library), Vec::<Spec>::new());
        for table in tables.check {
            let name = table.name.as_ref().unwrap_or(&table.call);
            if specs.iter().any(|earlier| earlier.name == *name.get_ref()) {
                return Err(scope.error(
                    name,
                    format!("two checks are called `{name}`; give each its own `name`"),
                ));
            }
            specs.push(Spec::new(table, &scope)?);
        }
        Ok((Self { scope, specs }, tables.contract))
    }

    /// The checks' names, in the file's order.
    pub fn checks(&self) -> impl ExactSizeIterator<Item = &str> {
        self.specs.iter().map(|spec| spec.name.as_str())
    }

    /// This file with only the checks of these names.
    ///
    /// # Errors
    ///
    /// If no check has one of the names.
    pub fn only(mut self, names: &[impl AsRef<str>]) -> Result<Self, Error> {
        let names = || names.iter().map(AsRef::as_ref);
        if let Some(name) = names().find(|name| !self.checks().any(|known| known == *name)) {
            return Err(Error::new(unknown("check", name, self.checks())));
        }
        self.specs
            .retain(|spec| names().any(|name| name == spec.name));
        Ok(self)
    }

    /// The one check, which `what` are for.
    pub(crate) fn single(&self, what: &str) -> Result<&Spec, Error> {
        let [spec] = self.specs.as_slice() else {
            let names = self.checks().collect::<Vec<_>>().join(", ");
            return Err(Error::new(format!(
                "name the one check that the {what} are for: {names}"
            )));
        };
        Ok(spec)
    }

    /// The report of what `run` makes of each check.
    #[doc(hidden)]
    pub fn report(
        &self,
        options: &Options,
        run: impl FnMut(&Spec) -> Result<CheckReport, Error>,
    ) -> Result<Report, Error> {
        if options.at.is_some() {
            self.single("inputs")?;
        }
        let checks = self.specs.iter().map(run).collect::<Result<_, _>>()?;
        let seed = options.at.is_none().then_some(options.seed);
        Ok(Report::new(self.scope.file.name(), seed, checks))
    }
}
