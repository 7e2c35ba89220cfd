//! A function's entry in words. The type serializes as `amm describe --json`.

use serde::Serialize;

use crate::catalog::entry::Entry;
use crate::catalog::formulas;
use crate::{Function, Input, Output, Unit};

/// All that the catalog says of a function. Formulas and conditions are over real values.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Description {
    /// Its id.
    pub id: &'static str,
    /// What it computes, in a line.
    pub summary: &'static str,
    /// Its inputs.
    pub inputs: Vec<Input>,
    /// What its formulas use besides the inputs, each as `name = formula`.
    pub definitions: Vec<String>,
    /// Its outputs.
    pub outputs: Vec<Output>,
    /// The conditions under which it has an answer.
    pub valid: Vec<String>,
    /// The further conditions of its tight domain.
    pub tight: Vec<String>,
    /// What it promises, in sentences.
    pub guarantees: Vec<String>,
    /// The command that runs its example.
    pub example: String,
}

impl Function {
    /// Its formulas, domains and promises.
    #[must_use]
    pub fn describe(&self) -> Description {
        let entry = self.entry();
        let has_amounts = entry.inputs.iter().any(|input| input.unit == Unit::Amount);
        let is_bounded = entry
            .outputs
            .iter()
            .any(|output| output.unit == Unit::Amount || output.unit.is_ratio());
        let below = |applies: bool, text: &str| applies.then(|| text.to_owned()).into_iter();
        let flag = |input: &Input| format!(" --{} {}", input.name.replace('_', "-"), input.example);
        Description {
            id: entry.id,
            summary: entry.summary,
            inputs: entry.inputs.clone(),
            definitions: definitions(entry),
            outputs: entry.outputs.clone(),
            valid: below(has_amounts, "every amount < 2^128")
                .chain(formulas::conditions(entry))
                .collect(),
            tight: below(has_amounts, "every amount < 2^112")
                .chain(below(is_bounded, "every raw result < 2^112"))
                .chain(entry.tight.iter().cloned())
                .collect(),
            guarantees: guarantees(entry),
            example: format!(
                "amm eval {}{}{}",
                entry.id,
                self.flags(),
                entry.inputs.iter().map(flag).collect::<String>()
            ),
        }
    }
}

/// The definitions that the description uses. Entries may share more, or have some only to draw by.
fn definitions(entry: &Entry) -> Vec<String> {
    let mut texts: Vec<String> = formulas::conditions(entry)
        .chain(entry.tight.clone())
        .collect();
    texts.extend(
        entry
            .refusals
            .iter()
            .map(|(condition, _)| condition.clone()),
    );
    for output in entry.outputs.iter().cloned() {
        texts.extend([output.formula].into_iter().chain(output.exact_when));
        texts.extend(
            output
                .beyond_scale
                .into_iter()
                .chain(output.reference_scale),
        );
    }
    let mut used = Vec::new();
    for (name, formula) in entry.definitions.iter().rev() {
        let is_separator = |c: char| !c.is_alphanumeric() && c != '_';
        if texts
            .iter()
            .any(|text| text.split(is_separator).any(|word| word == *name))
        {
            texts.push(formula.clone());
            used.insert(0, format!("{name} = {formula}"));
        }
    }
    used
}

/// Each promise once, after the names of the outputs that make it, unless all of them do.
fn guarantees(entry: &Entry) -> Vec<String> {
    let mut makers: Vec<(String, Vec<&str>)> = Vec::new();
    for output in &entry.outputs {
        for promise in promises(output) {
            match makers.iter_mut().find(|(known, _)| *known == promise) {
                Some((_, names)) => names.push(output.name),
                None => makers.push((promise, vec![output.name])),
            }
        }
    }
    let is_shared = |names: &[&str]| names.len() == entry.outputs.len();
    makers.sort_by_key(|(_, names)| !is_shared(names));
    let sentence = |(promise, names): (String, Vec<&str>)| {
        if is_shared(&names) {
            promise
        } else {
            format!("`{}`: {promise}", names.join("`, `"))
        }
    };
    let mut sentences: Vec<_> = makers.into_iter().map(sentence).collect();
    let limits = entry.limits.iter();
    sentences.extend(
        limits.map(|(input, _)| format!("May refuse `{input}` within one unit of its limit.")),
    );
    let refusals = entry.refusals.iter();
    sentences.extend(refusals.map(|(when, why)| format!("May refuse when `{when}`: {why}.")));
    sentences
}

fn promises(output: &Output) -> Vec<String> {
    let of = |scale: &Option<String>| match scale {
        Some(scale) => format!("of the result or of `{scale}`, whichever is more"),
        None => "of the result".to_owned(),
    };
    let tolerance = format!(
        "{:e} {}",
        output.reference_tolerance,
        of(&output.reference_scale)
    );
    let reason = output
        .reference_reason
        .map(|reason| format!(": {reason}"))
        .unwrap_or_default();
    if output.unit == Unit::Real {
        return vec![format!(
            "In the tight domain the reference is within {tolerance}{reason}."
        )];
    }
    let mut promises = if output.correctly_rounded {
        vec!["Always correctly rounded.".to_owned()]
    } else {
        vec![
            "Correctly rounded or one unit further, in the tight domain.".to_owned(),
            format!(
                "Beyond the tight domain the error is under 2 units plus 2^-110 {}.",
                of(&output.beyond_scale)
            ),
        ]
    };
    promises.extend(
        output
            .exact_when
            .iter()
            .map(|when| format!("Correctly rounded when `{when}`.")),
    );
    promises.push(format!(
        "The reference is within 2 units plus {tolerance}{reason}."
    ));
    promises
}
