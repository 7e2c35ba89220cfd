//! A check that a user wrote: a formula with a side and a tolerance, an assertion, or both.

pub(crate) mod inputs;
mod judge;
pub(crate) mod outputs;
pub(crate) mod table;

use amm_exact::{IBig, RBig};
use amm_input::Error;
use dashu_base::{BitTest, UnsignedAbs};

use self::outputs::Output;
use self::table::{Call, Policy, Table};
use crate::engine::domain::Domain;
use crate::engine::expression::{Entry, Expression, Scope};
use crate::finding::Trend;
use crate::toolkit::Rounding;

/// One `[[check]]`, ready for any subject.
///
/// Its formulas know the inputs, and then the `outputs`. After those a tolerance knows `expect`,
/// and a worth `expect` and `error`.
#[derive(Debug)]
pub struct Spec {
    pub name: String,
    pub keys: Call,
    /// The names of its inputs, for the formulas that call the subject.
    pub scope: Scope,
    pub domain: Domain,
    /// The judged result, and the others that its formulas use.
    pub outputs: Vec<Output>,
    /// What the report calls the function. Whoever binds a subject may say it more fully.
    pub call: String,
    /// The results that the subject can return: it may refuse a case whose result is none of them.
    /// Whoever binds a subject narrows this from every signed and unsigned word.
    pub range: [IBig; 2],
    pub(crate) expect: Option<Expression>,
    pub(crate) rounding: Rounding,
    pub(crate) tolerance: Tolerance,
    pub(crate) assert: Option<Expression>,
    pub(crate) worth: Option<Expression>,
    reverts: Policy,
    pub(crate) min_judged: Option<RBig>,
    trends: Vec<Trend>,
    /// The input whose size the errors are plotted against.
    pub(crate) plotted: Option<usize>,
}

#[derive(Debug)]
pub(crate) enum Tolerance {
    OneUnit,
    /// The side alone is judged.
    Any,
    Formula(Expression),
}

impl Spec {
    pub(crate) fn new(table: &Table, scope: &Scope) -> Result<Self, Error> {
        let (domain, scope) = inputs::domain(&table.inputs, &[], scope)?;
        let domain = domain.surveyed()?;
        let outputs = outputs::of(table, &scope)?;
        let answered = scope.with(outputs.iter().map(|output| output.name.clone()));
        let formula = |entry: &Option<Entry>, more: &[&str]| {
            let scope = answered.with(more.iter().map(|&name| name.to_owned()));
            entry
                .as_ref()
                .map(|entry| scope.expression(entry))
                .transpose()
        };
        // An input keeps its name, but for `expect` in a tolerance.
        let unless_taken = |name| {
            if scope.has(name) || table.expect.is_none() {
                ""
            } else {
                name
            }
        };
        let tolerance = match &table.tolerance {
            Some(entry) if scope.text(entry)?.trim() == "any" && !scope.has("any") => {
                Tolerance::Any
            }
            entry => formula(entry, &["expect"])?.map_or(Tolerance::OneUnit, Tolerance::Formula),
        };
        let spec = Self {
            name: table.name.as_ref().unwrap_or(&table.call).get_ref().clone(),
            keys: table.keys(),
            call: table.call.get_ref().clone(),
            range: [-(IBig::ONE << 255), (IBig::ONE << 256) - 1_u8],
            expect: formula(&table.expect, &[])?,
            rounding: table.rounding.unwrap_or(Rounding::Any),
            tolerance,
            assert: formula(&table.assert, &[])?,
            worth: formula(&table.worth, &["expect", "error"].map(unless_taken))?,
            reverts: table.reverts,
            min_judged: (table.min_judged.as_ref().map(|entry| share(entry, &scope)))
                .transpose()?,
            trends: trends(table, &domain, &scope)?,
            plotted: widest(&domain),
            outputs,
            scope,
            domain,
        };
        spec.require_a_promise(table)?;
        spec.refuse_own_result(|at| at == 0 || spec.outputs[at].path == spec.outputs[0].path)?;
        Ok(spec)
    }

