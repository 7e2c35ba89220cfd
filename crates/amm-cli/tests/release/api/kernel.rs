//! `amm_fixed`, without its optional features.

use std::ops::{Add, Div, Mul, Sub};

use amm_fixed::bound::{Bound, Direction, Down, Interval, Lower, Up, Upper};
use amm_fixed::check::{after_fee, amount, fits, positive_amount, positive_ratio, require};
use amm_fixed::convert::{
    Rounding, from_bps, from_decimal, from_fraction, from_signed_decimal, from_wad, to_bps, to_wad,
};
use amm_fixed::{
    Error, Q64, Quantity, Relation, SignedAmount, SignedQ64, U256, exp_down, exp_up, ln_down,
    ln_up, mul_div_down, mul_div_up, pow_down, pow_up, product, sqrt_down, sqrt_up,
};

use super::{Debug, Display, Hash, StdError};

items! {
    Lower::scaled: fn(Lower, i16) -> Lower;
    Lower::sqrt: fn(Lower) -> Lower;
    Lower::over_1p: fn(Lower) -> Lower;
    Lower::exp_m1: fn(Lower) -> Lower;
    Lower::product: fn(u128, u128) -> Lower;
    Lower::floor: fn(Lower) -> Result<U256, Error>;
    Lower::floor_word: fn(Lower) -> Result<U256, Error>;
    Lower::floor_q64: fn(Lower) -> Result<Q64, Error>;
    Upper::ceil: fn(Upper) -> Result<U256, Error>;
    Upper::ceil_word: fn(Upper) -> Result<U256, Error>;
    Upper::ceil_q64: fn(Upper) -> Result<Q64, Error>;
    Interval::ZERO: Interval;
    Interval::ONE: Interval;
    Interval::scaled: fn(Interval, i16) -> Interval;
    Interval::sqrt: fn(Interval) -> Interval;
    Interval::ln_1p: fn(Interval) -> Interval;
    Interval::exp_m1: fn(Interval) -> Interval;
    Interval::compound: fn(Interval, Interval) -> Interval;
    Interval::discount: fn(Interval, Interval) -> Interval;
    Interval::pow: fn(Interval, Interval) -> Interval;
    Lower::ln_1p: fn(Lower) -> Lower;
    Lower::ZERO: Lower;
    Lower::ONE: Lower;
    Lower::is_zero: fn(Lower) -> bool;
    Lower::is_at_least: fn(Lower, Upper) -> bool;
    Lower::compound: fn(Lower, Lower) -> Lower;
    Lower::discount: fn(Lower, Lower) -> Lower;
    Lower::pow: fn(Lower, Interval) -> Lower;
    amount: fn(&'static str, U256) -> Result<u128, Error>;
    positive_amount: fn(&'static str, U256) -> Result<u128, Error>;
    positive_ratio: fn(&'static str, Q64) -> Result<Q64, Error>;
    after_fee: fn(&'static str, Q64) -> Result<Q64, Error>;
    fits: fn(U256) -> Result<U256, Error>;
    from_fraction: fn(U256, U256, Rounding) -> Result<Q64, Error>;
    from_wad: fn(U256, Rounding) -> Result<Q64, Error>;
    from_bps: fn(u64, Rounding) -> Q64;
    to_wad: fn(Q64, Rounding) -> U256;
    to_bps: fn(Q64, Rounding) -> U256;
    from_decimal: fn(&str, Rounding) -> Result<Q64, Error>;
    from_signed_decimal: fn(&str, Rounding) -> Result<SignedQ64, Error>;
    sqrt_down: fn(Q64) -> Q64;
    sqrt_up: fn(Q64) -> Q64;
    ln_down: fn(Q64) -> Result<SignedQ64, Error>;
    ln_up: fn(Q64) -> Result<SignedQ64, Error>;
    exp_down: fn(SignedQ64) -> Result<Q64, Error>;
    exp_up: fn(SignedQ64) -> Result<Q64, Error>;
    pow_down: fn(Q64, Q64) -> Result<Q64, Error>;
    pow_up: fn(Q64, Q64) -> Result<Q64, Error>;
    Error::kind: fn(&Error) -> &'static str;
    Quantity::raw: fn(Quantity) -> SignedAmount;
    Quantity::is_ratio: fn(Quantity) -> bool;
    product: fn(u128, u128) -> U256;
    mul_div_down: fn(U256, U256, U256) -> Result<U256, Error>;
    mul_div_up: fn(U256, U256, U256) -> Result<U256, Error>;
    SignedAmount::ZERO: SignedAmount;
    SignedAmount::positive: fn(U256) -> SignedAmount;
    SignedAmount::negative: fn(U256) -> SignedAmount;
    SignedAmount::is_negative: fn(SignedAmount) -> bool;
    SignedAmount::magnitude: fn(SignedAmount) -> U256;
}

literals! {
    Interval { lower: Lower, upper: Upper }
}

variants! {
    Rounding { Down, Up, Nearest }
    Relation { Below, AtMost, AtLeast, Above }
}

traits! {
    [Interval, Lower, Down, Up, Rounding]: [Debug + Copy + Eq];
    [Error]: [Copy + Eq + StdError];
    [Relation, Quantity]: [Debug + Copy + Eq + Display];
    [SignedAmount]: [Debug + Copy + Default + Eq + Hash + Display];
}

traits! {
    [Quantity]: [From<U256> + From<Q64> + From<SignedQ64>];
    [Lower, Upper, Interval]: [From<u128> + From<Q64> + From<U256> + Add + Mul];
    [Lower]: [Sub<Upper, Output = Lower> + Div<Upper, Output = Lower>];
    [Upper]: [Sub<Lower, Output = Upper> + Div<Lower, Output = Upper>];
    [Interval]: [Sub<Output = Interval> + Div<Output = Interval>];
    [Down]: [Direction<Opposite = Up>];
}

const _: Interval = Interval::at(Lower::ONE.scaled(1)).scaled(1);
const _: bool = Interval::ONE.side::<Up>().is_zero();
const _: U256 = SignedAmount::positive(U256::ZERO).magnitude();
const _: &str = Error::DivisionByZero { name: "x" }.kind();
const _: [Error; 3] = [
    Error::InsufficientReserves {
        name: "x",
        value: U256::ZERO,
        limit: U256::ZERO,
    },
    Error::Overflow {
        bits: 129,
        limit: 128,
    },
    Error::InvalidDecimal { position: 0 },
];

fn half<D: Direction>(whole: Bound<D>) -> Bound<D> {
    whole / Bound::<D::Opposite>::from(2_u128)
}

#[test]
fn types_are_inferred_as_they_were() -> anyhow::Result<()> {
    assert_eq!(sqrt_down("2.25".parse()?).to_string(), "1.5");
    assert_eq!(pow_up(2_u8.into(), Default::default())?.to_num::<u8>(), 1);
    assert_eq!(exp_down(Default::default())?.to_bits(), 1 << 64);
    assert_eq!(after_fee("fee", "0.25".parse()?)?.to_string(), "0.75");
    assert_eq!(to_bps("0.25".parse()?, Rounding::Down), 2500);
    assert_eq!(from_bps(2500, Rounding::Down).to_string(), "0.25");
    assert_eq!(from_decimal("0.25", Rounding::Up)?.to_bits(), 1 << 62);

    let (lower, upper) = (half(6_u128.into()), || half(6_u128.into()));
    assert_eq!(Lower::floor_if_fits(lower, upper)?, 3);
    assert_eq!(lower.floor_q64_if_fits(upper)?.to_string(), "3");

    let refusal = Error::InvalidInput {
        name: "fee",
        value: Q64::ONE.into(),
        must_be: Relation::Below,
        limit: Q64::ONE.into(),
    };
    assert_eq!(
        require("fee", Q64::ONE, Relation::Below, Q64::ONE),
        Err(refusal)
    );
    Ok(())
}
