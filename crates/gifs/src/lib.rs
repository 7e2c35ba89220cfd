#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

#[cfg(feature = "std")]
pub mod compare;
pub mod fixed;
mod formats;
pub mod generic;
#[cfg(feature = "std")]
pub mod reference;
mod terms;
pub mod wad;
