//! A `[[history]]` as TOML has it, with the place of each value.

use std::collections::BTreeMap;
use std::fmt;

use serde::Deserialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{Deserializer, MapAccess, Visitor};
use toml::Spanned;

use crate::engine::expression::Entry;
use crate::engine::spec::table::{Call, Inputs, Text};

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a [[history]] table")]
pub(crate) struct Table {
    pub(crate) name: Option<Text>,
    pub(crate) steps: Option<Entry>,
    #[serde(default)]
    pub(crate) watch: BTreeMap<Text, Spanned<Watch>>,
    pub(crate) assert: Option<Entry>,
    pub(crate) gain: Option<Entry>,
    pub(crate) tolerance: Option<Entry>,
    #[serde(default)]
    pub(crate) action: Vec<Action>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a [[history.action]] table")]
pub(crate) struct Action {
    pub(crate) name: Option<Text>,
    call: Text,
    args: Option<Entry>,
    sender: Option<Entry>,
    value: Option<Entry>,
    wait: Option<Entry>,
    gas_limit: Option<Entry>,
    #[serde(default)]
    pub(crate) inputs: Inputs,
}

impl Action {
    /// An action with no other key.
    pub(crate) fn of(call: Text) -> Self {
        Self {
            name: None,
            call,
            args: None,
            sender: None,
            value: None,
            wait: None,
            gas_limit: None,
            inputs: Inputs::new(),
        }
    }

    pub(super) fn keys(&self) -> Call {
        Call {
            args: self.args.clone(),
            sender: self.sender.clone(),
            value: self.value.clone(),
            wait: self.wait.clone(),
            gas_limit: self.gas_limit.clone(),
            ..Call::of(self.call.clone())
        }
    }
}

/// A function's name alone, or a table.
#[derive(Debug)]
pub(crate) enum Watch {
    Name(String),
    Table(Box<WatchTable>),
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct WatchTable {
    call: Text,
    args: Option<Entry>,
    returns: Option<Text>,
    output: Option<Entry>,
    sender: Option<Entry>,
    gas_limit: Option<Entry>,
}

/// How a watched value is read, and its key `output`.
pub(super) fn keys(watch: &Spanned<Watch>) -> (Call, Option<&Entry>) {
    match watch.get_ref() {
        Watch::Name(name) => (Call::of(Spanned::new(watch.span(), name.clone())), None),
        Watch::Table(table) => {
            let keys = Call {
                args: table.args.clone(),
                returns: table.returns.clone(),
                sender: table.sender.clone(),
                gas_limit: table.gas_limit.clone(),
                ..Call::of(table.call.clone())
            };
            (keys, table.output.as_ref())
        }
    }
}

impl<'de> Deserialize<'de> for Watch {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(WatchVisitor)
    }
}

struct WatchVisitor;

impl<'de> Visitor<'de> for WatchVisitor {
    type Value = Watch;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a function's name, or `{ call = …, args = […] }`")
    }

    fn visit_str<E>(self, name: &str) -> Result<Watch, E> {
        Ok(Watch::Name(name.to_owned()))
    }

    fn visit_map<A: MapAccess<'de>>(self, keys: A) -> Result<Watch, A::Error> {
        Deserialize::deserialize(MapAccessDeserializer::new(keys)).map(Watch::Table)
    }
}
