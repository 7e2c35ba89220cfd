//! Curves.

use amm_fixed::bound::{Bound, Direction, Interval, Lower, Upper};

use super::SqrtPrice;
use super::price::PRICE_BITS;
use crate::terms::{Concentrated, ConstantProduct, FullRange, Pair, Range, TickRange, Token};

/// The reserves of one unit of liquidity, as functions of the price (eqs. 6 and 7).
///
/// A [`Pool`](super::Pool) multiplies them by each position's liquidity, so they are linear in it
/// (eqs. 12 and 13). It also confines each position to its range, as eqs. 3 to 5 do. The pool stays
/// solvent if the bounds given here are true, which [`Interval`] arithmetic sees to.
///
/// ```
/// use gifs::fixed::{Curve, FullRange, Interval, Pair, SqrtPrice};
///
/// /// √x + √y = 1.
/// struct Parabola;
///
/// impl Curve for Parabola {
///     type Range = FullRange;
///
///     fn reserves(&self, price: SqrtPrice) -> Pair<Interval> {
///         let share = Interval::ONE / (Interval::ONE + price.root() * price.root());
///         let rest = Interval::ONE - share;
///         Pair { x: share * share, y: rest * rest }
///     }
/// }
/// ```
pub trait Curve {
    /// Where a position trades: [`FullRange`], or a [`TickRange`] of its own choice.
    type Range: Range;

    /// Whether x = 1/√p and y = √p. The pool then solves for an amount in a few steps, where it would
    /// otherwise search.
    const IS_CONSTANT_PRODUCT: bool = false;

    /// x(p) and y(p). x never rises with the price, and y never falls.
    fn reserves(&self, price: SqrtPrice) -> Pair<Interval>;

    /// How the reserves change between two different prices.
    ///
    /// This subtracts them, so its error is relative to the reserves. Override it with a form that
    /// does not cancel, if the curve has one.
    fn step(&self, from: SqrtPrice, to: SqrtPrice) -> Step {
        let token_in = Token::paid_to_move(from, to);
        let (before, after) = (self.reserves(from), self.reserves(to));
        Step {
            delta_in: after[token_in].upper - before[token_in].lower,
            delta_out: before[token_in.other()].lower - after[token_in.other()].upper,
        }
    }
}

/// A move along a curve, without fees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// At least Δᵢ, the rise of one reserve.
    pub delta_in: Upper,
    /// At most Δₒ, the fall of the other.
    pub delta_out: Lower,
}

impl Step {
    pub(super) const NONE: Self = Self {
        delta_in: Upper::ZERO,
        delta_out: Lower::ZERO,
    };

    /// The step of one unit of liquidity, which is exactly nothing between equal prices.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn along(curve: &impl Curve, from: SqrtPrice, to: SqrtPrice) -> Self {
        if from == to {
            Self::NONE
        } else {
            curve.step(from, to)
        }
    }
}

impl Curve for ConstantProduct {
    type Range = FullRange;

    const IS_CONSTANT_PRODUCT: bool = true;

    fn reserves(&self, price: SqrtPrice) -> Pair<Interval> {
        Pair {
            x: Interval::ONE / price.root(),
            y: price.root(),
        }
    }

    #[inline]
    fn step(&self, from: SqrtPrice, to: SqrtPrice) -> Step {
        let (delta_in, delta_out) = if to < from {
            (delta_x(from, to), delta_y(from, to))
        } else {
            (delta_y(from, to), delta_x(from, to))
        };
        Step {
            delta_in,
            delta_out,
        }
    }
}

impl Curve for Concentrated {
    type Range = TickRange;

    const IS_CONSTANT_PRODUCT: bool = true;

    fn reserves(&self, price: SqrtPrice) -> Pair<Interval> {
        ConstantProduct.reserves(price)
    }

    #[inline]
    fn step(&self, from: SqrtPrice, to: SqrtPrice) -> Step {
        ConstantProduct.step(from, to)
    }
}

/// |√p − √p′|, from the exact difference.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn delta_y<D: Direction>(from: SqrtPrice, to: SqrtPrice) -> Bound<D> {
    Bound::from(from.0.abs_diff(to.0)).scaled(-PRICE_BITS)
}

/// |1/√p − 1/√p′| = |√p − √p′|/(√p·√p′).
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn delta_x<D: Direction>(from: SqrtPrice, to: SqrtPrice) -> Bound<D> {
    let product = Bound::<D::Opposite>::from(from.0) * Bound::from(to.0);
    Bound::<D>::from(from.0.abs_diff(to.0)).scaled(PRICE_BITS) / product
}
