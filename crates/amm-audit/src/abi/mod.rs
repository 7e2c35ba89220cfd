//! Between a check's integers and the bytes of a call.

mod arguments;
mod interface;
mod location;
mod reason;
mod signature;
mod word;

pub(crate) use arguments::{Arguments, word};
pub(crate) use interface::{Function, Interface, selector};
pub(crate) use location::Location;
pub(crate) use reason::{is_failed_assert, is_panic, revert_data, revert_reason, show};
pub(crate) use signature::{Output, function, outputs, parameter_types};
pub(crate) use word::Word;
