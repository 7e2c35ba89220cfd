//! Roots, logarithms, exponentials and powers of ratios.
//!
//! Square roots are correctly rounded. The others are the correctly rounded result or one unit
//! (2^-64) further in their direction, while that result's raw value is below 2^112.

use crate::bound::{Bound, Direction, Interval, Lower, Upper};
use crate::wide::Wide;
use crate::{Error, Q64, SignedQ64, check};

/// √x, correctly rounded down.
///
/// ```
/// use amm_fixed::{Q64, sqrt_down};
///
/// assert_eq!(sqrt_down(Q64::from_num(2.25)), 1.5);
/// ```
pub fn sqrt_down(x: Q64) -> Q64 {
    if x == Q64::ZERO {
        return x;
    }
    // An even shift to the top of 256 bits moves the root by half as much.
    let shift = x.leading_zeros() & !1;
    let root = Wide {
        high: x.to_bits() << shift,
        low: 0,
    }
    .sqrt();
    Q64::from_bits(root >> (32 + shift / 2))
}

/// √x, correctly rounded up.
pub fn sqrt_up(x: Q64) -> Q64 {
    let root = sqrt_down(x).to_bits();
    let exact = Wide::product(root, root) == Wide::product(x.to_bits(), 1 << 64);
    Q64::from_bits(root + u128::from(!exact))
}

/// ln x, rounded toward −∞. ln 1 is exactly 0.
///
/// # Errors
/// [`Error::InvalidInput`] if x is 0.
///
/// ```
/// use amm_fixed::{Q64, ln_down};
///
/// assert_eq!(format!("{:.9}", ln_down(Q64::from_num(0.5))?), "-0.693147181");
/// # Ok::<(), amm_fixed::Error>(())
/// ```
pub fn ln_down(x: Q64) -> Result<SignedQ64, Error> {
    if check::positive_ratio("x", x)? >= Q64::ONE {
        Ok(signed(ln_magnitude(x).floor_q64()?))
    } else {
        Ok(-signed(ln_magnitude(x).ceil_q64()?))
    }
}

/// ln x, rounded toward +∞. ln 1 is exactly 0.
///
/// # Errors
/// [`Error::InvalidInput`] if x is 0.
pub fn ln_up(x: Q64) -> Result<SignedQ64, Error> {
    if check::positive_ratio("x", x)? >= Q64::ONE {
        Ok(signed(ln_magnitude(x).ceil_q64()?))
    } else {
        Ok(-signed(ln_magnitude(x).floor_q64()?))
    }
}

/// |ln x| = ln(1 + |x − 1| / min(x, 1)).
fn ln_magnitude<D: Direction>(x: Q64) -> Bound<D> {
    (Bound::<D>::from(x.abs_diff(Q64::ONE)) / Bound::from(x.min(Q64::ONE))).ln_1p()
}

/// The magnitude of a logarithm is below 45, so it has room for a sign.
fn signed(magnitude: Q64) -> SignedQ64 {
    magnitude.cast_signed()
}

/// e^x, rounded down. e^0 is exactly 1.
///
/// # Errors
/// [`Error::Overflow`] if the result is 2^64 or more, which it is from x = 44.37 on.
///
/// ```
/// use amm_fixed::{SignedQ64, exp_down};
///
/// assert_eq!(format!("{:.9}", exp_down(SignedQ64::ONE)?), "2.718281828");
/// # Ok::<(), amm_fixed::Error>(())
/// ```
pub fn exp_down(x: SignedQ64) -> Result<Q64, Error> {
    exp(x).floor_q64()
}

/// e^x, rounded up, and so never 0. e^0 is exactly 1.
///
/// # Errors
/// [`Error::Overflow`] if the result is 2^64 or more.
pub fn exp_up(x: SignedQ64) -> Result<Q64, Error> {
    exp(x).ceil_q64()
}

fn exp<D: Direction>(x: SignedQ64) -> Bound<D> {
    let magnitude = x.unsigned_abs();
    if x.is_negative() {
        Bound::<D>::ONE / (Bound::from(magnitude).exp_m1() + Bound::ONE)
    } else {
        Bound::from(magnitude).exp_m1() + Bound::ONE
    }
}

/// x^y, rounded down. x^0, x^1, 0^y and 1^y are exact, and 0^0 is 1.
///
/// It is within a unit of the correctly rounded result for y up to 100. For any y it is within a
/// unit and (y + 1)·2^-124 of the result.
///
/// # Errors
/// [`Error::Overflow`] if the result is 2^64 or more.
pub fn pow_down(x: Q64, y: Q64) -> Result<Q64, Error> {
    exact_pow(x, y).map_or_else(|| Lower::from(x).pow(Interval::from(y)).floor_q64(), Ok)
}

/// x^y, rounded up. It is as exact and as precise as [`pow_down`].
///
/// # Errors
/// [`Error::Overflow`] if the result is 2^64 or more.
pub fn pow_up(x: Q64, y: Q64) -> Result<Q64, Error> {
    exact_pow(x, y).map_or_else(|| Upper::from(x).pow(Interval::from(y)).ceil_q64(), Ok)
}

/// x^1 and 1^y. The kernel itself is exact for x^0 and 0^y.
fn exact_pow(x: Q64, y: Q64) -> Option<Q64> {
    (x == Q64::ONE || y == Q64::ONE).then_some(x)
}
