#![doc = include_str!("../README.md")]

mod error;
mod eval;
mod formula;
mod graph;
mod library;
mod limits;
mod number;
mod root;
mod syntax;
mod value;

pub use dashu_int::{IBig, UBig};
pub use dashu_ratio::RBig;

pub use error::{Cause, EvalError, ParseError};
pub use formula::{Comparison, Evaluation, Formula};
pub use library::Library;
pub use value::Value;
