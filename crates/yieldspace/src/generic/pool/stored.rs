//! The serialized form of a [`Pool`]. Each ratio names its format.

use amm_fixed::text::Version;
use amm_fixed::{Ratio, Relation, U256, check};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Pool, PoolError, State};
use crate::FyReserve;
use crate::clock::Clock;
use crate::generic::curve::Curve;

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Amount(#[serde(with = "amm_fixed::text")] U256);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Pool", deny_unknown_fields, bound = "R: Ratio")]
struct Stored<R> {
    version: Version,
    #[serde(with = "amm_fixed::text")]
    shares: U256,
    #[serde(with = "amm_fixed::text")]
    fy: U256,
    /// Left out where it is `fy` − `supply`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    real_fy: Option<Amount>,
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
    fn into_pool(self) -> Result<Pool<R>, PoolError> {
        let pool = Pool::from_state(&State {
            shares: self.shares,
            fy: FyReserve::WithVirtual(self.fy),
            supply: self.supply,
            c: self.c,
            mu: self.mu,
            g: self.g,
            now: self.now,
            maturity: self.maturity,
            time_stretch: self.time_stretch,
        })?;
        let Some(Amount(real_fy)) = self.real_fy else {
            return Ok(pool);
        };
        check::require("real_fy", real_fy, Relation::AtMost, pool.real_fy)?;
        Pool { real_fy, ..pool }.if_backed()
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
        let real_fy = (self.virtual_fy() != supply).then_some(Amount(self.real_fy));
        Stored {
            version: Version,
            shares,
            fy,
            real_fy,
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

/// Refuses what [`Pool::from_state`] refuses, another version, and ratios of another format.
impl<'de, R: Ratio> Deserialize<'de> for Pool<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?
            .into_pool()
            .map_err(serde::de::Error::custom)
    }
}
