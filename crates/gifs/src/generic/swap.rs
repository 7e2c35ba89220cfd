//! Swaps of a given amount on a constant-product curve.
//!
//! A move is measured by x = Δᵢ/tᵢ. With u = 1 + x, v = 2 + x and γ = 1 − φ, eqs. 68 and 69 become
//!
//! ```text
//! amount in / tᵢ                   = x·h(x)    h(x) = 1 + φuv/(v² − φu²)
//! amount out / (tₒ − amount out)   = g(x)      g(x) = γx + φx(u + γ)/(v² − φ)
//! ```
//!
//! Both rise with x, and fixing either gives a cubic. Newton's method finds its root, but safety does
//! not rest on that: the last residual is turned into a bound that holds for any x.

use amm_fixed::bound::Interval;
use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio, U256, mul_div_down, mul_div_up};

/// The most Newton steps. A fee of 0.3% takes up to 4 and one of a half up to 6. With a fee near 1 the
/// start can be off by a factor of 2^64, which a step then only halves.
const MAX_STEPS: u32 = 80;

/// A step of under 2^-this of x is the last: the error that it leaves is its square.
const LAST_STEP_BITS: i16 = 63;

/// A constant-product pool, seen from one direction of trade.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Swap<R> {
    /// The reserve of the token paid in, above zero.
    pub reserve_in: U256,
    /// The reserve of the token paid out, above zero.
    pub reserve_out: U256,
    /// φ, below 1.
    pub fee: R,
}

/// What a trader gets for paying `amount`, rounded down: the move whose eq. 68 equals it.
///
/// The result is below `reserve_out`, and correctly rounded without a fee. Before rounding, it is off
/// by at most 2^-120 of itself.
///
/// ```
/// use gifs::wad::{Swap, U256, Wad, out_given_in};
///
/// let swap = Swap {
///     reserve_in: U256::from(1_000_000),
///     reserve_out: U256::from(3_000_000),
///     fee: Wad::from_bps(30),
/// };
/// assert_eq!(out_given_in(&swap, U256::from(10_000))?, U256::from(29_614)); // 29,614.37
/// # Ok::<(), gifs::wad::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] if a reserve is zero, an amount is 2^128 or more, or the fee is 1 or more.
pub fn out_given_in<R: Ratio>(swap: &Swap<R>, amount: U256) -> Result<U256, Error> {
    let fee = swap.validate(amount)?;
    if swap.fee == R::ZERO || amount.is_zero() {
        let reserve_after = swap.reserve_in.saturating_add(amount);
        return mul_div_down(swap.reserve_out, amount, reserve_after);
    }
    let paid = Interval::from(amount) / Interval::from(swap.reserve_in);
    let x = newton(paid, |x| {
        let bend = Interval::at((x * fee.h_slope(x)).lower);
        (bend * x + paid) / (bend + fee.h(x))
    });
    // h rises. So a root below x is at least paid/h(x). A difference stops at zero, which makes this
    // the lesser of that and x.
    let x = Interval::at((x - (x - paid / fee.h(x))).lower);
    let odds = fee.g(x);
    let out = Interval::from(swap.reserve_out) * odds / (Interval::ONE + odds);
    out.lower.floor()
}

/// What a trader pays to get `amount`, rounded up: the move whose eq. 69 equals it.
///
/// The result is correctly rounded without a fee. Before rounding, it is off by at most
/// 2^-120/(1 − φ) of itself.
///
/// # Errors
/// As for [`out_given_in`]. [`Error::InsufficientReserves`] if `amount` is not below `reserve_out`.
/// [`Error::Overflow`] if the result is 2^128 or more, or within its error of that.
pub fn in_given_out<R: Ratio>(swap: &Swap<R>, amount: U256) -> Result<U256, Error> {
    let fee = swap.validate(amount)?;
    let left = swap.reserve_out.saturating_sub(amount);
    if left.is_zero() {
        return Err(Error::InsufficientReserves {
            name: "amount",
            value: amount,
            limit: swap.reserve_out.saturating_sub(U256::ONE),
        });
    }
    if swap.fee == R::ZERO || amount.is_zero() {
        return check::fits(mul_div_up(swap.reserve_in, amount, left)?);
    }
    let odds = Interval::from(amount) / Interval::from(left);
    let x = newton(odds, |x| x + (odds - fee.g(x)) / fee.g_slope(x));
    // g′ is at least γ. So a root above x is at most the residual over γ away. For a root below x
    // the residual stops at zero.
    let x = Interval::at((x + (odds - fee.g(x)) / fee.gamma).upper);
    (Interval::from(swap.reserve_in) * x * fee.h(x))
        .upper
        .ceil()
}

impl<R: Ratio> Swap<R> {
    fn validate(&self, amount: U256) -> Result<Fee, Error> {
        check::positive_amount("reserve_in", self.reserve_in)?;
        check::positive_amount("reserve_out", self.reserve_out)?;
        check::amount("amount", amount)?;
        Ok(Fee {
            phi: self.fee.into(),
            gamma: check::after_fee("fee", self.fee)?.into(),
        })
    }
}

/// Iterates `step` until it settles. The result is an exact trial point, not a bound.
fn newton(start: Interval, step: impl Fn(Interval) -> Interval) -> Interval {
    let mut x = Interval::at(start.lower);
    for _ in 0..MAX_STEPS {
        let next = Interval::at(step(x).lower);
        let moved = (next - x) + (x - next);
        x = next;
        if x.lower.is_at_least(moved.upper.scaled(LAST_STEP_BITS)) {
            break;
        }
    }
    x
}

/// φ and γ = 1 − φ. The methods write v² − φu² as γu² + u + v, and v² − φ as u(v + 1) + γ, so that
/// nothing cancels.
#[derive(Clone, Copy)]
struct Fee {
    phi: Interval,
    gamma: Interval,
}

impl Fee {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn h(self, x: Interval) -> Interval {
        let (u, v) = (x + Interval::ONE, x + Interval::from(2));
        Interval::ONE + self.phi * u * v / (self.gamma * u * u + u + v)
    }

    /// h′(x) = φ(v² + φu²)/(v² − φu²)².
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn h_slope(self, x: Interval) -> Interval {
        let (u, v) = (x + Interval::ONE, x + Interval::from(2));
        let divisor = self.gamma * u * u + u + v;
        self.phi * (v * v + self.phi * u * u) / (divisor * divisor)
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn g(self, x: Interval) -> Interval {
        let u = x + Interval::ONE;
        let divisor = u * (x + Interval::from(3)) + self.gamma;
        x * (self.gamma + self.phi * (u + self.gamma) / divisor)
    }

    /// g′(x) = γ + φ((2 + φ)x² + (3 + γ)(x + u + γ))/(v² − φ)².
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn g_slope(self, x: Interval) -> Interval {
        let (u, two, three) = (x + Interval::ONE, Interval::from(2), Interval::from(3));
        let divisor = u * (x + three) + self.gamma;
        let rise = (two + self.phi) * x * x + (three + self.gamma) * (x + u + self.gamma);
        self.gamma + self.phi * rise / (divisor * divisor)
    }
}
