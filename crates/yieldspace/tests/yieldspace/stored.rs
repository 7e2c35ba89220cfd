//! The serialized pool.

use std::collections::VecDeque;

use proptest::prelude::*;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error as _, SeqAccess, Visitor};
use serde_json::{Error, Value, from_value, json};
use yieldspace::generic::{Pool, U256};
use yieldspace::{fixed::Q64, wad::Wad};

use crate::moves::{Wallet, history, opening};
use crate::{YEAR, config};

fn stored(reserves: &str) -> Result<Pool<Wad>, String> {
    let terms = r#""c":"wad:2000000000000000000","mu":"wad:2000000000000000000","g":"wad:950000000000000000","now":0,"maturity":31536000,"time_stretch":315360000"#;
    serde_json::from_str(&format!(r#"{{"version":1,{reserves},{terms}}}"#))
        .map_err(|error| error.to_string())
}

#[test]
fn added_virtual_fy_is_stored_and_checked() {
    let mut pool = stored(r#""shares":"1","fy":"1","supply":"1""#).unwrap();
    pool.mint(U256::from(99)).unwrap();
    let reserves = r#""shares":"100","fy":"200","real_fy":"0","supply":"100""#;
    let written = serde_json::to_value(&pool).unwrap();
    assert_eq!([&written["fy"], &written["real_fy"]], ["200", "0"]);
    assert_eq!(Pool::deserialize(written).unwrap(), pool);
    assert_eq!(stored(reserves), Ok(pool));

    let too_real = stored(r#""shares":"100","fy":"200","real_fy":"101","supply":"100""#);
    assert!(
        too_real
            .unwrap_err()
            .contains("`real_fy` is 101, but must be at most 100")
    );
}

#[test]
fn lp_tokens_without_holdings_are_refused() {
    for reserves in [
        r#""shares":"0","fy":"5","supply":"5""#,
        r#""shares":"0","fy":"9","real_fy":"0","supply":"5""#,
    ] {
        assert!(
            stored(reserves)
                .unwrap_err()
                .starts_with("5 LP tokens exist")
        );
    }
}

/// Reads as postcard and bincode do: each field in turn, with no names and no mark at the end.
struct Binary(VecDeque<Value>);

impl<'de> Deserializer<'de> for &mut Binary {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let field = self.0.pop_front().ok_or(Error::custom("the input ends"))?;
        field.deserialize_any(visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_seq(self)
    }

    fn is_human_readable(&self) -> bool {
        false
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

impl<'de> SeqAccess<'de> for Binary {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Error> {
        seed.deserialize(self).map(Some)
    }
}

#[test]
fn a_pool_opens_from_ten_fields_without_names() {
    let (two, g) = ("wad:2000000000000000000", "wad:950000000000000000");
    let fields = |fy| json!([1, "100", fy, "100", two, two, g, 0, YEAR, 10 * YEAR]);
    let binary = |fy| Pool::deserialize(&mut Binary(from_value(fields(fy)).unwrap()));

    let plain = stored(r#""shares":"100","fy":"200","supply":"100""#).unwrap();
    assert_eq!(binary("200").unwrap(), plain);
    assert_eq!(Pool::deserialize(fields("200")).unwrap(), plain);

    let with_added = stored(r#""shares":"100","fy":"200","real_fy":"7","supply":"100""#).unwrap();
    assert_eq!(binary("200/7").unwrap(), with_added);
    for fy in ["200/101", "200/", "/7", "200/7/7"] {
        assert!(binary(fy).is_err(), "{fy}");
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn every_pool_that_a_history_reaches_opens_again(opening in opening(), history in history()) {
        let mut pool = opening.pool::<Q64>();
        let mut wallet = Wallet::holding(pool.supply());
        for step in history {
            wallet.play_all(&mut pool, &[step]);
            prop_assert_eq!(&serde_json::from_str::<Pool<Q64>>(&serde_json::to_string(&pool)?)?, &pool);
        }
    }
}
