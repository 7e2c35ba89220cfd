//! Schedules of reinvestment up to a horizon, in `f64`.
//!
//! Interest accrues simply between reinvestments. Each reinvestment costs a share of all the funds,
//! interest included, plus a fixed amount. The final value counts the accrued interest, with no
//! last fee. Any units of money and time will do, if the rate is per that unit of time.
//!
//! ```
//! use compounding::planner::Deposit;
//!
//! let deposit = Deposit { principal: 1000.0, rate: 0.2, fee: 20.0, fee_rate: 0.0 };
//! // The paper's rule reinvests just before the money is needed; the best plan does not.
//! assert_eq!(format!("{:.2}", deposit.rule_plan(1.1)?.final_value), "1202.35");
//! assert_eq!(format!("{:.2}", deposit.best_plan(1.1)?.final_value), "1220.00");
//! # Ok::<(), compounding::reference::Error>(())
//! ```

mod best;

use amm_core::{Error, check, compound};

use crate::reference::threshold::interest_ratio;

/// The most reinvestments in a plan.
const MAX_REINVESTMENTS: usize = 1_000_000;

const TOO_MANY: Error = Error::Undefined {
    reason: "the plan would have more than the limit of 1,000,000 reinvestments; shorten the \
             horizon, or, if the fee is next to nothing, reinvest as often as you can",
};

/// Funds, what they earn, and what reinvesting costs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Deposit {
    /// The funds at the start, above 0.
    pub principal: f64,
    /// Simple interest per unit of time, at least 0.
    pub rate: f64,
    /// The fixed cost of a reinvestment, at least 0.
    pub fee: f64,
    /// The share of the funds that a reinvestment costs on top of that, in [0, 1).
    pub fee_rate: f64,
}

/// When to reinvest, and what that comes to.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The moments of reinvestment, in order.
    pub times: Vec<f64>,
    /// Whether the plan is to reinvest at every moment, because that is free. `times` is then
    /// empty.
    pub continuous: bool,
    /// The funds and their accrued interest at the horizon.
    pub final_value: f64,
}

/// A reinvestment of a schedule.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Reinvestment {
    /// When it happens.
    pub time: f64,
    /// The interest accrued since the one before.
    pub interest: f64,
    /// The principal after it and its fees. It is 0 once fees have taken everything.
    pub principal: f64,
}

impl Deposit {
    /// The schedule with the highest final value.
    ///
    /// # Errors
    /// If an input is outside its domain or not finite, the final value overflows, or the plan
    /// would have more than a million reinvestments.
    pub fn best_plan(&self, horizon: f64) -> Result<Plan, Error> {
        self.checked()?;
        if self.is_free() || self.rate * check::non_negative("horizon", horizon)? == 0.0 {
            // The rule is then right: always, or never.
            return self.rule_plan(horizon);
        }
        self.plan(best::times(self, horizon)?, horizon)
    }

    /// The schedule of the paper's rule, which ignores the horizon.
    ///
    /// # Errors
    /// As [`best_plan`](Self::best_plan).
    pub fn rule_plan(&self, horizon: f64) -> Result<Plan, Error> {
        check::non_negative("horizon", horizon)?;
        let times = self.rule()?.map(|step| step.time);
        let times = times.take_while(|time| *time < horizon);
        if self.is_free() && self.rate * horizon > 0.0 {
            let final_value = self.principal * (self.rate * horizon).exp();
            return Ok(Plan {
                times: Vec::new(),
                continuous: true,
                final_value: check::result("the final value", final_value)?,
            });
        }
        self.plan(times.take(MAX_REINVESTMENTS + 1).collect(), horizon)
    }

    /// The reinvestments of the paper's rule, for as long as `f64` can hold them: each comes when
    /// the interest reaches the threshold of the principal then. Without a fee or without interest
    /// there are none.
    ///
    /// # Errors
    /// If an input is outside its domain or not finite.
    pub fn rule(&self) -> Result<impl Iterator<Item = Reinvestment> + use<>, Error> {
        let deposit = self.checked()?;
        let next = move |last: &Reinvestment| {
            let ratio = interest_ratio(deposit.fee / last.principal, deposit.fee_rate);
            let next = deposit.reinvest(last, last.time + ratio / deposit.rate);
            (!deposit.is_free() && next.interest.is_finite()).then_some(next)
        };
        Ok(std::iter::successors(next(&self.start()), next))
    }

    /// What happens at each of `times`.
    ///
    /// # Errors
    /// If an input is outside its domain or not finite, or the times are not in order from 0.
    pub fn follow(&self, times: &[f64]) -> Result<Vec<Reinvestment>, Error> {
        self.checked()?;
        let mut last = self.start();
        let step = |time: &f64| {
            last = self.reinvest(&last, check::at_least("time", *time, last.time)?);
            Ok(last)
        };
        times.iter().map(step).collect()
    }

    /// The final value after reinvesting at `times`.
    ///
    /// # Errors
    /// As [`follow`](Self::follow), and if a time is past the horizon or the value overflows.
    pub fn final_value(&self, times: &[f64], horizon: f64) -> Result<f64, Error> {
        let last = self.follow(times)?.pop().unwrap_or(self.start());
        let rest = check::at_least("horizon", horizon, last.time)? - last.time;
        check::result("the final value", last.principal * (1.0 + self.rate * rest))
    }

    /// The final value after `count` reinvestments, one each `period`, in constant time. It is 0 if
    /// fees take everything.
    ///
    /// # Errors
    /// If an input is outside its domain or not finite, the last reinvestment is past the horizon,
    /// or the value overflows.
    pub fn periodic_value(&self, period: f64, count: u64, horizon: f64) -> Result<f64, Error> {
        self.checked()?;
        let (interest, count) = (
            self.rate * check::non_negative("period", period)?,
            count as f64,
        );
        let rest = check::at_least("horizon", horizon, period * count)? - period * count;
        // Each period multiplies the principal by 1 + `net` and takes the fee, so each adds
        // 1 + `net` times what the one before added.
        let net = interest - self.fee_rate * (1.0 + interest);
        let periods = if net == 0.0 {
            count
        } else {
            compound(net, count) / net
        };
        let principal = self.principal + (self.principal * net - self.fee) * periods;
        check::result(
            "the final value",
            principal.max(0.0) * (1.0 + self.rate * rest),
        )
    }

    fn checked(&self) -> Result<Self, Error> {
        check::positive("principal", self.principal)?;
        check::non_negative("rate", self.rate)?;
        check::non_negative("fee", self.fee)?;
        check::fee("fee_rate", self.fee_rate)?;
        Ok(*self)
    }

    fn is_free(&self) -> bool {
        self.fee == 0.0 && self.fee_rate == 0.0
    }

    fn start(&self) -> Reinvestment {
        Reinvestment {
            time: 0.0,
            interest: 0.0,
            principal: self.principal,
        }
    }

    fn reinvest(&self, last: &Reinvestment, time: f64) -> Reinvestment {
        let interest = last.principal * (self.rate * (time - last.time));
        let kept = (last.principal + interest) * (1.0 - self.fee_rate);
        Reinvestment {
            time,
            interest,
            principal: (kept - self.fee).max(0.0),
        }
    }

    fn plan(&self, times: Vec<f64>, horizon: f64) -> Result<Plan, Error> {
        if times.len() > MAX_REINVESTMENTS {
            return Err(TOO_MANY);
        }
        Ok(Plan {
            final_value: self.final_value(&times, horizon)?,
            continuous: false,
            times,
        })
    }
}
