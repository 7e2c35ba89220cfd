//! The released public names. Most of this module passes by compiling.
#![allow(
    clippy::type_complexity,
    reason = "signatures are spelled out as they were released"
)]

use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use serde::Serialize;
use serde::de::DeserializeOwned;

/// Each function or constant has this type.
macro_rules! items {
    ($($item:path: $type:ty;)*) => { $(const _: $type = $item;)* };
}

/// Each struct is built from just these fields.
macro_rules! literals {
    ($($name:path { $($field:ident: $type:ty),* $(,)? })*) => {
        $(const _: () = {
            type Literal = $name;
            let _ = |$($field: $type),*| Literal { $($field),* };
        };)*
    };
}

/// Each struct has at least these fields.
macro_rules! fields {
    ($($name:path { $($field:ident: $type:ty),* $(,)? })*) => {
        $($(const _: fn($name) -> $type = |value| value.$field;)*)*
    };
}

/// Each enum has at least these plain variants.
macro_rules! variants {
    ($($name:ident { $($variant:ident),* $(,)? })*) => {
        $($(const _: $name = $name::$variant;)*)*
    };
}

/// Each type implements these traits, and can be shared between threads.
macro_rules! traits {
    ($([$($type:ty),*]: [$($bounds:tt)*];)*) => {
        $(const _: () = {
            const fn implements<T: $($bounds)* + Send + Sync>() {}
            $(implements::<$type>();)*
        };)*
    };
}

#[cfg(feature = "audit")]
mod audit;
mod compounding;
mod g3m;
mod gifs;
mod kernel;
mod records;
mod toolkit;
mod verify;
mod yieldspace;
