//! Reads a scenario: a pool's terms, and a list of operations.

use std::collections::BTreeMap;

use amm_input::{Error, Literal, TomlFile};
use serde::Deserialize;
use toml::Spanned;
use yieldspace::fixed::{self, Pool, PoolError, Q64, Terms, U256};

const VERSION: u32 = 1;

type Value = Spanned<Literal>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    version: Option<Spanned<u32>>,
    pool: Spanned<Opening>,
    #[serde(default)]
    step: Vec<Spanned<BTreeMap<String, Value>>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Opening {
    shares: Value,
    c: Value,
    mu: Option<Value>,
    g: Value,
    maturity: Value,
    time_stretch: Value,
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
pub(super) enum Operation {
    Trade(Trade, Option<U256>),
    Mint(U256),
    Burn(Option<U256>),
    Accrue(Q64),
    Advance(u64),
}

const OPERATIONS: [&str; 8] = [
    "sell_shares",
    "buy_fy",
    "sell_fy",
    "buy_shares",
    "mint",
    "burn",
    "accrue",
    "advance",
];

#[derive(Debug)]
pub(super) struct Step {
    /// The operation's key, and its value as typed.
    pub(super) name: String,
    pub(super) value: String,
    pub(super) operation: Operation,
}

#[derive(Debug)]
pub(super) struct Scenario {
    pub(super) pool: Pool,
    pub(super) terms: Terms,
    pub(super) steps: Vec<Step>,
}

impl Scenario {
    pub(super) fn read(file: &TomlFile) -> Result<Self, Error> {
        let document: Document = file.parse()?;
        if let Some(version) = document
            .version
            .filter(|version| *version.get_ref() != VERSION)
        {
            let message = format!(
                "the scenario has format version {version}, and this release reads version {VERSION}"
            );
            return Err(file.error(version.span(), message));
        }
        let opening = document.pool.get_ref();
        let terms = Terms {
            c: ratio(file, &opening.c)?,
            mu: ratio(file, opening.mu.as_ref().unwrap_or(&opening.c))?,
            g: ratio(file, &opening.g)?,
            seconds_to_maturity: seconds(file, &opening.maturity)?,
            time_stretch: seconds(file, &opening.time_stretch)?,
        };
        let pool = Pool::new(file.number(&opening.shares, amm_input::amount)?, &terms).map_err(
            |error| {
                let hint = match error {
                    PoolError::Math(fixed::Error::InvalidInput { name: "t", .. }) => {
                        "; t is `maturity` over `time_stretch`, and the limit is `g`"
                    }
                    _ => "",
                };
                file.error(
                    document.pool.span(),
                    format!("the pool cannot open: {error}{hint}"),
                )
            },
        )?;
        let steps = document
            .step
            .iter()
            .map(|keys| step(file, keys))
            .collect::<Result<_, _>>()?;
        Ok(Self { pool, terms, steps })
    }
}

fn step(file: &TomlFile, keys: &Spanned<BTreeMap<String, Value>>) -> Result<Step, Error> {
    let [(name, value)] = keys.get_ref().iter().collect::<Vec<_>>()[..] else {
        let message = format!(
            "a step has exactly one key, which is one of {}",
            OPERATIONS.join(", ")
        );
        return Err(file.error(keys.span(), message));
    };
    let amount = || file.number(value, amm_input::amount);
    let amount_or_max = || match file.literal(value) {
        word if amm_input::same_name(word, "max") => Ok(None),
        _ => amount().map(Some),
    };
    let operation = match name.as_str() {
        "sell_shares" => Operation::Trade(Trade::SellShares, amount_or_max()?),
        "buy_fy" => Operation::Trade(Trade::BuyFy, amount_or_max()?),
        "sell_fy" => Operation::Trade(Trade::SellFy, amount_or_max()?),
        "buy_shares" => Operation::Trade(Trade::BuyShares, amount_or_max()?),
        "mint" => Operation::Mint(amount()?),
        "burn" => Operation::Burn(amount_or_max()?),
        "accrue" => Operation::Accrue(ratio(file, value)?),
        "advance" => Operation::Advance(seconds(file, value)?),
        _ => {
            return Err(file.error(
                value.span(),
                amm_input::unknown("operation", name, OPERATIONS),
            ));
        }
    };
    Ok(Step {
        name: name.clone(),
        value: file.literal(value).to_owned(),
        operation,
    })
}

fn ratio(file: &TomlFile, value: &Value) -> Result<Q64, Error> {
    file.number(value, amm_input::ratio)
        .map(|ratio| ratio.value)
}

fn seconds(file: &TomlFile, value: &Value) -> Result<u64, Error> {
    /// Up to here a float holds every whole number.
    const LONGEST: f64 = (1_u64 << 53) as f64;
    match file.number(value, amm_input::seconds)? {
        seconds if seconds.fract() == 0.0 && seconds < LONGEST => Ok(seconds as u64),
        _ => Err(file.error(
            value.span(),
            "a pool counts time in whole seconds, up to 2^53",
        )),
    }
}
