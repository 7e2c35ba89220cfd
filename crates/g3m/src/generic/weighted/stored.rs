//! The serialized form of a weighted pool. Each ratio names its format.

use amm_fixed::bound::Upper;
use amm_fixed::text::Version;
use amm_fixed::{Error, Ratio, U256};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::state::WeightedPool;
use crate::weighted::{PerToken, PoolError, Token};

#[derive(Serialize, Deserialize)]
#[serde(rename = "WeightedPool", deny_unknown_fields, bound = "R: Ratio")]
struct Stored<R> {
    version: Version,
    #[serde(with = "amm_fixed::text")]
    fee: R,
    #[serde(with = "amm_fixed::text")]
    supply: U256,
    tokens: PerToken<StoredToken<R>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Token", deny_unknown_fields, bound = "R: Ratio")]
struct StoredToken<R> {
    #[serde(with = "amm_fixed::text")]
    balance: U256,
    #[serde(with = "amm_fixed::text")]
    weight: R,
}

impl<R: Ratio> Stored<R> {
    fn open(self) -> Result<WeightedPool<R>, PoolError<Error>> {
        let token = |StoredToken { balance, weight }| Token { balance, weight };
        let tokens: PerToken<_> = self.tokens.into_iter().map(token).collect();
        let pool = WeightedPool::with_terms(&tokens, self.fee, self.supply)?;
        let is_empty = self.supply.is_zero() && tokens.iter().all(|token| token.balance.is_zero());
        if !is_empty {
            // `from_state` held the supply against a lower bound, and the exact supply per unit of
            // the invariant never rises. So every state that followed is within the upper bound.
            let most: Upper = pool.most_supply()?;
            pool.check_supply(most.ceil_word()?)?;
        }
        Ok(pool)
    }
}

impl<R: Ratio> Serialize for WeightedPool<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let token = |&Token { balance, weight }| StoredToken { balance, weight };
        let stored = Stored {
            version: Version,
            fee: self.fee,
            supply: self.supply,
            tokens: self.tokens.iter().map(token).collect(),
        };
        stored.serialize(serializer)
    }
}

/// Refuses another version, ratios of another format, and what [`WeightedPool::from_state`]
/// refuses, except for a pool that its last provider has emptied.
impl<'de, R: Ratio> Deserialize<'de> for WeightedPool<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Stored::deserialize(deserializer)?;
        stored.open().map_err(serde::de::Error::custom)
    }
}
