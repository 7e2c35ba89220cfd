//! A check that is written in Rust.

use std::collections::BTreeMap;
use std::fmt::Display;

use amm_exact::Library;
use amm_input::{Error, TomlFile};
use toml::Spanned;

use crate::engine::spec::table::{Input, Policy, Table};
use crate::engine::{Entry, Item, Scope, Spec};
use crate::report::{CheckReport, Replay};
use crate::run::{Options, run};
use crate::subject::Subject;
use crate::subjects::{Called, Closure};
use crate::toolkit::Rounding;

/// A formula, the inputs to try it on, and what is promised of the code that computes it.
///
/// Its methods mirror the keys of an audit file's `[[check]]`. Wherever one takes a number, that may
/// be an integer or a formula of the inputs, such as `"1e18"` or `"reserve / 2"`. A mistake in one
/// is reported when the check runs.
#[derive(Debug)]
#[must_use = "a check does nothing until it is tested or run"]
pub struct Check {
    /// All that was given, one piece after another, for errors to point into.
    text: String,
    table: Table,
    options: Options,
    library: Library,
}

impl Check {
    /// A check that the result is `expect`, rounded to that side and less than one unit from it.
    pub fn new(expect: &str, rounding: Rounding) -> Self {
        let table = Table {
            name: None,
            call: Spanned::new(0..0, "the closure".to_owned()),
            returns: None,
            output: None,
            args: None,
            expect: Spanned::new(0..expect.len(), Item::Quoted(expect.to_owned())),
            rounding,
            tolerance: None,
            increasing: Vec::new(),
            decreasing: Vec::new(),
            reverts: Policy::Fail,
            min_judged: None,
            gas_limit: None,
            inputs: BTreeMap::new(),
        };
        Self {
            text: format!("{expect}\n"),
            table,
            options: Options::default(),
            library: Library::new(),
        }
    }

    /// Adds an input: any integer from `min` to `max`, both included.
    pub fn input(mut self, name: &str, min: impl Display, max: impl Display) -> Self {
        let (min, max) = (Some(self.formula(min)), Some(self.formula(max)));
        let input = self.keys(name);
        (input.min, input.max) = (min, max);
        self
    }

    /// Adds an input that is one of `values`.
    pub fn values(mut self, name: &str, values: impl IntoIterator<Item: Display>) -> Self {
        self.keys(name).values = Some(self.list(name, values));
        self
    }

    /// Has the search try an input on and beside `points`, such as the thresholds in the code.
    pub fn near(mut self, name: &str, points: impl IntoIterator<Item: Display>) -> Self {
        self.keys(name).near = Some(self.list(name, points));
        self
    }

    /// The error must be under this, or be zero. The formula may use `expect`, the exact value.
    pub fn tolerance(mut self, units: impl Display) -> Self {
        self.table.tolerance = Some(self.formula(units));
        self
    }

    /// The result must never fall as this input rises.
    pub fn increasing(mut self, name: &str) -> Self {
        let name = self.place(name);
        self.table.increasing.push(name);
        self
    }

    /// The result must never rise as this input rises.
    pub fn decreasing(mut self, name: &str) -> Self {
        let name = self.place(name);
        self.table.decreasing.push(name);
        self
    }

    /// Refusals are only counted. Otherwise one is a finding, unless the formula has no value there
    /// that the result's type holds.
    pub fn allow_refusals(mut self) -> Self {
        self.table.reverts = Policy::Allow;
        self
    }

    /// The share of the cases that must be judged, such as `"50%"`.
    pub fn min_judged(mut self, share: impl Display) -> Self {
        self.table.min_judged = Some(self.formula(share));
        self
    }

    /// The budget, 10,000 by default. A domain that has no more cases is run whole.
    pub fn cases(mut self, cases: u64) -> Self {
        self.options.cases = cases;
        self
    }

    /// What decides the cases, 1 by default.
    pub fn seed(mut self, seed: u64) -> Self {
        self.options.seed = seed;
        self
    }

    /// Judges this case, written as `a=1,b=2e18`, in place of a search. It may be repeated.
    pub fn at(mut self, case: &str) -> Self {
        self.options
            .at
            .get_or_insert_default()
            .push(case.to_owned());
        self
    }

    /// Lets the formulas call those of `library`, such as `amm_verify::library()`.
    pub fn library(mut self, library: &Library) -> Self {
        self.library = library.clone();
        self
    }

    /// Runs the check as the assertion of a `#[test]`.
    ///
    /// # Panics
    ///
    /// If the check fails, with each finding and its shrunk case; or if it has a mistake.
    #[track_caller]
    #[expect(clippy::panic, reason = "that is how a test fails")]
    pub fn test<Arguments>(self, closure: impl Closure<Arguments>) {
        match self.run(closure) {
            Ok(report) if report.passed => report
                .warnings
                .iter()
                .for_each(|text| eprintln!("warning: {text}")),
            Ok(report) => panic!("the check fails\n\n{report}"),
            Err(error) => panic!("the check cannot run: {error}"),
        }
    }

    /// Runs the check on all cores. The closure takes the inputs in the order in which they were added.
    ///
    /// # Errors
    ///
    /// If the check has a mistake, or its inputs do not fit the closure's arguments.
    pub fn run<Arguments, F: Closure<Arguments>>(self, closure: F) -> Result<CheckReport, Error> {
        self.finish(|spec, options| {
            Called::<F, Arguments>::bind(spec)?;
            let subject = || Called::new(&closure, spec);
            run(spec, subject, Replay::Builder, options, &mut drop)
        })
    }

    /// Runs the check on a [`Subject`] of your own. `subject` makes one for each thread.
    ///
    /// # Errors
    ///
    /// If the check has a mistake, or the subject fails.
    pub fn run_subject<S: Subject>(
        self,
        subject: impl Fn() -> S + Sync,
    ) -> Result<CheckReport, Error> {
        self.finish(|spec, options| run(spec, subject, Replay::Builder, options, &mut drop))
    }

    /// An error names the text that it is about, as there is no file to point into.
    fn finish(
        self,
        judge: impl FnOnce(&mut Spec, &Options) -> Result<CheckReport, Error>,
    ) -> Result<CheckReport, Error> {
        let scope = Scope::new(TomlFile::new("", &self.text), &self.library);
        let report =
            Spec::new(self.table, &scope).and_then(|mut spec| judge(&mut spec, &self.options));
        report.map_err(|error| {
            let line = error
                .line()
                .and_then(|line| self.text.lines().nth(line as usize - 1));
            match line
                .map(str::trim)
                .filter(|line| !error.message().contains(&format!("`{line}`")))
            {
                Some(line) => Error::new(format!("in `{line}`: {}", error.message())),
                None => Error::new(error.message()),
            }
        })
    }

    fn place(&mut self, text: impl Display) -> Spanned<String> {
        let (start, text) = (self.text.len(), text.to_string());
        self.text.extend([&text, "\n"]);
        Spanned::new(start..start + text.len(), text)
    }

    fn formula(&mut self, text: impl Display) -> Entry {
        let placed = self.place(text);
        Spanned::new(placed.span(), Item::Quoted(placed.into_inner()))
    }

    fn list(&mut self, name: &str, items: impl IntoIterator<Item: Display>) -> Entry {
        let span = self.place(name).span();
        Spanned::new(
            span,
            Item::List(items.into_iter().map(|item| self.formula(item)).collect()),
        )
    }

    fn keys(&mut self, name: &str) -> &mut Input {
        let name = self.place(name);
        self.table.inputs.entry(name).or_default()
    }
}
