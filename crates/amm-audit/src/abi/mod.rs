//! Between a check's integers and the bytes of a call.

mod arguments;
mod interface;
mod reason;
mod signature;
mod word;

pub(crate) use arguments::Arguments;
pub(crate) use interface::{Function, Interface};
pub(crate) use reason::revert_reason;
pub(crate) use signature::{Output, function, outputs, parameter_types};
pub(crate) use word::Word;
