//! The audit file as TOML has it, with the place of each value.

use std::collections::BTreeMap;
use std::fmt;

use amm_verify::toolkit::Rounding;
use serde::Deserialize;
use serde::de::{self, Deserializer, IgnoredAny, SeqAccess, Visitor};
use toml::Spanned;

use super::Problem;

type Text = Spanned<String>;

#[derive(Deserialize)]
pub(super) struct Versioned {
    pub(super) version: Option<Spanned<u32>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File {
    #[serde(rename = "version")]
    _version: Option<IgnoredAny>,
    pub(super) contract: Contract,
    #[serde(default)]
    pub(super) check: Vec<Check>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a [contract] table")]
pub(super) struct Contract {
    pub(super) artifact: Text,
    pub(super) name: Option<Text>,
    pub(super) constructor: Option<Entry>,
    #[serde(default)]
    pub(super) libraries: BTreeMap<String, Text>,
    #[serde(default)]
    pub(super) uninitialised: Policy,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a [[check]] table")]
pub(super) struct Check {
    pub(super) name: Option<Text>,
    pub(super) call: Text,
    pub(super) returns: Option<Text>,
    pub(super) output: Option<Entry>,
    pub(super) args: Option<Entry>,
    pub(super) expect: Entry,
    pub(super) rounding: Rounding,
    pub(super) tolerance: Option<Entry>,
    #[serde(default)]
    pub(super) increasing: Vec<Text>,
    #[serde(default)]
    pub(super) decreasing: Vec<Text>,
    #[serde(default)]
    pub(super) reverts: Policy,
    pub(super) gas_limit: Option<Entry>,
    #[serde(default)]
    pub(super) inputs: BTreeMap<Text, Input>,
}

#[derive(Clone, Copy, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub(super) enum Policy {
    #[default]
    Fail,
    Allow,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "`{ min = …, max = … }` or `{ values = […] }`"
)]
pub(super) struct Input {
    pub(super) min: Option<Entry>,
    pub(super) max: Option<Entry>,
    pub(super) values: Option<Entry>,
}

pub(crate) type Entry = Spanned<Item>;

/// A formula, or a list of items.
#[derive(Debug)]
pub(crate) enum Item {
    Quoted(String),
    /// A number or a boolean. It is read from the file's text, so it never passes through `f64`.
    Bare,
    List(Vec<Entry>),
}

impl Item {
    pub(crate) fn list(entry: &Entry) -> Result<&[Entry], Problem> {
        match entry.get_ref() {
            Self::List(entries) => Ok(entries),
            _ => Err(Problem::at(entry, "write a list here, in square brackets")),
        }
    }
}

impl<'de> Deserialize<'de> for Item {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ItemVisitor)
    }
}

struct ItemVisitor;

macro_rules! bare {
    ($($method:ident: $ty:ty),*) => {
        $(fn $method<E: de::Error>(self, _: $ty) -> Result<Item, E> {
            Ok(Item::Bare)
        })*
    };
}

impl<'de> Visitor<'de> for ItemVisitor {
    type Value = Item;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a formula in quotes, a number or a list")
    }

    bare!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Item, E> {
        Ok(Item::Quoted(text.to_owned()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Item, A::Error> {
        Vec::deserialize(de::value::SeqAccessDeserializer::new(items)).map(Item::List)
    }
}
