//! One `[[history]]`, ready for any world.

use amm_exact::IBig;
use amm_input::Error;
use toml::Spanned;

use super::table::{self, Table};
use super::verdict::Watched;
use crate::engine::domain::{Domain, Range, is_input_name};
use crate::engine::expression::{Entry, Expression, Item, Scope};
use crate::engine::spec::inputs;
use crate::engine::spec::outputs::Output;
use crate::engine::spec::table::Call;
use crate::toolkit::Sampler;

const DEFAULT_STEPS: usize = 12;
const MOST_STEPS: usize = 1_000;
pub const MOST_WATCHES: usize = 32;

/// Its own formulas know each watched value at the `start`, then each `before` the step, and then
/// each `after` it.
#[derive(Debug)]
pub struct HistorySpec {
    pub name: String,
    /// For errors, and for formulas that must be constants.
    pub scope: Scope,
    pub watches: Vec<Watch>,
    pub actions: Vec<Action>,
    /// The longest history.
    pub(crate) steps: usize,
    pub(crate) assert: Option<Expression>,
    pub(crate) gain: Option<Expression>,
    pub(crate) tolerance: Option<Expression>,
}

#[derive(Debug)]
pub struct Watch {
    pub name: String,
    pub keys: Call,
    pub output: Output,
}

#[derive(Debug)]
pub struct Action {
    /// No other action of the history has it.
    pub name: String,
    pub keys: Call,
    /// Its inputs, then each watched value at the `start`, and then each `before` the step.
    pub scope: Scope,
    pub domain: Domain,
    /// The positions, among those watched values, of the ones that its formulas use.
    pub(super) needs: Vec<usize>,
}

impl HistorySpec {
    pub(crate) fn new(table: &Spanned<Table>, scope: &Scope) -> Result<Self, Error> {
        let (place, table) = (table, table.get_ref());
        let watches = watches(table, scope)?;
        let at = |times: &[&str]| {
            let names = times.iter().flat_map(|time| {
                watches
                    .iter()
                    .map(move |watch| format!("{time}.{}", watch.name))
            });
            Vec::from_iter(names)
        };
        let mut actions = Vec::new();
        for action in &table.action {
            actions.push(Action::new(
                action,
                &actions,
                &at(&["start", "before"]),
                scope,
            )?);
        }
        let watched = scope.with(at(&["start", "before", "after"]));
        let formula = |entry: &Option<Entry>| {
            entry
                .as_ref()
                .map(|entry| watched.expression(entry))
                .transpose()
        };
        let spec = Self {
            name: table
                .name
                .as_ref()
                .map_or("history", |name| name.get_ref())
                .to_owned(),
            scope: scope.clone(),
            steps: table
                .steps
                .as_ref()
                .map_or(Ok(DEFAULT_STEPS), |entry| steps(entry, scope))?,
            assert: formula(&table.assert)?,
            gain: formula(&table.gain)?,
            tolerance: formula(&table.tolerance)?,
            watches,
            actions,
        };
        let problem = match (&spec.assert, &spec.gain) {
            _ if spec.actions.is_empty() => "this history has no action; add a [[history.action]]",
            (None, None) => "this history needs an `assert` or a `gain`",
            (_, None) if spec.tolerance.is_some() => {
                "`tolerance` is about `gain`, which this history lacks"
            }
            _ => return spec.refuse_idle_gain().map(|()| spec),
        };
        Err(scope.error(place, problem))
    }

    /// Whether a formula looks at the state after a step.
    pub(crate) fn sees_a_step(&self, formula: &Expression) -> bool {
        let count = self.watches.len();
        (2 * count..3 * count).any(|at| formula.uses(at))
    }

    fn refuse_idle_gain(&self) -> Result<(), Error> {
        let constant = |formula: &&Expression| {
            formula
                .constant
                .clone()?
                .value
                .ok()
                .map(|value| value.floor())
        };
        if let Some(formula) = self
            .tolerance
            .as_ref()
            .filter(|formula| constant(formula).is_some_and(|least| least < 0.into()))
        {
            return Err(formula.problem(
                &[],
                "is negative",
                "only a gain above zero is a finding, so add to `gain` instead",
            ));
        }
        match self.gain.as_ref().filter(|gain| !self.sees_a_step(gain)) {
            Some(gain) => Err(gain.problem(
                &[],
                "does not look at the state after a step",
                "use `after.NAME`",
            )),
            None => Ok(()),
        }
    }
}

