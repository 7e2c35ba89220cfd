//! Solves for an amount that is filled on a trade's first leg, if that is constant product.
//!
//! Such a leg is a pool of its own, with virtual reserves vᵢ and vₒ. Let the move without fees trade
//! z times the order's amount A. Then s = (a + c)/(a + b) is a ratio of two lines in z, and the fee
//! makes z = U/V a function of s:
//!
//! ```text
//! s = (n₀ + (n₁ − n₀)z)/(d₀ + (d₁ − d₀)z)       n₀ = tᵢvₒ       d₀ = n₀ + tₒvᵢ       U = 1 − φs²
//!
//! exact in:    n₁ = n₀ + vₒA              d₁ = d₀ + tₒA      V = U + φs
//! exact out:   n₁ = n₀ + (vᵢ − tᵢ)A       d₁ = d₀ − tᵢA      V = U + φs − φ
//! ```
//!
//! Together they give the cubic (d₁s − n₁)·U + (d₀s − n₀)·(V − U) = 0. It is nearly a line, so
//! Newton's method takes two or three steps at usual fees.
//!
//! Nothing here is a bound. The price is charged like any other, and is used only if it holds.

use amm_fixed::U256;
use amm_fixed::bound::{Lower, Upper};
use fixed::types::{I4F60, I4F124};

use super::market::exactly;
use super::search::{Probe, Search, Side};
use crate::fixed::Curve;
use crate::fixed::price::PRICE_BITS;
use crate::terms::Token;

/// A number between −8 and 8. All inputs of the cubic are below 2, and s is at most 1, so none wraps.
type Small = I4F124;

/// The most Newton steps, after which the general search takes over.
const MAX_STEPS: u32 = 8;

/// A step of under 2^-60 is the last: the error that it leaves is about its square.
const LAST_STEP: Small = Small::from_bits(1 << 64);

impl<C: Curve> Search<'_, C> {
    /// A price on the leg that fills the order, and misses by no more than two units of price do.
    #[inline]
    pub(super) fn shortcut(&self) -> Option<Probe> {
        let (start, amount) = (self.leg.start.price, self.goal.amount);
        let root = Lower::from(start.0).scaled(-PRICE_BITS);
        let (u, v) = self.cubic(root)?.solve()?;
        let way = self.way(root, amount * to_bound(u)?, to_bound(v)?)?;
        // What is left over at the end of the leg may still buy something on the next.
        if way >= start.0.abs_diff(self.leg.end.0) {
            return None;
        }
        let probe = self.probe(start.toward(self.leg.end, way));
        let is_filled = probe.is_past == (self.goal.side == Side::Out);
        let is_close = (amount.scaled(1)).is_at_least(exactly(probe.miss * Lower::from(way)));
        (is_filled && is_close).then_some(probe)
    }

    /// Every n and d is taken times √p, which spares the division in the virtual reserve L/√p.
    #[inline(always)]
    fn cubic(&self, root: Lower) -> Option<Cubic> {
        let (t_in, t_out): (Lower, Lower) = (
            exactly(self.market.reserve_in),
            exactly(self.market.reserve_out),
        );
        let (amount, liquidity) = (self.goal.amount, self.leg.liquidity.lower);
        let (v_in, v_out) = match self.market.token_in {
            Token::X => (liquidity, liquidity * root * root),
            Token::Y => (liquidity * root * root, liquidity),
        };
        let n0 = t_in * v_out;
        let d0 = n0 + t_out * v_in;
        let (n1, d1, offset) = match self.goal.side {
            Side::In => (n0 + amount * v_out, d0 + amount * root * t_out, Lower::ZERO),
            Side::Out => {
                let used = exactly(amount * root * t_in);
                (n0 + amount * v_in - used, d0 - used, self.market.fee)
            }
        };
        let unit = Lower::ONE / exactly(d1);
        Some(Cubic {
            n0: to_small(n0 * unit)?,
            d0: to_small(d0 * unit)?,
            n1: to_small(n1 * unit)?,
            fee: to_small(self.market.fee)?,
            offset: to_small(offset)?,
        })
    }

    /// The units of price by which the leg moves when it trades `over`/`under` of the order's token.
    #[inline(always)]
    fn way(&self, root: Lower, over: Lower, under: Lower) -> Option<U256> {
        let depth = self.leg.liquidity.lower * under;
        let (over, under) = match (self.goal.side, self.market.token_in) {
            (Side::In, Token::X) => (over * root * root, depth + over * root),
            (Side::Out, Token::Y) => (over * root * root, depth - exactly(over * root)),
            _ => (over, depth),
        };
        let way = over.scaled(PRICE_BITS) / exactly(under);
        match self.goal.side {
            Side::In => way.floor_word().ok(),
            Side::Out => Upper::ceil_word(exactly(way)).ok(),
        }
    }
}

/// The cubic, divided by d₁. V − U is `fee`·s − `offset`.
struct Cubic {
    n0: Small,
    d0: Small,
    n1: Small,
    fee: Small,
    offset: Small,
}

impl Cubic {
    /// U and V at a root where the cubic rises.
    ///
    /// For an exact-out order, that is where the amount out rises through the goal, and not where it
    /// falls. On a constant-product leg it does so only once, so this price is the nearest.
    #[inline(always)]
    fn solve(&self) -> Option<(Small, Small)> {
        let mul = Small::wrapping_mul;
        // The cubic is ((c₂ − φs)·s + c₁)·s − c₀.
        let c2 = mul(self.fee, self.n1.wrapping_add(self.d0));
        let lost = mul(self.fee, self.n0).wrapping_add(mul(self.offset, self.d0));
        let c1 = Small::ONE.wrapping_sub(lost);
        let c0 = self.n1.wrapping_sub(mul(self.offset, self.n0));

        let mut s = self.n1.min(Small::ONE);
        for _ in 0..MAX_STEPS {
            let fee_s = mul(self.fee, s);
            let quadratic = c2.wrapping_sub(fee_s);
            let linear = mul(quadratic, s).wrapping_add(c1);
            let value = mul(linear, s).wrapping_sub(c0);
            let slope = linear.checked_add(mul(quadratic.wrapping_sub(fee_s), s))?;
            // Half the digits are enough for the slope, and much cheaper to divide by.
            let inverse = I4F60::wrapping_from_num(slope).checked_recip();
            let step = value.checked_mul(inverse.filter(|x| x.is_positive())?.into())?;
            s = s.saturating_sub(step).clamp(Small::ZERO, Small::ONE);
            if step.saturating_abs() < LAST_STEP {
                return Some(self.factors(s));
            }
        }
        None
    }

    #[inline(always)]
    fn factors(&self, s: Small) -> (Small, Small) {
        let fee_s = self.fee.wrapping_mul(s);
        let u = Small::ONE.wrapping_sub(fee_s.wrapping_mul(s));
        (u, u.wrapping_add(fee_s).wrapping_sub(self.offset))
    }
}

/// A number below 2.
#[inline(always)]
fn to_small(value: Lower) -> Option<Small> {
    let bits: u128 = value.scaled(127).floor().ok()?.wrapping_to();
    Some(Small::from_bits((bits >> 3).cast_signed()))
}

/// A number that is not negative.
#[inline(always)]
fn to_bound(value: Small) -> Option<Lower> {
    Some(Lower::from(u128::try_from(value.to_bits()).ok()?).scaled(-124))
}
