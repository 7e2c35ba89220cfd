//! The curve in integers with ratios in WAD.
//!
//! Every result is on the pool's side of the exact value at the very ratios given. It is within two
//! units of it while amounts are below 2^112 and the curve's exponent is at least 0.05.
//! [`generic`](crate::generic) has each function's formula, bound and errors.

pub use amm_fixed::{Error, SignedAmount, SignedWad, U256, Wad};

crate::formats::in_format!(Wad, SignedWad);
