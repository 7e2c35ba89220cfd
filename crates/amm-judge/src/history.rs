//! A history that is written in Rust.

use std::fmt::{self, Display};

use amm_exact::Library;
use amm_input::Error;
use toml::Spanned;

use crate::draft::{Draft, demand_a_pass};
use crate::engine::HistorySpec;
use crate::engine::history::table::{self, Table, Watch};
use crate::report::{HistoryReport, Replay};
use crate::run::{Options, run_history};
use crate::subjects::{Act, Action, Outcome, Read, State};

/// A state, the actions that change it, and what must hold whatever their order.
///
/// Its methods mirror the keys of an audit file's `[[history]]`. Formulas know each watched value as
/// `start.NAME`, `before.NAME` and `after.NAME`. A mistake in one is reported when the history runs.
///
/// This vault lets its first depositor inflate a share, and so take a part of the next deposit:
///
/// ```should_panic
/// use amm_judge::History;
///
/// #[derive(Clone, Default)]
/// struct Vault { assets: u128, supply: u128, mine: u128, wallet: u128 }
///
/// impl Vault {
///     fn deposit(&mut self, amount: u128) -> u128 {
///         let shares = if self.supply == 0 { amount } else { amount * self.supply / self.assets };
///         (self.assets, self.supply) = (self.assets + amount, self.supply + shares);
///         shares
///     }
/// }
///
/// History::new(Vault { wallet: 10_000_000, ..Vault::default() })
///     .watch("wallet", |vault| vault.wallet)
///     .watch("mine", |vault| vault.mine)
///     .action("deposit", |vault: &mut Vault, amount: u128| {
///         vault.wallet -= amount;
///         vault.mine += vault.deposit(amount);
///     })
///     .input("amount", 0, "before.wallet")
///     .action("donate", |vault: &mut Vault, amount: u128| {
///         (vault.wallet, vault.assets) = (vault.wallet - amount, vault.assets + amount);
///     })
///     .input("amount", 0, "before.wallet")
///     .action("another deposits", |vault: &mut Vault| drop(vault.deposit(1_000_000)))
///     .action("redeem", |vault: &mut Vault| {
///         let paid = vault.mine * vault.assets / vault.supply;
///         (vault.assets, vault.wallet) = (vault.assets - paid, vault.wallet + paid);
///         (vault.supply, vault.mine) = (vault.supply - vault.mine, 0);
///     })
///     .gain("after.wallet - start.wallet")
///     .test();
/// ```
#[must_use = "a history does nothing until it is tested or run"]
pub struct History<'a, S> {
    start: S,
    draft: Draft,
    table: Table,
    options: Options,
    /// Each with its number of arguments.
    actions: Vec<(usize, Act<'a, S>)>,
    watches: Vec<Read<'a, S>>,
}

impl<S> fmt::Debug for History<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("History")
            .field("table", &self.table)
            .finish_non_exhaustive()
    }
}

impl<'a, S: Clone + Sync> History<'a, S> {
    /// Every history starts from a clone of `start`. The state is cloned for each step too.
    pub fn new(start: S) -> Self {
        Self {
            start,
            draft: Draft::default(),
            table: Table::default(),
            options: Options::default(),
            actions: Vec::new(),
            watches: Vec::new(),
        }
    }

    /// Reads an integer from the state, or an `Option` or a `Result` of one.
    pub fn watch<T: Outcome>(mut self, name: &str, read: impl Fn(&S) -> T + Sync + 'a) -> Self {
        let placed = self.draft.place(name);
        let watch = Spanned::new(placed.span(), Watch::Name(name.to_owned()));
        if self.table.watch.insert(placed, watch).is_some() {
            self.draft.refuse(format!("`{name}` is watched twice"));
        }
        self.watches
            .push(Box::new(move |state| read(state).into_answer()));
        self
    }

