//! The paper's formulas as printed, in exact rationals.

use dashu_int::UBig;
use dashu_ratio::RBig;
use gifs::fixed::{Pair, SqrtPrice, U256};
use gifs::generic::Ratio;

use crate::support::tick;

pub(crate) fn big(value: U256) -> UBig {
    UBig::from_le_bytes(&value.to_le_bytes::<32>())
}

pub(crate) fn real(value: U256) -> RBig {
    big(value).into()
}

pub(crate) fn ratio<R: Ratio>(value: R) -> RBig {
    RBig::from_parts(value.raw().into(), R::SCALE.into())
}

pub(crate) fn root(price: SqrtPrice) -> RBig {
    RBig::from_parts(big(price.get()).into(), UBig::ONE << 96)
}

/// Eqs. 3 and 4.
pub(crate) fn reserves(positions: &[(i32, i32, U256)], price: SqrtPrice) -> Pair<RBig> {
    let mut sum = Pair::<RBig>::default();
    for &(lower, upper, liquidity) in positions {
        let (lower, upper) = (tick(lower), tick(upper));
        let boxed = root(price.clamp(lower, upper));
        sum.x += real(liquidity) * (RBig::ONE / &boxed - RBig::ONE / root(upper));
        sum.y += real(liquidity) * (boxed - root(lower));
    }
    sum
}

/// Eqs. 68, 69 and 103: the amount in, the amount out and η.
pub(crate) fn trade(amounts: [&RBig; 4], fee: impl Ratio) -> [RBig; 3] {
    trade_at(amounts, &ratio(fee))
}

/// The same at any fee.
pub(crate) fn trade_at([t_i, t_o, d_i, d_o]: [&RBig; 4], fee: &RBig) -> [RBig; 3] {
    if d_i.is_zero() {
        return [RBig::ZERO, RBig::ZERO, RBig::ONE];
    }
    let (a, b, c) = (t_i * d_o, t_o * d_i, d_i * d_o);
    let gain = &c * (&a + &b) * fee / ((&a + &b).sqr() - (&a + &c).sqr() * fee);
    let eta = RBig::ONE + &gain;
    [&eta * d_i + &gain * t_i, &eta * d_o - &gain * t_o, eta]
}

/// Eq. 74.
pub(crate) fn effective_fee([d_i, d_o, paid, got]: [U256; 4]) -> RBig {
    RBig::from(2) - real(d_i) / real(paid) - real(got) / real(d_o)
}

/// `a − b`, as a float.
pub(crate) fn gap(a: &RBig, b: &RBig) -> f64 {
    (a - b).to_f64().value()
}
