#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

#[cfg(feature = "std")]
pub mod analysis;
mod asset;
pub mod fixed;
mod formats;
pub mod generic;
#[cfg(feature = "std")]
pub mod reference;
pub mod wad;
pub mod weighted;
