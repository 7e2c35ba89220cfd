//! The amm-math catalog, and the judge that holds integer results against exact values.
