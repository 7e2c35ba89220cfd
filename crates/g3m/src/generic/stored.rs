//! The serialized form of a pool. Each ratio names its format.

use amm_fixed::text::Version;
use amm_fixed::{Ratio, U256};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::pool::Pool;
use super::spot::Reserves;
use super::terms::Terms;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Pool", deny_unknown_fields, bound = "R: Ratio")]
struct Stored<R> {
    version: Version,
    #[serde(with = "amm_fixed::text")]
    theta: R,
    #[serde(with = "amm_fixed::text")]
    fee_risky: R,
    #[serde(with = "amm_fixed::text")]
    fee_numeraire: R,
    #[serde(with = "amm_fixed::text")]
    numeraire: U256,
    #[serde(with = "amm_fixed::text")]
    risky: U256,
}

impl<R: Ratio> Serialize for Pool<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (terms, reserves) = (self.terms(), self.reserves());
        let stored = Stored {
            version: Version,
            theta: terms.theta,
            fee_risky: terms.fee_risky,
            fee_numeraire: terms.fee_numeraire,
            numeraire: reserves.numeraire,
            risky: reserves.risky,
        };
        stored.serialize(serializer)
    }
}

/// Refuses what [`Pool::new`] refuses, another version, and ratios of another format.
impl<'de, R: Ratio> Deserialize<'de> for Pool<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Stored::deserialize(deserializer)?;
        let terms = Terms {
            theta: stored.theta,
            fee_risky: stored.fee_risky,
            fee_numeraire: stored.fee_numeraire,
        };
        let reserves = Reserves {
            numeraire: stored.numeraire,
            risky: stored.risky,
        };
        Self::new(&terms, &reserves).map_err(serde::de::Error::custom)
    }
}
