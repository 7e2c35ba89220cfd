#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

mod clock;
mod error;
pub mod fixed;
mod formats;
pub mod generic;
#[cfg(feature = "std")]
pub mod reference;
pub mod wad;

pub use error::PoolError;
