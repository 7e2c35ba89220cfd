//! A parsed formula.

use std::sync::Arc;

use dashu_ratio::RBig;

use crate::error::{EvalError, ParseError, Stop};
use crate::eval::{Evaluator, Hints};
use crate::graph::{Graph, Id, Node};
use crate::number::{Precision, Term};
use crate::{Library, Value, syntax};

/// A formula over named inputs, parsed once to be evaluated many times, from any thread.
///
/// Cloning one is cheap.
#[derive(Clone, Debug)]
pub struct Formula(pub(crate) Arc<Parsed>);

#[derive(Debug)]
pub(crate) struct Parsed {
    text: String,
    pub(crate) inputs: Vec<String>,
    pub(crate) graph: Graph,
    pub(crate) top: Id,
}

/// The outcome of [`Formula::evaluate`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// The value, or why there is none.
    pub value: Result<Value, EvalError>,
    /// Whether the value or the error rests on a tie: two values that were called equal because no
    /// precision parted them. Otherwise it is proved. An undecided evaluation assumes nothing.
    pub assumed_equal: bool,
    /// The share of the limit on work that it took. That is the same on every machine.
    pub work: f64,
}

/// A comparison that an evaluation made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// Tells it from the formula's other comparisons.
    pub place: usize,
    /// About the two values. They show how near it came to turning, and decide nothing.
    pub operands: [RBig; 2],
}

impl Formula {
    /// Reads a formula that may use the names in `inputs`.
    ///
    /// # Errors
    ///
    /// If the text is not a formula, uses an unknown name, or passes a limit on its size.
    ///
    /// ```
    /// let error = amm_exact::Formula::parse("2 * amout", &["amount"]).unwrap_err();
    /// assert_eq!(error.to_string(), "column 5: unknown name `amout`; did you mean `amount`?");
    /// ```
    pub fn parse(text: &str, inputs: &[&str]) -> Result<Self, ParseError> {
        Self::parse_with(text, inputs, &Library::new())
    }

    /// Reads a formula that may also call the functions of `library`.
    ///
    /// # Errors
    ///
    /// As [`Formula::parse`], and if a call does not match its function's inputs or outputs.
    pub fn parse_with(text: &str, inputs: &[&str], library: &Library) -> Result<Self, ParseError> {
        let (graph, top) = syntax::parse(text, inputs, library)?;
        let inputs = inputs.iter().map(|&name| name.to_owned()).collect();
        Ok(Self(Arc::new(Parsed {
            text: text.to_owned(),
            inputs,
            graph,
            top,
        })))
    }

    /// The text that the formula was read from.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// Whether the value can depend on the input at this position.
    pub fn uses(&self, input: usize) -> bool {
        self.0
            .graph
            .parts_of(self.0.top)
            .any(|(_, node)| node == &Node::Input(input))
    }

    /// The formula's value, with `inputs` in the order in which they were named.
    ///
    /// # Errors
    ///
    /// If the formula has no value there, or the value is far too large or cannot be decided.
    ///
    /// ```
    /// use amm_exact::{Cause, EvalError, Formula};
    ///
    /// let formula = Formula::parse("sqrt(x) * sqrt(8)", &["x"])?;
    /// assert_eq!(formula.eval(&[2.into()])?.as_rational(), Some(&4.into()));
    /// assert_eq!(formula.eval(&[(-2).into()]).err(), Some(EvalError::NoValue(Cause::NegativeBase)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn eval(&self, inputs: &[RBig]) -> Result<Value, EvalError> {
        self.evaluate(inputs).value
    }

    /// What [`Formula::eval`] gives, and whether that is proved.
    ///
    /// ```
    /// let formula = amm_exact::Formula::parse("ln(x) + ln(3) == ln(6)", &["x"])?;
    /// assert!(formula.evaluate(&[2.into()]).assumed_equal);
    /// assert!(!formula.evaluate(&[5.into()]).assumed_equal);
    /// # Ok::<(), amm_exact::ParseError>(())
    /// ```
    pub fn evaluate(&self, inputs: &[RBig]) -> Evaluation {
        self.run(inputs, &[], |_| ())
    }

    /// Like [`Formula::evaluate`], and also gives the comparisons that it made. An input may be
    /// `None`: the formula then has no value, unless its conditions keep it from that input.
    ///
    /// ```
    /// let formula = amm_exact::Formula::parse("x <= 3 or y > 0", &["x", "y"])?;
    /// let (evaluation, comparisons) = formula.observe(&[Some(2.into()), None]);
    /// assert!(evaluation.value.is_ok());
    /// assert_eq!(comparisons[0].operands, [2.into(), 3.into()]);
    /// assert!(formula.observe(&[Some(4.into()), None]).0.value.is_err());
    /// # Ok::<(), amm_exact::ParseError>(())
    /// ```
    pub fn observe(&self, inputs: &[Option<RBig>]) -> (Evaluation, Vec<Comparison>) {
        let missing = Vec::from_iter((0..inputs.len()).filter(|&at| inputs[at].is_none()));
        let inputs = Vec::from_iter(inputs.iter().cloned().map(Option::unwrap_or_default));
        let mut comparisons = Vec::new();
        let evaluation = self.run(&inputs, &missing, |evaluator| {
            let made = evaluator.comparisons();
            comparisons =
                Vec::from_iter(made.map(|(place, operands)| Comparison { place, operands }));
        });
        (evaluation, comparisons)
    }

    /// `inspect` sees each attempt that comes to a value.
    fn run(
        &self,
        inputs: &[RBig],
        missing: &[usize],
        mut inspect: impl FnMut(&Evaluator<'_>),
    ) -> Evaluation {
        let (expected, given) = (self.0.inputs.len(), inputs.len());
        let mut hints = Hints::new();
        let (value, last) = Precision::climb(|precision| {
            if expected != given {
                return Err(Stop::Failed(EvalError::Inputs { expected, given }));
            }
            let mut evaluator = Evaluator::new(&self.0.graph, inputs, &mut hints, precision);
            evaluator.missing = missing;
            let term = evaluator.value(self.0.top)?;
            inspect(&evaluator);
            Value::settle(&term, self, inputs, precision)
        });
        Evaluation {
            assumed_equal: last.ties() > 0 && !matches!(value, Err(EvalError::Undecided)),
            work: last.spent(),
            value,
        }
    }

    /// Puts a question to the value at each precision in turn, until it has an answer.
    pub(crate) fn ask<T>(
        &self,
        inputs: &[RBig],
        question: impl Fn(&Term, &Precision) -> Result<T, Stop>,
    ) -> Result<T, EvalError> {
        let mut hints = Hints::new();
        let (answer, _) = Precision::climb(|precision| {
            let mut evaluator = Evaluator::new(&self.0.graph, inputs, &mut hints, precision);
            question(&*evaluator.value(self.0.top)?, precision)
        });
        answer
    }
}
