//! The formulas in integers with ratios in WAD. Growth rounds down, and the wait for a
//! reinvestment rounds up.
//!
//! Results are within two units of the exact value at the very ratios given, while amounts and raw
//! results are below 2^112 and a proportional fee is at most 0.999.
//! [`generic`](crate::generic) has each function's formula, bound and errors.

pub use amm_fixed::{Error, U256, Wad};

crate::formats::in_format!(Wad);
