//! Pools in the stored form that their crates give them.

use serde_json::from_str;

use super::{InFormat, Model, Pool};
use crate::Refusal;
use crate::integer::Format;

impl Pool {
    /// Reads what [`to_json`](Self::to_json), or serde in Rust, has written of a pool of this `kind`.
    ///
    /// # Errors
    /// If the text is no such pool, or has its ratios in another format.
    pub fn from_json(kind: &str, ratios: amm_fixed::Format, text: &str) -> Result<Self, Refusal> {
        Ok(Self(match ratios {
            amm_fixed::Format::Wad => InFormat::Wad(Model::from_json(kind, text)?),
            _ => InFormat::Q64(Model::from_json(kind, text)?),
        }))
    }

    /// The whole state.
    ///
    /// # Errors
    /// For a quoter, which has no stored form.
    pub fn to_json(&self) -> Result<String, Refusal> {
        match &self.0 {
            InFormat::Wad(model) => model.to_json(),
            InFormat::Q64(model) => model.to_json(),
        }
    }
}

impl<R: Format> Model<R> {
    fn from_json(kind: &str, text: &str) -> Result<Self, Refusal> {
        let read = match kind {
            "yieldspace.Pool" => from_str(text).map(Self::YieldSpace),
            "g3m.Pool" => from_str(text).map(Self::TwoAsset),
            "g3m.WeightedPool" => from_str(text).map(Self::Weighted),
            "gifs.ConstantProductPool" => from_str(text).map(Self::ConstantProduct),
            "gifs.ConcentratedPool" => from_str(text).map(Self::Concentrated),
            "gifs.InRangePool" => from_str(text).map(Self::InRange),
            _ => return Err(Refusal::unknown("stored form of", kind)),
        };
        read.map_err(|error| Refusal::invalid(&format_args!("not a stored {kind}: {error}")))
    }

    fn to_json(&self) -> Result<String, Refusal> {
        let written = match self {
            Self::YieldSpace(pool) => serde_json::to_string(pool),
            Self::TwoAsset(pool) => serde_json::to_string(pool),
            Self::Weighted(pool) => serde_json::to_string(pool),
            Self::ConstantProduct(pool) => serde_json::to_string(pool),
            Self::Concentrated(pool) => serde_json::to_string(pool),
            Self::InRange(pool) => serde_json::to_string(pool),
            Self::Quoter(_) => {
                return Err(Refusal::unknown("stored form of", "gifs.InRangeQuoter"));
            }
        };
        written.map_err(|error| Refusal::invalid(&error))
    }
}
