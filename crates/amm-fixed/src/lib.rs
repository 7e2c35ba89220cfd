#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), no_std)]
#![warn(clippy::float_arithmetic)]

pub mod bound;
pub mod check;
pub mod convert;
mod elementary;
mod error;
mod mul_div;
mod signed;
#[cfg(feature = "serde")]
pub mod text;
mod wide;

pub use elementary::{exp_down, exp_up, ln_down, ln_up, pow_down, pow_up, sqrt_down, sqrt_up};
pub use error::{Error, Quantity, Relation};
pub use mul_div::{mul_div_down, mul_div_up, product};
pub use ruint::aliases::U256;
pub use signed::SignedAmount;

/// A ratio in Q64.64: its raw value, [`to_bits`](fixed::FixedU128::to_bits), counts 2^-64.
pub type Q64 = fixed::types::U64F64;

/// A ratio in Q64.64 that may be negative.
pub type SignedQ64 = fixed::types::I64F64;
