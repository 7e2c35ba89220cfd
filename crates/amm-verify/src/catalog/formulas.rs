//! An entry's texts, parsed once.

use amm_exact::Formula;

use super::entry::{Entry, Input, Output};
use crate::unit::Unit;

/// The formulas of one entry. Each takes the inputs' real values.
pub(crate) struct Formulas {
    pub(crate) outputs: Vec<OutputFormulas>,
    pub(crate) limits: Vec<Limit>,
    /// Whether the entry's own conditions of the tight domain hold.
    pub(crate) tight: Formula,
    /// Whether the entry lets `fixed` refuse although there is an answer.
    pub(crate) may_refuse: Formula,
}

pub(crate) struct OutputFormulas {
    /// The exact value in raw units. It has none outside the valid domain.
    pub(crate) raw: Formula,
    /// Whether the correctly rounded value is promised.
    pub(crate) is_exact: Formula,
    /// The scales take `result` after the inputs.
    pub(crate) beyond_scale: Option<Formula>,
    pub(crate) reference_scale: Option<Formula>,
}

pub(crate) struct Limit {
    /// The requirement's text, by which a refusal names it.
    pub(crate) condition: String,
    /// Whether the input is within one unit of the limit.
    pub(crate) is_close: Formula,
}

impl Formulas {
    pub(crate) fn new(entry: &Entry) -> Self {
        let limit = |(input, most): &(&str, String)| {
            let one = entry.inputs[entry.position(input)].unit.one();
            Limit {
                condition: limit_condition(input, most),
                is_close: parse(entry, &format!("{input} + 1 / {one} >= ({most})"), &[]),
            }
        };
        let refusals = entry.refusals.iter().map(|(condition, _)| condition);
        Self {
            outputs: entry
                .outputs
                .iter()
                .map(|output| OutputFormulas::new(entry, output))
                .collect(),
            limits: entry.limits.iter().map(limit).collect(),
            tight: parse(entry, &joined("1", "and", &entry.tight), &[]),
            may_refuse: parse(entry, &joined("0", "or", refusals), &[]),
        }
    }
}

impl OutputFormulas {
    fn new(entry: &Entry, output: &Output) -> Self {
        let always = if output.correctly_rounded { "1" } else { "0" };
        let scale = |text: &Option<String>| Some(parse(entry, text.as_ref()?, &["result"]));
        Self {
            raw: guarded(
                entry,
                &format!("({}) * {}", output.formula, output.unit.scale()),
            ),
            is_exact: parse(entry, &joined(always, "or", &output.exact_when), &[]),
            beyond_scale: scale(&output.beyond_scale),
            reference_scale: scale(&output.reference_scale),
        }
    }
}

/// Every condition of the valid domain, in the order in which they are tested.
pub(crate) fn conditions(entry: &Entry) -> impl Iterator<Item = String> {
    let limits = entry
        .limits
        .iter()
        .map(|(input, most)| limit_condition(input, most));
    entry.requirements.iter().cloned().chain(limits)
}

/// `text` as a formula that has a value only in the entry's valid domain.
pub(crate) fn guarded(entry: &Entry, text: &str) -> Formula {
    let guards =
        conditions(entry).map(|condition| format!("require({condition}, \"{condition}\");\n"));
    parse(entry, &(guards.collect::<String>() + text), &[])
}

fn limit_condition(input: &str, most: &str) -> String {
    format!("{input} <= {most}")
}

/// `text` as a formula over the entry's inputs, its definitions and the `extra` inputs.
fn parse(entry: &Entry, text: &str, extra: &[&str]) -> Formula {
    let inputs = entry.inputs.iter().map(|input| input.name);
    after(
        String::new(),
        entry,
        text,
        &Vec::from_iter(inputs.chain(extra.iter().copied())),
    )
}

/// `text` as a formula that is given each input's raw value.
pub(super) fn over_raw(entry: &Entry, text: &str) -> Formula {
    let names: Vec<_> = entry
        .inputs
        .iter()
        .map(|input| format!("raw_{}", input.name))
        .collect();
    let real = |input: &Input| format!("let {0} = raw_{0} / {1};\n", input.name, input.unit.one());
    let one = entry.ratios().unwrap_or(Unit::Q64).one();
    let ends = format!("let ulp = 1 / {one};\nlet top = 2^128 * ulp;\n");
    let lets = entry.inputs.iter().map(real).chain([ends]).collect();
    after(
        lets,
        entry,
        text,
        &Vec::from_iter(names.iter().map(String::as_str)),
    )
}

fn after(mut lets: String, entry: &Entry, text: &str, names: &[&str]) -> Formula {
    let definitions = entry.definitions.iter();
    lets.extend(definitions.map(|(name, value)| format!("let {name} = ({value}\n);\n")));
    let parsed = Formula::parse(&(lets + text), names);
    entry.sound(parsed.map_err(|error| format!("{error}, in or before `{text}`")))
}

fn joined<'a>(first: &str, operator: &str, rest: impl IntoIterator<Item = &'a String>) -> String {
    let join = |all, condition| format!("{all} {operator} ({condition})");
    rest.into_iter().fold(first.to_owned(), join)
}
