//! The ways to break the number contract.

use std::fmt;

use amm_judge::{FindingKind, engine};
use serde::Serialize;

/// A way to break the number contract: the catalog's name for a [`FindingKind`]. The gravest come
/// first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fault {
    /// The code panicked.
    Panicked,
    /// A result lies on the side of the exact value that its rounding forbids.
    WrongSide,
    /// Inputs that have no exact answer got one.
    AcceptedInvalid,
    /// A result was given although the exact one does not fit.
    MissedOverflow,
    /// Inputs that have an answer were refused.
    RefusedValid,
    /// A result is further from the exact value than its bound.
    TooLoose,
    /// A result is not the correctly rounded value where that is promised.
    NotExact,
    /// The reference is further off than its tolerance.
    ReferenceGap,
    /// The reference answered inputs that have no answer, away from any limit.
    ReferenceAccepted,
    /// The reference refused inputs that have an answer, away from any limit.
    ReferenceRefused,
    /// The exact tier reached its limits, so the case could not be judged.
    Undecided,
}

impl Fault {
    pub(crate) fn of(fault: &engine::Fault) -> Self {
        match fault.kind {
            FindingKind::Panicked => Self::Panicked,
            FindingKind::WrongSide => Self::WrongSide,
            FindingKind::NoValue => Self::AcceptedInvalid,
            FindingKind::MissedOverflow => Self::MissedOverflow,
            FindingKind::Revert => Self::RefusedValid,
            FindingKind::BeyondTolerance => Self::TooLoose,
            FindingKind::NotExact => Self::NotExact,
            FindingKind::ReferenceGap => Self::ReferenceGap,
            FindingKind::ReferenceAccepted => Self::ReferenceAccepted,
            FindingKind::ReferenceRefused => Self::ReferenceRefused,
            _ => Self::Undecided,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Panicked => "the code panicked",
            Self::WrongSide => "the result is on the wrong side of the exact value",
            Self::AcceptedInvalid => "inputs that have no answer were accepted",
            Self::MissedOverflow => "an overflow was not refused",
            Self::RefusedValid => "inputs that have an answer were refused",
            Self::TooLoose => "the result is too far from the exact value",
            Self::NotExact => "the result is not correctly rounded, though that is promised here",
            Self::ReferenceGap => "the reference is off by more than its tolerance",
            Self::ReferenceAccepted => "the reference accepted inputs that have no answer",
            Self::ReferenceRefused => "the reference refused inputs that have an answer",
            Self::Undecided => "the exact tier could not decide",
        })
    }
}
