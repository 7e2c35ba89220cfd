#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

mod clock;
mod error;
pub mod fixed;
#[cfg(feature = "std")]
pub mod reference;

pub use error::PoolError;
