//! Roots, logarithms, exponentials and powers in WAD. [`generic`] states their bounds and errors.
//!
//! ```
//! use amm_fixed::wad::{Wad, ln_down, sqrt_up};
//!
//! assert_eq!(sqrt_up(Wad::from_int(2)).to_string(), "1.414213562373095049");
//! assert_eq!(ln_down("0.1".parse()?)?.to_string(), "-2.302585092994045685");
//! # Ok::<(), amm_fixed::Error>(())
//! ```

#![expect(clippy::missing_errors_doc, reason = "each links to its generic form")]

mod decimal;
mod number;
mod word;

pub use self::number::{SignedWad, Wad};
use crate::{Error, generic};

crate::formats::in_format!(Wad, SignedWad);
