//! An audit file, ready to run.

use std::path::Path;

use amm_exact::IBig;
use amm_input::{Error, TomlFile, unknown};

use crate::file::{self, Check, short};
use crate::report::{self, Report};
use crate::{Contract, search};

/// How to run an audit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// Cases for each check.
    pub cases: u64,
    /// Decides the cases. The number of threads does not.
    pub seed: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            cases: 10_000,
            seed: 1,
        }
    }
}

/// A deployed contract and the checks of its audit file.
#[derive(Debug)]
pub struct Audit {
    file: TomlFile,
    contract: Contract,
    checks: Vec<Check>,
}

impl Audit {
    /// Reads an audit file, and deploys its contract.
    ///
    /// # Errors
    ///
    /// If the file or an artifact is unusable. The error points at the line to change.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = TomlFile::open(path)?;
        let (contract, checks) = file::load(&file, path.parent().unwrap_or(path))?;
        Ok(Self {
            file,
            contract,
            checks,
        })
    }

    /// The checks' names, in the file's order.
    pub fn checks(&self) -> impl ExactSizeIterator<Item = &str> {
        self.checks.iter().map(|check| check.name.as_str())
    }

    /// This audit with only the checks of these names.
    ///
    /// # Errors
    ///
    /// If no check has one of the names.
    pub fn only(mut self, names: &[impl AsRef<str>]) -> Result<Self, Error> {
        let names = || names.iter().map(AsRef::as_ref);
        if let Some(name) = names().find(|name| !self.checks().any(|known| known == *name)) {
            return Err(Error::new(unknown("check", name, self.checks())));
        }
        self.checks
            .retain(|check| names().any(|name| name == check.name));
        Ok(self)
    }

    /// Searches each check for findings, on all cores. `progress` hears of each batch of cases.
    ///
    /// # Errors
    ///
    /// If a case shows a fault of the audit file, such as an argument too wide for its type.
    pub fn run(&self, options: &Options, mut progress: impl FnMut(u64)) -> Result<Report, Error> {
        let search = |check| {
            let summary = search::run(check, &self.contract, options, &mut progress);
            let summary = summary.map_err(|problem| problem.in_file(&self.file))?;
            Ok(report::of_check(self.file.name(), check, &summary))
        };
        let checks = self
            .checks
            .iter()
            .map(search)
            .collect::<Result<_, Error>>()?;
        Ok(Report::new(
            self.file.name(),
            &self.contract,
            Some(options.seed),
            checks,
        ))
    }

    /// Judges given cases of the audit's one check, each written as `a=1,b=2e18`.
    ///
    /// Two cases that differ in one input are also held against `increasing` and `decreasing`.
    ///
    /// # Errors
    ///
    /// If the audit has several checks (see [`Audit::only`]), or a case is not one of its inputs.
    pub fn replay(&self, cases: &[impl AsRef<str>]) -> Result<Report, Error> {
        let [check] = self.checks.as_slice() else {
            let names = self.checks().collect::<Vec<_>>().join(", ");
            return Err(Error::new(format!(
                "name the one check that the inputs are for: {names}"
            )));
        };
        let cases = cases
            .iter()
            .map(|case| inputs(check, case.as_ref()).map_err(Error::new));
        let summary = search::replay(
            check,
            &self.contract,
            &cases.collect::<Result<Vec<_>, _>>()?,
        );
        let summary = summary.map_err(|problem| problem.in_file(&self.file))?;
        let checks = vec![report::of_check(self.file.name(), check, &summary)];
        Ok(Report::new(self.file.name(), &self.contract, None, checks))
    }

    /// A Foundry test with one function for each finding of `report`, which fails while that stands.
    ///
    /// It holds the audited code and state, and imports nothing.
    pub fn foundry_test(&self, report: &Report) -> String {
        report::foundry_test(&self.contract, report)
    }
}

/// The inputs that `case` assigns, in the check's order.
fn inputs(check: &Check, case: &str) -> Result<Vec<IBig>, String> {
    let (domain, names) = (&check.domain, &check.domain.names);
    let mut given = vec![None; names.len()];
    for assignment in case.split(',').filter(|part| !part.trim().is_empty()) {
        let (name, value) = (assignment.split_once('=')).ok_or_else(|| {
            format!("`{assignment}` is no `name=value`; write a case as a=1,b=2e18")
        })?;
        let name = name.trim();
        let input = (names.iter().position(|known| known == name))
            .ok_or_else(|| unknown("input", name, names.iter().map(String::as_str)))?;
        let value = amm_input::integer(value).map_err(|why| format!("`{name}`: {why}"))?;
        if given[input].replace(value).is_some() {
            return Err(format!("`{name}` is given twice"));
        }
    }
    let required =
        |(value, name): (Option<IBig>, _)| value.ok_or(format!("the case lacks `{name}`"));
    let inputs: Vec<_> = given
        .into_iter()
        .zip(names)
        .map(required)
        .collect::<Result<_, _>>()?;
    for (input, (name, value)) in names.iter().zip(&inputs).enumerate() {
        let nearest = domain
            .choices(input, &inputs)
            .map(|choices| choices.nearest(value));
        if nearest.as_ref() != Some(value) {
            let hint = nearest.map_or("it is empty there".to_owned(), |nearest| {
                format!("the nearest value in it is {}", short(&nearest.to_string()))
            });
            return Err(format!(
                "`{name}` is outside its range in the audit file; {hint}"
            ));
        }
    }
    Ok(inputs)
}
