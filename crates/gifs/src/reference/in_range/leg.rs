//! One leg of a trade: a move between two prices, with one liquidity throughout.

use amm_core::{Error, check};

use crate::reference::quote::Market;
use crate::reference::{ConstantProduct, Curve, Fill, Order, SqrtPrice, Step};

/// A move between two prices that no tick lies between.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leg {
    /// The price before. If the move lowers it, x is paid in, and otherwise y.
    pub from: SqrtPrice,
    /// The price after.
    pub to: SqrtPrice,
    /// Λ: the liquidity of the positions in range plus the reinvested liquidity.
    pub liquidity: f64,
    /// φ, in [0, 1).
    pub fee: f64,
}

/// A leg with its fee.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LegTrade {
    /// What the trader pays.
    pub amount_in: f64,
    /// What the trader gets.
    pub amount_out: f64,
    /// (η − 1)·Λ: the full-range liquidity that the fee buys.
    pub reinvested: f64,
}

/// Charges one leg of an in-range trade: eqs. 103, 68 and 69 on the virtual reserves Λ/√p and Λ·√p.
///
/// # Errors
/// If the liquidity is negative, the fee is not in [0, 1), or a result is not finite.
pub fn trade_leg(leg: &Leg) -> Result<LegTrade, Error> {
    check::non_negative("liquidity", leg.liquidity)?;
    check::fee("fee", leg.fee)?;
    let (fill, growth) = fill(leg.from, leg.liquidity, leg.fee, &Order::ToPrice(leg.to))?;
    Ok(LegTrade {
        amount_in: fill.amount_in,
        amount_out: fill.amount_out,
        reinvested: check::result("reinvested", growth * leg.liquidity)?,
    })
}

/// The fill of an order that stays on one leg, and η − 1. The leg is a constant-product pool.
pub(super) fn fill(
    price: SqrtPrice,
    liquidity: f64,
    fee: f64,
    order: &Order,
) -> Result<(Fill, f64), Error> {
    let market = Market {
        price,
        reserves: ConstantProduct.reserves(price).map(|unit| liquidity * unit),
        fee,
        step: &|to| Step::default().plus(liquidity, ConstantProduct.step(price, to)),
    };
    market.fill(order)
}
