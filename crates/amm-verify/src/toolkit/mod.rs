//! The parts of the judge that know nothing of the catalog, for tools that judge other code.
//!
//! A tool draws inputs with a [`Sampler`], holds each result against its exact value with
//! [`Deviation`] and [`within`], sums up in a [`Tally`], simplifies what failed with [`shrink`],
//! and presents it all as a [`Page`].

mod deviation;
mod html;
mod plot;
mod sampler;
mod shrink;
mod tally;

pub use crate::unit::Rounding;
pub use deviation::{Deviation, magnitude, within};
pub(crate) use html::Count;
pub use html::{Exhibit, Page, Section};
pub use sampler::Sampler;
pub use shrink::shrink;
pub use tally::{Point, Statistics, Tally};
