//! The compiled port returns the Rust code's results, and reverts where that errs, with the same error.
//! `AMM_PORT_CASES` sets the number of cases for each function.

#![allow(
    clippy::unwrap_used,
    clippy::panic,
    reason = "a test fails by panicking"
)]

mod audits;
mod catalog;
mod chain;
mod draw;
mod kernel;
mod legs;
mod pool;
mod port;
mod uncatalogued;
