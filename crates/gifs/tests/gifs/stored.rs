//! Pools through serde.

use gifs::fixed::{
    Concentrated, ConstantProduct, FullRange, MAX_TICK, MIN_TICK, Order, Pool, PositionId, U256,
};
use serde_json::{Value, from_value, json, to_value};

use crate::support::{bps, pool, tick, units};

fn used_pool() -> Pool<Concentrated> {
    let liquidity = units(1, 24);
    let positions = [
        (-60, 60, liquidity),
        (0, 9, liquidity),
        (30, 600, liquidity),
    ];
    let mut pool = pool(bps(30), &positions);
    pool.trade(&Order::ToPrice(tick(60))).unwrap();
    pool.withdraw(PositionId(1)).unwrap();
    pool
}

#[test]
fn a_pool_reads_back_as_it_was() {
    let stored = to_value(used_pool()).unwrap();
    assert_eq!(stored["version"], 1);
    assert_eq!(from_value::<Pool<_>>(stored).unwrap(), used_pool());

    let mut plain = Pool::new(ConstantProduct, tick(5), bps(30)).unwrap();
    plain.deposit(FullRange, units(1, 24)).unwrap();
    let stored = to_value(&plain).unwrap();
    assert_eq!(from_value::<Pool<_>>(stored).unwrap(), plain);
}

#[test]
fn a_damaged_or_later_pool_is_refused_with_its_cause() {
    let huge = json!(format!("1{}", "0".repeat(77)));
    let damage: [(&str, Value, &str); 11] = [
        ("/version", json!(2), "format version 2"),
        ("/fee", json!("q64:18446744073709551616"), "`fee` is 1"),
        ("/sqrt_price", json!("1"), "`sqrt_price` is 1"),
        ("/scale", json!("0"), "`scale` is 0"),
        ("/reserves/x", json!("1"), "do not cover"),
        ("/owed/y", json!("1"), "do not cover"),
        ("/deposits", json!(2), "position 2"),
        ("/positions/1/id", json!(0), "listed twice"),
        ("/positions/0/range", Value::Null, "kind of range"),
        ("/positions/0/range/upper", json!(-60), "`upper` is -60"),
        ("/positions/0/shares", huge, "`shares`"),
    ];
    for (field, value, cause) in damage {
        let mut stored = to_value(used_pool()).unwrap();
        *stored.pointer_mut(field).unwrap() = value;
        let message = from_value::<Pool<Concentrated>>(stored).unwrap_err();
        assert!(message.to_string().contains(cause), "{field}: {message}");
    }
}

/// A file of format version 1. It has to open in every release, and to pay what it paid then.
#[test]
fn a_pool_of_version_1_still_opens() {
    let stored: Value = serde_json::from_str(include_str!("pool-v1.json")).unwrap();
    let mut pool: Pool<Concentrated> = from_value(stored.clone()).unwrap();
    assert_eq!(to_value(&pool).unwrap(), stored);
    for position in pool.positions().collect::<Vec<_>>() {
        pool.withdraw(position).unwrap();
    }
    assert!(pool.reserves().x < 10 && pool.reserves().y < 10);
}

/// A stored pool holds ticks and not their prices, so those have to keep every bit. This pins them;
/// `prices.rs` shows that they are right.
#[test]
fn tick_prices_keep_their_bits() {
    let sum: U256 = (MIN_TICK..=MAX_TICK)
        .step_by(97)
        .map(|at| tick(at).get())
        .sum();
    assert_eq!(
        sum.to_string(),
        "301683173888000231702613103831465904892139161564954"
    );
}
