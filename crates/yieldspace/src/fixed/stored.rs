//! The serialized form of a [`Pool`].

use amm_fixed::text::Version;
use amm_fixed::{Error, Q64, Relation, U256, check};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Curve, Pool, stretched_time};
use crate::clock::Clock;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Pool", deny_unknown_fields)]
struct Stored {
    version: Version,
    #[serde(with = "amm_fixed::text")]
    shares: U256,
    #[serde(with = "amm_fixed::text")]
    fy: U256,
    #[serde(with = "amm_fixed::text")]
    supply: U256,
    #[serde(with = "amm_fixed::text")]
    c: Q64,
    #[serde(with = "amm_fixed::text")]
    mu: Q64,
    #[serde(with = "amm_fixed::text")]
    g: Q64,
    now: u64,
    maturity: u64,
    time_stretch: u64,
}

impl Stored {
    fn into_pool(self) -> Result<Pool, Error> {
        let Self {
            shares,
            fy,
            supply,
            c,
            mu,
            g,
            now,
            maturity,
            time_stretch,
            ..
        } = self;
        let clock = Clock {
            now,
            maturity,
            time_stretch,
        };
        let t = stretched_time(clock.seconds_to_maturity(), time_stretch)?;
        let curve = Curve {
            shares,
            fy,
            c,
            mu,
            t,
            g,
        };
        curve.reserves()?;
        check::require("supply", supply, Relation::AtMost, fy)?;
        Ok(Pool {
            curve,
            supply,
            clock,
        })
    }
}

impl Serialize for Pool {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Curve {
            shares,
            fy,
            c,
            mu,
            g,
            ..
        } = self.curve;
        let Clock {
            now,
            maturity,
            time_stretch,
        } = self.clock;
        let supply = self.supply;
        Stored {
            version: Version,
            shares,
            fy,
            supply,
            c,
            mu,
            g,
            now,
            maturity,
            time_stretch,
        }
        .serialize(serializer)
    }
}

/// Refuses a state outside the curve's domain, and a format of another version.
impl<'de> Deserialize<'de> for Pool {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?
            .into_pool()
            .map_err(serde::de::Error::custom)
    }
}
