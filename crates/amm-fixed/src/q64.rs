//! Roots, logarithms, exponentials and powers in Q64.64.

#![expect(clippy::missing_errors_doc, reason = "each links to its generic form")]

use crate::{Error, Q64, SignedQ64, generic};

crate::formats::in_format!(Q64, SignedQ64);
