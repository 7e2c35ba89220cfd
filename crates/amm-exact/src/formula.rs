//! A parsed formula.

use std::rc::Rc;
use std::sync::Arc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::error::{Cause, EvalError, ParseError, Stop};
use crate::eval::{Enclosure, Evaluator, Full, Hints, Inputs, Quick};
use crate::graph::{Graph, Node};
use crate::number::{Precision, Real, Round, Term};
use crate::{Library, Value, syntax};

/// A formula over named inputs, parsed once to be evaluated many times, from any thread.
///
/// Cloning one is cheap.
#[derive(Clone, Debug)]
pub struct Formula(pub(crate) Arc<Parsed>);

/// Threads count their references to it all the time. The alignment keeps that count off the cache
/// lines that they read.
#[derive(Debug)]
#[repr(align(128))]
pub(crate) struct Parsed {
    text: String,
    pub(crate) inputs: Vec<String>,
    pub(crate) graph: Graph,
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
        let graph = syntax::parse(text, inputs, library)?;
        let inputs = inputs.iter().map(|&name| name.to_owned()).collect();
        Ok(Self(Arc::new(Parsed {
            text: text.to_owned(),
            inputs,
            graph,
        })))
    }

    /// The text that the formula was read from.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// Whether the value can depend on the input at this position.
    pub fn uses(&self, input: usize) -> bool {
        self.0.graph.nodes.contains(&Node::Input(input))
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
        self.decide(Inputs::All(inputs))
    }

    /// Like [`Formula::evaluate`], but an input may be `None`. The formula then has no value, unless
    /// its conditions keep it from that input.
    ///
    /// ```
    /// let formula = amm_exact::Formula::parse("x <= 3 or y > 0", &["x", "y"])?;
    /// assert!(formula.evaluate_partial(&[Some(2.into()), None]).value.is_ok());
    /// assert!(formula.evaluate_partial(&[Some(4.into()), None]).value.is_err());
    /// # Ok::<(), amm_exact::ParseError>(())
    /// ```
    pub fn evaluate_partial(&self, inputs: &[Option<RBig>]) -> Evaluation {
        self.decide(Inputs::Partial(inputs))
    }

    /// Like [`Formula::evaluate_partial`], and also gives the comparisons that it made. That is slower.
    ///
    /// ```
    /// let formula = amm_exact::Formula::parse("x <= 3 or y > 0", &["x", "y"])?;
    /// let (evaluation, comparisons) = formula.observe(&[Some(2.into()), None]);
    /// assert!(evaluation.value.is_ok());
    /// assert_eq!(comparisons[0].operands, [2.into(), 3.into()]);
    /// # Ok::<(), amm_exact::ParseError>(())
    /// ```
    pub fn observe(&self, inputs: &[Option<RBig>]) -> (Evaluation, Vec<Comparison>) {
        let mut comparisons = Vec::new();
        let inspect = |evaluator: &Evaluator<'_, Full>| {
            let made = evaluator.comparisons();
            comparisons =
                Vec::from_iter(made.map(|(place, operands)| Comparison { place, operands }));
        };
        let evaluation = self.climb(Inputs::Partial(inputs), inspect);
        (evaluation, comparisons)
    }

    /// The value's floor and its ceiling, if they are quickly found. `None` says nothing of the value.
    ///
    /// ```
    /// let formula = amm_exact::Formula::parse("0.9 * x", &["x"])?;
    /// assert_eq!(formula.quick_floor_and_ceil(&[15.into()]), Some([13.into(), 14.into()]));
    /// # Ok::<(), amm_exact::ParseError>(())
    /// ```
    pub fn quick_floor_and_ceil(&self, inputs: &[IBig]) -> Option<[IBig; 2]> {
        let precision = Precision::quick();
        let interval = self
            .enclose(Inputs::Integers(inputs), &precision)
            .ok()?
            .interval;
        let ends = || {
            [
                interval.lo.to_integer(Round::Down),
                interval.hi.to_integer(Round::Up),
            ]
        };
        let ends = interval.is_below(precision.bits).then(ends);
        ends.filter(|[floor, ceil]| ceil - floor <= IBig::ONE)
    }

    fn decide(&self, inputs: Inputs<'_>) -> Evaluation {
        (self.quickly(inputs)).unwrap_or_else(|| self.climb(inputs, |_| ()))
    }

    fn enclose(&self, inputs: Inputs<'_>, precision: &Precision) -> Result<Enclosure, Stop> {
        if inputs.len() != self.0.inputs.len() {
            return Err(Stop::Imprecise);
        }
        let (graph, mut hints) = (&self.0.graph, Hints::new());
        let mut evaluator = Evaluator::<Quick>::new(graph, inputs, &mut hints, precision);
        evaluator.value(graph.top()).cloned()
    }

    /// The outcome, if the quick rung comes to a value or to a failed `require`.
    pub(crate) fn quickly(&self, inputs: Inputs<'_>) -> Option<Evaluation> {
        let precision = Precision::quick();
        let value = match self.enclose(inputs, &precision) {
            Ok(top) => {
                let term = Term::new(Real::Within(top.interval), &precision);
                Ok(Value::settle(&term, (self, inputs), top.may_be_rational, &precision).ok()?)
            }
            Err(Stop::Failed(error @ EvalError::NoValue(Cause::Required(_)))) => Err(error),
            Err(_) => return None,
        };
        Some(Evaluation {
            value,
            assumed_equal: false,
            work: precision.spent(),
        })
    }

    /// The outcome on the full rung. `inspect` sees each attempt that comes to a value.
    pub(crate) fn climb(
        &self,
        inputs: Inputs<'_>,
        mut inspect: impl FnMut(&Evaluator<'_, Full>),
    ) -> Evaluation {
        let (expected, given) = (self.0.inputs.len(), inputs.len());
        let (graph, mut hints) = (&self.0.graph, Hints::new());
        let (value, last) = Precision::climb(|precision| {
            if expected != given {
                return Err(Stop::Failed(EvalError::Inputs { expected, given }));
            }
            let mut evaluator = Evaluator::<Full>::new(graph, inputs, &mut hints, precision);
            let term = Rc::clone(evaluator.value(graph.top())?);
            inspect(&evaluator);
            Value::settle(&term, (self, inputs), false, precision)
        });
        Evaluation {
            assumed_equal: last.ties() > 0 && !matches!(value, Err(EvalError::Undecided)),
            work: last.spent(),
            value,
        }
    }

    /// The value, if it stays rational throughout.
    pub(crate) fn rational(&self, inputs: &[RBig]) -> Option<RBig> {
        let exact = |term: &Term| match &term.real {
            Real::Exact(ratio) => Some(ratio.clone()),
            Real::Within(_) => None,
        };
        let (graph, mut hints, plain) = (&self.0.graph, Hints::new(), Precision::default());
        let mut evaluator = Evaluator::<Full>::new(graph, Inputs::All(inputs), &mut hints, &plain);
        match evaluator.value(graph.top()) {
            Ok(term) => exact(term),
            Err(_) => self.ask(inputs, |term, _| Ok(exact(term))).ok()?,
        }
    }

    /// Puts a question to the value at each precision in turn, until it has an answer.
    pub(crate) fn ask<T>(
        &self,
        inputs: &[RBig],
        question: impl Fn(&Term, &Precision) -> Result<T, Stop>,
    ) -> Result<T, EvalError> {
        let (graph, inputs, mut hints) = (&self.0.graph, Inputs::All(inputs), Hints::new());
        let (answer, _) = Precision::climb(|precision| {
            let mut evaluator = Evaluator::<Full>::new(graph, inputs, &mut hints, precision);
            question(evaluator.value(graph.top())?, precision)
        });
        answer
    }
}
