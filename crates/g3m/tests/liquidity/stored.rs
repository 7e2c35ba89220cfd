//! The serialized weighted pool.

use g3m::wad::{Operation, WeightedPool};
use serde_json::{from_str, to_string};

use crate::support::pair;

const STORED: &str = concat!(
    r#"{"version":1,"fee":"wad:3000000000000000","supply":"600000000","tokens":["#,
    r#"{"balance":"400","weight":"wad:500000000000000000"},"#,
    r#"{"balance":"900","weight":"wad:500000000000000000"}]}"#
);

#[test]
fn a_pool_is_read_back_even_when_empty() {
    let mut pool: WeightedPool = pair(400, 900, 30).open();
    assert_eq!(to_string(&pool).unwrap(), STORED);
    assert_eq!(from_str::<WeightedPool>(STORED).unwrap(), pool);
    let lp_tokens = pool.redeemable();
    pool.apply(Operation::Exit { lp_tokens }).unwrap();
    assert_eq!(
        from_str::<WeightedPool>(&to_string(&pool).unwrap()).unwrap(),
        pool
    );
}

#[test]
fn a_pool_opens_in_its_own_format_only() {
    let error = from_str::<g3m::fixed::WeightedPool>(STORED).unwrap_err();
    assert!(error.to_string().contains("cannot be read as `q64`"));
}

#[test]
fn a_state_that_no_history_reaches_is_refused() {
    let seven_more = r#"{"balance":"1","weight":"wad:1"},"#.repeat(7);
    for (from, to, expected) in [
        (r#""version":1"#, r#""version":2"#, "version 2"),
        (
            r#""version":1"#,
            r#""version":1,"owner":0"#,
            "unknown field",
        ),
        (r#""400""#, r#""0""#, "`balance` is 0"),
        (r#""600000000""#, r#""0""#, "`supply` is 0"),
        (r#""600000000""#, r#""1000000""#, "must be above 1000000"),
        (
            r#""600000000""#,
            r#""600000000000000000000""#,
            "must be at most",
        ),
        ("wad:5", "wad:4", "`sum of weights` is 0.8"),
        ("[", &format!("[{seven_more}"), "no more than 8"),
    ] {
        let error = from_str::<WeightedPool>(&STORED.replace(from, to)).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
    let no_tokens = STORED
        .replace(r#""400""#, r#""0""#)
        .replace(r#""900""#, r#""0""#);
    assert!(from_str::<WeightedPool>(&no_tokens).is_err());
}
