//! The fee on one move along any curve, in plain 256-bit words.
//!
//! Fractions here are Q.128: an *ulp* is 2^-128. No operation wraps; the comment beside it says why.

use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, Relation, U256};

/// 1, in Q.128.
const ONE: U256 = U256::from_limbs([0, 0, 1, 0]);

/// The bits of a and b that are kept, so that their sum is below 2^128.
const KEPT_BITS: usize = 127;

/// A bound on the error of s and of r, in ulps.
///
/// If nothing was shifted out, only the division truncates, by under 1. Otherwise a, b and c lost
/// α, β and γ, each in [0, 1), and a + b is at least 2^126, so that 1/(a + b) is at most 4 ulps. Then s
/// moved by (α(1 − s) + γ − βs)/(a + b), within (−4, 8), and r by (γ − r(α + β))/(a + b), within (−8, 4).
const RATIO_ERROR: U256 = U256::from_limbs([9, 0, 0, 0]);

/// A bound on how far the lower bound of 1 − φs² lies below it, in ulps: s is under 17 too high, which
/// counts twice in s², φ is under 1 too high, and two products round up. That is 37 in all.
const DIVISOR_ERROR: U256 = U256::from_limbs([38, 0, 0, 0]);

/// A move along a curve, as it would be without fees, and the fee to charge on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move<R> {
    /// tᵢ, the pool's reserve of the token paid in. It may be zero.
    pub reserve_in: U256,
    /// tₒ, its reserve of the token paid out.
    pub reserve_out: U256,
    /// Δᵢ, what the move adds to `reserve_in`.
    pub delta_in: U256,
    /// Δₒ, what it takes from `reserve_out`: at most all of it, and zero only if `delta_in` is.
    pub delta_out: U256,
    /// L, the liquidity to scale.
    pub liquidity: U256,
    /// φ, below 1.
    pub fee: R,
}

/// A move with its fee.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trade {
    /// What the trader pays, rounded up.
    pub amount_in: U256,
    /// What the trader gets, rounded down.
    pub amount_out: U256,
    /// η·L, rounded down.
    pub liquidity_after: U256,
}

/// Charges a move by scaling liquidity, with the paper's root-free η (eqs. 103, 68 and 69).
///
/// The printed η squares products of two amounts, which overflows. With a = tᵢΔₒ, b = tₒΔᵢ and
/// c = ΔᵢΔₒ, two ratios in [0, 1] carry all of it:
///
/// ```text
/// s = (a + c)/(a + b)          amount_in       = Δᵢ·(1 + φs/(1 − φs²))
/// r = c/(a + b)                amount_out      = Δₒ·(1 − φ(1 − s)/(1 − φs²))
///                              liquidity_after = L·(1 + φr/(1 − φs²))
/// ```
///
/// Results are exact without a fee or a move. Before rounding, each is off by at most 2^-121/(1 − φ)
/// of itself, or of Δₒ for `amount_out`.
///
/// ```
/// use gifs::wad::{Move, U256, Wad, trade};
///
/// let charged = trade(&Move {
///     reserve_in: U256::from(1_000_000),
///     reserve_out: U256::from(3_000_000),
///     delta_in: U256::from(10_000),
///     delta_out: U256::from(29_000),
///     liquidity: U256::from(50_000_000),
///     fee: Wad::from_bps(30),
/// })?;
/// assert_eq!(charged.amount_in, U256::from(10_015)); // 10,014.90
/// assert_eq!(charged.amount_out, U256::from(28_956)); // 28,956.16
/// assert_eq!(charged.liquidity_after, U256::from(50_000_737)); // 50,000,737.83
/// # Ok::<(), gifs::wad::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] if an amount is 2^128 or more, the fee is 1 or more, or just one delta is
/// zero. [`Error::InsufficientReserves`] if `delta_out` is above `reserve_out`. [`Error::Overflow`] if
/// a result is 2^128 or more, or within its error of that.
pub fn trade<R: Ratio>(fee_free: &Move<R>) -> Result<Trade, Error> {
    fee_free.validate()?;
    if fee_free.delta_in.is_zero() {
        return Ok(fee_free.uncharged());
    }
    let (s, r) = ratios(fee_free);
    let rest = if fee_free.delta_out == fee_free.reserve_out {
        U256::ZERO
    } else {
        ONE.wrapping_sub(lowered(s))
    };

    // φ is at most 1 − 2^-64, and so is φ times a ratio. So the divisor is at least 2^64 ulps.
    let (fee_low, fee) = fee_bounds(fee_free.fee);
    let fee_s = mul_up(fee, raised(s));
    let divisor = ONE.wrapping_sub(mul_up(fee_s, raised(s)));
    let divisor_high = divisor.wrapping_add(DIVISOR_ERROR);

    // An amount times a fraction below 1 fits a word, and each quotient is below 2^192.
    let fee_in = fee_free.delta_in.wrapping_mul(fee_s).div_ceil(divisor);
    let fee_rest = mul_up(fee, rest);
    let fee_out = fee_free.delta_out.wrapping_mul(fee_rest).div_ceil(divisor);
    let grown = |fee_r: U256, divisor| {
        let gain = fee_free.liquidity.wrapping_mul(fee_r).wrapping_div(divisor);
        fee_free.liquidity.wrapping_add(gain)
    };

    // The upper bound of η·L decides whether it fits; the lower bound is the result.
    check::fits(grown(mul_up(fee, raised(r)), divisor))?;
    Ok(Trade {
        amount_in: check::fits(fee_free.delta_in.wrapping_add(fee_in))?,
        amount_out: fee_free.delta_out.saturating_sub(fee_out),
        liquidity_after: grown(
            fee_low.wrapping_mul(lowered(r)).wrapping_shr(128),
            divisor_high,
        ),
    })
}

