//! An audit file, ready to run.

use std::collections::BTreeMap;
use std::path::Path;

use amm_judge::engine::{Replay, run, run_history};
use amm_judge::{AuditFile, Error, Report};

use crate::binding::Binding;
use crate::evm::Contract;
use crate::subject::Caller;
use crate::world::{Bindings, Stage};
use crate::{foundry, table};

/// How to run an audit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// The budget of each check, and the histories of each `[[history]]`. A domain that has no more cases is run whole.
    pub cases: u64,
    /// Decides the cases. The number of threads does not.
    pub seed: u64,
}

impl Default for Options {
    fn default() -> Self {
        let amm_judge::Options { cases, seed, .. } = Default::default();
        Self { cases, seed }
    }
}

/// A deployed contract and the checks of its audit file.
#[derive(Debug)]
pub struct Audit {
    file: AuditFile,
    contract: Contract,
    /// How each check calls the contract, by its name.
    bindings: BTreeMap<String, Binding>,
    /// And each history.
    histories: BTreeMap<String, Bindings>,
}

impl Audit {
    /// Reads an audit file, and deploys its contract.
    ///
    /// # Errors
    ///
    /// If the file or an artifact is unusable. The error points at the line to change.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let (mut file, table) = AuditFile::read(path, amm_verify::library())?;
        let table = table.ok_or_else(|| {
            let message =
                "there is no [contract]; add one, or give a program after `--`, or `--results`";
            Error::new(message).in_file(&path.to_string_lossy())
        })?;
        let (contract, abi) = table::deploy(&table, &file.scope, path.parent().unwrap_or(path))?;
        let mut bindings = BTreeMap::new();
        for spec in &mut file.specs {
            let binding = Binding::of_check(spec, &contract, abi.as_ref())?;
            bindings.insert(spec.name.clone(), binding);
        }
        let mut histories = BTreeMap::new();
        for spec in &file.histories {
            histories.insert(
                spec.name.clone(),
                Bindings::new(spec, &contract, abi.as_ref())?,
            );
        }
        Ok(Self {
            file,
            contract,
            bindings,
            histories,
        })
    }

    /// The names of the checks in the file's order, and then those of the histories.
    pub fn checks(&self) -> impl ExactSizeIterator<Item = &str> {
        self.file.checks()
    }

    /// This audit with only the checks of these names.
    ///
    /// # Errors
    ///
    /// If no check has one of the names.
    pub fn only(mut self, names: &[impl AsRef<str>]) -> Result<Self, Error> {
        self.file = self.file.only(names)?;
        Ok(self)
    }

    /// Searches each check and each history for findings, on all cores. `progress` hears of each batch of cases.
    ///
    /// # Errors
    ///
    /// If a case shows a fault of the audit file, such as an argument too wide for its type.
    pub fn run(&self, options: &Options, mut progress: impl FnMut(u64)) -> Result<Report, Error> {
        let mut search = amm_judge::Options::default();
        (search.cases, search.seed) = (options.cases, options.seed);
        self.judge(&search, &mut progress)
    }

    /// Judges given cases of the audit's one check, each written as `a=1,b=a/2`. If that is a history,
    /// each is written as `deposit(amount=1); redeem(shares=1)`.
    ///
    /// Two cases that differ in one input are also held against `increasing` and `decreasing`.
    ///
    /// # Errors
    ///
    /// If the audit has several checks (see [`Audit::only`]), or a case is not one of its inputs.
    pub fn replay(&self, cases: &[impl AsRef<str>]) -> Result<Report, Error> {
        self.judge(&given(cases), &mut drop)
    }

    /// Like [`Audit::replay`], and the report's `trace` lists each call, revert and rounding of the cases.
    ///
    /// # Errors
    ///
    /// Those of [`Audit::replay`].
    pub fn trace(&self, cases: &[impl AsRef<str>]) -> Result<Report, Error> {
        let mut options = given(cases);
        options.trace = true;
        self.judge(&options, &mut drop)
    }

    /// A Foundry test with one function for each finding of `report`, which fails while that stands.
    /// That of a history is a proof of concept instead, and passes while its finding stands.
    ///
    /// It holds the audited code and state, and imports nothing.
    pub fn foundry_test(&self, report: &Report) -> String {
        foundry::test_file(&self.contract, &self.bindings, &self.histories, report)
    }

    fn judge(
        &self,
        options: &amm_judge::Options,
        progress: &mut dyn FnMut(u64),
    ) -> Result<Report, Error> {
        let (contract, replay) = (&self.contract, Replay::At(&[]));
        let mut report = self.file.report(
            options,
            progress,
            |spec, progress| {
                let subject = || Caller::new(contract, &self.bindings[&spec.name]);
                run(spec, subject, replay, options, progress)
            },
            |spec, progress| {
                let world = || Stage::new(contract, &self.histories[&spec.name]);
                run_history(spec, world, replay, options, progress)
            },
        )?;
        report.contract = Some(contract.identity.clone());
        report.notes.extend(contract.notes.clone());
        report.notes.extend(contract.sources.notes());
        Ok(report)
    }
}

fn given(cases: &[impl AsRef<str>]) -> amm_judge::Options {
    let mut options = amm_judge::Options::default();
    options.at = Some(cases.iter().map(|case| case.as_ref().to_owned()).collect());
    options
}
