#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

mod clock;
mod error;
pub mod fixed;
mod formats;
mod fy_reserve;
pub mod generic;
mod preview;
#[cfg(feature = "std")]
pub mod reference;
pub mod wad;

pub use error::PoolError;
pub use fy_reserve::FyReserve;
pub use preview::Preview;
