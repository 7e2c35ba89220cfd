//! One leg of a trade: a move between two prices, with one liquidity throughout.

use amm_fixed::bound::{Bound, Direction, Lower, Upper};
use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, U256};

use crate::generic::SqrtPrice;
use crate::generic::price::PRICE_BITS;
use crate::terms::Token;

/// The fractional bits of liquidity that includes reinvested fees. One step of it holds at most one
/// unit of either token, at any price.
pub(super) const LIQUIDITY_BITS: i16 = 64;

/// A move between two prices that no tick lies between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Leg<R> {
    /// The price before. If the move lowers it, x is paid in, and otherwise y.
    pub from: SqrtPrice,
    /// The price after.
    pub to: SqrtPrice,
    /// Λ·2^64, where Λ is the liquidity of the positions in range plus the reinvested liquidity.
    pub liquidity: U256,
    /// φ, below 1.
    pub fee: R,
}

/// A leg with its fee.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LegTrade {
    /// What the trader pays, rounded up.
    pub amount_in: U256,
    /// What the trader gets, rounded down.
    pub amount_out: U256,
    /// (η − 1)·Λ·2^64, rounded down: the full-range liquidity that the fee buys.
    pub reinvested: U256,
}

/// Charges one leg of an in-range trade: eqs. 103, 68 and 69 on the virtual reserves Λ/√p and Λ·√p.
///
/// With h and l for the higher and the lower √p, and N for the new liquidity (η − 1)·Λ:
///
/// ```text
/// N = Λ(h − l)·φ(h + l)/((h + l)² − φh²)
///
/// y in  = Λ(h − l) + N·h        x in  = (Λ(h − l) + N·h)/(h·l)
/// y out = Λ(h − l) − N·l        x out = (Λ(h − l) − N·l)/(h·l)
/// ```
///
/// So the trader supplies the move without fees, and the tokens that N holds at the new price. Each
/// result is on the pool's side of the exact value, and before rounding within 2^-121 of it, at any fee.
///
/// ```
/// use gifs::wad::{Leg, SqrtPrice, U256, Wad, trade_leg};
///
/// let traded = trade_leg(&Leg {
///     from: SqrtPrice::from_tick(0)?,
///     to: SqrtPrice::new((U256::from(4) << 96) / U256::from(5))?,
///     liquidity: U256::from(1_000_000_000) << 64,
///     fee: Wad::from_bps(100),
/// })?;
/// assert_eq!(traded.amount_in, U256::from(251_393_189)); // 251,393,188.85
/// assert_eq!(traded.amount_out, U256::from(199_108_359)); // 199,108,359.13
/// assert_eq!(traded.reinvested >> 64, U256::from(1_114_551)); // 1,114,551.08
/// # Ok::<(), gifs::wad::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] if the fee is 1 or more. [`Error::Overflow`] if an amount or N is 2^128 or
/// more, or within its error of that.
pub fn trade_leg<R: Ratio>(leg: &Leg<R>) -> Result<LegTrade, Error> {
    check::after_fee("fee", leg.fee)?;
    leg.unrounded().rounded()?.checked()
}

/// A [`LegTrade`] before rounding.
#[derive(Clone, Copy)]
pub(super) struct Unrounded {
    pub(super) amount_in: Upper,
    pub(super) amount_out: Lower,
    reinvested: Lower,
}

impl<R: Ratio> Leg<R> {
    /// The formulas of [`trade_leg`], in raw prices and raw liquidity.
    ///
    /// N·l is at most 2/3 of Λ(h − l), so the one difference neither stops at zero nor cancels. With
    /// ε = 2^-127, N is off by at most 12ε, the amount in by 19ε and the amount out by 44ε.
    #[inline]
    pub(super) fn unrounded(&self) -> Unrounded {
        let (low, high) = (self.from.min(self.to).0, self.from.max(self.to).0);
        let reinvested: Upper = self.reinvested(low, high);
        let paid = self.moved() + reinvested * Upper::from(high);
        let received = self.moved() - reinvested * Upper::from(low);
        let (amount_in, amount_out) = if self.to < self.from {
            (in_x(paid, low, high), in_y(received))
        } else {
            (in_y(paid), in_x(received, low, high))
        };
        Unrounded {
            amount_in,
            amount_out,
            reinvested: self.reinvested(low, high),
        }
    }

    /// At most what the leg moves of `token`, without fees.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn least_delta(&self, token: Token) -> Lower {
        match token {
            Token::X => in_x(self.moved(), self.from.0, self.to.0),
            Token::Y => in_y(self.moved()),
        }
    }

    /// Λ(h − l).
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn moved<D: Direction>(&self) -> Bound<D> {
        Bound::from(self.liquidity) * Bound::from(self.from.distance(self.to))
    }

    /// N. Its divisor is written (1 − φ)h² + l(2h + l), so that nothing cancels, and φ enters as its raw
    /// value over its scale. Prices are below 2^161, so their sums do not wrap.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn reinvested<D: Direction>(&self, low: U256, high: U256) -> Bound<D> {
        let (fee, sum) = (self.fee.raw(), high.wrapping_add(low));
        let against = Bound::<D::Opposite>::from;
        let kept = Bound::from(R::SCALE.saturating_sub(fee));
        let rest = against(low) * against(sum.wrapping_add(high));
        let divisor = kept * against(high) * against(high) + rest.times(R::SCALE);
        self.moved::<D>() * Bound::from(fee) * Bound::from(sum) / divisor
    }
}

/// Raw liquidity times a raw price, as an amount of y.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn in_y<D: Direction>(value: Bound<D>) -> Bound<D> {
    value.scaled(const { -PRICE_BITS - LIQUIDITY_BITS })
}

/// The same over h·l, as an amount of x.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn in_x<D: Direction>(value: Bound<D>, low: U256, high: U256) -> Bound<D> {
    let product = Bound::<D::Opposite>::from(low) * Bound::from(high);
    (value / product).scaled(const { PRICE_BITS - LIQUIDITY_BITS })
}

impl Unrounded {
    /// Rounds for the pool. The results may still be too large for amounts.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn rounded(&self) -> Result<LegTrade, Error> {
        Ok(LegTrade {
            amount_in: self.amount_in.ceil_word()?,
            amount_out: self.amount_out.floor_word()?,
            reinvested: self.reinvested.floor_word()?,
        })
    }
}

impl LegTrade {
    /// Requires that both amounts and the whole part of the liquidity are below 2^128.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn checked(self) -> Result<Self, Error> {
        check::fits(self.amount_in)?;
        check::fits(self.amount_out)?;
        check::fits(self.reinvested.wrapping_shr(LIQUIDITY_BITS as usize))?;
        Ok(self)
    }
}
