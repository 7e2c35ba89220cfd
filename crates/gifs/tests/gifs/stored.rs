//! Pools through serde.

use gifs::fixed::{Concentrated, ConstantProduct, FullRange, Order, Pool, PositionId};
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
