//! What a `[[check]]` demands of one case, and what a fault there is worth.

use amm_exact::{Cause, EvalError, IBig, RBig, Value};
use amm_input::Error;
use dashu_base::Abs;

use super::table::Policy;
use super::{Spec, Tolerance};
use crate::comparisons::Comparisons;
use crate::engine::domain::Domain;
use crate::engine::promise::Promise;
use crate::engine::verdict::{Demand, Target, Trial};
use crate::finding::{Fault, FindingKind, Trend};
use crate::subject::Answer;
use crate::toolkit::Rounding;

/// The value of each name that the check's formulas know.
type Values = Vec<Option<RBig>>;

impl Spec {
    fn values(&self, inputs: &[IBig], results: &[Option<IBig>]) -> Values {
        let results = (0..self.outputs.len()).map(|at| results.get(at)?.clone());
        let integers = inputs.iter().cloned().map(Some).chain(results);
        integers.map(|integer| integer.map(RBig::from)).collect()
    }

    fn target(&self, inputs: &[IBig], values: &Values, exact: Value) -> Result<Target, Error> {
        let tolerance = match &self.tolerance {
            Tolerance::OneUnit => Some(RBig::ONE),
            Tolerance::Any => None,
            Tolerance::Formula(formula) => {
                let expect = formula.uses(values.len()).then(|| exact.approx());
                let values = [&values[..], &[expect]].concat();
                match formula.evaluate_partial(&values).value {
                    Ok(value) if value.floor() >= IBig::ZERO => Some(value.approx()),
                    Ok(_) => return Err(formula.problem(inputs, "is negative", "take its `abs`")),
                    // The call was refused, so there is no error to measure.
                    Err(EvalError::NoValue(Cause::Missing(_))) => Some(RBig::ONE),
                    Err(why) => return Err(formula.failure(inputs, &why)),
                }
            }
        };
        Ok(Target {
            exact,
            rounding: self.rounding,
            tolerance,
            is_exact: false,
            overflows: false,
        })
    }

    /// Whether the subject can return the exact value, rounded as the check rounds it.
    fn fits(&self, exact: &Value) -> bool {
        let holds = |result: IBig| self.range[0] <= result && result <= self.range[1];
        (self.rounding == Rounding::Up || holds(exact.floor()))
            && (self.rounding == Rounding::Down || holds(exact.ceil()))
    }

    /// Notes that a formula needs the name at position `at`. That is a fault if the call returned.
    fn miss(&self, at: usize, answer: &mut Answer) {
        if answer.has_returned() {
            let output = &self.outputs[at - self.domain.inputs.len()];
            let lack = Answer::malformed(&format!("no item `{}`", output.path_or_first()));
            (answer.failure, answer.results) = (lack.failure, Vec::new());
        }
    }

    /// What `expect` demands.
    fn demand(
        &self,
        inputs: &[IBig],
        values: &Values,
        answer: &mut Answer,
    ) -> Result<Demand, Error> {
        let mut demand = Demand {
            targets: Ok(Vec::new()),
            assertion: None,
            may_refuse: self.reverts == Policy::Allow,
            has_answer: true,
            is_tight: true,
            assumed_equal: false,
            work: 0.0,
        };
        let Some(exact) = (self.expect.as_ref()).map(|expect| expect.evaluate_partial(values))
        else {
            return Ok(demand);
        };
        (demand.assumed_equal, demand.work) = (exact.assumed_equal, exact.work);
        match exact.value {
            Ok(exact) => {
                if answer.first().is_none() {
                    self.miss(inputs.len(), answer);
                }
                demand.has_answer = self.fits(&exact);
                demand.may_refuse |= !demand.has_answer;
                demand.targets = Ok(vec![self.target(inputs, values, exact)?]);
            }
            Err(EvalError::NoValue(Cause::Missing(at))) => self.miss(at, answer),
            Err(why) => (demand.targets, demand.has_answer) = (Err(why), false),
        }
        Ok(demand)
    }

