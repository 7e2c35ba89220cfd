#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

#[cfg(feature = "std")]
pub mod analysis;
mod asset;
pub mod fixed;
#[cfg(feature = "std")]
pub mod reference;
