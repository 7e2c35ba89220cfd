//! Pools through serde.

use gifs::fixed::{
    Concentrated, ConstantProduct, Curve, FullRange, InRangePool, Interval, MAX_TICK, MIN_TICK,
    Order, Pair, Pool, PositionId, Q64, SqrtPrice, TickRange, U256,
};
use gifs::wad::{self, Wad};
use proptest::prelude::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, from_value, json, to_value};

use crate::any_pool::AnyPool;
use crate::exact;
use crate::history::{Event, cases, withdrawal};
use crate::support::{any_fee, bps, config, in_range, pool, range, tick, units};

fn used_pool() -> Pool<Concentrated> {
    used(pool)
}

fn used<P: AnyPool>(open: impl Fn(Q64, &[(i32, i32, U256)]) -> P) -> P {
    let liquidity = units(1, 24);
    let positions = [
        (-60, 60, liquidity),
        (0, 9, liquidity),
        (30, 600, liquidity),
    ];
    let mut pool = open(bps(30), &positions);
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
    let huge = json!(format!("1{}", "0".repeat(115)));
    let damage: [(&str, Value, &str); 14] = [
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
        ("/positions/0/shares", huge, "overflows"),
        ("/positions/0/shares", json!("0"), "`shares` is 0"),
        ("/positions", json!([]), "no positions, but `owed`"),
        ("/deposits", json!(u64::MAX), "`deposits` is"),
    ];
    refuses(&used_pool(), damage);
}

#[test]
fn so_is_a_damaged_in_range_pool() {
    let power = |bits| json!((U256::ONE << bits as usize).to_string());
    let damage = [
        ("/version", json!(2), "format version 2"),
        ("/structure", json!("gifs"), "expected `gifs_in_range`"),
        ("/fee", json!("q64:18446744073709551616"), "`fee` is 1"),
        ("/sqrt_price", json!("1"), "`sqrt_price` is 1"),
        ("/reserves/y", json!("1"), "do not cover"),
        ("/reserves/y", power(128), "`reserves` is 2^128"),
        ("/reinvested", json!("0"), "`reinvested` does not cover"),
        ("/reinvested", power(180), "do not cover"),
        ("/reinvested", power(192), "`reinvested` is 2^192"),
        ("/growth", power(254), "`reinvested` does not cover"),
        ("/growth", power(255), "`growth` is 2^255"),
        ("/deposits", json!(2), "position 2"),
        ("/deposits", json!(u64::MAX), "`deposits` is"),
        ("/positions", json!([]), "no positions, but `reinvested`"),
        ("/positions/1/id", json!(0), "listed twice"),
        ("/positions/0/range", Value::Null, "kind of range"),
        ("/positions/0/range/upper", json!(-60), "`upper` is -60"),
        ("/positions/0/liquidity", json!("0"), "`liquidity` is 0"),
        ("/positions/0/liquidity", json!(5), "expected a string"),
        ("/positions/0/growth", power(254), "must be at most"),
    ];
    refuses(&used(in_range), damage);
}

fn refuses<P: AnyPool + Serialize + DeserializeOwned>(
    pool: &P,
    damage: impl IntoIterator<Item = (&'static str, Value, &'static str)>,
) {
    for (field, value, cause) in damage {
        let mut stored = to_value(pool).unwrap();
        *stored.pointer_mut(field).unwrap() = value;
        let message = from_value::<P>(stored).unwrap_err();
        assert!(message.to_string().contains(cause), "{field}: {message}");
    }
}

#[test]
fn a_pool_opens_only_in_its_own_format_and_structure() {
    let (fee, positions) = (Wad::from_bps(30), [(range(-60, 60), units(1, 24))]);
    let pool_wide = wad::Pool::from_positions(Concentrated, tick(0), fee, positions).unwrap();
    let in_range = wad::InRangePool::from_positions(tick(0), fee, positions).unwrap();
    let (first, second) = (reread(&pool_wide), reread(&in_range));
    assert_eq!((first, second), (pool_wide.clone(), in_range.clone()));

    let (pool_wide, in_range) = (to_value(pool_wide).unwrap(), to_value(in_range).unwrap());
    assert_eq!(pool_wide["fee"], "wad:3000000000000000");
    for refusal in [
        from_value::<Pool<Concentrated>>(pool_wide.clone()).unwrap_err(),
        from_value::<InRangePool>(in_range.clone()).unwrap_err(),
    ] {
        assert!(refusal.to_string().contains("format `wad`"), "{refusal}");
    }
    assert!(from_value::<wad::InRangePool>(pool_wide).is_err());
    assert!(from_value::<wad::Pool<Concentrated>>(in_range).is_err());
}

fn reread<P: Serialize + DeserializeOwned>(pool: &P) -> P {
    from_value(to_value(pool).unwrap()).unwrap()
}

