//! The Solidity compiler and forge, pinned in `xtask/npm/` and installed into the build folder.

mod forge;
mod npm;
mod solc;

pub(crate) use forge::forge;
pub(crate) use npm::{install, npm};
pub(crate) use solc::{Solc, artifact};