    /// Adds the `assert` to `demand`, and gives its comparisons.
    fn assert(
        &self,
        inputs: &[IBig],
        values: &Values,
        answer: &mut Answer,
        demand: &mut Demand,
    ) -> Result<Comparisons, Error> {
        let Some(assert) = &self.assert else {
            return Ok(Comparisons::default());
        };
        let (outcome, comparisons) = assert.observe(values);
        demand.assumed_equal |= outcome.assumed_equal;
        demand.work += outcome.work;
        let holds = match outcome.value {
            Ok(value) => Ok(assert.truth(&value, inputs)?),
            Err(EvalError::NoValue(Cause::Missing(at))) => {
                self.miss(at, answer);
                return Ok(Comparisons::default());
            }
            Err(why) => Err(why),
        };
        // A recorded case may refuse one output and give another.
        if answer.has_returned() || answer.results.iter().any(Option::is_some) {
            demand.assertion = Some(holds);
        } else if holds != Ok(true) && holds != Err(EvalError::Undecided) {
            // It fails on the inputs alone, so no result would have been right.
            (demand.may_refuse, demand.has_answer) = (true, false);
        }
        Ok(Comparisons::of_assertion(comparisons))
    }

    /// A value of 2^1024 or more is no overflow to such a check: a result there is simply far off.
    fn far_off(&self, trial: &mut Trial) {
        let Err(EvalError::TooLarge { negative }) = trial.demand.targets else {
            return;
        };
        let forbidden = if negative {
            Rounding::Down
        } else {
            Rounding::Up
        };
        let kind = match self.tolerance {
            Tolerance::Any => (self.rounding == forbidden).then_some(FindingKind::WrongSide),
            _ => Some(FindingKind::BeyondTolerance),
        };
        let faults = std::mem::take(&mut trial.faults).into_iter();
        let renamed = faults.filter_map(|fault| match fault.kind {
            FindingKind::MissedOverflow => Some(Fault::new(kind?, Some(0))),
            _ => Some(fault),
        });
        trial.faults = renamed.collect();
    }

    /// What the case is worth, if somebody gains by it.
    fn worth(&self, trial: &Trial, mut values: Values) -> Option<Option<f64>> {
        let formula = self.worth.as_ref()?;
        let deviation = trial
            .measures
            .first()
            .and_then(|measures| measures.deviation);
        let is_costly = deviation.is_some_and(|found| {
            found.wrong_side || self.rounding == Rounding::Any && found.error != 0.0
        });
        if !is_costly && trial.demand.assertion != Some(Ok(false)) {
            return None;
        }
        let exact = trial
            .demand
            .targets
            .iter()
            .flatten()
            .next()
            .map(|target| target.exact.approx());
        let error = match (trial.answer.first(), &exact) {
            (Some(result), Some(exact)) if is_costly => (RBig::from(result.clone()) - exact).abs(),
            _ => RBig::ZERO,
        };
        values.extend([exact, Some(error)]);
        Some(match formula.evaluate_partial(&values).value {
            Ok(worth) => Some(worth.to_f64().clamp(f64::MIN, f64::MAX)),
            Err(EvalError::TooLarge { negative: false }) => Some(f64::MAX),
            Err(_) => None,
        })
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
        vec![self.rounding]
    }

    fn trends(&self) -> &[Trend] {
        &self.trends
    }

    fn exact(&self, inputs: &[IBig], _: usize) -> Option<Value> {
        let expect = self.expect.as_ref()?;
        expect
            .evaluate_partial(&self.values(inputs, &[]))
            .value
            .ok()
    }

    fn arrange(&self, mut answer: Answer) -> Result<Answer, Error> {
        let Some(named) = answer.named.take() else {
            return Ok(answer);
        };
        let places = self.places(&Vec::from_iter(named.iter().map(|(name, _)| name.as_str())))?;
        answer.results = Vec::from_iter(places.iter().map(|&at| Some(named[at?].1.clone())));
        Ok(answer)
    }

    fn judge(&self, inputs: Vec<IBig>, mut answer: Answer) -> Result<Trial, Error> {
        let values = self.values(&inputs, &answer.results);
        let mut demand = self.demand(&inputs, &values, &mut answer)?;
        let comparisons = self.assert(&inputs, &values, &mut answer, &mut demand)?;
        if answer.is_excused {
            (demand.may_refuse, demand.has_answer) = (true, false);
        }
        let mut trial = Trial::new(inputs, answer, demand);
        self.far_off(&mut trial);
        let worth = self.worth(&trial, values);
        (trial.worth, trial.lacks_worth) = (worth.flatten(), worth == Some(None));
        trial.comparisons = comparisons;
        Ok(trial)
    }

    fn size(&self, inputs: &[IBig]) -> f64 {
        self.plotted.map_or(0.0, |at| inputs[at].to_f64().value())
    }
}
