//! One-sided joins and exits, and the pool with an LP supply, in both formats.

#![cfg(test)]

mod attacks;
mod formulas;
mod histories;
mod pool;
mod routes;
#[cfg(feature = "serde")]
mod stored;
mod support;