/// Reading checks a pool's invariants in exact integers, so this also shows that histories keep them.
fn goes_on_as_it_would_have<P: AnyPool + Serialize + DeserializeOwned>(
    mut pool: P,
    events: &[Event],
) {
    let mut copy = reread(&pool);
    for event in events {
        assert_eq!(copy, pool);
        match *event {
            Event::Deposit(range, size) => {
                assert_eq!(copy.deposit(range, size), pool.deposit(range, size))
            }
            Event::Trade(ref trade) => {
                let order = trade.order(&pool);
                assert_eq!(copy.trade(&order), pool.trade(&order));
            }
            Event::Withdraw(index, quarters) => {
                if let Some((position, part)) = withdrawal(&pool, index, quarters) {
                    let paid = pool.withdraw_part(position, part).unwrap();
                    assert_eq!(copy.withdraw_part(position, part), Ok(paid));
                }
                copy = reread(&copy);
            }
        }
    }
    for position in pool.positions() {
        assert_eq!(copy.withdraw(position), pool.withdraw(position));
        assert_eq!(reread(&copy), pool);
    }
}

/// Lowers each of `fields` to the least that is accepted.
fn with_least<P: Serialize + DeserializeOwned>(pool: &P, fields: &[&str]) -> P {
    let mut stored = to_value(pool).unwrap();
    for field in fields {
        let mut least: U256 = stored
            .pointer(field)
            .unwrap()
            .as_str()
            .unwrap()
            .parse()
            .unwrap();
        for bit in (0..least.bit_len()).rev() {
            let less = least.saturating_sub(U256::ONE << bit);
            let mut trial = stored.clone();
            *trial.pointer_mut(field).unwrap() = json!(less.to_string());
            if from_value::<P>(trial.clone()).is_ok() {
                (least, stored) = (less, trial);
            }
        }
    }
    from_value(stored).unwrap()
}

fn pays_everyone_after(mut pool: impl AnyPool, prices: &[SqrtPrice]) {
    for &price in prices {
        if let Err(error) = pool.trade(&Order::ToPrice(price)) {
            assert_eq!(error.kind(), "overflow");
        }
    }
    for position in pool.positions() {
        pool.withdraw(position).unwrap();
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn every_pool_that_a_history_leaves_reads_back(case in cases(any_fee(), 30)) {
        goes_on_as_it_would_have(case.on(Concentrated).pool, &case.events);
        goes_on_as_it_would_have(case.on(ConstantProduct).pool, &case.events);
        goes_on_as_it_would_have(case.in_range().pool, &case.events);
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn the_poorest_pool_that_is_accepted_still_pays_everyone(
        (case, prices) in cases(any_fee(), 12)
            .prop_flat_map(|case| (Just(case.clone()), prop::collection::vec(case.grid.price(), 1..6))),
    ) {
        let fields = ["/owed/x", "/owed/y", "/reserves/x", "/reserves/y"];
        pays_everyone_after(with_least(&case.on(Concentrated).pool, &fields), &prices);
        let fields = ["/reinvested", "/reserves/x", "/reserves/y"];
        pays_everyone_after(with_least(&case.in_range().pool, &fields), &prices);
    }
}

/// Concentrated liquidity as a curve from outside the crate, which the pool knows only by its bounds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Foreign;

impl Curve for Foreign {
    type Range = TickRange;

    fn reserves(&self, price: SqrtPrice) -> Pair<Interval> {
        Concentrated.reserves(price)
    }
}

#[test]
fn the_poorest_pool_on_a_foreign_curve_pays_everyone_too() {
    for k in 0..40 {
        let positions = [
            (range(-200 - k, 300), units(7, 23)),
            (range(-50, 900 + k), units(3, 25)),
        ];
        let pool = Pool::from_positions(Foreign, tick(k), bps(30), positions).unwrap();
        let poorest = with_least(&pool, &["/owed/x", "/owed/y", "/reserves/x", "/reserves/y"]);
        pays_everyone_after(poorest, &[tick(37 * k - 400)]);
    }
}

#[test]
fn the_least_that_a_pool_may_owe_is_what_its_positions_hold() {
    let positions = [
        (-70, 900, units(1, 37)),
        (-5, 7, units(3, 11)),
        (40, 50, units(7, 30)),
    ];
    let least = with_least(&pool(bps(30), &positions), &["/owed/x", "/owed/y"]);
    let (stored, held) = (
        to_value(least).unwrap(),
        exact::reserves(&positions, tick(0)),
    );
    for (token, held) in [("x", held.x), ("y", held.y)] {
        let owed = (held * exact::real(U256::ONE << 128)).ceil();
        assert_eq!(stored["owed"][token], owed.to_string());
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

#[test]
fn so_does_an_in_range_pool_of_version_1() {
    let stored: Value = serde_json::from_str(include_str!("in-range-pool-v1.json")).unwrap();
    let mut pool: wad::InRangePool = from_value(stored.clone()).unwrap();
    assert_eq!(to_value(&pool).unwrap(), stored);
    for position in pool.positions().collect::<Vec<_>>() {
        assert!(pool.earned(position).unwrap() > units(1, 18));
        pool.withdraw(position).unwrap();
    }
    assert!(pool.reserves().x < 15 && pool.reserves().y < 15);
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
