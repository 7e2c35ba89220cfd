//! The paper's figures, the properties of the formulas, and the pools.

#![cfg(test)]

#[cfg(feature = "std")]
mod agreement;
#[cfg(feature = "std")]
mod baselines;
mod exact;
mod formulas;
mod history;
mod orders;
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
