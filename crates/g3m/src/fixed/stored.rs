//! The serialized form of a pool.

use amm_fixed::text::Version;
use serde::{Deserialize, Serialize};

use super::{Error, Pool, Q64, Reserves, Terms, U256};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Pool", deny_unknown_fields)]
pub(super) struct StoredPool {
    version: Version,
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

impl From<Pool> for StoredPool {
    fn from(pool: Pool) -> Self {
        let Terms {
            theta,
            fee_risky,
            fee_numeraire,
        } = *pool.terms();
        let Reserves { numeraire, risky } = *pool.reserves();
        Self {
            version: Version,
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
