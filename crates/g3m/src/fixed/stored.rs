//! The serialized form of a pool.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};

use super::{Error, Pool, Q64, Reserves, Terms, U256};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Pool", deny_unknown_fields)]
pub(super) struct StoredPool {
    #[serde(deserialize_with = "known_version")]
    version: u32,
    #[serde(with = "amm_fixed::text")]
    theta: Q64,
    #[serde(with = "amm_fixed::text")]
    fee_risky: Q64,
    #[serde(with = "amm_fixed::text")]
    fee_numeraire: Q64,
    #[serde(with = "amm_fixed::text")]
    numeraire: U256,
    #[serde(with = "amm_fixed::text")]
    risky: U256,
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(D::Error::custom(format_args!(
            "the pool has format version {other}, and this release reads version {VERSION}"
        ))),
    }
}

impl From<Pool> for StoredPool {
    fn from(pool: Pool) -> Self {
        let Terms {
            theta,
            fee_risky,
            fee_numeraire,
        } = *pool.terms();
        let Reserves { numeraire, risky } = *pool.reserves();
        Self {
            version: VERSION,
            theta,
            fee_risky,
            fee_numeraire,
            numeraire,
            risky,
        }
    }
}

impl TryFrom<StoredPool> for Pool {
    type Error = Error;

    fn try_from(stored: StoredPool) -> Result<Self, Error> {
        let StoredPool {
            theta,
            fee_risky,
            fee_numeraire,
            numeraire,
            risky,
            ..
        } = stored;
        Self::new(
            &Terms {
                theta,
                fee_risky,
                fee_numeraire,
            },
            &Reserves { numeraire, risky },
        )
    }
}
