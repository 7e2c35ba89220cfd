//! One case in its three tiers. The types serialize as the lines of `amm batch`.

use amm_exact::{IBig, RBig, UBig, Value};
use amm_judge::engine::as_map;
use serde::Serialize;

use crate::judge::{self, Exact};
use crate::toolkit::Deviation;
use crate::{Case, Error, Fault, Output, Rounding, Unit};

/// The decimals of an exact value in raw units, and the significant digits of a real.
const DECIMALS: usize = 12;
const REAL_DIGITS: usize = 20;

/// One case in its three tiers.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The function's id.
    pub function: &'static str,
    /// Each output's name and values.
    #[serde(serialize_with = "as_map")]
    pub outputs: Vec<(&'static str, Tiers)>,
}

/// One output in its three tiers, all in raw units.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Tiers {
    /// What it counts.
    pub unit: Unit,
    /// The side that `fixed` keeps to.
    pub rounding: Rounding,
    /// The integer result. A real has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fixed: Option<String>,
    /// The exact value, cut after 12 decimals, or to 20 digits for a real. `None` if the exact tier
    /// has no value or cannot decide it.
    pub exact: Option<String>,
    /// The `f64` result. `None` if the reference refuses, as it may beside a limit.
    pub reference: Option<f64>,
    /// `fixed` minus `exact`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// What only [`Case::explain`] tells.
    #[serde(flatten)]
    pub effects: Option<Effects>,
}

/// What the roundings do to one output.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Effects {
    /// Who gains from the error.
    pub gains: Party,
    /// Who gains against the exact value at the ratios as they were typed. `None` if none was
    /// rounded, or if the values as typed have no answer.
    pub gains_as_typed: Option<Party>,
    /// The result minus that exact value, in raw units. `None` likewise.
    pub error_as_typed: Option<String>,
    /// How far rounding the typed ratios to their format moved the exact value, in raw units. `None` if
    /// none was rounded, or if the values as typed have no answer.
    pub moved_by_input_rounding: Option<String>,
}

/// Who gains from an error. The side that an output rounds to is the pool's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Party {
    /// The result is on the safe side.
    Pool,
    /// The result is on the wrong side.
    Trader,
    /// The result is exact.
    Nobody,
}

impl Party {
    fn of(deviation: Deviation) -> Self {
        match deviation.wrong_side {
            true => Self::Trader,
            false if deviation.error == 0.0 => Self::Nobody,
            false => Self::Pool,
        }
    }
}

/// An [`Answer`] with the judge's word on it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The three tiers, with their [`Effects`].
    #[serde(flatten)]
    pub answer: Answer,
    /// Whether the case lies in the tight domain.
    pub tight: bool,
    /// The inputs whose typed value had to be rounded, each as the `q64:` or `wad:` value used.
    #[serde(serialize_with = "as_map")]
    pub rounded_inputs: Vec<(&'static str, String)>,
    /// How the case breaks the number contract. Empty if it holds.
    pub faults: Vec<Fault>,
}

impl Case {
    /// Runs the three tiers.
    ///
    /// # Errors
    ///
    /// If the integer code refuses the case or, where there is none, the reference does.
    pub fn answer(&self) -> Result<Answer, Error> {
        self.tiers().map(|(answer, _)| answer)
    }

    /// Runs the three tiers, and judges them.
    ///
    /// # Errors
    ///
    /// As for [`answer`](Self::answer).
    pub fn explain(&self) -> Result<Explanation, Error> {
        let (mut answer, exact) = self.tiers()?;
        let trial = judge::judge(&exact);
        let typed = self.as_typed();
        let at_typed = typed
            .as_ref()
            .and_then(|typed| Exact::new(typed).values.ok());
        for (at, (_, tiers)) in answer.outputs.iter_mut().enumerate() {
            let deviation = trial.measures.get(at).and_then(|found| found.deviation);
            let (Some(deviation), Some(Some(result)), Ok(values)) =
                (deviation, trial.answer.results.get(at), &exact.values)
            else {
                continue;
            };
            let typed = at_typed.as_ref().map(|values| &values[at]);
            let less_typed =
                |value: RBig| Some(Value::from(value - typed?.approx()).decimal(DECIMALS));
            tiers.effects = Some(Effects {
                gains: Party::of(deviation),
                gains_as_typed: typed
                    .map(|typed| Party::of(Deviation::new(result, typed, tiers.rounding))),
                error_as_typed: less_typed(result.clone().into()),
                moved_by_input_rounding: less_typed(values[at].approx()),
            });
        }
        let inputs = self.named().zip(typed.iter().flat_map(Self::values));
        let rounded = inputs.filter(|((_, used), typed)| used != typed);
        Ok(Explanation {
            answer,
            tight: trial.demand.is_tight,
            rounded_inputs: rounded
                .map(|((input, used), _)| {
                    (
                        input.name,
                        format!("{}:{}", input.unit, used * input.unit.one()),
                    )
                })
                .collect(),
            faults: judge::faults(&trial),
        })
    }

    /// How our tiers break the number contract on this case, be it answered or refused.
    #[must_use]
    pub fn faults(&self) -> Vec<Fault> {
        judge::faults(&judge::judge(&Exact::new(self)))
    }

    fn tiers(&self) -> Result<(Answer, Exact<'_>), Error> {
        let (fixed, reference) = match self.fixed() {
            Err(Error::NoIntegers(_)) => (None, Some(self.reference()?)),
            fixed => (Some(fixed?), self.reference().ok()),
        };
        let exact = Exact::new(self);
        let tiers = |(at, output): (usize, &Output)| {
            let fixed = fixed.as_ref().map(|fixed| &fixed[at]);
            let exact = exact
                .values
                .as_ref()
                .ok()
                .map(|values| digits(&values[at], output.unit));
            let tiers = Tiers {
                unit: output.unit,
                rounding: output.rounding,
                fixed: fixed.map(IBig::to_string),
                error: fixed
                    .zip(exact.as_deref())
                    .and_then(|(fixed, exact)| difference(fixed, exact)),
                exact,
                reference: reference.as_ref().map(|reference| reference[at]),
                effects: None,
            };
            (output.name, tiers)
        };
        let outputs = self
            .function()
            .outputs()
            .iter()
            .enumerate()
            .map(tiers)
            .collect();
        Ok((
            Answer {
                function: self.function().id(),
                outputs,
            },
            exact,
        ))
    }
}

/// An exact value as answers and reports write it.
pub(crate) fn digits(value: &Value, unit: Unit) -> String {
    match unit {
        Unit::Real => value.scientific(REAL_DIGITS),
        _ => value.decimal(DECIMALS),
    }
}

/// `fixed` minus the exact value as it is written, so that the three figures add up.
fn difference(fixed: &IBig, exact: &str) -> Option<String> {
    let scaled: IBig = exact.replace('.', "").parse().ok()?;
    let exact = RBig::from_parts(scaled, UBig::from(10u8).pow(DECIMALS));
    Some(Value::from(RBig::from(fixed.clone()) - exact).decimal(DECIMALS))
}
