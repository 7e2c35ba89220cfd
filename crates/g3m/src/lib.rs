//! Geometric mean market makers: swaps, arbitrage and the optimal fee.

pub mod fixed;
