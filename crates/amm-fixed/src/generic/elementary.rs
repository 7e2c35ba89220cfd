//! Roots, logarithms, exponentials and powers of ratios.
//!
//! Square roots are correctly rounded. The others are the correctly rounded result or one unit
//! further in their direction, while that result's raw value is below 2^112.

use super::check;
use crate::bound::{Bound, Direction, Interval, Lower, Upper};
use crate::wide::Wide;
use crate::{Error, Ratio, SignedRatio};

/// √x, correctly rounded down.
///
/// ```
/// use amm_fixed::generic::sqrt_down;
/// use amm_fixed::{Q64, Wad};
///
/// assert_eq!(sqrt_down(Q64::from_num(2.25)), 1.5);
/// assert_eq!(sqrt_down(Wad::from_bps(100)), Wad::from_bps(1000));
/// ```
pub fn sqrt_down<R: Ratio>(x: R) -> R {
    if x == R::ZERO {
        return x;
    }
    // The raw root is that of raw·scale. An even shift to the top of 256 bits moves it by half as much.
    let zeros = x.raw().leading_zeros() & !1;
    let mut square = Wide::product(x.raw() << zeros, R::SCALE).shifted_left(64);
    let mut shift = zeros + 64;
    // A scale of 2^64 is there already, and one of 10^18 is at most three steps away.
    while square.high >> 126 == 0 {
        square = square.shifted_left(2);
        shift += 2;
    }
    R::from_raw(square.sqrt() >> (shift / 2))
}

/// √x, correctly rounded up.
pub fn sqrt_up<R: Ratio>(x: R) -> R {
    let root = sqrt_down(x).raw();
    let exact = Wide::product(root, root) == Wide::product(x.raw(), R::SCALE);
    R::from_raw(root + u128::from(!exact))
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
pub fn ln_down<R: Ratio>(x: R) -> Result<R::Signed, Error> {
    let raw = if check::positive_ratio("x", x)? >= R::ONE {
        signed(ln_magnitude(x).floor_ratio::<R>()?)
    } else {
        -signed(ln_magnitude(x).ceil_ratio::<R>()?)
    };
    Ok(R::Signed::from_raw(raw))
}

/// ln x, rounded toward +∞. ln 1 is exactly 0.
///
/// # Errors
/// [`Error::InvalidInput`] if x is 0.
pub fn ln_up<R: Ratio>(x: R) -> Result<R::Signed, Error> {
    let raw = if check::positive_ratio("x", x)? >= R::ONE {
        signed(ln_magnitude(x).ceil_ratio::<R>()?)
    } else {
        -signed(ln_magnitude(x).floor_ratio::<R>()?)
    };
    Ok(R::Signed::from_raw(raw))
}

/// |ln x| = ln(1 + |x − 1| / min(x, 1)), in which the scale cancels.
fn ln_magnitude<D: Direction, R: Ratio>(x: R) -> Bound<D> {
    let raw = x.raw();
    (Bound::<D>::from(raw.abs_diff(R::SCALE)) / Bound::from(raw.min(R::SCALE))).ln_1p()
}

/// The magnitude of a logarithm is below 48, so its raw value has room for a sign.
fn signed(magnitude: impl Ratio) -> i128 {
    magnitude.raw().cast_signed()
}

/// e^x, rounded down. e^0 is exactly 1.
///
/// # Errors
/// [`Error::Overflow`] if the result does not fit: from x = 47.28 on in WAD, and 44.37 in Q64.64.
///
/// ```
/// use amm_fixed::{SignedQ64, exp_down};
///
/// assert_eq!(format!("{:.9}", exp_down(SignedQ64::ONE)?), "2.718281828");
/// # Ok::<(), amm_fixed::Error>(())
/// ```
pub fn exp_down<R: Ratio>(x: R::Signed) -> Result<R, Error> {
    exp::<_, R>(x).floor_ratio()
}

/// e^x, rounded up, and so never 0. e^0 is exactly 1.
///
/// # Errors
/// [`Error::Overflow`] if the result's raw value is 2^128 or more.
pub fn exp_up<R: Ratio>(x: R::Signed) -> Result<R, Error> {
    exp::<_, R>(x).ceil_ratio()
}

#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn exp<D: Direction, R: Ratio>(x: R::Signed) -> Bound<D> {
    let magnitude = R::from_raw(x.raw().unsigned_abs());
    if x.raw() < 0 {
        Bound::<D>::ONE / (Bound::from(magnitude).exp_m1() + Bound::ONE)
    } else {
        Bound::from(magnitude).exp_m1() + Bound::ONE
    }
}

/// x^y, rounded down. x^0, x^1, 0^y and 1^y are exact, and 0^0 is 1.
///
/// It is within a unit of the correctly rounded result for y up to 100. For any y it is within a
/// unit and (y + 1)·2^-124 of the result. In WAD, a y that is no binary fraction adds 2^-121 of it.
///
/// # Errors
/// [`Error::Overflow`] if the result's raw value is 2^128 or more.
pub fn pow_down<R: Ratio>(x: R, y: R) -> Result<R, Error> {
    exact_pow(x, y).map_or_else(|| Lower::from(x).pow(Interval::from(y)).floor_ratio(), Ok)
}

/// x^y, rounded up. It is as exact and as precise as [`pow_down`].
///
/// # Errors
/// [`Error::Overflow`] if the result's raw value is 2^128 or more.
pub fn pow_up<R: Ratio>(x: R, y: R) -> Result<R, Error> {
    exact_pow(x, y).map_or_else(|| Upper::from(x).pow(Interval::from(y)).ceil_ratio(), Ok)
}

/// x^1 and 1^y. The kernel itself is exact for x^0 and 0^y.
fn exact_pow<R: Ratio>(x: R, y: R) -> Option<R> {
    (x == R::ONE || y == R::ONE).then_some(x)
}
