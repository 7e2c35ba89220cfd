//! A check that is written in Rust.

use std::fmt::Display;

use amm_exact::Library;
use amm_input::Error;
use toml::Spanned;

use crate::draft::{Draft, demand_a_pass};
use crate::engine::Spec;
use crate::engine::spec::table::{Policy, Table};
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
    draft: Draft,
    table: Table,
    options: Options,
}

impl Check {
    /// A check that the result is `expect`, rounded to that side and less than one unit from it.
    pub fn new(expect: &str, rounding: Rounding) -> Self {
        let mut check = Self::blank();
        (check.table.expect, check.table.rounding) = (check.draft.formula(expect), Some(rounding));
        check
    }

    /// A check with no exact value, but a `condition` on the inputs and the results.
    pub fn that(condition: &str) -> Self {
        Self::blank().assert(condition)
    }

    fn blank() -> Self {
        // An error of the whole check points at no piece of it.
        let mut draft = Draft::default();
        let blank = draft.place("").span();
        Self {
            draft,
            table: Table::of(Spanned::new(blank, "the closure".to_owned())),
            options: Options::default(),
        }
    }

    /// Adds an input: any integer from `min` to `max`, both included.
    pub fn input(mut self, name: &str, min: impl Display, max: impl Display) -> Self {
        self.draft.range(&mut self.table.inputs, name, min, max);
        self
    }

    /// Adds an input that is one of `values`.
    pub fn values(mut self, name: &str, values: impl IntoIterator<Item: Display>) -> Self {
        self.draft.values(&mut self.table.inputs, name, values);
        self
    }

    /// Has the search try an input on and beside `points`, such as the thresholds in the code.
    /// Add the input first: the closure takes the inputs in the order in which they are first named.
    pub fn near(mut self, name: &str, points: impl IntoIterator<Item: Display>) -> Self {
        let input = self.table.inputs.entry(self.draft.place(name)).or_default();
        input.near = self.draft.list(name, points);
        self
    }

    /// Which of several results is judged: its position from 0, or its name in an [`Answer`](crate::Answer).
    pub fn output(mut self, output: impl Display) -> Self {
        self.table.output = self.draft.formula(output);
        self
    }

    /// The error must be under this, or be zero. The formula may use `expect`, the exact value.
    /// With `"any"`, the side alone is judged.
    pub fn tolerance(mut self, units: impl Display) -> Self {
        self.table.tolerance = self.draft.formula(units);
        self
    }

    /// A condition that must hold too, of the inputs and `result`, or `result.0` and so on.
    /// A check has one; join several with `and`.
    pub fn assert(mut self, condition: &str) -> Self {
        self.draft.assert(&mut self.table.assert, condition);
        self
    }

    /// What a fault is worth, such as `"error * cash / supply"`. The search looks for the most.
    pub fn worth(mut self, formula: &str) -> Self {
        self.table.worth = self.draft.formula(formula);
        self
    }

    /// The result must never fall as this input rises.
    pub fn increasing(mut self, name: &str) -> Self {
        let name = self.draft.place(name);
        self.table.increasing.push(name);
        self
    }

    /// The result must never rise as this input rises.
    pub fn decreasing(mut self, name: &str) -> Self {
        let name = self.draft.place(name);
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
        self.table.min_judged = self.draft.formula(share);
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
        self.draft.library = library.clone();
        self
    }

    /// Runs the check as the assertion of a `#[test]`.
    ///
    /// # Panics
    ///
    /// If the check fails, with each finding and its shrunk case; or if it has a mistake.
    #[track_caller]
    pub fn test<Arguments>(self, closure: impl Closure<Arguments>) {
        demand_a_pass("check", self.run(closure), |report| {
            (report.passed, &report.warnings)
        });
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

    fn finish(
        self,
        judge: impl FnOnce(&mut Spec, &Options) -> Result<CheckReport, Error>,
    ) -> Result<CheckReport, Error> {
        self.draft
            .finish(|scope| judge(&mut Spec::new(&self.table, scope)?, &self.options))
    }
}
