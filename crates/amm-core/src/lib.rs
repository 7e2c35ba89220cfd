#![doc = include_str!("../README.md")]

mod boundary;
pub mod check;
mod error;
mod lambert;
mod power;
mod search;

pub use boundary::{Coefficients, Solution, solve_neumann};
pub use error::Error;
pub use lambert::{lambert_w0, lambert_w0_from_branch};
pub use power::{compound, exp_remainder, ln_remainder};
pub use search::{find_minimum, find_root};
