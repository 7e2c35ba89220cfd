//! Curves, and what a position on one holds.

use amm_core::{Error, check};

use super::SqrtPrice;
use crate::terms::{Concentrated, ConstantProduct, FullRange, Pair, Range, TickRange, Token};

/// The reserves of one unit of liquidity, as functions of the price (eqs. 6 and 7).
///
/// The pool multiplies them by each position's liquidity, so they are linear in it (eqs. 12 and 13).
pub trait Curve {
    /// Where a position trades: [`FullRange`], or a [`TickRange`] of its own choice.
    type Range: Range;

    /// x(p) and y(p). Neither is negative; x never rises with the price, and y never falls.
    fn reserves(&self, price: SqrtPrice) -> Pair<f64>;

    /// How the reserves change between two prices. Override it with a form that does not cancel.
    fn step(&self, from: SqrtPrice, to: SqrtPrice) -> Step {
        let token_in = Token::paid_to_move(from, to);
        let (before, after) = (self.reserves(from), self.reserves(to));
        Step {
            delta_in: after[token_in] - before[token_in],
            delta_out: before[token_in.other()] - after[token_in.other()],
        }
    }
}

/// A move along a curve, without fees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Step {
    /// Δᵢ, the rise of one reserve.
    pub delta_in: f64,
    /// Δₒ, the fall of the other.
    pub delta_out: f64,
}

impl Step {
    /// Adds the move of `liquidity` units that each move by `unit`.
    pub(crate) fn plus(self, liquidity: f64, unit: Self) -> Self {
        Self {
            delta_in: self.delta_in + liquidity * unit.delta_in,
            delta_out: self.delta_out + liquidity * unit.delta_out,
        }
    }
}

impl Curve for ConstantProduct {
    type Range = FullRange;

    fn reserves(&self, price: SqrtPrice) -> Pair<f64> {
        Pair {
            x: 1.0 / price.0,
            y: price.0,
        }
    }

    fn step(&self, from: SqrtPrice, to: SqrtPrice) -> Step {
        let y = (to.0 - from.0).abs();
        let x = y / (from.0 * to.0);
        let (delta_in, delta_out) = if to < from { (x, y) } else { (y, x) };
        Step {
            delta_in,
            delta_out,
        }
    }
}

impl Curve for Concentrated {
    type Range = TickRange;

    fn reserves(&self, price: SqrtPrice) -> Pair<f64> {
        ConstantProduct.reserves(price)
    }

    fn step(&self, from: SqrtPrice, to: SqrtPrice) -> Step {
        ConstantProduct.step(from, to)
    }
}

/// The prices at which a position trades.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Span {
    Everywhere,
    Between(SqrtPrice, SqrtPrice),
}

impl Span {
    pub(crate) fn new(range: Option<TickRange>) -> Result<Self, Error> {
        let Some(TickRange { lower, upper }) = range else {
            return Ok(Self::Everywhere);
        };
        check::above("upper", upper.into(), lower.into())?;
        Ok(Self::Between(
            SqrtPrice::from_tick(lower)?,
            SqrtPrice::from_tick(upper)?,
        ))
    }

    pub(crate) fn contains(self, price: SqrtPrice) -> bool {
        match self {
            Self::Everywhere => true,
            Self::Between(lower, upper) => lower <= price && price < upper,
        }
    }

    /// The prices of its ticks, if it has any.
    pub(crate) fn ends(self) -> impl Iterator<Item = SqrtPrice> {
        let ends = match self {
            Self::Everywhere => None,
            Self::Between(lower, upper) => Some([lower, upper]),
        };
        ends.into_iter().flatten()
    }

    /// The box function of eq. 5.
    pub(crate) fn clamp(self, price: SqrtPrice) -> SqrtPrice {
        match self {
            Self::Everywhere => price,
            Self::Between(lower, upper) => SqrtPrice(price.0.clamp(lower.0, upper.0)),
        }
    }

    /// What one unit of liquidity holds: a term of eqs. 3 and 4.
    pub(crate) fn holdings(self, curve: &impl Curve, price: SqrtPrice) -> Pair<f64> {
        match self {
            Self::Everywhere => curve.reserves(price),
            Self::Between(lower, upper) => Pair {
                x: self.step(curve, price, upper).delta_out,
                y: self.step(curve, price, lower).delta_out,
            },
        }
    }

    /// The part of a move that one unit of liquidity trades.
    pub(crate) fn step(self, curve: &impl Curve, from: SqrtPrice, to: SqrtPrice) -> Step {
        curve.step(self.clamp(from), self.clamp(to))
    }
}