/// ⌊φ⌋ and ⌈φ⌉ in ulps, by two steps of long division. In Q64.64 they are equal.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
#[expect(
    clippy::arithmetic_side_effects,
    reason = "the raw fee and each rest are below the scale, which is at most 2^64"
)]
fn fee_bounds<R: Ratio>(fee: R) -> (U256, U256) {
    let digit = |rest: u128| ((rest << 64) / R::SCALE, (rest << 64) % R::SCALE);
    let (first, rest) = digit(fee.raw());
    let (second, rest) = digit(rest);
    let low = first << 64 | second;
    (U256::from(low), U256::from(low + u128::from(rest != 0)))
}

/// s and r, each at most 1 and within [`RATIO_ERROR`] of its true value.
fn ratios<R>(fee_free: &Move<R>) -> (U256, U256) {
    // Each is a product of two amounts, and c ≤ b.
    let a = fee_free.reserve_in.wrapping_mul(fee_free.delta_out);
    let b = fee_free.reserve_out.wrapping_mul(fee_free.delta_in);
    let c = fee_free.delta_in.wrapping_mul(fee_free.delta_out);
    // a + b can need 257 bits, so they are shifted before they are added.
    let shift = (a | b).bit_len().saturating_sub(KEPT_BITS);
    let [a, b, c] = [a, b, c].map(|product| product.wrapping_shr(shift));
    let over_sum = |part: U256| part.wrapping_shl(128).wrapping_div(a.wrapping_add(b));
    (over_sum(a.wrapping_add(c)), over_sum(c))
}

/// An upper bound on the ratio that [`ratios`] approximated.
fn raised(ratio: U256) -> U256 {
    ratio.wrapping_add(RATIO_ERROR).min(ONE)
}

/// A lower bound on the ratio that [`ratios`] approximated.
fn lowered(ratio: U256) -> U256 {
    ratio.saturating_sub(RATIO_ERROR)
}

/// The product of two fractions, rounded up. `a` is below 1, and `b` is at most 1.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn mul_up(a: U256, b: U256) -> U256 {
    let almost_one = ONE.wrapping_sub(U256::ONE);
    a.wrapping_mul(b).wrapping_add(almost_one).wrapping_shr(128)
}

impl<R: Ratio> Move<R> {
    pub(super) fn validate(&self) -> Result<(), Error> {
        check::amount("reserve_in", self.reserve_in)?;
        check::amount("reserve_out", self.reserve_out)?;
        check::amount("delta_in", self.delta_in)?;
        check::amount("delta_out", self.delta_out)?;
        check::amount("liquidity", self.liquidity)?;
        check::after_fee("fee", self.fee)?;
        if !(self.delta_in | self.delta_out).is_zero() {
            check::require("delta_in", self.delta_in, Relation::Above, U256::ZERO)?;
            check::require("delta_out", self.delta_out, Relation::Above, U256::ZERO)?;
        }
        if self.delta_out > self.reserve_out {
            return Err(Error::InsufficientReserves {
                name: "delta_out",
                value: self.delta_out,
                limit: self.reserve_out,
            });
        }
        Ok(())
    }

    pub(super) fn uncharged(&self) -> Trade {
        Trade {
            amount_in: self.delta_in,
            amount_out: self.delta_out,
            liquidity_after: self.liquidity,
        }
    }
}
