//! What `amm list --json` says of the catalog, as the packages need it.

use anyhow::{Context, Result};
use serde_json::Value;

use crate::docs::{catalog, items, text};

/// The functions whose ids start with `name`.
pub(super) struct Model {
    pub(super) name: String,
    pub(super) functions: Vec<Function>,
}

pub(super) struct Function {
    pub(super) id: String,
    /// The second half of the id.
    pub(super) name: String,
    pub(super) summary: String,
    /// Whether it is a function of real numbers, which has no integer code.
    pub(super) is_real: bool,
    pub(super) inputs: Vec<Number>,
    pub(super) outputs: Vec<Number>,
    /// The conditions under which it has an answer.
    pub(super) valid: String,
}

/// An input or an output.
pub(super) struct Number {
    pub(super) name: String,
    /// What it stands for, what it counts and how it rounds.
    pub(super) about: String,
}

pub(super) fn models() -> Result<Vec<Model>> {
    let catalog = catalog()?;
    let mut models: Vec<Model> = Vec::new();
    for entry in items(&catalog["functions"]) {
        let id = text(&entry["id"]);
        let (model, name) = id.split_once('.').context("an id has no model")?;
        let function = Function {
            id: id.clone(),
            name: name.to_owned(),
            summary: text(&entry["summary"]),
            is_real: items(&entry["outputs"]).any(|output| output["unit"] == "real"),
            inputs: items(&entry["inputs"]).map(number).collect(),
            outputs: items(&entry["outputs"]).map(number).collect(),
            valid: Vec::from_iter(items(&entry["valid"]).map(text)).join("; "),
        };
        match models.iter_mut().find(|known| known.name == model) {
            Some(known) => known.functions.push(function),
            None => models.push(Model {
                name: model.to_owned(),
                functions: vec![function],
            }),
        }
    }
    Ok(models)
}

fn number(value: &Value) -> Number {
    let unit = if value["unit"] == "q64" {
        " (a ratio)"
    } else {
        ""
    };
    let mut about = format!("{}{unit}", text(&value["meaning"]));
    if let Some(side @ ("down" | "up")) = value["rounding"].as_str()
        && !about.contains("rounded")
    {
        about += &format!(", rounded {side}");
    }
    Number {
        name: text(&value["name"]),
        about,
    }
}

/// `OutGivenIn` for `out_given_in`.
pub(super) fn pascal_case(name: &str) -> String {
    let capitalised = |word: &str| {
        let mut letters = word.chars();
        let first = letters.next().map(|letter| letter.to_ascii_uppercase());
        first.into_iter().chain(letters).collect::<String>()
    };
    name.split('_').map(capitalised).collect()
}

/// `outGivenIn` for `out_given_in`.
pub(super) fn camel_case(name: &str) -> String {
    let (first, rest) = name.split_once('_').unwrap_or((name, ""));
    format!("{first}{}", pascal_case(rest))
}

/// What `write` makes of each item, with `separator` between.
pub(super) fn joined<T>(items: &[T], separator: &str, write: impl Fn(&T) -> String) -> String {
    Vec::from_iter(items.iter().map(write)).join(separator)
}