    /// Adds an action. Its inputs follow, in the order of its arguments.
    pub fn action<Arguments, F: Action<S, Arguments> + 'a>(
        mut self,
        name: &str,
        action: F,
    ) -> Self {
        let mut table = table::Action::of(self.draft.place(name));
        table.name = Some(self.draft.place(name));
        self.table.action.push(table);
        self.actions.push((
            F::ARITY,
            Box::new(move |state, inputs| action.call(state, inputs)),
        ));
        self
    }

    /// Adds an input to the last action: any integer from `min` to `max`. These may use `start`
    /// and `before`. Where they leave no integer, the action is passed over.
    pub fn input(mut self, name: &str, min: impl Display, max: impl Display) -> Self {
        match self.table.action.last_mut() {
            Some(action) => self.draft.range(&mut action.inputs, name, min, max),
            None => self.misplace(name),
        }
        self
    }

    /// Adds an input to the last action that is one of `values`.
    pub fn values(mut self, name: &str, values: impl IntoIterator<Item: Display>) -> Self {
        match self.table.action.last_mut() {
            Some(action) => self.draft.values(&mut action.inputs, name, values),
            None => self.misplace(name),
        }
        self
    }

    fn misplace(&mut self, name: &str) {
        self.draft
            .refuse(format!("the input `{name}` must follow its action"));
    }

    /// A condition that must hold after every step. A history has one; join several with `and`.
    pub fn assert(mut self, condition: &str) -> Self {
        self.draft.assert(&mut self.table.assert, condition);
        self
    }

    /// What the search maximises. It is a finding once it reaches the tolerance.
    pub fn gain(mut self, formula: &str) -> Self {
        if self.table.gain.is_some() {
            self.draft
                .refuse("there are two gains; give each a history of its own");
        }
        self.table.gain = self.draft.formula(formula);
        self
    }

    /// The least gain that is a finding, 1 by default.
    pub fn tolerance(mut self, gain: impl Display) -> Self {
        self.table.tolerance = self.draft.formula(gain);
        self
    }

    /// The longest history that is tried, 12 by default.
    pub fn steps(mut self, steps: usize) -> Self {
        self.table.steps = self.draft.formula(steps);
        self
    }

    /// How many histories are tried, 10,000 by default.
    pub fn cases(mut self, cases: u64) -> Self {
        self.options.cases = cases;
        self
    }

    /// What decides the histories, 1 by default.
    pub fn seed(mut self, seed: u64) -> Self {
        self.options.seed = seed;
        self
    }

    /// Plays this history, written as `deposit(amount=1); redeem()`, in place of a search. It may
    /// be repeated.
    pub fn at(mut self, history: &str) -> Self {
        self.options
            .at
            .get_or_insert_default()
            .push(history.to_owned());
        self
    }

    /// Lets the formulas call those of `library`, such as `amm_verify::library()`.
    pub fn library(mut self, library: &Library) -> Self {
        self.draft.library = library.clone();
        self
    }

    /// Runs the search as the assertion of a `#[test]`.
    ///
    /// # Panics
    ///
    /// If it finds a fault, with the shrunk steps; or if the history has a mistake.
    #[track_caller]
    pub fn test(self) {
        demand_a_pass("history", self.run(), |report| {
            (report.passed, &report.warnings)
        });
    }

    /// Runs the search on all cores.
    ///
    /// # Errors
    ///
    /// If the history has a mistake, or an input does not fit its argument.
    pub fn run(mut self) -> Result<HistoryReport, Error> {
        let table = Spanned::new(self.draft.place("").span(), self.table);
        let (arities, actions): (Vec<_>, Vec<_>) = self.actions.into_iter().unzip();
        self.draft.finish(|scope| {
            let spec = &HistorySpec::new(&table, scope)?;
            for (action, arity) in spec.actions.iter().zip(arities) {
                let (name, inputs) = (&action.name, action.domain.inputs.len());
                if arity != inputs {
                    return Err(Error::new(format!(
                        "`{name}` takes the state and one argument for each input; it has {arity} of those, and {inputs} inputs"
                    )));
                }
            }
            let world = || State {
                spec,
                actions: &actions,
                watches: &self.watches,
                start: &self.start,
                now: self.start.clone(),
                saved: None,
            };
            run_history(spec, world, Replay::Builder, &self.options, &mut drop)
        })
    }
}
