//! The arbitrageur's best trade, in amounts and as shares of the pool's value.
//!
//! With V for the value of a reserve at the market price, the first unit paid in returns
//! ρ = γ·wᵢVₒ/(wₒVᵢ) times its worth. While ρ > 1 the best trade pays in (ρ^wₒ − 1)/γ of one
//! reserve and takes 1 − ρ^(−wᵢ) of the other: eq. 12 and its mirror image, in one form.

use amm_core::{Error, check, exp_remainder};

use super::{Asset, Reserves, Terms};

/// The result of [`arbitrage`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Arbitrage {
    /// The change in the pool's numéraire reserve.
    pub numeraire_delta: f64,
    /// The change in the pool's risky reserve.
    pub risky_delta: f64,
    /// What the arbitrageur gains, in the numéraire.
    pub profit: f64,
}

/// The most profitable trade when the risky asset is worth `price` elsewhere (eq. 12 and its
/// mirror image). All zero inside the no-arbitrage interval.
///
/// # Errors
/// If a field is outside its range, `price` is not positive, or a result overflows.
pub fn arbitrage(terms: &Terms, reserves: &Reserves, price: f64) -> Result<Arbitrage, Error> {
    terms.check()?;
    reserves.check()?;
    let values = (
        reserves.numeraire,
        reserves.risky * check::positive("price", price)?,
    );
    let Some(trade) = BestTrade::find(terms, values) else {
        return Ok(Arbitrage::default());
    };
    let (balance_in, balance_out) = trade.paid_in.first((reserves.numeraire, reserves.risky));
    let (numeraire_delta, risky_delta) = trade.paid_in.first((
        balance_in * trade.share_in(),
        -balance_out * trade.share_out(),
    ));
    Ok(Arbitrage {
        numeraire_delta: check::result("numeraire_delta", numeraire_delta)?,
        risky_delta: check::result("risky_delta", risky_delta)?,
        profit: check::result("profit", trade.profit(values))?,
    })
}

/// The result of [`adjustment`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Adjustment {
    /// The share of the pool's value that the arbitrageur takes.
    pub cost: f64,
    /// The risky asset's share of the value that is left.
    pub weight_after: f64,
}

/// What arbitrage does to a pool that holds the share `weight` of its value in the risky asset
/// (eqs. 13 to 15). Inside the no-arbitrage interval it does nothing.
///
/// # Errors
/// If a field of `terms` is outside its range, or `weight` is not in (0, 1).
pub fn adjustment(terms: &Terms, weight: f64) -> Result<Adjustment, Error> {
    terms.check()?;
    let values = (1.0 - check::open_unit("weight", weight)?, weight);
    let Some(trade) = BestTrade::find(terms, values) else {
        return Ok(Adjustment {
            cost: 0.0,
            weight_after: weight,
        });
    };
    let (numeraire, risky) = trade.values_after(values);
    Ok(Adjustment {
        cost: check::result("cost", trade.profit(values))?,
        weight_after: check::result("weight_after", risky / (numeraire + risky))?,
    })
}

/// A profitable trade of the best size. Pairs of values are (numéraire, risky).
pub(crate) struct BestTrade {
    paid_in: Asset,
    weight_in: f64,
    weight_out: f64,
    fee: f64,
    /// ln ρ; positive.
    overshoot: f64,
}

impl BestTrade {
    pub(crate) fn new(terms: &Terms, paid_in: Asset, overshoot: f64) -> Self {
        let (weight_in, weight_out) = terms.weights(paid_in);
        Self {
            paid_in,
            weight_in,
            weight_out,
            fee: terms.fee(paid_in),
            overshoot,
        }
    }

    pub(crate) fn find(terms: &Terms, values: (f64, f64)) -> Option<Self> {
        [Asset::Numeraire, Asset::Risky]
            .into_iter()
            .find_map(|paid_in| {
                let (weight_in, weight_out) = terms.weights(paid_in);
                let (value_in, value_out) = paid_in.first(values);
                let gain = (1.0 - terms.fee(paid_in)) * weight_in * value_out;
                let cost = weight_out * value_in;
                (gain > cost).then(|| Self::new(terms, paid_in, (gain / cost).ln()))
            })
    }

    fn share_in(&self) -> f64 {
        (self.weight_out * self.overshoot).exp_m1() / (1.0 - self.fee)
    }

    fn share_out(&self) -> f64 {
        -(-self.weight_in * self.overshoot).exp_m1()
    }

    /// The value taken less the value paid, with the first-order terms cancelled by hand.
    pub(crate) fn profit(&self, values: (f64, f64)) -> f64 {
        let (fall, rise) = (
            self.weight_in * self.overshoot,
            self.weight_out * self.overshoot,
        );
        let share = exp_remainder(fall) + self.weight_in / self.weight_out * exp_remainder(-rise);
        self.paid_in.first(values).1 * (-fall).exp() * share
    }

    pub(crate) fn values_after(&self, values: (f64, f64)) -> (f64, f64) {
        let (value_in, value_out) = self.paid_in.first(values);
        let kept = (-self.weight_in * self.overshoot).exp();
        self.paid_in
            .first((value_in * (1.0 + self.share_in()), value_out * kept))
    }

    /// How far inside the interval the fee leaves the pool, in the logarithm of w/(1 − w).
    pub(crate) fn inset(&self) -> f64 {
        (-self.fee / (1.0 - self.fee) * (-self.weight_out * self.overshoot).exp_m1()).ln_1p()
    }
}
