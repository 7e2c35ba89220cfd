//! A Gappa script of `proofs/`, and how it becomes plain Gappa: one file for each of its cases.

use anyhow::{Context, Result, bail, ensure};

use crate::Proof;
use crate::translate::translate;

/// A script, cut at its lines `{`, `->` and `}`.
pub(crate) struct Theorem<'a> {
    name: &'a str,
    definitions: &'a str,
    hypotheses: &'a str,
    goals: &'a str,
    hints: &'a str,
}

/// A theorem with one value for each of its `#: for` lines, and all its blanks filled.
#[derive(Debug)]
pub struct Case {
    pub(crate) name: String,
    pub(crate) example: String,
    /// The definitions before `#: translate`.
    pub(crate) definitions: String,
    /// The translated code, and the definitions after it.
    pub(crate) code: String,
    pub(crate) hypotheses: String,
    pub(crate) goals: String,
    pub(crate) hints: String,
}

/// A variable of a `#: for` line, and its value in one case.
type Choice<'a> = (&'a str, i32);

impl<'a> Theorem<'a> {
    pub(crate) fn parse(name: &'a str, script: &'a str) -> Result<Self> {
        ensure!(
            !script.contains("#@"),
            "a script may not set Gappa's options"
        );
        let mut code = script.lines().filter_map(|line| line.split('#').next());
        ensure!(
            !code.any(|code| code.contains('?')),
            "`in ?` claims nothing"
        );
        let cut = |text: &'a str, line| {
            let parts = text.split_once(&format!("\n{line}\n"));
            parts.with_context(|| format!("it has no line `{line}`"))
        };
        let (definitions, rest) = cut(script, "{")?;
        let (hypotheses, rest) = cut(rest, "->")?;
        let (goals, hints) = cut(rest, "}")?;
        Ok(Self {
            name: name.trim_end_matches(".g"),
            definitions,
            hypotheses,
            goals,
            hints,
        })
    }

    pub(crate) fn cases(&self, proof: &Proof) -> Result<Vec<Case>> {
        let mut cases = vec![Vec::new()];
        for line in self.definitions.lines() {
            if let Some(range) = line.strip_prefix("#: for ") {
                let (variable, values) = values(range).with_context(|| format!("in `{line}`"))?;
                let extend = |case: &Vec<_>, value| [&case[..], &[(variable, value)]].concat();
                cases = values
                    .iter()
                    .flat_map(|&value| cases.iter().map(move |case| extend(case, value)))
                    .collect();
            }
        }
        cases.iter().map(|case| self.case(proof, case)).collect()
    }

    fn case(&self, proof: &Proof, choices: &[Choice]) -> Result<Case> {
        let filled = |text| fill(text, proof, choices).map(|text| text + "\n");
        let suffix: String = choices.iter().map(|(v, n)| format!(".{v}={n}")).collect();
        let mut case = Case {
            name: format!("{}{suffix}", self.name),
            example: String::new(),
            definitions: String::new(),
            code: String::new(),
            hypotheses: filled(self.hypotheses)?,
            goals: filled(self.goals)?,
            hints: filled(self.hints)?,
        };
        for line in self.definitions.lines() {
            let Some(directive) = line.strip_prefix("#: ") else {
                if case.code.is_empty() {
                    case.definitions += &filled(line)?;
                } else {
                    case.code += &filled(line)?;
                }
                continue;
            };
            match directive.split_once(' ') {
                Some(("for", _)) => {}
                Some(("example", point)) => case.example += &filled(point)?,
                Some(("translate", function)) => {
                    let row = choice(choices, "j").and_then(|j| usize::try_from(j).ok());
                    let model = translate(&proof.source, function, row)
                        .with_context(|| format!("translating {function}"))?;
                    case.code += &model.definitions;
                    case.goals = format!("(\n{})\n{}", case.goals, model.obligations);
                }
                _ => bail!("`{line}` is no directive"),
            }
        }
        Ok(case)
    }
}

/// Reads `side in -1, 1` or `j in 0..16`.
fn values(range: &str) -> Result<(&str, Vec<i32>)> {
    let (variable, values) = range.split_once(" in ").context("`in` is missing")?;
    let values = match values.split_once("..") {
        Some((start, end)) => (start.parse()?..end.parse()?).collect(),
        None => values
            .split(", ")
            .map(str::parse)
            .collect::<Result<_, _>>()?,
    };
    Ok((variable, values))
}

fn choice(choices: &[Choice], name: &str) -> Option<i32> {
    let found = choices.iter().find(|(variable, _)| *variable == name);
    found.map(|&(_, value)| value)
}

/// Replaces each `${…}`.
pub(crate) fn fill(text: &str, proof: &Proof, choices: &[Choice]) -> Result<String> {
    let Some((before, rest)) = text.split_once("${") else {
        return Ok(text.into());
    };
    let (blank, after) = rest.split_once('}').context("a `${` is not closed")?;
    let value = value_of(blank, proof, choices).with_context(|| format!("filling ${{{blank}}}"))?;
    Ok(format!("{before}{value}{}", fill(after, proof, choices)?))
}

/// A case's variable, a figure, a constant, a table's entry `TABLE[j]`, or a polynomial `SERIES(x)`.
fn value_of(blank: &str, proof: &Proof, choices: &[Choice]) -> Result<String> {
    let applied = |open, close| blank.strip_suffix(close)?.split_once(open);
    if let Some((table, index)) = applied('[', ']') {
        let index = choice(choices, index).map_or_else(|| index.parse(), Ok)?;
        return Ok(proof.source.entry(table, index.try_into()?)?.to_string());
    }
    if let Some((series, x)) = applied('(', ')') {
        let step = |sum, coefficient| format!("({coefficient} + {sum} * {x} * 1b-128)");
        return Ok(proof.source.table(series)?.iter().rfold("0".into(), step));
    }
    match (choice(choices, blank), proof.figures.get(blank)) {
        (Some(value), _) => Ok(value.to_string()),
        (None, Some(figure)) => Ok(figure.clone()),
        (None, None) => Ok(proof.source.word(blank)?.to_string()),
    }
}
