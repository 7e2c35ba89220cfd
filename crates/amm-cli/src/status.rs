//! A command's verdict.

/// How a command that ran to its end turned out. An unusable call or file is an `Err` instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// Everything holds.
    Passed,
    /// A check failed, or a case was answered with an error.
    Failed,
}

impl Status {
    pub(crate) fn passed_if(all_hold: bool) -> Self {
        if all_hold { Self::Passed } else { Self::Failed }
    }
}
