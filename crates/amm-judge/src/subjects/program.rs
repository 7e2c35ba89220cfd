//! Any program as a subject: a case is a line of JSON, and so is its answer.

use std::path::Path;

use amm_exact::{IBig, Library};
use amm_input::{Error, printable};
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
        let report = self.report(options, |spec| {
            let arguments = match &spec.table.args {
                Some(list) => Some(Argument::List(arguments(spec, list)?)),
                None => None,
            };
            let (arguments, output) = (arguments.as_ref(), returns::output(spec)?);
            let subject = || Asked {
                program,
                spec,
                arguments,
                output,
            };
            run(
                spec,
                subject,
                Replay::At(&program.command),
                options,
                &mut progress,
            )
        });
        program.finish().and(report)
    }
}

enum Argument {
    Formula(Expression),
    List(Vec<Argument>),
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
            Self::Formula(formula) => Ok(formula.integer(inputs)?.to_string().into()),
            Self::List(items) => items.iter().map(|item| item.json(inputs)).collect(),
        }
    }
}

/// A program with the check that it is asked for.
struct Asked<'a> {
    program: &'a Program,
    spec: &'a Spec,
    /// Without any, it gets the inputs in their order.
    arguments: Option<&'a Argument>,
    output: Option<&'a str>,
}

impl Subject for Asked<'_> {
    fn answer(&mut self, inputs: &[IBig]) -> Result<Answer, Error> {
        let arguments = match self.arguments {
            Some(arguments) => arguments.json(inputs)?,
            None => inputs.iter().map(IBig::to_string).collect(),
        };
        let question = format!(
            r#"{{"call":{},"args":{arguments}}}"#,
            Value::from(&*self.spec.call)
        );
        self.program.ask(&question, |line| self.read(line))
    }
}

impl Asked<'_> {
    fn read(&self, line: &str) -> Result<Answer, Error> {
        let object = line.parse().map_err(|_| Error::new(FORM))?;
        let fields = Fields::of_json(&object, [].into());
        let is_result = |name: &&str| name.split('.').next() == Some("result");
        let results: Vec<_> = fields.names().filter(is_result).collect();
        let output = self.output.unwrap_or("0");
        let by_name = results
            .iter()
            .find(|name| name.strip_prefix("result.") == Some(output));
        let is_blank = results.iter().all(|name| fields.text(name) == Ok(None));
        let name = match (&results[..], fields.text("error")?) {
            _ if is_blank => {
                return fields
                    .reason()?
                    .map(Answer::refusal)
                    .ok_or_else(|| Error::new(FORM));
            }
            (_, Some(_)) => return Err(Error::new(FORM)),
            (["result"], _) => "result",
            _ => (by_name.or_else(|| results.get(output.parse::<usize>().ok()?)))
                .ok_or_else(|| Error::new(format!("its result has no `{}`", printable(output))))?,
        };
        // A float has lost digits already, and judging it would blame the math for that.
        let text = fields.text(name)?.unwrap_or_default();
        let digits = text.strip_prefix('-').unwrap_or(text);
        match text
            .parse()
            .ok()
            .filter(|_| digits.bytes().all(|digit| digit.is_ascii_digit()))
        {
            Some(result) => Ok(returns::answer(self.spec, result)),
            None => Err(Error::new("a result is an integer in decimal digits")),
        }
    }
}
