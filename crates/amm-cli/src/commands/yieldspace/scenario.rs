//! Reads a scenario: a pool, and a list of operations.

use std::fmt;

use amm_input::Error;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use toml::Spanned;
use yieldspace::generic::{Offer, Pool, Ratio, U256};

use super::opening::{self, Opening};
use super::values::{Value, Values};

const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    version: Option<Spanned<u32>>,
    pool: Spanned<opening::Keys>,
    #[serde(default)]
    step: Vec<Spanned<StepKeys>>,
}

/// A step's keys, sorted by the type of their values.
#[derive(Default)]
struct StepKeys {
    preview: bool,
    mint_from: Option<OfferKeys>,
    numbers: Vec<(String, Value)>,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a table, such as { shares = 1000, fy = 100 }"
)]
struct OfferKeys {
    shares: Value,
    fy: Value,
}

impl<'de> Deserialize<'de> for StepKeys {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for StepKeys {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a table with an operation")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(key) = map.next_key::<String>()? {
            match key.as_str() {
                "preview" => self.preview = map.next_value()?,
                "mint_from" => self.mint_from = Some(map.next_value()?),
                _ => self.numbers.push((key, map.next_value()?)),
            }
        }
        Ok(self)
    }
}

/// What a trader asks of the pool.
#[derive(Debug, Clone, Copy)]
pub(super) enum Trade {
    SellShares,
    BuyFy,
    SellFy,
    BuyShares,
}

/// One operation. An amount of `None` is the most that the pool accepts.
#[derive(Debug, Clone, Copy)]
pub(super) enum Operation<R> {
    Trade(Trade, Option<U256>),
    Mint(U256),
    MintFrom(Offer),
    MintFromShares(U256),
    Burn(Option<U256>),
    BurnToShares(U256),
    Accrue(R),
    Advance(u64),
}

const OPERATIONS: [&str; 11] = [
    "sell_shares",
    "buy_fy",
    "sell_fy",
    "buy_shares",
    "mint",
    "mint_from",
    "mint_from_shares",
    "burn",
    "burn_to_shares",
    "accrue",
    "advance",
];

#[derive(Debug)]
pub(super) struct Step<R> {
    /// The operation's key, and its value as typed.
    pub(super) name: String,
    pub(super) value: String,
    pub(super) operation: Operation<R>,
    /// Whether the pool is to be left as it was.
    pub(super) preview: bool,
}

#[derive(Debug)]
pub(super) struct Scenario<R> {
    pub(super) opening: Opening<R>,
    pub(super) pool: Pool<R>,
    pub(super) steps: Vec<Step<R>>,
}

impl<R: Ratio> Scenario<R> {
    pub(super) fn read(values: &Values<R>) -> Result<Self, Error> {
        let document: Document = values.file.parse()?;
        if let Some(version) = document
            .version
            .filter(|version| *version.get_ref() != VERSION)
        {
            let message = format!(
                "the scenario has format version {version}, and this release reads version {VERSION}"
            );
            return Err(values.file.error(version.span(), message));
        }
        let (opening, pool) = Opening::read(values, &document.pool)?;
        let steps = document.step.iter().map(|keys| step(values, keys));
        Ok(Self {
            opening,
            pool,
            steps: steps.collect::<Result<_, _>>()?,
        })
    }
}

fn step<R>(values: &Values<R>, table: &Spanned<StepKeys>) -> Result<Step<R>, Error> {
    let (file, keys) = (values.file, table.get_ref());
    let (name, value, operation) = match (&keys.mint_from, &keys.numbers[..]) {
        (None, [(name, value)]) => (
            name.as_str(),
            file.literal(value).to_owned(),
            operation(values, name, value)?,
        ),
        (Some(OfferKeys { shares, fy }), []) => (
            "mint_from",
            format!(
                "{} shares and {} fy",
                file.literal(shares),
                file.literal(fy)
            ),
            Operation::MintFrom(Offer {
                shares: values.amount(shares)?,
                fy: values.amount(fy)?,
            }),
        ),
        _ => {
            let message = format!(
                "a step has exactly one of {}, and may have `preview = true`",
                OPERATIONS.join(", ")
            );
            return Err(file.error(table.span(), message));
        }
    };
    Ok(Step {
        name: name.to_owned(),
        value,
        operation,
        preview: keys.preview,
    })
}

/// An operation that takes one number.
fn operation<R>(values: &Values<R>, name: &str, value: &Value) -> Result<Operation<R>, Error> {
    Ok(match name {
        "sell_shares" => Operation::Trade(Trade::SellShares, values.amount_or_max(value)?),
        "buy_fy" => Operation::Trade(Trade::BuyFy, values.amount_or_max(value)?),
        "sell_fy" => Operation::Trade(Trade::SellFy, values.amount_or_max(value)?),
        "buy_shares" => Operation::Trade(Trade::BuyShares, values.amount_or_max(value)?),
        "mint" => Operation::Mint(values.amount(value)?),
        "mint_from_shares" => Operation::MintFromShares(values.amount(value)?),
        "burn" => Operation::Burn(values.amount_or_max(value)?),
        "burn_to_shares" => Operation::BurnToShares(values.amount(value)?),
        "accrue" => Operation::Accrue(values.ratio(value)?),
        "advance" => Operation::Advance(values.seconds(value)?),
        _ => {
            let message = amm_input::unknown("operation", name, OPERATIONS);
            return Err(values.file.error(value.span(), message));
        }
    })
}
