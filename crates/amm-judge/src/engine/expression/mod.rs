//! A formula over a case's integers, which remembers where it was written.

mod item;

use std::fmt::Display;
use std::ops::Range;
use std::sync::Arc;

use amm_exact::{
    Comparison, EvalError, Evaluation, Formula, IBig, Library, ParseError, RBig, Value,
};
use amm_input::{Error, TomlFile};
use toml::Spanned;

pub use item::{Entry, Item};

/// A file's text, and the names and functions that a formula in it may use.
#[derive(Clone, Debug)]
pub struct Scope {
    pub(crate) file: Arc<TomlFile>,
    library: Arc<Library>,
    names: Arc<[String]>,
}

impl Scope {
    pub(crate) fn new(file: TomlFile, library: &Library) -> Self {
        Self {
            file: file.into(),
            library: library.clone().into(),
            names: Arc::default(),
        }
    }

    /// This scope with more names.
    pub(crate) fn with(&self, names: impl IntoIterator<Item = String>) -> Self {
        Self {
            names: self.names.iter().cloned().chain(names).collect(),
            ..self.clone()
        }
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.names.iter().any(|known| known == name)
    }

    /// This scope for a formula that must be a constant.
    pub fn without_names(&self) -> Self {
        Self {
            names: Arc::default(),
            ..self.clone()
        }
    }

    /// A fault of the file at `place`.
    pub fn error<T>(&self, place: &Spanned<T>, message: impl Display) -> Error {
        self.file.error(place.span(), message)
    }

    pub fn text<'a>(&'a self, entry: &'a Entry) -> Result<&'a str, Error> {
        match entry.get_ref() {
            Item::Quoted(text) => Ok(text),
            Item::Bare => Ok(&self.file.text()[entry.span()]),
            Item::List(_) => Err(self.error(entry, "write one value here, not a list")),
        }
    }

    pub fn list<'a>(&self, entry: &'a Entry) -> Result<&'a [Entry], Error> {
        match entry.get_ref() {
            Item::List(entries) => Ok(entries),
            _ => Err(self.error(entry, "write a list here, in square brackets")),
        }
    }

    pub fn expression(&self, entry: &Entry) -> Result<Expression, Error> {
        let text = self.text(entry)?;
        let names: Vec<&str> = self.names.iter().map(String::as_str).collect();
        let parse = |text: &str| Formula::parse_with(text, &names, &self.library);
        let formula = parse(text).or_else(|error| match (text.trim(), amm_input::exact(text)) {
            ("true", _) => parse("1"),
            ("false", _) => parse("0"),
            // A number may have any spelling that the other commands take, such as `1.5 ether`.
            (_, Ok(ratio)) => parse(&ratio.to_string()),
            _ => amm_input::integer(text).map_or(Err(error), |amount| parse(&amount.to_string())),
        });
        let formula = formula.map_err(|error| self.locate(entry, text, error))?;
        Ok(Expression {
            input: names.iter().rposition(|name| *name == text.trim()),
            place: Some((self.clone(), entry.span())),
            ..Expression::new(formula, names.len())
        })
    }

    /// A formula that stands in no file.
    pub(crate) fn loose(&self, text: &str) -> Result<Expression, ParseError> {
        let names: Vec<&str> = self.names.iter().map(String::as_str).collect();
        let formula = Formula::parse_with(text, &names, &self.library)?;
        Ok(Expression::new(formula, names.len()))
    }

    /// Points at the error's own place in the file, unless escapes hide where that is.
    fn locate(&self, entry: &Entry, text: &str, error: ParseError) -> Error {
        let is_numeric = text
            .chars()
            .all(|c| c.is_ascii_digit() || ",.' ".contains(c));
        if let (true, Err(why)) = (is_numeric, amm_input::integer(text)) {
            return self.error(entry, why);
        }
        let span = entry.span();
        let line = text.lines().nth(error.line - 1).unwrap_or_default();
        let within: usize = line
            .chars()
            .take(error.column - 1)
            .map(char::len_utf8)
            .sum();
        let written = &self.file.text()[span.clone()];
        let offset = (written.find(text).map(|start| start + error.offset))
            .or_else(|| written.find(line).map(|start| start + within));
        match offset {
            Some(offset) => self
                .file
                .error(span.start + offset..span.end, error.message),
            None => self.error(entry, format!("in this formula, {error}")),
        }
    }
}

/// A formula over a case's integers.
#[derive(Clone, Debug)]
pub struct Expression {
    formula: Formula,
    /// The input that the formula consists of, as most arguments do.
    input: Option<usize>,
    /// The outcome, if no input changes it.
    pub(crate) constant: Option<Evaluation>,
    /// Where a user wrote it, if one did.
    pub(crate) place: Option<(Scope, Range<usize>)>,
}

