//! The judge, on a Python callable.
//!
//! The search runs on threads of its own, and sends each case back to the thread that started it. So the
//! callable needs no thread safety, which titanoboa lacks, and that thread can take a Ctrl-C.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use amm_judge::{Answer, Check, CheckReport, Error, IBig, Rounding, Subject};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use crate::convert::{big, error, from_big};

/// How long a signal may wait while the search is busy with the formula.
const SIGNAL_DELAY: Duration = Duration::from_millis(50);

/// A method of [`Check`], and its arguments as text.
type Step = (String, Vec<String>);

/// What the search sends.
enum Message {
    Case(Vec<IBig>, Sender<Answer>),
    Done(Box<Result<CheckReport, Error>>),
}

struct Remote(Sender<Message>);

impl Subject for Remote {
    fn answer(&mut self, inputs: &[IBig]) -> Result<Answer, Error> {
        let (reply, answer) = mpsc::channel();
        let sent = self.0.send(Message::Case(inputs.to_vec(), reply));
        let answer = sent.ok().and_then(|()| answer.recv().ok());
        answer.ok_or_else(|| Error::new("the check was stopped"))
    }
}

/// Runs the check that `steps` build, and returns its report as text and as JSON.
///
/// `subject` takes the inputs in order. It returns the text of a refusal, or a list of named results.
/// What it raises ends the run.
#[pyfunction]
pub(crate) fn run_check(
    steps: Vec<Step>,
    subject: &Bound<'_, PyAny>,
) -> PyResult<(String, String)> {
    let py = subject.py();
    let check = build(&steps)?.library(amm_verify::library());
    // Not the global pool, whose threads a forked process would lack.
    let threads = rayon::ThreadPoolBuilder::new().build().map_err(broken)?;
    let (sender, messages) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let outcome = threads.install(|| check.run_subject(|| Remote(sender.clone())));
        // Nobody listens after an interruption.
        let _ = sender.send(Message::Done(Box::new(outcome)));
    })?;
    let report = serve(messages, subject)?
        .map_err(|cause| error(py, "invalid_check", cause.to_string(), |_| Ok(())))?;
    let json = serde_json::to_string(&report).map_err(broken)?;
    Ok((report.to_string(), json))
}

/// Answers cases until the search is done. An early return closes the channel, which ends the search.
fn serve(
    mut messages: Receiver<Message>,
    subject: &Bound<'_, PyAny>,
) -> PyResult<Result<CheckReport, Error>> {
    let py = subject.py();
    loop {
        py.check_signals()?;
        let messages = &mut messages;
        match py.detach(move || messages.recv_timeout(SIGNAL_DELAY)) {
            Ok(Message::Case(inputs, reply)) => {
                reply.send(ask(subject, &inputs)?).map_err(broken)?
            }
            Ok(Message::Done(outcome)) => return Ok(*outcome),
            Err(RecvTimeoutError::Timeout) => {}
            Err(ended) => return Err(broken(ended)),
        }
    }
}

fn ask(subject: &Bound<'_, PyAny>, inputs: &[IBig]) -> PyResult<Answer> {
    let py = subject.py();
    let inputs = inputs.iter().map(|input| from_big(py, input));
    let answer = subject.call1(PyTuple::new(py, inputs.collect::<PyResult<Vec<_>>>()?)?)?;
    if let Ok(reason) = answer.cast::<PyString>() {
        return Ok(Answer::refusal(&reason.to_string_lossy()));
    }
    let named: Vec<(String, Bound<'_, PyAny>)> = answer.extract()?;
    let named = named
        .iter()
        .map(|(name, value)| Ok((name, big("result", value)?)));
    Ok(Answer::named(named.collect::<PyResult<Vec<_>>>()?))
}

fn broken(cause: impl std::fmt::Display) -> PyErr {
    PyRuntimeError::new_err(format!("the judge has failed: {cause}"))
}

fn build(steps: &[Step]) -> PyResult<Check> {
    let mut check: Option<Check> = None;
    for (method, arguments) in steps {
        let arguments = Vec::from_iter(arguments.iter().map(String::as_str));
        check = Some(match (check, method.as_str(), &arguments[..]) {
            (None, "new", [expect, side]) => Check::new(expect, rounding(side)?),
            (None, "that", [condition]) => Check::that(condition),
            (Some(check), "input", [name, min, max]) => check.input(name, min, max),
            (Some(check), "values", [name, values @ ..]) => check.values(name, values),
            (Some(check), "near", [name, points @ ..]) => check.near(name, points),
            (Some(check), "output", [output]) => check.output(output),
            (Some(check), "tolerance", [units]) => check.tolerance(units),
            (Some(check), "assert", [condition]) => check.assert(condition),
            (Some(check), "worth", [formula]) => check.worth(formula),
            (Some(check), "increasing", [name]) => check.increasing(name),
            (Some(check), "decreasing", [name]) => check.decreasing(name),
            (Some(check), "allow_refusals", []) => check.allow_refusals(),
            (Some(check), "min_judged", [share]) => check.min_judged(share),
            (Some(check), "cases", [cases]) => check.cases(number("cases", cases)?),
            (Some(check), "seed", [seed]) => check.seed(number("seed", seed)?),
            (Some(check), "at", [case]) => check.at(case),
            _ => return Err(broken(format_args!("it has no step `{method}`"))),
        });
    }
    check.ok_or_else(|| broken("the check is empty"))
}

/// By the names that audit files use.
fn rounding(side: &str) -> PyResult<Rounding> {
    serde_json::from_value(side.into())
        .map_err(|cause| PyValueError::new_err(format!("`rounding`: {cause}")))
}

fn number(name: &str, text: &str) -> PyResult<u64> {
    let message = || format!("`{name}` is {text}, but must be an int from 0 to 2^64 - 1");
    text.parse().map_err(|_| PyValueError::new_err(message()))
}
