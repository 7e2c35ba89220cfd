//! A formula of the audit file, which remembers where it stands.

use std::ops::Range;
use std::sync::Arc;

use amm_exact::{EvalError, Formula, IBig, ParseError, RBig, Value};

use super::{Entry, Item, Problem};

/// The file's text, and the names that a formula may use.
#[derive(Clone)]
pub(crate) struct Scope<'a> {
    file: &'a str,
    pub(super) names: Arc<[String]>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(file: &'a str) -> Self {
        Self {
            file,
            names: Arc::default(),
        }
    }

    /// This scope with more names.
    pub(super) fn with(&self, names: impl IntoIterator<Item = String>) -> Self {
        Self {
            file: self.file,
            names: self.names.iter().cloned().chain(names).collect(),
        }
    }

    pub(crate) fn text<'b>(&'b self, entry: &'b Entry) -> Result<&'b str, Problem> {
        match entry.get_ref() {
            Item::Quoted(text) => Ok(text),
            Item::Bare => Ok(&self.file[entry.span()]),
            Item::List(_) => Err(Problem::at(entry, "write one value here, not a list")),
        }
    }

    pub(crate) fn expression(&self, entry: &Entry) -> Result<Expression, Problem> {
        let text = self.text(entry)?;
        let names: Vec<&str> = self.names.iter().map(String::as_str).collect();
        let parse = |text: &str| Formula::parse_with(text, &names, amm_verify::library());
        let formula = parse(text).or_else(|error| match (text.trim(), amm_input::exact(text)) {
            ("true", _) => parse("1"),
            ("false", _) => parse("0"),
            // A number may have any spelling that the other commands take, such as `1.5 ether`.
            (_, Ok(ratio)) => parse(&ratio.to_string()),
            _ => amm_input::integer(text).map_or(Err(error), |amount| parse(&amount.to_string())),
        });
        let formula = formula.map_err(|error| self.locate(entry, text, error))?;
        let is_constant = (0..names.len()).all(|input| !formula.uses(input));
        let constant = is_constant.then(|| formula.eval(&vec![RBig::ZERO; names.len()]));
        Ok(Expression {
            input: names.iter().rposition(|name| *name == text.trim()),
            formula,
            constant,
            names: Arc::clone(&self.names),
            span: entry.span(),
        })
    }

    /// Points at the error's own place in the file, unless escapes hide where that is.
    fn locate(&self, entry: &Entry, text: &str, error: ParseError) -> Problem {
        let is_numeric = text
            .chars()
            .all(|c| c.is_ascii_digit() || ",.' ".contains(c));
        if let (true, Err(why)) = (is_numeric, amm_input::integer(text)) {
            return Problem::at(entry, why);
        }
        let (span, line) = (
            entry.span(),
            text.lines().nth(error.line - 1).unwrap_or_default(),
        );
        let within: usize = line
            .chars()
            .take(error.column - 1)
            .map(char::len_utf8)
            .sum();
        let written = &self.file[span.clone()];
        let offset = (written.find(text).map(|start| start + error.offset))
            .or_else(|| written.find(line).map(|start| start + within));
        match offset {
            Some(offset) => Problem {
                span: span.start + offset..span.end,
                message: error.message,
            },
            None => Problem::at(entry, format!("in this formula, {error}")),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Expression {
    formula: Formula,
    /// The input that the formula consists of, as most arguments do.
    input: Option<usize>,
    /// The value, if no input changes it.
    pub(super) constant: Option<Result<Value, EvalError>>,
    names: Arc<[String]>,
    span: Range<usize>,
}

impl Expression {
    pub(crate) fn text(&self) -> &str {
        self.formula.text().trim()
    }

    pub(super) fn uses(&self, input: usize) -> bool {
        self.formula.uses(input)
    }

    pub(crate) fn value(&self, inputs: &[IBig]) -> Result<Value, EvalError> {
        self.value_with(inputs, || None)
    }

    /// The value, where the scope has one `more` name than the inputs.
    pub(super) fn value_with(
        &self,
        inputs: &[IBig],
        more: impl FnOnce() -> Option<RBig>,
    ) -> Result<Value, EvalError> {
        self.constant.clone().unwrap_or_else(|| {
            let inputs = inputs.iter().cloned().map(RBig::from).chain(more());
            self.formula.eval(&inputs.collect::<Vec<_>>())
        })
    }

    pub(crate) fn integer(&self, inputs: &[IBig]) -> Result<IBig, Problem> {
        if let Some(value) = self.input.and_then(|input| inputs.get(input)) {
            return Ok(value.clone());
        }
        match self.value(inputs) {
            Ok(value) if value.is_integer() => Ok(value.floor()),
            Ok(value) => {
                let problem = format!("is {}…, which is no integer", value.decimal(3));
                Err(self.problem(
                    inputs,
                    &problem,
                    "count smallest units, or round it with `floor` or `ceil`",
                ))
            }
            Err(why) => Err(self.failure(inputs, &why)),
        }
    }

    pub(super) fn failure(&self, inputs: &[IBig], why: &EvalError) -> Problem {
        self.problem(
            inputs,
            &format!("fails ({why})"),
            "change it or the inputs' ranges",
        )
    }

    /// "when {inputs}, `formula` {problem}; {advice}".
    pub(crate) fn problem(&self, inputs: &[IBig], problem: &str, advice: &str) -> Problem {
        let used = self
            .names
            .iter()
            .zip(inputs)
            .enumerate()
            .filter(|(index, _)| self.uses(*index));
        let used = assignments(used.map(|(_, pair)| pair), " = ", ", ");
        let when = if used.is_empty() {
            used
        } else {
            format!("when {used}, ")
        };
        let message = format!("{when}`{:.80}` {problem}; {advice}", self.text());
        Problem {
            span: self.span.clone(),
            message,
        }
    }
}

/// Names with their values, such as `a=1,b=2e18`.
pub(crate) fn assignments<'a>(
    pairs: impl Iterator<Item = (&'a String, &'a IBig)>,
    equals: &str,
    separator: &str,
) -> String {
    let each = pairs.map(|(name, value)| format!("{name}{equals}{}", short(&value.to_string())));
    each.collect::<Vec<_>>().join(separator)
}

/// An integer's digits, with an exponent in place of many zeros: `1.5e18`.
pub(crate) fn short(integer: &str) -> String {
    let (sign, digits) = integer.split_at(usize::from(integer.starts_with('-')));
    let significant = digits.trim_end_matches('0');
    if digits.len() - significant.len() < 6 {
        return integer.to_owned();
    }
    let (first, rest) = significant.split_at(significant.len().min(1));
    let point = if rest.is_empty() { "" } else { "." };
    format!("{sign}{first}{point}{rest}e{}", digits.len() - 1)
}
