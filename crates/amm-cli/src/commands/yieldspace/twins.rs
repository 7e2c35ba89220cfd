//! An integer pool and a float pool, taken through the same operations.

use serde::Serialize;
use yieldspace::fixed::{self, Q64, U256};
use yieldspace::reference;

use super::scenario::{Operation, Trade};

/// One quantity in both tiers. Either is missing where its formula has no value.
#[derive(Debug, Serialize)]
pub(super) struct Reading {
    /// An integer, or a ratio in decimals.
    pub(super) fixed: Option<String>,
    pub(super) reference: Option<f64>,
}

/// Quantities by name, in the order in which they are shown.
pub(super) type Readings = Vec<(&'static str, Reading)>;

fn reading(fixed: Option<impl ToString>, reference: Option<f64>) -> Reading {
    Reading {
        fixed: fixed.map(|value| value.to_string()),
        reference,
    }
}

fn float(amount: U256) -> f64 {
    amount.saturating_to::<u128>() as f64
}

/// A trade on one tier's pool, and the most that it accepts.
type Methods<Pool, Amount, Error> = (
    fn(&mut Pool, Amount) -> Result<Amount, Error>,
    fn(&Pool) -> Result<Amount, Error>,
);

impl Trade {
    /// The names of the amount asked for, and of the other one.
    fn names(self) -> [&'static str; 2] {
        match self {
            Self::SellShares => ["shares_in", "fy_out"],
            Self::BuyFy => ["fy_out", "shares_in"],
            Self::SellFy => ["fy_in", "shares_out"],
            Self::BuyShares => ["shares_out", "fy_in"],
        }
    }

    fn in_integers(self) -> Methods<fixed::Pool, U256, fixed::PoolError> {
        use fixed::Pool;
        match self {
            Self::SellShares => (Pool::sell_shares, Pool::max_shares_in),
            Self::BuyFy => (Pool::buy_fy, Pool::max_fy_out),
            Self::SellFy => (Pool::sell_fy, Pool::max_fy_in),
            Self::BuyShares => (Pool::buy_shares, Pool::max_shares_out),
        }
    }

    fn in_floats(self) -> Methods<reference::Pool, f64, reference::PoolError> {
        use reference::Pool;
        match self {
            Self::SellShares => (Pool::sell_shares, Pool::max_shares_in),
            Self::BuyFy => (Pool::buy_fy, Pool::max_fy_out),
            Self::SellFy => (Pool::sell_fy, Pool::max_fy_in),
            Self::BuyShares => (Pool::buy_shares, Pool::max_shares_out),
        }
    }
}

/// The integer pool decides. What it refuses, neither does; and where rounding lets it accept a
/// hair more than the float pool would, that one goes as far as it can.
#[derive(Debug)]
pub(super) struct Twins {
    fixed: fixed::Pool,
    reference: reference::Pool,
}

impl Twins {
    pub(super) fn new(
        fixed: fixed::Pool,
        terms: &fixed::Terms,
    ) -> Result<Self, reference::PoolError> {
        let fixed::Terms {
            c,
            mu,
            g,
            seconds_to_maturity,
            time_stretch,
        } = *terms;
        let [c, mu, g] = [c, mu, g].map(Q64::to_num);
        let terms = reference::Terms {
            c,
            mu,
            g,
            seconds_to_maturity,
            time_stretch,
        };
        Ok(Self {
            reference: reference::Pool::new(float(fixed.curve().shares), &terms)?,
            fixed,
        })
    }

    /// Runs an operation, and returns the amounts that changed hands.
    pub(super) fn apply(&mut self, operation: Operation) -> anyhow::Result<Readings> {
        let (names, fixed, reference) = match operation {
            Operation::Trade(trade, amount) => return self.trade(trade, amount),
            Operation::Mint(lp_tokens) => (
                ["shares_in", "fy_in"],
                self.fixed.mint(lp_tokens)?,
                self.reference.mint(float(lp_tokens)).ok(),
            ),
            Operation::Burn(lp_tokens) => {
                let lp_tokens = lp_tokens.unwrap_or(self.fixed.supply());
                let in_floats = float(lp_tokens).min(self.reference.supply());
                (
                    ["shares_out", "fy_out"],
                    self.fixed.burn(lp_tokens)?,
                    self.reference.burn(in_floats).ok(),
                )
            }
            Operation::Accrue(c) => {
                self.fixed.accrue(c)?;
                self.reference.accrue(c.to_num())?;
                return Ok(Vec::new());
            }
            Operation::Advance(seconds) => {
                self.fixed.advance(seconds)?;
                self.reference.advance(seconds)?;
                return Ok(Vec::new());
            }
        };
        Ok(vec![
            (
                names[0],
                reading(Some(fixed.shares), reference.map(|moved| moved.shares)),
            ),
            (
                names[1],
                reading(Some(fixed.fy), reference.map(|moved| moved.fy)),
            ),
        ])
    }

    fn trade(&mut self, trade: Trade, amount: Option<U256>) -> anyhow::Result<Readings> {
        let [asked, other] = trade.names();
        let (execute, most) = trade.in_integers();
        let (execute_float, most_float) = trade.in_floats();
        let amount = amount.map_or_else(|| most(&self.fixed), Ok)?;
        let result = execute(&mut self.fixed, amount)?;
        let in_floats = most_float(&self.reference)
            .ok()
            .map(|most| most.min(float(amount)));
        let float_result =
            in_floats.and_then(|amount| execute_float(&mut self.reference, amount).ok());
        Ok(vec![
            (asked, reading(Some(amount), in_floats)),
            (other, reading(Some(result), float_result)),
        ])
    }

    /// The reserves, the supply, the marginal rate and an LP token's value in base.
    pub(super) fn state(&self) -> Readings {
        let (curve, supply) = (self.fixed.curve(), self.fixed.supply());
        let (float_curve, float_supply) = (self.reference.curve(), self.reference.supply());
        let rate = reading(
            fixed::spot(curve).ok().map(|spot| spot.rate),
            reference::spot(float_curve).ok().map(|spot| spot.rate),
        );
        let value = reading(
            fixed::lp_value(curve, supply).ok().map(|value| value.base),
            reference::lp_value(float_curve, float_supply)
                .ok()
                .map(|value| value.base),
        );
        vec![
            (
                "shares",
                reading(Some(curve.shares), Some(float_curve.shares)),
            ),
            ("fy", reading(Some(curve.fy), Some(float_curve.fy))),
            ("supply", reading(Some(supply), Some(float_supply))),
            ("rate", rate),
            ("lp_value", value),
        ]
    }

    /// Why `operation` may lower the LP value, if it may.
    pub(super) fn caution(&self, operation: Operation) -> Option<&'static str> {
        let (Operation::Accrue(c), curve) = (operation, self.fixed.curve()) else {
            return None;
        };
        if c < curve.c {
            return Some("the share price falls");
        }
        let unsafe_rise = fixed::accrual_is_safe(&fixed::Curve { c, ..*curve }) == Ok(false);
        unsafe_rise.then_some("g is not above t·(c/μ + 1), so this accrual may lower the LP value")
    }
}
