#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), no_std)]
#![warn(clippy::float_arithmetic)]

pub mod bound;
pub mod check;
pub mod convert;
mod digit;
mod error;
mod formats;
pub mod generic;
mod mul_div;
mod narrow;
mod q64;
mod ratio;
mod rounding;
mod signed;
#[cfg(feature = "serde")]
pub mod text;
pub mod wad;
mod wide;

pub use error::{Error, Quantity, Relation};
pub use mul_div::{mul_div_down, mul_div_up, product};
pub use q64::{exp_down, exp_up, ln_down, ln_up, pow_down, pow_up, sqrt_down, sqrt_up};
pub use ratio::{Format, Q64, Ratio, SignedQ64, SignedRatio};
pub use ruint::aliases::U256;
pub use signed::SignedAmount;
pub use wad::{SignedWad, Wad};
