#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

pub mod fixed;
mod formats;
pub mod generic;
#[cfg(feature = "std")]
pub mod planner;
#[cfg(feature = "std")]
pub mod reference;
pub mod wad;
