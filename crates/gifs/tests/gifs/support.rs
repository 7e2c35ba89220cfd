//! Shorthands and strategies.

use gifs::fixed::{Concentrated, InRangePool, Order, Pool, Q64, SqrtPrice, TickRange, Token, U256};
use gifs::wad::Wad;
use proptest::prelude::*;
use proptest::test_runner::{FileFailurePersistence, RngSeed};

pub(crate) const TOKENS: [Token; 2] = [Token::X, Token::Y];

pub(crate) fn config(cases: u32) -> ProptestConfig {
    let regressions = FileFailurePersistence::Direct("../../proptest-regressions/gifs-main.txt");
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: Some(Box::new(regressions)),
        ..ProptestConfig::default()
    }
}

/// `digits`·10^`zeros`.
pub(crate) fn units(digits: u128, zeros: u32) -> U256 {
    U256::from(digits * 10_u128.pow(zeros))
}

pub(crate) fn bps(fee: u128) -> Q64 {
    Q64::from_num(fee) / 10_000
}

/// The WAD just below a fee.
pub(crate) fn in_wad(fee: Q64) -> Wad {
    Wad::from_raw((fee.to_bits() * 10_u128.pow(18)) >> 64)
}

pub(crate) fn tick(tick: i32) -> SqrtPrice {
    SqrtPrice::from_tick(tick).unwrap()
}

/// The price `units` of Q64.96 away, kept within the ticks.
pub(crate) fn beside(price: SqrtPrice, units: i64) -> SqrtPrice {
    let (raw, way) = (price.get(), U256::from(units.unsigned_abs()));
    let raw = if units < 0 { raw - way } else { raw + way };
    SqrtPrice::new(raw).unwrap_or(price)
}

pub(crate) fn range(lower: i32, upper: i32) -> TickRange {
    TickRange { lower, upper }
}

/// A pool-wide concentrated pool at tick 0.
pub(crate) fn pool(fee: Q64, positions: &[(i32, i32, U256)]) -> Pool<Concentrated> {
    let mut pool = Pool::new(Concentrated, tick(0), fee).unwrap();
    for &(lower, upper, liquidity) in positions {
        pool.deposit(range(lower, upper), liquidity).unwrap();
    }
    pool
}

/// An in-range pool at tick 0.
pub(crate) fn in_range(fee: Q64, positions: &[(i32, i32, U256)]) -> InRangePool {
    let mut pool = InRangePool::new(tick(0), fee).unwrap();
    for &(lower, upper, liquidity) in positions {
        pool.deposit(range(lower, upper), liquidity).unwrap();
    }
    pool
}

pub(crate) fn exact_in(token: Token, amount: U256, limit: Option<SqrtPrice>) -> Order {
    Order::ExactIn {
        token,
        amount,
        limit,
    }
}

pub(crate) fn exact_out(token: Token, amount: U256, limit: Option<SqrtPrice>) -> Order {
    Order::ExactOut {
        token,
        amount,
        limit,
    }
}

/// A positive integer of `least` to `most` bits, each length as likely as the next.
pub(crate) fn bits(least: u32, most: u32) -> impl Strategy<Value = U256> + Clone {
    (least..=most, any::<u128>())
        .prop_map(|(bits, digits)| U256::from((digits | 1 << 127) >> (128 - bits)))
}

/// A fee of at most a half.
pub(crate) fn usual_fee() -> impl Strategy<Value = Q64> {
    prop_oneof![
        1 => Just(Q64::ZERO),
        3 => prop::sample::select(vec![bps(1), bps(30), bps(100), bps(5000)]),
        2 => bits(40, 63).prop_map(|raw| Q64::from_bits(raw.to())),
    ]
}

/// Any fee below 1.
pub(crate) fn any_fee() -> impl Strategy<Value = Q64> {
    prop_oneof![
        4 => usual_fee(),
        1 => bits(1, 63).prop_map(|raw| Q64::from_bits(raw.to())),
        1 => bits(1, 63).prop_map(|raw| Q64::ONE - Q64::from_bits(raw.to())),
    ]
}

pub(crate) fn token() -> impl Strategy<Value = Token> {
    prop_oneof![Just(Token::X), Just(Token::Y)]
}
