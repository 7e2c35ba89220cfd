//! What `amm compounding plan` finds, as its JSON has it.

use compounding::planner::{Deposit, Plan};
use compounding::reference::Error;
use serde::Serialize;

pub(super) const DAYS_A_YEAR: f64 = 365.0;

/// Reinvestments of the paper's rule that are listed when there is no horizon.
const OPEN_ENDED: usize = 10;

#[derive(Debug, Serialize)]
pub(super) struct Answer {
    #[serde(skip)]
    pub(super) deposit: Deposit,
    /// In years.
    pub(super) horizon: Option<f64>,
    pub(super) final_value: Option<f64>,
    /// Whether reinvesting is free and pays, so that it is best done at every moment.
    pub(super) continuous: bool,
    /// The interest at which the paper's rule first reinvests. Without interest it never does.
    pub(super) threshold: Option<f64>,
    /// The best plan and its rivals. Without a horizon there are none.
    pub(super) strategies: Vec<Strategy>,
    /// In years: the best plan's, or without a horizon the first of the paper's rule.
    pub(super) times: Vec<f64>,
}

#[derive(Debug, Serialize)]
pub(super) struct Strategy {
    name: &'static str,
    #[serde(skip)]
    pub(super) title: &'static str,
    /// `None` for reinvesting at every moment.
    pub(super) reinvestments: Option<u64>,
    pub(super) final_value: f64,
}

impl Answer {
    pub(super) fn new(deposit: Deposit, horizon: Option<f64>) -> Result<Self, Error> {
        let first: Vec<_> = deposit.rule()?.take(OPEN_ENDED).collect();
        let continuous = deposit.fee == 0.0 && deposit.fee_rate == 0.0 && deposit.rate > 0.0;
        let open_ended = Self {
            deposit,
            horizon,
            final_value: None,
            continuous,
            threshold: first
                .first()
                .map(|step| step.interest)
                .or(continuous.then_some(0.0)),
            strategies: Vec::new(),
            times: first.iter().map(|step| step.time).collect(),
        };
        let Some(horizon) = horizon else {
            return Ok(open_ended);
        };
        let best = deposit.best_plan(horizon)?;
        let strategies = vec![
            Strategy::planned("best", "best plan", &best),
            Strategy::planned("rule", "paper's rule", &deposit.rule_plan(horizon)?),
            Strategy::habit("daily", 1.0, &deposit, horizon)?,
            Strategy::habit("weekly", 7.0, &deposit, horizon)?,
            Strategy::habit("never", f64::MAX, &deposit, horizon)?,
        ];
        Ok(Self {
            final_value: Some(best.final_value),
            continuous: best.continuous,
            strategies,
            times: best.times,
            ..open_ended
        })
    }
}

impl Strategy {
    fn planned(name: &'static str, title: &'static str, plan: &Plan) -> Self {
        Self {
            name,
            title,
            reinvestments: (!plan.continuous).then_some(plan.times.len() as u64),
            final_value: plan.final_value,
        }
    }

    /// Reinvesting every `days`, but not at the horizon itself, nor a rounding error before it.
    fn habit(
        name: &'static str,
        days: f64,
        deposit: &Deposit,
        horizon: f64,
    ) -> Result<Self, Error> {
        let period = (days / DAYS_A_YEAR).min(horizon);
        let count = (horizon * DAYS_A_YEAR / days * (1.0 - 1e-12)) as u64;
        Ok(Self {
            name,
            title: name,
            reinvestments: Some(count),
            final_value: deposit.periodic_value(period, count, horizon)?,
        })
    }
}
