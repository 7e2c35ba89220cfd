//! A `[[check]]` as TOML has it, with the place of each value.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use crate::engine::expression::Entry;
use crate::toolkit::Rounding;

type Text = Spanned<String>;

/// The public keys say how to call the subject, and each kind of subject reads them in its own way.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a [[check]] table")]
pub struct Table {
    pub(crate) name: Option<Text>,
    pub call: Text,
    pub returns: Option<Text>,
    pub output: Option<Entry>,
    pub args: Option<Entry>,
    pub(crate) expect: Entry,
    pub(crate) rounding: Rounding,
    pub(crate) tolerance: Option<Entry>,
    #[serde(default)]
    pub(crate) increasing: Vec<Text>,
    #[serde(default)]
    pub(crate) decreasing: Vec<Text>,
    #[serde(default)]
    pub(crate) reverts: Policy,
    pub(crate) min_judged: Option<Entry>,
    pub gas_limit: Option<Entry>,
    #[serde(default)]
    pub(crate) inputs: BTreeMap<Text, Input>,
}

/// Whether something is a finding.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Policy {
    #[default]
    Fail,
    Allow,
}

#[derive(Debug, Default, Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "`{ min = …, max = … }` or `{ values = […] }`"
)]
pub(crate) struct Input {
    pub(crate) min: Option<Entry>,
    pub(crate) max: Option<Entry>,
    pub(crate) values: Option<Entry>,
    pub(crate) near: Option<Entry>,
}
