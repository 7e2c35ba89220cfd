//! Reads numbers, tables and price histories as people and spreadsheets write them.

mod escape;

pub use escape::{csv_safe, printable};
