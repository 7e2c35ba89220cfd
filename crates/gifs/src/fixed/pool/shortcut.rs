//! Solves for an amount on a constant-product leg, without searching over prices.
//!
//! Let q be the fee on the fixed side, as a share of the order's amount A. Given q, the move follows in
//! closed form: Δᵢ = A(1 − q), or Δₒ = A(1 + q). The move in turn has a fee, and so a new q. That map
//! is nearly constant, and the secant method finds its fixed point in two to five rounds.
//!
//! Nothing here is a bound. The result is charged like any other price, and is used only if it holds.

use amm_fixed::U256;
use amm_fixed::bound::{Lower, Upper};

use super::market::exactly;
use super::search::{Probe, Search, Side};
use crate::fixed::Curve;
use crate::fixed::price::PRICE_BITS;
use crate::terms::Token;

/// q is a signed integer with this many fractional bits, which leaves room to subtract two residuals.
const SHARE_BITS: i16 = 124;

/// 1, as such an integer.
const ONE: i128 = 1 << SHARE_BITS;

/// The most rounds, after which the general search takes over.
const MAX_ROUNDS: u32 = 12;

/// What is added to q, so that the noise of the last bits cannot put the price on the wrong side.
const BIAS: i128 = ONE >> 120;

/// A miss of under 2^-this of the amount is accepted, however many units of price it is.
const MISS_BITS: i16 = 117;

/// The leg as a constant-product pool of its own.
struct Virtual {
    reserve_in: Lower,
    reserve_out: Lower,
}

impl<C: Curve> Search<'_, C> {
    /// A price on the leg that fills the order, and misses by no more than two units of price do.
    #[inline]
    pub(super) fn shortcut(&self) -> Option<Probe> {
        let (start, liquidity) = (self.leg.start.price, self.leg.liquidity.lower);
        let root = Lower::from(start.0).scaled(-PRICE_BITS);
        let (x, y) = (liquidity / exactly(root), liquidity * root);
        let (reserve_in, reserve_out) = match self.market.token_in {
            Token::X => (x, y),
            Token::Y => (y, x),
        };
        let leg = Virtual {
            reserve_in,
            reserve_out,
        };

        let start_share = to_share(self.market.fee.scaled(-1))?;
        let share = fixed_point(start_share, |share| self.fee_share(&leg, share))?;
        let on_leg = self.on_leg(self.fee_free(share.wrapping_add(BIAS))?);
        let way = self.way(on_leg, x)?;
        // What is left over at the end of the leg may still buy something on the next.
        if way >= start.0.abs_diff(self.leg.end.0) {
            return None;
        }
        let probe = self.probe(start.toward(self.leg.end, way));
        let is_filled = probe.is_past == (self.goal.side == Side::Out);
        let is_close = (on_leg.scaled(1)).is_at_least(exactly(probe.miss * Lower::from(way)))
            || (self.goal.amount).is_at_least(exactly(probe.miss.scaled(MISS_BITS)));
        (is_filled && is_close).then_some(probe)
    }

    /// Δᵢ or Δₒ of the whole trade, if the fee takes `share` of the amount.
    #[inline(always)]
    fn fee_free(&self, share: i128) -> Option<Lower> {
        let factor = match self.goal.side {
            Side::In => ONE.wrapping_sub(share),
            Side::Out => ONE.wrapping_add(share),
        };
        let factor = Lower::from(u128::try_from(factor).ok()?);
        Some(self.goal.amount.scaled(-SHARE_BITS) * factor)
    }

    /// The part of that which falls on this leg.
    #[inline(always)]
    fn on_leg(&self, fee_free: Lower) -> Lower {
        let before = self.leg.start.moved;
        match self.goal.side {
            Side::In => fee_free - before.delta_in,
            Side::Out => fee_free - exactly(before.delta_out),
        }
    }

    /// The q of the move that `share` leads to.
    ///
    /// The delta on the other side is a fraction. Only the ratio of n = a + c to m = b − c matters, so
    /// both are multiplied by its denominator.
    #[inline(always)]
    fn fee_share(&self, leg: &Virtual, share: i128) -> Option<i128> {
        let (market, before) = (self.market, self.leg.start.moved);
        let (reserve_in, reserve_out): (Lower, Lower) =
            (exactly(market.reserve_in), exactly(market.reserve_out));
        let fee_free = self.fee_free(share)?;
        let on_leg = self.on_leg(fee_free);
        let (n, m) = match self.goal.side {
            Side::In => {
                let under = leg.reserve_in + on_leg;
                let out = before.delta_out * under + leg.reserve_out * on_leg;
                let left = reserve_out * under - exactly(out);
                ((reserve_in + fee_free) * out, left * fee_free)
            }
            Side::Out => {
                let under = leg.reserve_out - exactly(on_leg);
                let paid = exactly(before.delta_in) * under + leg.reserve_in * on_leg;
                let left = reserve_out - exactly(fee_free);
                ((reserve_in * under + paid) * fee_free, left * paid)
            }
        };
        let (sum, fee_n) = (n + m, market.fee * n);
        let (over, square) = match self.goal.side {
            Side::In => (fee_n * sum, sum * sum),
            Side::Out => (market.fee * m * sum, market.kept * sum * sum),
        };
        to_share(over / exactly(square + fee_n * m))
    }

    /// The units of price by which `on_leg` moves a leg whose virtual reserve of x is `x`.
    #[inline(always)]
    fn way(&self, on_leg: Lower, x: Lower) -> Option<U256> {
        let start = Lower::from(self.leg.start.price.0);
        let way = match (self.goal.side, self.market.token_in) {
            (Side::In, Token::X) => start * on_leg / exactly(x + on_leg),
            (Side::Out, Token::Y) => start * on_leg / exactly(x - exactly(on_leg)),
            _ => on_leg.scaled(PRICE_BITS) / self.leg.liquidity.upper,
        };
        match self.goal.side {
            Side::In => way.floor_word().ok(),
            Side::Out => Upper::ceil_word(exactly(way)).ok(),
        }
    }
}