impl Expression {
    /// A formula of `inputs` inputs that stands in no file.
    pub fn new(formula: Formula, inputs: usize) -> Self {
        let is_constant = (0..inputs).all(|input| !formula.uses(input));
        Self {
            constant: is_constant.then(|| formula.evaluate(&vec![RBig::ZERO; inputs])),
            formula,
            input: None,
            place: None,
        }
    }

    pub(crate) fn text(&self) -> &str {
        self.formula.text().trim()
    }

    pub(crate) fn is_a_name(&self) -> bool {
        self.input.is_some()
    }

    pub(crate) fn uses(&self, input: usize) -> bool {
        self.formula.uses(input)
    }

    pub(crate) fn value(&self, inputs: &[IBig]) -> Result<Value, EvalError> {
        match self.input.and_then(|input| inputs.get(input)) {
            Some(value) => Ok(RBig::from(value.clone()).into()),
            None => self.evaluate(inputs).value,
        }
    }

    /// The value's floor and its ceiling, if they are quickly found.
    pub(crate) fn quick_floor_and_ceil(&self, inputs: &[IBig]) -> Option<[IBig; 2]> {
        let is_computed = self.input.is_none() && self.constant.is_none();
        is_computed.then(|| self.formula.quick_floor_and_ceil(inputs))?
    }

    pub(crate) fn evaluate(&self, inputs: &[IBig]) -> Evaluation {
        self.constant.clone().unwrap_or_else(|| {
            let inputs = inputs.iter().cloned().map(RBig::from);
            self.formula.evaluate(&inputs.collect::<Vec<_>>())
        })
    }

    /// The outcome, where some of the scope's names may have no value.
    pub(crate) fn evaluate_partial(&self, values: &[Option<RBig>]) -> Evaluation {
        (self.constant.clone()).unwrap_or_else(|| self.formula.evaluate_partial(values))
    }

    /// The same, and the comparisons made.
    pub(crate) fn observe(&self, values: &[Option<RBig>]) -> (Evaluation, Vec<Comparison>) {
        match &self.constant {
            Some(constant) => (constant.clone(), Vec::new()),
            None => self.formula.observe(values),
        }
    }

    /// The truth of `value`, which this condition has at `inputs`.
    pub(crate) fn truth(&self, value: &Value, inputs: &[IBig]) -> Result<bool, Error> {
        match value.as_rational() {
            Some(value) if value.is_zero() || value.is_one() => Ok(value.is_one()),
            _ => Err(self.problem(
                inputs,
                "is neither true nor false",
                "compare two values, as in `a <= b`",
            )),
        }
    }

    pub fn integer(&self, inputs: &[IBig]) -> Result<IBig, Error> {
        if let Some(value) = self.input.and_then(|input| inputs.get(input)) {
            return Ok(value.clone());
        }
        let value = self
            .value(inputs)
            .map_err(|why| self.failure(inputs, &why))?;
        if value.is_integer() {
            return Ok(value.floor());
        }
        let problem = format!("is {}…, which is no integer", value.decimal(3));
        let advice = "count smallest units, or round it with `floor` or `ceil`";
        Err(self.problem(inputs, &problem, advice))
    }

    pub(crate) fn failure(&self, inputs: &[IBig], why: &EvalError) -> Error {
        let advice = "change it or the inputs' ranges";
        self.problem(inputs, &format!("fails ({why})"), advice)
    }

    /// "when {inputs}, `formula` {problem}; {advice}".
    pub fn problem(&self, inputs: &[IBig], problem: &str, advice: &str) -> Error {
        let message = format!("`{:.80}` {problem}; {advice}", self.text());
        let Some((scope, span)) = &self.place else {
            return Error::new(message);
        };
        let named = scope.names.iter().zip(inputs).enumerate();
        let used = named.filter(|(input, _)| self.uses(*input));
        let message = match listed(used.map(|(_, pair)| pair)) {
            used if used.is_empty() => message,
            used => format!("when {used}, {message}"),
        };
        scope.file.error(span.clone(), message)
    }
}

/// Names with their integers, to be read: `a = 1, b = 2e18`.
pub fn listed(pairs: impl Iterator<Item = (impl Display, impl Display)>) -> String {
    let each = pairs.map(|(name, value)| format!("{name} = {}", short(&value.to_string())));
    each.collect::<Vec<_>>().join(", ")
}

/// The same, to be typed: `a=1,b=2e18`.
pub(crate) fn assignments<'a>(pairs: impl Iterator<Item = (&'a String, &'a IBig)>) -> String {
    listed(pairs).replace(' ', "")
}

/// An integer's digits, with an exponent in place of many zeros: `1.5e18`.
pub fn short(integer: &str) -> String {
    let (sign, digits) = integer.split_at(usize::from(integer.starts_with('-')));
    let significant = digits.trim_end_matches('0');
    if digits.len() - significant.len() < 6 {
        return integer.to_owned();
    }
    let (first, rest) = significant.split_at(significant.len().min(1));
    let point = if rest.is_empty() { "" } else { "." };
    format!("{sign}{first}{point}{rest}e{}", digits.len() - 1)
}