    fn require_a_promise(&self, table: &Table) -> Result<(), Error> {
        let is_free = self.rounding == Rounding::Any && matches!(self.tolerance, Tolerance::Any);
        let problem = match (&table.expect, &table.assert) {
            (None, None) => "this check needs `expect`, the exact value, or an `assert`",
            (Some(expect), _) if table.rounding.is_none() => {
                return Err(self.scope.error(
                    expect,
                    "`expect` needs a `rounding`: \"down\", \"up\" or \"any\"",
                ));
            }
            (None, _)
                if table.tolerance.is_some() && !is_free || self.rounding != Rounding::Any =>
            {
                "`rounding` and `tolerance` are about `expect`, which this check lacks"
            }
            (_, None) if is_free && self.trends.is_empty() => {
                "any result would pass this check; give it a side, a tolerance or an `assert`"
            }
            _ => return Ok(()),
        };
        Err(self.scope.error(&table.call, problem))
    }

    /// Where each output stands among a subject's results, which have these `names`.
    pub(crate) fn places(&self, names: &[&str]) -> Result<Vec<Option<usize>>, Error> {
        let places = self.outputs.iter().map(|output| match output.is_needed {
            true => output.find(names),
            false => Ok(None),
        });
        let places = places.collect::<Result<Vec<_>, _>>()?;
        if places.len() > 1 {
            self.refuse_own_result(|at| places[at].is_some() && places[at] == places[0])?;
        }
        Ok(places)
    }

    /// Fails if `expect` uses an output that `is_judged`, given its position. Any code would pass.
    pub fn refuse_own_result(&self, is_judged: impl Fn(usize) -> bool) -> Result<(), Error> {
        let Some(expect) = &self.expect else {
            return Ok(());
        };
        let is_used = |&at: &usize| is_judged(at) && expect.uses(self.domain.inputs.len() + at);
        (0..self.outputs.len()).find(is_used).map_or(Ok(()), |at| {
            let problem = format!(
                "needs the very result that it judges, as `{}`",
                self.outputs[at].name
            );
            Err(expect.problem(&[], &problem, "use `assert` for that"))
        })
    }

    /// Whether the `assert`, if there is one, looks at no result.
    pub(crate) fn asserts_inputs_alone(&self) -> bool {
        let mut outputs = (0..self.outputs.len()).map(|at| self.domain.inputs.len() + at);
        (self.assert.as_ref()).is_some_and(|assert| !outputs.any(|output| assert.uses(output)))
    }
}

fn share(entry: &Entry, scope: &Scope) -> Result<RBig, Error> {
    let share = amm_input::exact(scope.text(entry)?).ok();
    let share = share.filter(|share| (RBig::ZERO..=RBig::ONE).contains(share));
    share.ok_or_else(|| scope.error(entry, "give a share of the cases, such as \"50%\""))
}

fn trends(table: &Table, domain: &Domain, scope: &Scope) -> Result<Vec<Trend>, Error> {
    let mut trends = Vec::new();
    for (names, is_increasing) in [(&table.increasing, true), (&table.decreasing, false)] {
        for name in names {
            let input =
                inputs::position(domain, name.get_ref()).map_err(|why| scope.error(name, why))?;
            trends.push(Trend {
                input,
                is_increasing,
            });
        }
    }
    trends.sort();
    trends.dedup();
    Ok(trends)
}

/// The input that spans the most orders of magnitude.
fn widest(domain: &Domain) -> Option<usize> {
    let bits = |end: &IBig| end.unsigned_abs().bit_len();
    (0..domain.inputs.len()).max_by_key(|&at| {
        let [least, greatest] = domain.extent(at)?;
        let nearest_zero = IBig::ZERO.clamp(least.clone(), greatest.clone());
        Some(bits(least).max(bits(greatest)) - bits(&nearest_zero))
    })
}
