//! The functions of ratios, written once for any [`Ratio`](crate::Ratio).
//!
//! Call these from code that is generic itself. The crate's root has them for Q64.64, and
//! [`wad`](crate::wad) for WAD. A *unit* is one step of the format: 2^-64 or 10^-18.

pub mod check;
mod elementary;
mod fraction;

pub use self::elementary::{
    exp_down, exp_up, ln_down, ln_up, pow_down, pow_up, sqrt_down, sqrt_up,
};
pub use self::fraction::from_fraction;
