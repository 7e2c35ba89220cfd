//! Why a case cannot be set up or answered.

/// Why a case cannot be set up or answered.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No function has this id.
    #[error("{0}")]
    UnknownFunction(String),
    /// The function has no input of this name.
    #[error("{0}")]
    UnknownInput(String),
    /// An input was not given.
    #[error("{0}")]
    MissingInput(String),
    /// A value, or the line that holds it, cannot be read.
    #[error("{0}")]
    Unreadable(String),
    /// The function has no integer code to port.
    #[error("{0} is a function of real numbers: it has no integer results")]
    NoIntegers(&'static str),
    /// The integer code refuses the case.
    #[error(transparent)]
    Fixed(#[from] amm_fixed::Error),
    /// The `f64` code refuses the case.
    #[error(transparent)]
    Reference(#[from] amm_core::Error),
}

impl Error {
    /// A stable word for programs: `unknown_function`, `unknown_input`, `missing_input`,
    /// `unreadable`, `no_integers`, or the kind of the model's own error.
    #[must_use]
    pub const fn kind(&self) -> &'static str {
        match self {
            Self::UnknownFunction(_) => "unknown_function",
            Self::UnknownInput(_) => "unknown_input",
            Self::MissingInput(_) => "missing_input",
            Self::Unreadable(_) => "unreadable",
            Self::NoIntegers(_) => "no_integers",
            Self::Fixed(error) => error.kind(),
            Self::Reference(error) => error.kind(),
        }
    }
}
