//! A check that a user wrote: one formula, one side and one tolerance.

pub(crate) mod inputs;
pub(crate) mod table;

use amm_exact::{IBig, RBig, Value};
use amm_input::Error;
use dashu_base::{BitTest, UnsignedAbs};

use self::table::{Policy, Table};
use crate::engine::domain::Domain;
use crate::engine::expression::{Entry, Expression, Scope};
use crate::engine::promise::Promise;
use crate::engine::verdict::{Demand, Target, Trial};
use crate::finding::{Fault, FindingKind, Trend};
use crate::subject::Answer;
use crate::toolkit::Rounding;

/// One `[[check]]`, ready for any subject.
#[derive(Debug)]
pub struct Spec {
    pub name: String,
    pub table: Table,
    /// The names of its inputs, for the formulas that call the subject.
    pub scope: Scope,
    pub domain: Domain,
    /// What the report calls the function. Whoever binds a subject may say it more fully.
    pub call: String,
    /// The results that the subject can return: it may refuse a case whose result is none of them.
    /// Whoever binds a subject narrows this from every signed and unsigned word.
    pub range: [IBig; 2],
    pub(crate) expect: Expression,
    pub(crate) tolerance: Option<Expression>,
    pub(crate) min_judged: Option<RBig>,
    trends: Vec<Trend>,
    /// The input whose size the errors are plotted against.
    pub(crate) plotted: Option<usize>,
}

impl Spec {
    pub(crate) fn new(table: Table, scope: &Scope) -> Result<Self, Error> {
        let (domain, scope) = inputs::domain(&table.inputs, scope)?;
        // A tolerance may use the exact value as `expect`, to be a share of it.
        let tolerance = |entry| scope.with(["expect".to_owned()]).expression(entry);
        Ok(Self {
            name: table.name.as_ref().unwrap_or(&table.call).get_ref().clone(),
            call: table.call.get_ref().clone(),
            range: [-(IBig::ONE << 255), (IBig::ONE << 256) - 1_u8],
            expect: scope.expression(&table.expect)?,
            tolerance: table.tolerance.as_ref().map(tolerance).transpose()?,
            min_judged: table
                .min_judged
                .as_ref()
                .map(|entry| share(entry, &scope))
                .transpose()?,
            trends: trends(&table, &domain, &scope)?,
            plotted: widest(&domain),
            table,
            scope,
            domain,
        })
    }

    fn target(&self, inputs: &[IBig], exact: Value) -> Result<Target, Error> {
        let tolerance = match &self.tolerance {
            None => RBig::ONE,
            Some(formula) => match formula.evaluate(inputs, || Some(exact.approx())).value {
                Ok(value) if value.floor() >= IBig::ZERO => value.approx(),
                Ok(_) => return Err(formula.problem(inputs, "is negative", "take its `abs`")),
                Err(why) => return Err(formula.failure(inputs, &why)),
            },
        };
        Ok(Target {
            exact,
            rounding: self.table.rounding,
            tolerance,
            is_exact: false,
            overflows: false,
        })
    }

    /// Whether the subject can return the exact value, rounded as the check rounds it.
    fn fits(&self, exact: &Value) -> bool {
        let holds = |result: IBig| self.range[0] <= result && result <= self.range[1];
        let rounding = self.table.rounding;
        (rounding == Rounding::Up || holds(exact.floor()))
            && (rounding == Rounding::Down || holds(exact.ceil()))
    }
}

impl Promise for Spec {
    fn name(&self) -> &str {
        &self.name
    }

    fn domain(&self) -> &Domain {
        &self.domain
    }

    fn sides(&self) -> Vec<Rounding> {
        vec![self.table.rounding]
    }

    fn trends(&self) -> &[Trend] {
        &self.trends
    }

    fn exact(&self, inputs: &[IBig], _: usize) -> Option<Value> {
        self.expect.value(inputs).ok()
    }

    fn judge(&self, inputs: Vec<IBig>, answer: Answer) -> Result<Trial, Error> {
        let exact = self.expect.evaluate(&inputs, || None);
        let fits = exact.value.as_ref().map(|exact| self.fits(exact));
        let demand = Demand {
            may_refuse: self.table.reverts == Policy::Allow || fits == Ok(false),
            has_answer: fits == Ok(true),
            targets: match exact.value {
                Ok(exact) => Ok(vec![self.target(&inputs, exact)?]),
                Err(why) => Err(why),
            },
            is_tight: true,
            assumed_equal: exact.assumed_equal,
        };
        let mut trial = Trial::new(inputs, answer, demand);
        // Such a check demands no refusal of an overflow: a result there is simply too far off.
        if trial.faults == [Fault::new(FindingKind::MissedOverflow, None)] {
            trial.faults = vec![Fault::new(FindingKind::BeyondTolerance, Some(0))];
        }
        Ok(trial)
    }

    fn size(&self, inputs: &[IBig]) -> f64 {
        self.plotted.map_or(0.0, |at| inputs[at].to_f64().value())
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
