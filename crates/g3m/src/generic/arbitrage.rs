//! The arbitrageur's best trade, in amounts and as shares of the pool's value.
//!
//! With V for the value of a reserve at the market price, the first unit paid in returns
//! ρ = γ·wᵢVₒ/(wₒVᵢ) times its worth. While ρ > 1 the best trade pays in (ρ^wₒ − 1)/γ of one
//! reserve and takes 1 − ρ^(−wᵢ) of the other: eq. 12 and its mirror image, in one form.

use amm_fixed::bound::Interval;
use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, SignedAmount, U256, product};
use ruint::aliases::U512;

use super::spot::Reserves;
use super::swap::out_given_in;
use super::terms::{CheckedTerms, Terms};
use super::weight::split;
use crate::asset::Asset;

/// The result of [`arbitrage`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arbitrage {
    /// The change in the pool's numéraire reserve, rounded toward +∞.
    pub numeraire_delta: SignedAmount,
    /// The change in the pool's risky reserve, rounded toward +∞.
    pub risky_delta: SignedAmount,
    /// What the exact trade gains, in the numéraire, rounded down. Rounding the two changes costs
    /// the arbitrageur up to two units of each asset more.
    pub profit: U256,
}

/// The most profitable trade when the risky asset is worth `price` elsewhere (eq. 12 and its
/// mirror image). All zero inside the no-arbitrage interval, which is decided exactly.
///
/// [`out_given_in`] pays at least the trade's output for its input, so the pool accepts it. The
/// results are tight while each reserve, valued in the other asset, is also below 2^112.
///
/// ```
/// use g3m::wad::{Reserves, SignedAmount, Terms, U256, Wad, arbitrage};
///
/// let terms = Terms::symmetric("0.5".parse()?, Wad::ZERO);
/// let reserves = Reserves { numeraire: U256::from(1_000), risky: U256::from(1_000) };
/// // The price doubles, so the reserves move to 1,000·√2 and 1,000/√2.
/// let trade = arbitrage(&terms, &reserves, Wad::from_int(2))?;
/// assert_eq!(trade.numeraire_delta, SignedAmount::positive(U256::from(415)));
/// assert_eq!(trade.risky_delta, SignedAmount::negative(U256::from(292)));
/// assert_eq!(trade.profit, U256::from(171));
/// # Ok::<(), g3m::wad::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] for a field outside its range or a `price` of 0, and
/// [`Error::Overflow`] if the payment or the profit is 2^128 or more.
pub fn arbitrage<R: Ratio>(
    terms: &Terms<R>,
    reserves: &Reserves,
    price: R,
) -> Result<Arbitrage, Error> {
    let checked = terms.checked()?;
    let (numeraire, risky) = reserves.checked()?;
    let price = check::positive_ratio("price", price)?.raw();
    let values = (product(numeraire, R::SCALE), product(risky, price));
    let Some(trade) = BestTrade::find::<R>(&checked, values) else {
        return Ok(Arbitrage::default());
    };
    let swap = terms.swap(reserves, trade.paid_in);
    let amount_in = (Interval::from(swap.balance_in) * trade.share_in)
        .upper
        .ceil()?;
    let amount_out = (Interval::from(swap.balance_out) * trade.share_out)
        .lower
        .floor()?;
    // The swap rounds down by its own route, and may fall short of this one.
    let amount_out = amount_out.min(out_given_in(&swap, amount_in)?);

    let profit = trade.profit();
    if trade.paid_in == Asset::Numeraire {
        // Only a purchase can gain more than an amount holds. The lower bound might hide that.
        profit.upper.ceil()?;
    }
    let (numeraire_delta, risky_delta) = trade.paid_in.first((
        SignedAmount::positive(amount_in),
        SignedAmount::negative(amount_out),
    ));
    Ok(Arbitrage {
        numeraire_delta,
        risky_delta,
        profit: profit.lower.floor()?,
    })
}

/// The result of [`adjustment`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Adjustment<R> {
    /// The share of the pool's value that the arbitrageur takes, rounded down.
    pub cost: R,
    /// The risky asset's share of the value that is left, rounded down.
    pub weight_after: R,
}

/// What arbitrage does to a pool that holds the share `weight` of its value in the risky asset
/// (eqs. 13 to 15). Inside the no-arbitrage interval the cost is 0 and the weight stays.
///
/// # Errors
/// [`Error::InvalidInput`] for a field outside its range, or a `weight` that is not in (0, 1).
pub fn adjustment<R: Ratio>(terms: &Terms<R>, weight: R) -> Result<Adjustment<R>, Error> {
    let checked = terms.checked()?;
    let (numeraire, risky) = split("weight", weight)?;
    let values = (U256::from(numeraire), U256::from(risky));
    let Some(trade) = BestTrade::find::<R>(&checked, values) else {
        return Ok(Adjustment {
            cost: R::ZERO,
            weight_after: weight,
        });
    };
    let (numeraire, risky) = trade.values_after();
    let weight_after = risky.lower / (numeraire + risky).upper;
    Ok(Adjustment {
        cost: trade.profit().lower.floor_ratio()?,
        weight_after: weight_after.floor_ratio()?,
    })
}

/// A profitable trade of the best size.
struct BestTrade {
    paid_in: Asset,
    value_in: Interval,
    value_out: Interval,
    /// (ρ^wₒ − 1)/γ.
    share_in: Interval,
    /// 1 − ρ^(−wᵢ).
    share_out: Interval,
    /// ρ^(−wᵢ).
    share_left: Interval,
}

impl BestTrade {
    /// `values` are those of (numéraire, risky), as raw ratios.
    fn find<R: Ratio>(terms: &CheckedTerms, values: (U256, U256)) -> Option<Self> {
        Self::paying::<R>(Asset::Numeraire, terms, values)
            .or_else(|| Self::paying::<R>(Asset::Risky, terms, values))
    }

    fn paying<R: Ratio>(
        paid_in: Asset,
        terms: &CheckedTerms,
        values: (U256, U256),
    ) -> Option<Self> {
        let (weight_in, weight_out) = paid_in.first(terms.weights);
        let (gamma, _) = paid_in.first(terms.gammas);
        let (value_in, value_out) = paid_in.first(values);

        // ρ = gain/cost. Both are exact, so ρ − 1 has the right sign and does not cancel.
        let gain: U512 = product(gamma, weight_in).widening_mul(value_out);
        let cost: U512 = product(R::SCALE, weight_out).widening_mul(value_in);
        if gain <= cost {
            return None;
        }
        let edge = Interval::from(gain.abs_diff(cost)) / Interval::from(cost);

        let ratio = |raw| Interval::from(R::from_raw(raw));
        let taken_over_left = edge.compound(ratio(weight_in));
        Some(Self {
            paid_in,
            value_in: Interval::from(value_in).over(R::SCALE),
            value_out: Interval::from(value_out).over(R::SCALE),
            share_in: edge.compound(ratio(weight_out)) / ratio(gamma),
            share_out: Interval::ONE / (Interval::ONE + Interval::ONE / taken_over_left),
            share_left: Interval::ONE / (Interval::ONE + taken_over_left),
        })
    }

    /// The value taken less the value paid, which ρ > 1 keeps above zero.
    fn profit(&self) -> Interval {
        self.value_out * self.share_out - self.value_in * self.share_in
    }

    /// The values of (numéraire, risky) after the trade.
    fn values_after(&self) -> (Interval, Interval) {
        self.paid_in.first((
            self.value_in * (Interval::ONE + self.share_in),
            self.value_out * self.share_left,
        ))
    }
}