/// A fixed point of `map` at which its slope is within ±1/2.
///
/// That rules out a price at which the amount out *falls* through the goal. It rises through it only
/// once on a constant-product leg, so such a price is the nearest.
#[inline(always)]
fn fixed_point(start: i128, map: impl Fn(i128) -> Option<i128>) -> Option<i128> {
    // Images lie in [0, 1), and trial points within 1 of one. So no difference wraps.
    let (mut old, mut old_image) = (start, map(start)?);
    let mut new = old_image;
    for _ in 0..MAX_ROUNDS {
        let image = map(new)?;
        let (run, rise) = (new.wrapping_sub(old), image.wrapping_sub(old_image));
        let residual = image.wrapping_sub(new);
        if residual.unsigned_abs() <= 2 {
            return Some(image);
        }
        if rise.unsigned_abs() > run.unsigned_abs() >> 1 {
            return None;
        }
        let correction = mul_div(residual, rise, run.wrapping_sub(rise))?;
        (old, old_image, new) = (new, image, image.wrapping_add(correction));
        // The error that a secant step leaves is about its correction times the last run.
        let left = correction.checked_mul(run).map(i128::unsigned_abs);
        if left.is_some_and(|left| left < ONE.unsigned_abs()) {
            return Some(new);
        }
    }
    None
}

/// About a·b/c.
#[inline(always)]
fn mul_div(a: i128, b: i128, c: i128) -> Option<i128> {
    let size = Lower::product(a.unsigned_abs(), b.unsigned_abs()) / Upper::from(c.unsigned_abs());
    let size: i128 = size.floor().ok()?.try_into().ok()?;
    Some(if a ^ b ^ c < 0 {
        size.wrapping_neg()
    } else {
        size
    })
}

/// A share below 1, as an integer.
#[inline(always)]
fn to_share(share: Lower) -> Option<i128> {
    let share: u128 = share.scaled(SHARE_BITS).floor().ok()?.wrapping_to();
    i128::try_from(share).ok().filter(|share| *share < ONE)
}
