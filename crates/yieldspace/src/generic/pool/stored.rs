//! The serialized form of a [`Pool`]. Each ratio names its format.
//!
//! `real_fy` is written only where it is not `fy` − `supply`. A binary format may count its fields
//! and not name them, so that none can be left out. There it shares the string of `fy`, after a `/`.

use core::fmt;

use amm_fixed::text::{self, Version};
use amm_fixed::{Ratio, Relation, U256, check};
use serde::de::{self, IntoDeserializer, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Pool, PoolError, State};
use crate::FyReserve;

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Amount(#[serde(with = "amm_fixed::text")] U256);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Pool", deny_unknown_fields, bound = "R: Ratio")]
struct Stored<R> {
    version: Version,
    #[serde(with = "amm_fixed::text")]
    shares: U256,
    fy: Fy,
    #[serde(with = "amm_fixed::text")]
    supply: U256,
    #[serde(with = "amm_fixed::text")]
    c: R,
    #[serde(with = "amm_fixed::text")]
    mu: R,
    #[serde(with = "amm_fixed::text")]
    g: R,
    now: u64,
    maturity: u64,
    time_stretch: u64,
    /// It is last, so that a list of the fields may end before it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[serde(deserialize_with = "unless_binary")]
    real_fy: Option<Amount>,
}

/// Reads nothing from a binary format, which has no such field.
fn unless_binary<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Amount>, D::Error> {
    if deserializer.is_human_readable() {
        Option::deserialize(deserializer)
    } else {
        Ok(None)
    }
}

/// The field `fy`.
struct Fy {
    with_virtual: U256,
    /// It is written here only in a binary format.
    real: Option<U256>,
}

impl Serialize for Fy {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.real {
            Some(real) => serializer.collect_str(&format_args!("{}/{real}", self.with_virtual)),
            None => text::serialize(&self.with_virtual, serializer),
        }
    }
}

/// It takes the `/` from any format, since serde's buffer for a tagged enum passes for text.
impl<'de> Deserialize<'de> for Fy {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(FyVisitor)
    }
}

struct FyVisitor;

impl Visitor<'_> for FyVisitor {
    type Value = Fy;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an integer in a string, such as \"1000\"")
    }

    fn visit_str<E: de::Error>(self, field: &str) -> Result<Fy, E> {
        let amount = |digits: &str| text::deserialize(digits.into_deserializer());
        let parts = field.split_once('/');
        Ok(Fy {
            with_virtual: amount(parts.map_or(field, |(with_virtual, _)| with_virtual))?,
            real: parts.map(|(_, real)| amount(real)).transpose()?,
        })
    }
}

impl<R: Ratio> Stored<R> {
    fn of(pool: &Pool<R>, is_binary: bool) -> Self {
        let real_fy = (pool.virtual_fy() != pool.supply).then_some(pool.real_fy);
        Self {
            version: Version,
            shares: pool.curve.shares,
            fy: Fy {
                with_virtual: pool.curve.fy,
                real: real_fy.filter(|_| is_binary),
            },
            supply: pool.supply,
            c: pool.curve.c,
            mu: pool.curve.mu,
            g: pool.curve.g,
            now: pool.clock.now,
            maturity: pool.clock.maturity,
            time_stretch: pool.clock.time_stretch,
            real_fy: real_fy.filter(|_| !is_binary).map(Amount),
        }
    }

    fn into_pool(self) -> Result<Pool<R>, PoolError> {
        let pool = Pool::from_state(&State {
            shares: self.shares,
            fy: FyReserve::WithVirtual(self.fy.with_virtual),
            supply: self.supply,
            c: self.c,
            mu: self.mu,
            g: self.g,
            now: self.now,
            maturity: self.maturity,
            time_stretch: self.time_stretch,
        })?;
        let Some(real_fy) = self.real_fy.map(|amount| amount.0).or(self.fy.real) else {
            return Ok(pool);
        };
        check::require("real_fy", real_fy, Relation::AtMost, pool.real_fy)?;
        Pool { real_fy, ..pool }.if_backed()
    }
}

impl<R: Ratio> Serialize for Pool<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored::of(self, !serializer.is_human_readable()).serialize(serializer)
    }
}

/// Refuses what [`Pool::from_state`] refuses, another version, and ratios of another format.
impl<'de, R: Ratio> Deserialize<'de> for Pool<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?
            .into_pool()
            .map_err(de::Error::custom)
    }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use amm_fixed::Wad;

    use super::*;

    #[test]
    fn a_binary_format_gets_real_fy_inside_fy() {
        let terms = r#""supply":"100","c":"wad:1","mu":"wad:1","g":"wad:1","now":0,"maturity":0,"time_stretch":1"#;
        let named = format!(r#"{{"version":1,"shares":"100","fy":"200",{terms},"real_fy":"7"}}"#);
        let pool: Pool<Wad> = serde_json::from_str(&named).unwrap();
        assert_eq!(
            serde_json::to_string(&Stored::of(&pool, true)).unwrap(),
            format!(r#"{{"version":1,"shares":"100","fy":"200/7",{terms}}}"#)
        );
    }
}
