//! A `[[check]]` as TOML has it, with the place of each value.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use crate::engine::expression::Entry;
use crate::toolkit::Rounding;

pub(crate) type Text = Spanned<String>;

/// The keys that say how to call the subject. Each kind of subject reads them in its own way.
#[derive(Clone, Debug)]
pub struct Call {
    pub call: Text,
    pub returns: Option<Text>,
    pub args: Option<Entry>,
    pub sender: Option<Entry>,
    pub value: Option<Entry>,
    pub wait: Option<Entry>,
    pub gas_limit: Option<Entry>,
}

impl Call {
    /// A call with no other key.
    pub(crate) fn of(call: Text) -> Self {
        Self {
            call,
            returns: None,
            args: None,
            sender: None,
            value: None,
            wait: None,
            gas_limit: None,
        }
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a [[check]] table")]
pub(crate) struct Table {
    pub(crate) name: Option<Text>,
    pub(crate) call: Text,
    returns: Option<Text>,
    pub(crate) output: Option<Entry>,
    args: Option<Entry>,
    sender: Option<Entry>,
    value: Option<Entry>,
    wait: Option<Entry>,
    pub(crate) expect: Option<Entry>,
    pub(crate) rounding: Option<Rounding>,
    pub(crate) tolerance: Option<Entry>,
    pub(crate) assert: Option<Entry>,
    pub(crate) worth: Option<Entry>,
    #[serde(default)]
    pub(crate) increasing: Vec<Text>,
    #[serde(default)]
    pub(crate) decreasing: Vec<Text>,
    #[serde(default)]
    pub(crate) reverts: Policy,
    pub(crate) min_judged: Option<Entry>,
    gas_limit: Option<Entry>,
    #[serde(default)]
    pub(crate) inputs: Inputs,
}

pub(crate) type Inputs = BTreeMap<Text, Input>;

impl Table {
    /// A check with no other key.
    pub(crate) fn of(call: Text) -> Self {
        Self {
            name: None,
            call,
            returns: None,
            output: None,
            args: None,
            sender: None,
            value: None,
            wait: None,
            expect: None,
            rounding: None,
            tolerance: None,
            assert: None,
            worth: None,
            increasing: Vec::new(),
            decreasing: Vec::new(),
            reverts: Policy::Fail,
            min_judged: None,
            gas_limit: None,
            inputs: Inputs::new(),
        }
    }

    pub(crate) fn keys(&self) -> Call {
        Call {
            call: self.call.clone(),
            returns: self.returns.clone(),
            args: self.args.clone(),
            sender: self.sender.clone(),
            value: self.value.clone(),
            wait: self.wait.clone(),
            gas_limit: self.gas_limit.clone(),
        }
    }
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
