//! The judge's small parts, which know nothing of checks.
//!
//! A [`Sampler`] draws inputs, [`Deviation`] and [`within`] hold a result against its exact value,
//! a [`Tally`] sums up, [`shrink`] simplifies what failed, and a [`Page`] presents it all.

mod deviation;
mod html;
mod plot;
mod sampler;
mod shrink;
mod tally;

pub(crate) use deviation::against_tolerance;
pub use deviation::{Deviation, Rounding, magnitude, within};
pub(crate) use html::{Annex, Text};
pub use html::{Count, Exhibit, Page, Section};
pub use sampler::Sampler;
pub use shrink::shrink;
pub use tally::{Point, Statistics, Tally};
