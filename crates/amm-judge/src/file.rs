//! An audit file's checks and histories.

use std::path::Path;

use amm_exact::Library;
use amm_input::{Error, TomlFile, unknown};
use rayon::prelude::*;
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use toml::Spanned;

use crate::engine::history;
use crate::engine::spec::table::Table;
use crate::engine::{FORMAT_VERSION, HistorySpec, Scope, Spec};
use crate::report::{CheckReport, HistoryReport, Report};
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
    #[serde(default)]
    history: Vec<Spanned<history::table::Table>>,
}

/// The checks and the histories of an audit file.
#[derive(Debug)]
pub struct AuditFile {
    #[doc(hidden)]
    pub scope: Scope,
    #[doc(hidden)]
    pub specs: Vec<Spec>,
    #[doc(hidden)]
    pub histories: Vec<HistorySpec>,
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
        if tables.check.is_empty() && tables.history.is_empty() {
            let message = "there is no [[check]] and no [[history]]; `amm audit --init ARTIFACT` prints some to start from";
            return Err(Error::new(message).in_file(file.name()));
        }
        let scope = Scope::new(file, library);
        let mut audit = Self {
            scope: scope.clone(),
            specs: Vec::new(),
            histories: Vec::new(),
        };
        let read = |table| Spec::new(table, &scope);
        let specs: Vec<_> = tables.check.par_iter().map(read).collect();
        for (table, spec) in tables.check.iter().zip(specs) {
            let name = table.name.as_ref().unwrap_or(&table.call);
            audit.refuse_taken(name.get_ref(), name)?;
            audit.specs.push(spec?);
        }
        for table in &tables.history {
            let history = HistorySpec::new(table, &scope)?;
            audit.refuse_taken(&history.name, table)?;
            audit.histories.push(history);
        }
        Ok((audit, tables.contract))
    }

    fn refuse_taken<T>(&self, name: &str, place: &Spanned<T>) -> Result<(), Error> {
        if self.checks().any(|earlier| earlier == name) {
            let message = format!("two checks are called `{name}`; give each its own `name`");
            return Err(self.scope.error(place, message));
        }
        Ok(())
    }

    /// The names of the checks in the file's order, and then those of the histories.
    pub fn checks(&self) -> impl ExactSizeIterator<Item = &str> {
        let checks = self.specs.iter().map(|spec| spec.name.as_str());
        let histories = self.histories.iter().map(|history| history.name.as_str());
        Vec::from_iter(checks.chain(histories)).into_iter()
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
        let is_named = |known: &String| names().any(|name| name == known);
        self.specs.retain(|spec| is_named(&spec.name));
        self.histories.retain(|history| is_named(&history.name));
        Ok(self)
    }

    /// Fails unless there is just one check or history, which `what` are for.
    fn require_one(&self, what: &str) -> Result<(), Error> {
        let names = Vec::from_iter(self.checks());
        if names.len() == 1 {
            return Ok(());
        }
        Err(Error::new(format!(
            "name the one check that the {what} are for: {}",
            names.join(", ")
        )))
    }

    /// The one check, which `what` are for.
    pub(crate) fn single(&self, what: &str) -> Result<&Spec, Error> {
        self.require_one(what)?;
        self.specs.first().ok_or_else(|| self.needs_a_contract())
    }

    /// Why the histories cannot run on a subject that has no state.
    pub(crate) fn needs_a_contract(&self) -> Error {
        let message =
            "a [[history]] runs only on the file's contract; pick the checks with `--check`";
        Error::new(message).in_file(self.scope.file.name())
    }

    /// The report of what `check` makes of each check, and `history` of each history.
    #[doc(hidden)]
    pub fn report(
        &self,
        options: &Options,
        progress: &mut dyn FnMut(u64),
        check: impl Fn(&Spec, &mut dyn FnMut(u64)) -> Result<CheckReport, Error>,
        history: impl Fn(&HistorySpec, &mut dyn FnMut(u64)) -> Result<HistoryReport, Error>,
    ) -> Result<Report, Error> {
        if options.at.is_some() {
            self.require_one("inputs")?;
        }
        let histories = self.histories.iter().map(|spec| history(spec, progress));
        let histories = histories.collect::<Result<_, _>>()?;
        let checks = self.specs.iter().map(|spec| check(spec, progress));
        let seed = options.at.is_none().then_some(options.seed);
        Ok(Report::new(
            self.scope.file.name(),
            seed,
            checks.collect::<Result<_, _>>()?,
            histories,
        ))
    }
}