impl Action {
    /// Whether its formulas use a watched value.
    pub(crate) fn has_needs(&self) -> bool {
        !self.needs.is_empty()
    }

    /// The watched values at the start and now, unless it needs one that could not be read.
    pub(crate) fn state(&self, start: &Watched, now: &Watched) -> Option<Vec<IBig>> {
        let state = Vec::from_iter(start.iter().chain(now.iter()));
        let is_known = self.needs.iter().all(|&at| state[at].is_ok());
        let values = (state.into_iter()).map(|value| value.as_ref().cloned().unwrap_or_default());
        is_known.then(|| values.collect())
    }

    /// The position of one of its inputs that have a range, and not a list.
    pub(super) fn amount(&self, sampler: &mut Sampler) -> Option<usize> {
        let inputs = &self.domain.inputs;
        let amounts = Vec::from_iter(
            (0..inputs.len()).filter(|&at| matches!(inputs[at].range, Range::Between(_))),
        );
        amounts.get(sampler.below(amounts.len())).copied()
    }

    fn new(
        table: &table::Action,
        earlier: &[Self],
        state: &[String],
        scope: &Scope,
    ) -> Result<Self, Error> {
        let (keys, (domain, scope)) = (table.keys(), inputs::domain(&table.inputs, state, scope)?);
        let is_taken = |name: &String| earlier.iter().any(|action| action.name == *name);
        let name = match &table.name {
            Some(name) if is_taken(name.get_ref()) => {
                return Err(scope.error(name, format!("two actions are called `{name}`")));
            }
            Some(name)
                if name.get_ref().contains(['(', ')', ';']) || name.get_ref().trim().is_empty() =>
            {
                return Err(scope.error(
                    name,
                    "an action's name is not empty, and has no bracket and no `;`",
                ));
            }
            Some(name) => name.get_ref().trim().to_owned(),
            None => {
                let stem = keys
                    .call
                    .get_ref()
                    .split('(')
                    .next()
                    .unwrap_or_default()
                    .trim();
                let numbered = (2..).map(|number| format!("{stem}.{number}"));
                let mut names = [stem.to_owned()].into_iter().chain(numbered);
                names.find(|name| !is_taken(name)).unwrap_or_default()
            }
        };
        let mut formulas = Vec::new();
        for entry in [&keys.args, &keys.sender, &keys.value, &keys.wait]
            .into_iter()
            .flatten()
        {
            collect(entry, &scope, &mut formulas);
        }
        let is_used = |at: usize| {
            domain.inputs.iter().any(|input| input.uses(at))
                || formulas.iter().any(|formula| formula.uses(at))
        };
        let needs = Vec::from_iter((0..state.len()).filter(|at| is_used(domain.inputs.len() + at)));
        Ok(Self {
            name,
            keys,
            scope,
            domain,
            needs,
        })
    }
}

/// Adds the formulas within `entry`. Whoever binds the call says what is wrong with the rest.
fn collect(entry: &Entry, scope: &Scope, formulas: &mut Vec<Expression>) {
    match entry.get_ref() {
        Item::List(items) => items.iter().for_each(|item| collect(item, scope, formulas)),
        _ => formulas.extend(scope.expression(entry)),
    }
}

fn watches(table: &Table, scope: &Scope) -> Result<Vec<Watch>, Error> {
    let mut written = Vec::from_iter(&table.watch);
    written.sort_by_key(|(name, _)| name.span().start);
    if let Some((extra, _)) = written.get(MOST_WATCHES) {
        return Err(scope.error(
            extra,
            format!("a history may watch at most {MOST_WATCHES} values"),
        ));
    }
    let watch = |(name, watch): (&Spanned<String>, _)| {
        if !is_input_name(&format!("_{name}")) {
            return Err(scope.error(
                name,
                format!("a formula cannot use the name `{name}`; use letters, digits and `_`"),
            ));
        }
        let (keys, output) = table::keys(watch);
        Ok(Watch {
            name: name.get_ref().clone(),
            output: Output::picked(output, &keys.call, scope)?,
            keys,
        })
    };
    written.into_iter().map(watch).collect()
}

fn steps(entry: &Entry, scope: &Scope) -> Result<usize, Error> {
    let steps = usize::try_from(scope.expression(entry)?.integer(&[])?).ok();
    let steps = steps.filter(|steps| (1..=MOST_STEPS).contains(steps));
    steps.ok_or_else(|| scope.error(entry, format!("give from 1 to {MOST_STEPS} steps")))
}
