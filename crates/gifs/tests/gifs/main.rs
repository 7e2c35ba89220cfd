//! The paper's figures, the properties of the formulas, and the pools.

#![cfg(test)]

#[cfg(feature = "std")]
mod agreement;
mod any_pool;
mod audit;
#[cfg(feature = "std")]
mod baselines;
mod exact;
mod formulas;
mod history;
mod in_range;
#[cfg(feature = "std")]
mod in_range_reference;
mod model;
mod opening;
mod orders;
mod people;
mod positions;
mod prices;
mod solvency;
#[cfg(feature = "serde")]
mod stored;
mod support;
#[path = "../../examples/third_curve.rs"]
#[expect(unreachable_pub, reason = "the example is a crate of its own too")]
mod third_curve;
mod wad;
