//! Any program as a subject: a case is a line of JSON, and so is its answer.

use std::path::Path;
use std::sync::OnceLock;

use amm_exact::{IBig, Library};
use amm_input::Error;
use serde::de::IgnoredAny;
use serde_json::Value;

use super::process::Program;
use super::returns;
use crate::engine::{Entry, Expression, Fields, Item, Spec};
use crate::file::AuditFile;
use crate::report::{Replay, Report};
use crate::run::{Options, run};
use crate::subject::{Answer, Subject};

const FORM: &str =
    r#"an answer is {"result":"1499"}, {"result":{"NAME":"1499",…}} or {"error":"why"}"#;

impl AuditFile {
    /// Reads an audit file for a program or for recorded results. Its formulas may call `library`.
    /// A `[contract]` is passed over, and nothing is run.
    ///
    /// # Errors
    ///
    /// If the file is unusable. The error points at the line to change.
    pub fn open(path: impl AsRef<Path>, library: &Library) -> Result<Self, Error> {
        let (mut file, _) = Self::read::<IgnoredAny>(path.as_ref(), library)?;
        for spec in &mut file.specs {
            if let Some(range) = returns::range(spec)? {
                spec.range = range;
            }
        }
        Ok(file)
    }

    /// Runs each check on `program`, and then ends that. `progress` hears of each batch of cases.
    ///
    /// # Errors
    ///
    /// If the program hangs, dies or prints what is no answer, or a case shows a fault of the file.
    pub fn run(
        &self,
        program: &Program,
        options: &Options,
        mut progress: impl FnMut(u64),
    ) -> Result<Report, Error> {
        let check = |spec: &Spec, progress: &mut dyn FnMut(u64)| {
            let (fields, meant) = (fields(spec)?, vec![OnceLock::new(); spec.outputs.len()]);
            let subject = || Asked {
                program,
                spec,
                fields: &fields,
                meant: &meant,
            };
            run(
                spec,
                subject,
                Replay::At(&program.command),
                options,
                progress,
            )
        };
        let report = self.report(options, &mut progress, check, |_, _| {
            Err(self.needs_a_contract())
        });
        program.finish().and(report)
    }
}

enum Argument {
    Inputs,
    Formula(Expression),
    List(Vec<Argument>),
}

/// What each question holds beside `call`. Without `args`, those are the inputs in their order.
fn fields(spec: &Spec) -> Result<Vec<(&'static str, Argument)>, Error> {
    let keys = &spec.keys;
    let list = keys.args.as_ref().map(|list| arguments(spec, list));
    let mut fields = vec![(
        "args",
        list.transpose()?.map_or(Argument::Inputs, Argument::List),
    )];
    for (key, entry) in [
        ("sender", &keys.sender),
        ("value", &keys.value),
        ("wait", &keys.wait),
    ] {
        if let Some(entry) = entry {
            fields.push((key, Argument::Formula(spec.scope.expression(entry)?)));
        }
    }
    Ok(fields)
}

fn arguments(spec: &Spec, list: &Entry) -> Result<Vec<Argument>, Error> {
    let argument = |entry: &Entry| match entry.get_ref() {
        Item::List(_) => arguments(spec, entry).map(Argument::List),
        _ => spec.scope.expression(entry).map(Argument::Formula),
    };
    spec.scope.list(list)?.iter().map(argument).collect()
}

impl Argument {
    fn json(&self, inputs: &[IBig]) -> Result<Value, Error> {
        match self {
            Self::Inputs => Ok(inputs.iter().map(IBig::to_string).collect()),
            Self::Formula(formula) => Ok(formula.integer(inputs)?.to_string().into()),
            Self::List(items) => items.iter().map(|item| item.json(inputs)).collect(),
        }
    }
}

/// A program with the check that it is asked for.
struct Asked<'a> {
    program: &'a Program,
    spec: &'a Spec,
    fields: &'a [(&'static str, Argument)],
    /// The name that each output has had, which one that is picked by position must keep.
    meant: &'a [OnceLock<String>],
}

impl Subject for Asked<'_> {
    fn answer(&mut self, inputs: &[IBig]) -> Result<Answer, Error> {
        let mut question = format!(r#"{{"call":{}"#, Value::from(&*self.spec.call));
        for (key, argument) in self.fields {
            question += &format!(r#","{key}":{}"#, argument.json(inputs)?);
        }
        self.program.ask(&(question + "}"), |line| self.read(line))
    }
}

impl Asked<'_> {
    fn read(&self, line: &str) -> Result<Answer, Error> {
        let object = line.parse().map_err(|_| Error::new(FORM))?;
        let fields = Fields::of_json(&object, [].into());
        let is_result = |name: &&str| name.split('.').next() == Some("result");
        let results: Vec<_> = fields.names().filter(is_result).collect();
        if results.iter().all(|name| fields.text(name) == Ok(None)) {
            return fields
                .reason()?
                .map(Answer::refusal)
                .ok_or_else(|| Error::new(FORM));
        }
        if fields.text("error")?.is_some() {
            return Err(Error::new(FORM));
        }
        let paths = results
            .iter()
            .map(|name| name.get("result.".len()..).unwrap_or_default());
        let paths = Vec::from_iter(paths);
        // A float has lost digits already, and judging it would blame the math for that.
        let integer = |at: usize| {
            let text = fields.text(results[at])?.unwrap_or_default();
            let digits = text.strip_prefix('-').unwrap_or(text);
            let integer = text
                .parse()
                .ok()
                .filter(|_| digits.bytes().all(|digit| digit.is_ascii_digit()));
            integer.ok_or_else(|| Error::new("a result is an integer in decimal digits"))
        };
        let places = self.spec.places(&paths)?;
        let mut names = self
            .meant
            .iter()
            .zip(&places)
            .filter_map(|(meant, at)| Some((meant, paths[(*at)?])));
        if names.any(|(meant, name)| meant.get_or_init(|| name.to_owned()) != name) {
            return Err(Error::new(
                "the order of its results changes; pick each by its name",
            ));
        }
        let results = places.into_iter().map(|at| at.map(integer).transpose());
        let answer = Answer::results(results.collect::<Result<Vec<_>, _>>()?);
        Ok(returns::checked(self.spec, answer))
    }
}
