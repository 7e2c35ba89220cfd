//! The serialized form of a [`Pool`]. Each ratio names its format.

use amm_fixed::text::Version;
use amm_fixed::{Error, Ratio, Relation, U256, check};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::curve::{Curve, stretched_time};
use super::pool::Pool;
use crate::clock::Clock;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Pool", deny_unknown_fields, bound = "R: Ratio")]
struct Stored<R> {
    version: Version,
    #[serde(with = "amm_fixed::text")]
    shares: U256,
    #[serde(with = "amm_fixed::text")]
    fy: U256,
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
}

impl<R: Ratio> Stored<R> {
    fn into_pool(self) -> Result<Pool<R>, Error> {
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

impl<R: Ratio> Serialize for Pool<R> {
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

/// Refuses a state outside the curve's domain, another version, and ratios of another format.
impl<'de, R: Ratio> Deserialize<'de> for Pool<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?
            .into_pool()
            .map_err(serde::de::Error::custom)
    }
}
