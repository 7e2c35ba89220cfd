//! The ways in which a subject can break a check's promise.

use amm_exact::IBig;
use serde::Serialize;

/// What is wrong in a [`Finding`](crate::Finding). A report lists its findings in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FindingKind {
    /// The result is on the side that `rounding` forbids.
    WrongSide,
    /// The result is the tolerance or more from the exact value.
    BeyondTolerance,
    /// There is a result where the formula has no value.
    NoValue,
    /// The result breaks `increasing` or `decreasing`.
    NotMonotonic,
    /// The subject refuses where the formula has a value that it could return.
    Revert,
    /// The call runs out of gas, as an endless loop does, or fails because one that it makes does.
    OutOfGas,
    /// The call returns too few bytes, or a value outside its type.
    MalformedReturn,
    /// The formula's value could not be decided, so the case could not be judged.
    Undecided,
    /// An `assert` does not hold: the file's, or one in a handler.
    Assertion,
    /// A history's `gain` reaches its tolerance.
    Gain,
    /// The call reads storage or an immutable, and the constructor did not run.
    Uninitialised,
    /// There is a result where the check demands a refusal, as the exact one does not fit.
    MissedOverflow,
    /// The result is within the tolerance, but not correctly rounded where that is promised.
    NotExact,
    /// Code that promises never to panic did.
    Panicked,
    /// The check's floating-point reference is further off than its own tolerance.
    ReferenceGap,
    /// That reference answers inputs that have no answer.
    ReferenceAccepted,
    /// That reference refuses inputs that have an answer.
    ReferenceRefused,
}

/// What cases must share to count as one finding.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fault {
    /// What is wrong.
    pub kind: FindingKind,
    /// The position of the output, unless it concerns the whole answer.
    pub output: Option<usize>,
    /// The kind of the subject's own reason, if it gave one.
    pub(crate) reason: String,
    /// The trend that it breaks, if any.
    pub(crate) trend: Option<Trend>,
}

impl Fault {
    /// One with no reason and no trend.
    pub fn new(kind: FindingKind, output: Option<usize>) -> Self {
        Self {
            kind,
            output,
            reason: String::new(),
            trend: None,
        }
    }

    /// One of the whole answer, for a reason.
    pub(crate) fn because(kind: FindingKind, reason: &str) -> Self {
        Self {
            reason: reason.to_owned(),
            ..Self::new(kind, None)
        }
    }

    /// Whether a rounding can bring it about.
    pub(crate) fn has_causes(&self) -> bool {
        use FindingKind::{Assertion, BeyondTolerance, Gain, WrongSide};
        matches!(self.kind, WrongSide | BeyondTolerance | Assertion | Gain)
    }

    /// Whether it is a revert, or an assertion in the code, which ends the call as one does.
    pub(crate) fn ends_a_call(&self) -> bool {
        self.kind == FindingKind::Revert
            || self.kind == FindingKind::Assertion && !self.reason.is_empty()
    }

    /// Whether each case with this fault has run into a limit, and so has been slow.
    pub(crate) fn is_slow(&self) -> bool {
        matches!(self.kind, FindingKind::OutOfGas | FindingKind::Undecided)
    }
}

/// A promise that the first output moves only one way as an input rises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Trend {
    pub(crate) input: usize,
    pub(crate) is_increasing: bool,
}

impl Trend {
    /// How far a number moves against the trend in going from `before` to `after`.
    pub(crate) fn setback(self, before: &IBig, after: &IBig) -> IBig {
        if self.is_increasing {
            before - after
        } else {
            after - before
        }
    }
}

impl From<Trend> for Fault {
    fn from(trend: Trend) -> Self {
        Self {
            trend: Some(trend),
            ..Self::new(FindingKind::NotMonotonic, Some(0))
        }
    }
}
