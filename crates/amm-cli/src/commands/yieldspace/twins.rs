//! An integer pool and a float pool, taken through the same operations.

use serde::Serialize;
use yieldspace::generic::{self, FyReserve, Pool, PoolError, Ratio, U256};
use yieldspace::reference;

use super::opening::Opening;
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

fn float_ratio<R: Ratio>(ratio: R) -> f64 {
    ratio.raw() as f64 / R::SCALE as f64
}

/// An amount in both tiers.
fn amount(name: &'static str, fixed: U256, reference: Option<f64>) -> (&'static str, Reading) {
    (name, reading(Some(fixed), reference))
}

fn minted(fixed: generic::Minted, reference: Option<reference::Minted>) -> Readings {
    vec![
        amount("lp_out", fixed.lp_tokens, reference.map(|it| it.lp_tokens)),
        amount("shares_in", fixed.shares, reference.map(|it| it.shares)),
        amount("fy_in", fixed.fy, reference.map(|it| it.fy)),
    ]
}

/// What the float pool burns, once `fixed` has burnt `lp_tokens`. The two supplies differ by rounding,
/// so a burn that empties the integer pool takes whatever the float one has.
fn to_burn<R: Ratio>(lp_tokens: U256, fixed: &Pool<R>, reference: &reference::Pool) -> f64 {
    if fixed.supply().is_zero() {
        reference.supply()
    } else {
        float(lp_tokens).min(reference.supply())
    }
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

    fn in_integers<R: Ratio>(self) -> Methods<Pool<R>, U256, PoolError> {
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
#[derive(Debug, Clone)]
pub(super) struct Twins<R> {
    fixed: Pool<R>,
    reference: reference::Pool,
}

impl<R: Ratio> Twins<R> {
    /// `fixed` is the pool that `opening` gives.
    pub(super) fn new(fixed: Pool<R>, opening: &Opening<R>) -> Result<Self, reference::PoolError> {
        let curve = fixed.curve();
        let shares = float(curve.shares);
        let [c, mu, g] = [curve.c, curve.mu, curve.g].map(float_ratio);
        let reference = match opening {
            Opening::New { terms, .. } => {
                let terms = reference::Terms {
                    c,
                    mu,
                    g,
                    seconds_to_maturity: terms.seconds_to_maturity,
                    time_stretch: terms.time_stretch,
                };
                reference::Pool::new(shares, &terms)
            }
            Opening::Running(state) => reference::Pool::from_state(&reference::State {
                shares,
                fy: FyReserve::Real(float(fixed.real_fy())),
                supply: float(state.supply),
                c,
                mu,
                g,
                now: state.now,
                maturity: state.maturity,
                time_stretch: state.time_stretch,
            }),
        }?;
        Ok(Self { fixed, reference })
    }

    /// Runs an operation, and returns the amounts that changed hands.
    pub(super) fn apply(&mut self, operation: Operation<R>) -> anyhow::Result<Readings> {
        let Self { fixed, reference } = self;
        Ok(match operation {
            Operation::Trade(trade, amount) => self.trade(trade, amount)?,
            Operation::Mint(lp_tokens) => {
                let cost = fixed.mint(lp_tokens)?;
                let in_floats = reference.mint(float(lp_tokens)).ok();
                vec![
                    amount("shares_in", cost.shares, in_floats.map(|it| it.shares)),
                    amount("fy_in", cost.fy, in_floats.map(|it| it.fy)),
                ]
            }
            Operation::MintFrom(offer) => {
                let in_floats = reference::Offer {
                    shares: float(offer.shares),
                    fy: float(offer.fy),
                };
                minted(fixed.mint_from(offer)?, reference.mint_from(in_floats).ok())
            }
            Operation::MintFromShares(shares) => minted(
                fixed.mint_from_shares(shares)?,
                reference.mint_from_shares(float(shares)).ok(),
            ),
            Operation::Burn(lp_tokens) => {
                let lp_tokens = lp_tokens.unwrap_or(fixed.supply());
                let proceeds = fixed.burn(lp_tokens)?;
                let in_floats = reference.burn(to_burn(lp_tokens, fixed, reference)).ok();
                vec![
                    amount("shares_out", proceeds.shares, in_floats.map(|it| it.shares)),
                    amount("fy_out", proceeds.fy, in_floats.map(|it| it.fy)),
                ]
            }
            Operation::BurnToShares(lp_tokens) => {
                let shares = fixed.burn_to_shares(lp_tokens)?;
                let in_floats = reference.burn_to_shares(to_burn(lp_tokens, fixed, reference));
                vec![amount("shares_out", shares, in_floats.ok())]
            }
            Operation::Accrue(c) => {
                fixed.accrue(c)?;
                reference.accrue(float_ratio(c))?;
                Vec::new()
            }
            Operation::Advance(seconds) => {
                fixed.advance(seconds)?;
                reference.advance(seconds)?;
                Vec::new()
            }
        })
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

    /// The reserves, the supply, the marginal rate, its APR and an LP token's value in base.
    pub(super) fn state(&self) -> Readings {
        let (curve, supply) = (self.fixed.curve(), self.fixed.supply());
        let (float_curve, float_supply) = (self.reference.curve(), self.reference.supply());
        let rate = reading(
            generic::spot(curve).ok().map(|spot| spot.rate),
            reference::spot(float_curve).ok().map(|spot| spot.rate),
        );
        let value = reading(
            generic::lp_value(curve, supply)
                .ok()
                .map(|value| value.base),
            reference::lp_value(float_curve, float_supply)
                .ok()
                .map(|value| value.base),
        );
        let apr = reading(self.fixed.apr().ok(), self.reference.apr().ok());
        vec![
            amount("shares", curve.shares, Some(float_curve.shares)),
            amount("fy", curve.fy, Some(float_curve.fy)),
            amount(
                "real_fy",
                self.fixed.real_fy(),
                Some(self.reference.real_fy()),
            ),
            amount("supply", supply, Some(float_supply)),
            ("rate", rate),
            ("apr", apr),
            ("lp_value", value),
        ]
    }

    /// Why `operation` may lower the LP value, if it may.
    pub(super) fn caution(&self, operation: Operation<R>) -> Option<&'static str> {
        let (Operation::Accrue(c), curve) = (operation, self.fixed.curve()) else {
            return None;
        };
        if c < curve.c {
            return Some("the share price falls");
        }
        let unsafe_rise = generic::accrual_is_safe(&generic::Curve { c, ..*curve }) == Ok(false);
        unsafe_rise.then_some("g is not above t·(c/μ + 1), so this accrual may lower the LP value")
    }
}
