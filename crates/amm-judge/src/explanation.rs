//! Why a finding came about, as far as a contract's code shows it.

use std::fmt;
use std::ops::Range;

use serde::Serialize;

use crate::engine::short;
use crate::toolkit::{Rounding, magnitude};

/// What running a finding's case again has shown. It is empty unless the subject is a contract.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The roundings that explain the finding, the weightiest first.
    pub causes: Vec<Cause>,
    /// Why there are none, or what they leave open.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub causes_note: Option<String>,
    /// Where the call reverted, if it did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reverted_at: Option<Location>,
}

/// A rounding, and what follows if it goes the other way.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Cause {
    /// How far the result then moves, in its units. In a history that is the gain, or the gap
    /// between the two sides of the `assert`.
    pub moves: f64,
    /// The result then. In a history that is the gain, if the finding is about it.
    pub result: Option<String>,
    /// Whether the case then no longer shows the finding.
    pub cures: bool,
    /// How many roundings were turned together. They all have this stack, as in a loop.
    pub times: usize,
    /// In a history, the step that rounds, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<usize>,
    /// The rounding.
    #[serde(flatten)]
    pub division: Division,
}

/// A division or a shift whose result is not its exact value. Numbers are in decimal digits.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Division {
    /// `DIV`, `SDIV`, `SHR`, `SAR`, or `mulDiv` for a product of 512 bits.
    pub operation: &'static str,
    /// The dividend and the divisor, the value and the bits, or both factors and the divisor.
    pub operands: Vec<String>,
    /// The exact quotient, cut after 12 decimals. What the code adds in order to round up is left out.
    pub exact: String,
    /// The integer that the code goes on with.
    pub rounded: String,
    /// The side of `exact` on which that lies.
    pub rounds: Rounding,
    /// The distance between the two, up to 1.
    pub size: f64,
    /// Where it happens.
    #[serde(flatten)]
    pub location: Location,
}

/// An instruction, and the source lines that led to it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Location {
    /// The account whose code it is.
    pub address: String,
    /// Its program counter.
    pub pc: usize,
    /// The innermost line first. Code whose source is missing or stale has none.
    pub stack: Vec<Frame>,
}

/// One line of a [`Location`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Frame {
    /// The file, by the name that the compiler knows it by.
    pub file: String,
    /// From 1.
    pub line: usize,
    /// The function that the line is in.
    pub function: String,
    /// Whether the optimizer left no trace of this line, so that it was worked out from the source.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub inferred: bool,
    /// Other lines that fit as well, if it was.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub or_lines: Vec<usize>,
    #[doc(hidden)]
    #[serde(skip)]
    pub excerpt: Excerpt,
}

/// Whole lines of a source, with a part of them marked.
#[derive(Clone, Debug, Default)]
pub struct Excerpt {
    /// The number of the first.
    pub first_line: usize,
    /// All of them.
    pub text: String,
    /// In bytes of `text`.
    pub marked: Range<usize>,
}

/// One thing that a traced case did.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Event {
    /// How many calls it is within.
    pub depth: usize,
    /// What it was.
    #[serde(flatten)]
    pub kind: EventKind,
}

/// The kinds of [`Event`].
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "event", rename_all = "snake_case")]
#[non_exhaustive]
pub enum EventKind {
    /// A call of an account, or the creation of one.
    Call {
        /// The contract, the function and its arguments, as far as an ABI tells them.
        call: String,
    },
    /// The end of a call that succeeded.
    Return {
        /// What it returned.
        value: String,
    },
    /// The end of a call that did not.
    Revert {
        /// Why.
        reason: String,
        /// Where.
        #[serde(flatten)]
        location: Option<Location>,
    },
    /// A rounding.
    Rounding(Division),
}

impl Event {
    #[doc(hidden)]
    pub fn new(depth: usize, kind: EventKind) -> Self {
        Self { depth, kind }
    }
}

impl Location {
    #[doc(hidden)]
    pub fn new(address: String, pc: usize, stack: Vec<Frame>) -> Self {
        Self { address, pc, stack }
    }
}

impl Frame {
    #[doc(hidden)]
    pub fn new(file: &str, line: usize, function: &str, excerpt: Excerpt) -> Self {
        Self {
            file: file.to_owned(),
            line,
            function: function.to_owned(),
            inferred: false,
            or_lines: Vec::new(),
            excerpt,
        }
    }
}

impl Division {
    /// `error` is the rounded value less the exact one.
    #[doc(hidden)]
    pub fn new(
        operation: &'static str,
        operands: Vec<String>,
        [exact, rounded]: [String; 2],
        error: f64,
        location: Location,
    ) -> Self {
        Self {
            operation,
            operands,
            exact,
            rounded,
            rounds: if error > 0.0 {
                Rounding::Up
            } else {
                Rounding::Down
            },
            size: error.abs(),
            location,
        }
    }
}

/// `36 / 10 rounds 3.6 down to 3`.
impl fmt::Display for Division {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let signs: &[&str] = match self.operation {
            "SHR" | "SAR" => &["", " >> "],
            "mulDiv" => &["", " * ", " / "],
            _ => &["", " / "],
        };
        for (sign, operand) in signs.iter().zip(&self.operands) {
            write!(f, "{sign}{}", short(operand))?;
        }
        write!(
            f,
            " rounds {} {} to {}",
            self.exact, self.rounds, self.rounded
        )
    }
}

/// `in step 3, 36 / 10 rounds 3.6 down to 3`.
impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(step) = self.step {
            write!(f, "in step {step}, ")?;
        }
        write!(f, "{}", self.division)
    }
}

impl Cause {
    /// What follows if it rounds the other way, in a sentence.
    pub fn consequence(&self) -> String {
        let way = match self.division.rounds {
            Rounding::Up => "down",
            _ => "up",
        };
        let times = match self.times {
            1 => String::new(),
            times => format!(" all {times} times"),
        };
        let moves = magnitude(self.moves).replace(".00", "");
        let effect = match (&self.result, self.step) {
            (Some(gain), Some(_)) => format!("the gain falls by {moves} to {gain}"),
            (Some(result), None) => format!("the result moves by {moves} to {result}"),
            _ if self.moves > 0.0 => format!("the gap in the assertion moves by {moves}"),
            _ => "the calls take another course".to_owned(),
        };
        let verdict = match self.cures {
            true => "which cures this case",
            false => "which alone does not cure this case",
        };
        format!("Rounded {way}{times}, {effect}, {verdict}.")
    }
}

/// `src/Pool.sol:12 in swap`.
impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)?;
        for line in &self.or_lines {
            write!(f, " or {line}")?;
        }
        write!(f, " in {}", self.function)
    }
}

/// The stack on one line, or without one the address and the program counter.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, callers)) = self.stack.split_first() else {
            return write!(f, "pc {} of {}", self.pc, self.address);
        };
        write!(f, "{first}")?;
        (callers.iter()).try_for_each(|caller| write!(f, ", from {caller}"))
    }
}
